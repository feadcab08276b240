<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Fields\Subject;
use Fieldwork\Model\Reserved;
use WP_User;

/** The keys that the site's own boxes open to the account on one type of record. */
final class Grants
{
    /** Whoever edits a record can make the other rules hold or fail. */
    private const FIXED = ['types', 'ids', 'roles', 'account_roles', 'page_types'];

    private string $kind;
    private string $name;
    /** @var array<int|string, list<array{string, array<string, mixed>}>> Patterns and their boxes, by outline. */
    private array $opened = [];
    /** @var array<int|string, list<array{string, array<string, mixed>}>> */
    private array $withheld = [];

    public function __construct(string $kind, string $name)
    {
        $this->kind = $kind;
        $this->name = $name;
        foreach (Memory::get('grants') as $box) {
            $types = $box['show']['types'] ?? [];
            if ($box['show']['on'] !== $kind || ($types && !in_array($name, $types, true))) {
                continue;
            }
            foreach ((array) ($box['keys'] ?? []) as $pattern) {
                $this->opened[self::outline((string) $pattern)][] = [(string) $pattern, $box];
            }
            foreach ((array) ($box['withheld'] ?? []) as $pattern) {
                $this->withheld[self::outline((string) $pattern)][] = [(string) $pattern, $box];
            }
        }
    }

    public function open(string $key, int $id): bool
    {
        return $this->sourcesOf($key, $id) !== [];
    }

    /** Whether the key is that of a field which the account is not shown. */
    public function withhold(string $key, int $id): bool
    {
        return self::boxesWith($this->withheld, $key) !== [] && !$this->open($key, $id);
    }

    /** @return list<string> The sources of the boxes that open the key on this record. */
    public function sourcesOf(string $key, int $id): array
    {
        $sources = [];
        foreach (self::boxesWith($this->opened, $key) as $box) {
            if ($this->holds($box['show'], new Subject($this->kind, $this->name, $id)) !== false) {
                $sources[] = (string) $box['source'];
            }
        }
        return $sources !== [] && !Reserved::isKey($this->kind, $key) ? $sources : [];
    }

    /** @return list<string> With `#` for a row's number. */
    public function patterns(): array
    {
        $entries = array_merge([], ...array_values($this->opened));
        return array_values(array_unique(array_map(static fn (array $entry): string => $entry[0], $entries)));
    }

    private static function outline(string $key): string
    {
        return (string) preg_replace('/[0-9#]+/', '#', $key);
    }

    /**
     * @param array<int|string, list<array{string, array<string, mixed>}>> $index
     * @return list<array<string, mixed>>
     */
    private static function boxesWith(array $index, string $key): array
    {
        $boxes = [];
        foreach ($index ? $index[self::outline($key)] ?? [] : [] as [$pattern, $box]) {
            $regex = '/^' . str_replace('\#', '[0-9]+', preg_quote($pattern, '/')) . '$/D';
            if ($pattern === $key || preg_match($regex, $key)) {
                $boxes[] = $box;
            }
        }
        return $boxes;
    }

    /**
     * @param mixed[] $rules
     * @return bool|null Null if an edit of the record decides it.
     */
    private function holds(array $rules, Subject $subject): ?bool
    {
        $verdicts = [];
        foreach (array_filter(array_filter($rules, 'is_array')) as $rule => $items) {
            if ($rule === 'any' || $rule === 'not') {
                $nested = array_map(fn ($inner): ?bool => $this->holds((array) $inner, $subject), $items);
                $one = in_array(true, $nested, true) ?: (in_array(null, $nested, true) ? null : false);
                $verdicts[] = $rule === 'any' || $one === null ? $one : !$one;
            } else {
                $verdicts[] = in_array($rule, self::FIXED, true) ? self::meets((string) $rule, $items, $subject) : null;
            }
        }
        return in_array(false, $verdicts, true) ? false : (in_array(null, $verdicts, true) ? null : true);
    }

    /** @param mixed[] $items */
    private static function meets(string $rule, array $items, Subject $subject): ?bool
    {
        $id = $subject->id;
        if ($rule === 'page_types') {
            $pages = ['front_page' => get_option('page_on_front'), 'posts_page' => get_option('page_for_posts')];
            $named = array_map('intval', array_intersect_key($pages, array_flip(array_map('strval', $items))));
            return ($id && in_array($id, $named, true)) ?: (count($named) < count($items) ? null : false);
        }
        if ($rule === 'roles' && $subject->kind === 'user') {
            return current_user_can('promote_users') ? null : array_intersect($items, (new WP_User($id))->roles) !== [];
        }
        $facts = ['ids' => [$id], 'types' => [$subject->name]][$rule] ?? wp_get_current_user()->roles;
        return array_intersect($items, $facts) !== [];
    }
}
