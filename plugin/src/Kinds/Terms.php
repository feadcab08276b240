<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use stdClass;
use WP_Taxonomy;
use WP_Term;

/** The terms of one taxonomy. */
final class Terms implements Kind
{
    private const VALUES = [
        'name' => Values::TEXT,
        'slug' => Values::TEXT,
        'description' => Values::TEXT,
        'parent' => Values::ID,
    ];

    private WP_Taxonomy $taxonomy;

    public function __construct(WP_Taxonomy $taxonomy)
    {
        $this->taxonomy = $taxonomy;
    }

    public function kind(): string
    {
        return 'term';
    }

    public function name(): string
    {
        return $this->taxonomy->name;
    }

    public function describe(): array
    {
        return [
            'label' => $this->taxonomy->labels->name,
            'singular' => $this->taxonomy->labels->singular_name,
            'hierarchical' => (bool) $this->taxonomy->hierarchical,
            'can_edit_others' => current_user_can($this->taxonomy->cap->edit_terms),
            'values' => array_keys(self::VALUES),
        ];
    }

    public function canList(): bool
    {
        $taxonomy = $this->taxonomy;
        return is_taxonomy_viewable($taxonomy) || $taxonomy->show_in_rest
            || current_user_can($taxonomy->cap->assign_terms) || current_user_can($taxonomy->cap->manage_terms);
    }

    /** Whoever may assign tags makes them by typing their names. */
    public function canCreate(): bool
    {
        return current_user_can($this->taxonomy->cap->edit_terms)
            || (!$this->taxonomy->hierarchical && current_user_can($this->taxonomy->cap->assign_terms));
    }

    public function ids(int $after, int $limit): array
    {
        return Db::integers(
            "SELECT term_id FROM {$this->selection()} AND term_id > $after ORDER BY term_id LIMIT $limit"
        );
    }

    public function total(): int
    {
        return Db::integer("SELECT COUNT(*) FROM {$this->selection()}");
    }

    public function sizes(array $ids): array
    {
        return Db::byId(
            "SELECT term_id AS k, LENGTH(description) AS v FROM {$this->selection()}
            AND term_id IN (" . Db::idList($ids) . ')'
        );
    }

    public function load(array $ids): array
    {
        $rows = $this->rows('term_id IN (' . Db::idList($ids) . ')');
        Cache::prime('terms', $rows, ['taxonomy', 'parent']);
        return array_map(static function (stdClass $row): Record {
            $id = (int) $row->term_id;
            $values = ['name' => $row->name, 'slug' => $row->slug, 'description' => $row->description];
            $values['parent'] = (int) $row->parent;
            return new Record($id, $values, current_user_can('edit_term', $id), current_user_can('delete_term', $id));
        }, $rows);
    }

    public function writable(bool $creating): array
    {
        return self::VALUES;
    }

    public function rowsOf(int $id): array
    {
        global $wpdb;
        return array_map(
            static fn (string $table): string => "$table WHERE term_id = $id",
            [$wpdb->terms, $wpdb->term_taxonomy, $wpdb->termmeta]
        );
    }

    public function forget(int $id): void
    {
        Cache::forget($id, ['terms', 'term_meta']);
    }

    public function findTwin(array $values): ?int
    {
        $slug = sanitize_title($values['slug'] ?? '');
        $bySlug = $slug === '' ? [] : $this->rows('slug = ' . Db::textList([$slug]));
        if ($bySlug) {
            return (int) key($bySlug);
        }
        $typed = $values['name'] ?? '';
        $names = [$typed, wp_unslash(sanitize_term_field('name', wp_slash($typed), 0, $this->name(), 'db'))];
        $siblings = $this->rows('name IN (' . Db::textList($names) . ') AND parent = ' . ($values['parent'] ?? 0));
        // MySQL ignores accents as well; to WordPress "resume" and "résumé" are two terms.
        $lower = function_exists('mb_strtolower') ? 'mb_strtolower' : 'strtolower';
        foreach ($siblings as $id => $row) {
            if (in_array($lower($row->name), array_map($lower, $names), true)) {
                return $id;
            }
        }
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        if (trim($values['name'] ?? $before->values['name'] ?? '') === '') {
            throw Refusal::invalid('name', 'must not be empty');
        }
        $parent = $values['parent'] ?? 0;
        if ($parent === 0) {
            return;
        }
        if (!$this->taxonomy->hierarchical || !get_term($parent, $this->name()) instanceof WP_Term) {
            throw Refusal::invalid('parent', "is not a term that a {$this->name()} can be placed under");
        }
        if ($before && in_array($before->id, [$parent, ...get_ancestors($parent, $this->name(), 'taxonomy')], true)) {
            throw Refusal::invalid('parent', 'cannot be the term itself or one beneath it');
        }
    }

    public function save(Save $save): void
    {
        $save->before ? $this->update($save) : $this->create($save);
    }

    public function delete(Save $save): void
    {
        $save->step(fn () => wp_delete_term($save->id, $this->name()), 'delete_term');
    }

    private function create(Save $save): void
    {
        $table = $GLOBALS['wpdb']->term_taxonomy;
        $save->expectInsert(
            $table,
            static fn (int $rowId): int => Db::integer("SELECT term_id FROM $table WHERE term_taxonomy_id = $rowId")
        );
        $save->step(function () use ($save) {
            $fields = wp_slash($save->values);
            $result = wp_insert_term($fields['name'], $this->name(), $fields);
            return is_wp_error($result) ? $result : $result['term_id'];
        }, 'create_term');
    }

    private function update(Save $save): void
    {
        $stored = $this->rows("term_id = $save->id")[$save->id];
        // These filters end the sanitising, which would strip the HTML from a description that was not edited.
        foreach (array_diff(['name', 'slug', 'description'], array_keys($save->values)) as $field) {
            $save->hooks->lastOnce("pre_{$this->name()}_$field", static fn () => wp_slash($stored->$field));
        }
        $save->step(fn () => wp_update_term($save->id, $this->name(), wp_slash($save->values)), 'edit_term');
    }

    /** @return array<int, stdClass> */
    private function rows(string $condition): array
    {
        $rows = Db::rows("SELECT * FROM {$this->selection()} AND $condition ORDER BY term_id");
        return array_column($rows, null, 'term_id');
    }

    private function selection(): string
    {
        global $wpdb;
        $taxonomy = Db::textList([$this->name()]);
        return "$wpdb->terms JOIN $wpdb->term_taxonomy USING (term_id) WHERE taxonomy = $taxonomy";
    }
}
