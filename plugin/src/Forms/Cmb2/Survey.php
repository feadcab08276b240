<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use Fieldwork\Write\Hooks;

/** Turns a callback that says where something shows into rules that the app can apply offline, by asking it. */
final class Survey
{
    /** For each type, the most recently changed. */
    private const RECORDS = 500;
    private const TEMPLATE = '_wp_page_template';

    private string $kind;
    private Dependencies $dependencies;
    /** @var array<string, int[]> */
    private array $records = [];

    public function __construct(string $kind, Dependencies $dependencies)
    {
        $this->kind = $kind;
        $this->dependencies = $dependencies;
    }

    /**
     * @param string[] $types
     * @param callable(string, int): bool $shows Gets a type and an id, which is 0 for a new record.
     * @return array<string, mixed>|null Null if it shows nowhere.
     */
    public function rules(array $types, callable $shows): ?array
    {
        $found = [];
        foreach ($types as $type) {
            $found[$type] = $this->rulesOfType($type, static fn (int $id): bool => $shows($type, $id));
        }
        if (count(array_unique(array_map('serialize', $found))) === 1) {
            return $found[$types[0]];
        }
        $any = [];
        foreach (array_filter($found, 'is_array') as $type => $rules) {
            $any[] = ['types' => [(string) $type]] + $rules;
        }
        return ['any' => $any];
    }

    /** @return int[] */
    public function records(string $type, int $limit = self::RECORDS): array
    {
        return $this->records["$type $limit"] ??= array_map('intval', $this->query($type, $limit));
    }

    /**
     * @param callable(int): bool $shows
     * @return array<string, mixed>|null
     */
    private function rulesOfType(string $type, callable $shows): ?array
    {
        $ids = $this->records($type);
        $answers = [];
        $readsRecord = $this->dependencies->during(static function () use ($ids, $shows, &$answers): void {
            $answers = array_map($shows, array_combine([0, ...$ids], [0, ...$ids]));
        });
        $rules = $this->kind === 'post' ? self::byTemplate($type, $ids, $answers, $shows) : null;
        if ($rules) {
            return $rules;
        }
        // A new record stands for those that were not asked.
        $exceptions = array_keys($answers, !$answers[0], true);
        sort($exceptions);
        if ($exceptions !== [] || $readsRecord) {
            $this->dependencies->add($this->kind, $type);
        }
        if ($answers[0]) {
            return $exceptions ? ['not' => [['ids' => $exceptions]]] : [];
        }
        return $exceptions ? ['ids' => $exceptions] : null;
    }

    /**
     * @param int[] $ids
     * @param array<int, bool> $answers
     * @param callable(int): bool $shows
     * @return array<string, mixed>|null The templates, if they alone explain every answer.
     */
    private static function byTemplate(string $type, array $ids, array $answers, callable $shows): ?array
    {
        $templates = ['default', ...array_keys(wp_get_theme()->get_page_templates(null, $type))];
        $showing = [];
        foreach ($ids ? $templates : [] as $template) {
            $hooks = new Hooks();
            $pretend = static fn ($value, $id, $key) => $key === self::TEMPLATE ? [$template] : $value;
            $hooks->last('get_post_metadata', $pretend);
            try {
                $showing[$template] = $shows($ids[0]);
            } finally {
                $hooks->removeAll();
            }
        }
        if (count(array_unique($showing)) < 2) {
            return null;
        }
        foreach ($ids as $id) {
            if (($showing[get_page_template_slug($id) ?: 'default'] ?? false) !== $answers[$id]) {
                return null;
            }
        }
        return ['templates' => array_map('strval', array_keys(array_filter($showing)))];
    }

    /** @return mixed[] */
    private function query(string $type, int $limit): array
    {
        $newest = ['number' => $limit, 'order' => 'DESC', 'fields' => 'ids'];
        switch ($this->kind) {
            case 'post':
                $query = ['post_type' => $type, 'post_status' => 'any', 'orderby' => 'modified ID'];
                $ids = get_posts($query + ['numberposts' => $limit] + $newest);
                $special = array_map('intval', [get_option('page_on_front'), get_option('page_for_posts')]);
                return array_values(array_unique([...$ids, ...($type === 'page' ? array_filter($special) : [])]));
            case 'term':
                $ids = get_terms($newest + ['taxonomy' => $type, 'hide_empty' => false, 'orderby' => 'id']);
                return is_array($ids) ? $ids : [];
            case 'user':
                $ids = get_users(['orderby' => 'ID', 'fields' => 'ID'] + $newest);
                return array_values(array_unique([...$ids, get_current_user_id()]));
            case 'comment':
                return (array) get_comments($newest + ['orderby' => 'comment_ID']);
        }
        return [];
    }
}
