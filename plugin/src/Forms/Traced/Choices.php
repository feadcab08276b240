<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Text;

/** Tells whether a list of choices is the site's menus, sidebars, posts, terms or users, which the app has itself. */
final class Choices
{
    private const CHECKED = 25;

    /**
     * @param array<int|string, string> $labels By value.
     * @return array<string, mixed> Members of a field; none for a list that is the box's own.
     */
    public static function recognise(array $labels, bool $isList): array
    {
        $labels = array_diff_key($labels, ['' => true, 0 => true]);
        if (!$labels) {
            return [];
        }
        $sidebars = array_column((array) ($GLOBALS['wp_registered_sidebars'] ?? []), 'name', 'id');
        $menus = array_column(wp_get_nav_menus(), 'name', 'term_id');
        foreach ($isList ? [] : ['sidebar' => $sidebars, 'menu' => $menus] as $type => $names) {
            if (count($names) === count($labels) && self::areNamed($labels, $names)) {
                return ['type' => $type];
            }
        }
        if (array_filter(array_keys($labels), static fn ($value): bool => !is_int($value) || $value < 0)) {
            return [];
        }
        $some = array_slice($labels, 0, self::CHECKED, true);
        $ids = array_map('intval', array_keys($some));
        $posts = array_filter(array_map('get_post', $ids));
        /** @var \WP_Term[] $terms */
        $terms = array_filter(array_map('get_term', $ids), static fn ($term): bool => $term instanceof \WP_Term);
        $taxonomies = array_values(array_unique(array_column($terms, 'taxonomy')));
        $several = $isList ? ['multiple' => true] : [];
        if (self::areNamed($some, array_column($posts, 'post_title', 'ID'))) {
            $types = array_values(array_unique(array_column($posts, 'post_type')));
            return self::areListed('post', $types) ? ['type' => 'post', 'types' => $types] + $several : [];
        }
        if (count($taxonomies) === 1 && self::areNamed($some, array_column($terms, 'name', 'term_id'))) {
            return self::areListed('term', $taxonomies) ? ['type' => 'term', 'types' => $taxonomies] + $several : [];
        }
        $users = array_column(array_filter(array_map('get_userdata', $ids)), 'data');
        $areUsers = current_user_can('list_users') && self::areNamed($some, array_column($users, 'display_name', 'ID'));
        return $areUsers ? ['type' => 'user'] + $several : [];
    }

    /** @param list<string> $names */
    private static function areListed(string $kind, array $names): bool
    {
        $isAbsent = static fn (string $name): bool => !\Fieldwork\Kinds\Catalog::find($kind, $name)
            || in_array($name, ['attachment', 'nav_menu'], true);
        return array_filter($names, $isAbsent) === [];
    }

    /**
     * @param array<int|string, string> $labels
     * @param array<int|string, mixed> $names
     */
    private static function areNamed(array $labels, array $names): bool
    {
        $letters = static fn (string $text): string => (string) preg_replace(
            '/[^\p{L}\p{N}]+/u',
            '',
            Text::plain($text)
        );
        foreach ($labels as $value => $label) {
            $name = $letters((string) ($names[$value] ?? ''));
            $isUntitled = isset($names[$value]) && $name === '' && count($labels) > 1;
            if (!$isUntitled && ($name === '' || $name === (string) $value || $letters($label) !== $name)) {
                return false;
            }
        }
        return true;
    }
}
