<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Plugin;

/** A hash that changes when the site's forms may have. */
final class Stamp
{
    /** Folders in which a theme or plugin keeps no boxes, but many files. */
    private const SKIPPED = ['node_modules', 'vendor', 'languages', 'assets', 'images', 'img', 'css', 'js', 'fonts'];
    private const DEPTH = 3;
    private const FILES_EACH = 200;

    public static function current(): string
    {
        $parts = [Plugin::VERSION, get_bloginfo('version'), self::basis(), get_user_locale()];
        $network = array_keys((array) get_site_option('active_sitewide_plugins', []));
        foreach ([...(array) get_option('active_plugins', []), ...$network] as $plugin) {
            $file = WP_PLUGIN_DIR . "/$plugin";
            $parts[] = is_file($file) ? [filemtime($file), filesize($file)] : null;
            $parts[] = dirname((string) $plugin) === '.' ? null : self::files(dirname($file));
        }
        foreach (array_unique([get_stylesheet_directory(), get_template_directory(), WPMU_PLUGIN_DIR]) as $folder) {
            $parts[] = self::files($folder);
        }
        // Boxes offer these as choices, or show only on these pages.
        $parts[] = [
            array_column(wp_get_nav_menus(), 'name', 'term_id'),
            array_keys($GLOBALS['wp_registered_sidebars'] ?? []),
        ];
        $parts[] = [get_option('page_on_front'), get_option('page_for_posts'), get_post_types(), get_taxonomies()];
        $parts[] = Context::isBarred(wp_unslash($_SERVER['PHP_AUTH_USER'] ?? ''));
        foreach (Sources::active() as $source) {
            $parts[] = $source->stamp();
        }
        return md5(serialize($parts));
    }

    /** The part on which rights over keys depend. */
    public static function basis(): string
    {
        $account = wp_get_current_user();
        $plugins = [(array) get_option('active_plugins', []), get_site_option('active_sitewide_plugins')];
        sort($plugins[0]);
        return md5(serialize([$account->roles, $account->allcaps, $plugins, get_stylesheet()]));
    }

    /** @return array<string, mixed> The time and size of the PHP files nearest to the top. */
    public static function files(string $root): array
    {
        $found = [];
        $folders = [$root];
        for ($depth = 0; $depth < self::DEPTH; $depth++) {
            $deeper = [];
            foreach ($folders as $folder) {
                foreach (is_dir($folder) && is_readable($folder) ? (array) scandir($folder) : [] as $name) {
                    $path = "$folder/$name";
                    if (str_ends_with($path, '.php') && is_file($path)) {
                        $found[$path] = [filemtime($path), filesize($path)];
                    } elseif (strpos((string) $name, '.') === false && !in_array($name, self::SKIPPED, true)) {
                        $deeper[] = $path;
                    }
                    if (count($found) >= self::FILES_EACH) {
                        return $found;
                    }
                }
            }
            $folders = $deeper;
        }
        return $found;
    }
}
