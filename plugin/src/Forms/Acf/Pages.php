<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use WP_Screen;

/** ACF's options pages. */
final class Pages
{
    /** @var array<int|string, array<string, mixed>>|null */
    private static ?array $pages = null;

    /** @return array<int|string, array<string, mixed>> By slug, those that the account may open and that store options. */
    public static function all(): array
    {
        if (self::$pages === null) {
            self::$pages = [];
            $registered = function_exists('acf_get_options_pages') ? acf_get_options_pages() : [];
            foreach ($registered ?: [] as $page) {
                $page['post_id'] = acf_get_valid_post_id($page['post_id']);
                $leadsToChild = isset($page['_menu_slug']);
                $holdsOptions = acf_decode_post_id($page['post_id'])['type'] === 'option';
                if (!$leadsToChild && $holdsOptions && current_user_can($page['capability'])) {
                    self::$pages[(string) $page['menu_slug']] = $page;
                }
            }
        }
        return self::$pages;
    }

    /** Runs a save as the page does. Handlers tell one page from another by the screen's id. */
    public static function save(string $slug, callable $save): void
    {
        $page = self::all()[$slug];
        [$screen, $autoload] = [$GLOBALS['current_screen'] ?? null, acf_get_setting('autoload')];
        $GLOBALS['current_screen'] = WP_Screen::get(get_plugin_page_hookname($slug, (string) $page['parent_slug']));
        $GLOBALS['plugin_page'] = $_GET['page'] = $_REQUEST['page'] = $slug;
        acf_update_setting('autoload', $page['autoload']);
        try {
            $save();
            do_action('acf/options_page/save', $page['post_id'], $slug);
        } finally {
            acf_update_setting('autoload', $autoload);
            $GLOBALS['current_screen'] = $screen;
            unset($GLOBALS['plugin_page'], $_GET['page']);
        }
    }
}
