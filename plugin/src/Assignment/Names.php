<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Text;

/** The site's menus, sidebars and theme locations: their names as plain text, by id. */
final class Names
{
    /** @return array<int|string, string> */
    public static function menus(): array
    {
        return self::plain(array_column(wp_get_nav_menus(), 'name', 'term_id'));
    }

    /** @return array<int|string, string> The theme's and the custom ones. */
    public static function sidebars(): array
    {
        $names = array_column((array) $GLOBALS['wp_registered_sidebars'], 'name', 'id');
        return self::plain(array_diff_key($names, ['wp_inactive_widgets' => 1]));
    }

    /** @return array<int|string, string> */
    public static function locations(): array
    {
        return self::plain(get_registered_nav_menus());
    }

    /**
     * @param array<int|string, mixed> $names
     * @return array<int|string, string>
     */
    private static function plain(array $names): array
    {
        return array_map(static fn ($name): string => Text::scrub(Text::plain((string) $name)), $names);
    }
}
