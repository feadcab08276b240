<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Fields\Subject;
use Fieldwork\Model\Reserved;
use WP_User;

/** The keys that the site's own boxes open to the account on one type of record. */
final class Grants
{
    /** Rules that whoever edits a record can make hold or fail. */
    private const EDITABLE = ['templates', 'parents', 'terms', 'statuses', 'formats'];

    private string $kind;
    private string $name;
    /** @var list<array{show: array<string, mixed>, keys: list<string>, source: string}> */
    private array $grants = [];
    /** @var array<int|string, list<int>> Positions among the grants, by key. */
    private array $users = [];

    public function __construct(string $kind, string $name)
    {
        $this->kind = $kind;
        $this->name = $name;
        foreach (Memory::get('grants') as $grant) {
            $types = $grant['show']['types'] ?? [];
            if ($grant['show']['on'] === $kind && (!$types || in_array($name, $types, true))) {
                $this->grants[] = $grant;
            }
        }
    }

    public function open(string $key, int $id): bool
    {
        return $this->sourcesOf($key, $id) !== [];
    }

    /** @return list<string> The sources of the boxes that open the key on this record. */
    public function sourcesOf(string $key, int $id): array
    {
        $this->users[$key] ??= !$this->grants || Reserved::isKey($this->kind, $key) ? [] : array_keys(array_filter(
            $this->grants,
            static fn (array $grant): bool => self::covers($grant['keys'], $key)
        ));
        $sources = [];
        foreach ($this->users[$key] as $position) {
            if ($this->holds($this->grants[$position]['show'], new Subject($this->kind, $this->name, $id)) !== false) {
                $sources[] = $this->grants[$position]['source'];
            }
        }
        return $sources;
    }

    /** @return list<string> With `#` for a row's number. */
    public function patterns(): array
    {
        return array_values(array_unique(array_merge([], ...array_column($this->grants, 'keys'))));
    }

    /** @param list<string> $patterns */
    private static function covers(array $patterns, string $key): bool
    {
        foreach ($patterns as $pattern) {
            $isNumbered = strpos($pattern, '#') !== false;
            $regex = $isNumbered ? '/^' . str_replace('\#', '[0-9]+', preg_quote($pattern, '/')) . '$/D' : '';
            if ($pattern === $key || ($isNumbered && preg_match($regex, $key))) {
                return true;
            }
        }
        return false;
    }

    /**
     * @param array<string, mixed> $rules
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
                $verdicts[] = in_array($rule, self::EDITABLE, true) ? null : self::meets($rule, $items, $subject);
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
            $named = array_map('intval', array_intersect_key($pages, array_flip($items)));
            return ($id && in_array($id, $named, true)) ?: (count($named) < count($items) ? null : false);
        }
        if ($rule === 'roles' && $subject->kind === 'user') {
            return current_user_can('promote_users') ? null : array_intersect($items, (new WP_User($id))->roles) !== [];
        }
        $facts = ['ids' => [$id], 'types' => [$subject->name]][$rule] ?? wp_get_current_user()->roles;
        return array_intersect($items, $facts) !== [];
    }
}
