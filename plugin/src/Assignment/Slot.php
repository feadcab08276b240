<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

/** The names of what a post can choose. A choice is kept under the meta key `_fieldwork_` and the name. */
final class Slot
{
    public const MENU = 'menu';
    /** Which of the theme's sidebars has the menu at its top. */
    public const POSITION = 'menu_position';
    public const LOCATION = 'location.';
    public const SIDEBAR = 'sidebar.';
    public const NONE = 'none';
    public const KEY_PREFIX = '_fieldwork_';

    public static function isValid(string $slot): bool
    {
        return preg_match('/^(menu|menu_position|(location|sidebar)\..+)$/D', $slot) === 1;
    }

    public static function isKey(string $metaKey): bool
    {
        return str_starts_with($metaKey, self::KEY_PREFIX) && self::isValid(substr($metaKey, strlen(self::KEY_PREFIX)));
    }

    public static function takesMenu(string $slot): bool
    {
        return $slot === self::MENU || str_starts_with($slot, self::LOCATION);
    }

    /** The theme location or sidebar that the slot replaces. */
    public static function place(string $slot): string
    {
        return explode('.', $slot, 2)[1] ?? '';
    }
}
