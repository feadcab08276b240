<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

/** The files in assets/, which `npm run build:wp-admin` makes from ui/src/wp-admin. */
final class Assets
{
    /** @param string[] $needs */
    public static function registerScript(string $handle, string $name, array $needs): void
    {
        wp_register_script($handle, self::url($name), $needs, self::version($name), true);
    }

    /** @param string[] $needs */
    public static function registerStyle(string $handle, string $name, array $needs): void
    {
        wp_register_style($handle, self::url($name), $needs, self::version($name));
    }

    private static function url(string $name): string
    {
        return plugins_url("assets/$name", dirname(__DIR__));
    }

    private static function version(string $name): string
    {
        return (string) filemtime(dirname(__DIR__, 2) . "/assets/$name");
    }
}
