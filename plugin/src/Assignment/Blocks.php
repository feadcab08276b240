<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Admin\Assets;

/** The blocks "Assigned menu" and "Assigned sidebar". */
final class Blocks
{
    private const HANDLE = 'fieldwork-assigned';
    private const SHOWN = 'fieldwork-assigned-sidebar';
    private const MARKUP = [
        'id' => self::SHOWN,
        'name' => self::SHOWN,
        'description' => '',
        'class' => '',
        'before_widget' => '<section id="%1$s" class="widget %2$s">',
        'after_widget' => '</section>',
        'before_title' => '<h2 class="widget-title">',
        'after_title' => '</h2>',
        'before_sidebar' => '',
        'after_sidebar' => '',
    ];

    /** @var array<int|string, true> The sidebars being drawn: a widget may hold the block that shows it. */
    private static array $open = [];

    public static function register(): void
    {
        $needs = ['react', 'wp-blocks', 'wp-block-editor', 'wp-components'];
        Assets::registerScript(self::HANDLE, 'assigned.js', $needs);
        $common = [
            'api_version' => version_compare(get_bloginfo('version'), '6.3', '<') ? '2' : '3',
            'category' => 'theme',
            'supports' => ['align' => ['wide', 'full'], 'html' => false],
            'editor_script' => self::HANDLE,
        ];
        register_block_type('fieldwork/assigned-menu', $common + [
            'title' => 'Assigned menu',
            'description' => 'The sidebar menu that each page has chosen or inherits.',
            'icon' => 'menu',
            'render_callback' => [self::class, 'menu'],
        ]);
        register_block_type('fieldwork/assigned-sidebar', $common + [
            'title' => 'Assigned sidebar',
            'description' => 'The widgets of the sidebar that each page has chosen or inherits.',
            'icon' => 'align-pull-right',
            'attributes' => ['area' => ['type' => 'string', 'default' => array_key_first(Offer::BLOCK_AREAS)]],
            'render_callback' => [self::class, 'sidebar'],
        ]);
        add_action('enqueue_block_editor_assets', static function (): void {
            $areas = wp_json_encode((object) Offer::areas(), JSON_HEX_TAG | JSON_HEX_AMP);
            wp_add_inline_script(self::HANDLE, "var fieldworkAreas = $areas;", 'before');
        });
    }

    public static function menu(): string
    {
        $menu = wp_get_nav_menu_object((int) Template::assigned(Slot::MENU, null));
        $wrapper = get_block_wrapper_attributes();
        $list = Template::menu(['container' => ''], null);
        if (!$menu || $list === '') {
            return '';
        }
        return sprintf('<nav %s aria-label="%s">%s</nav>', $wrapper, esc_attr($menu->name), $list);
    }

    /** @param array<string, mixed> $attributes */
    public static function sidebar(array $attributes): string
    {
        $sidebar = Template::assigned(Slot::SIDEBAR . (string) ($attributes['area'] ?? ''), null);
        if ($sidebar === null || isset(self::$open[$sidebar])) {
            return '';
        }
        $wrapper = get_block_wrapper_attributes();
        self::$open[$sidebar] = true;
        try {
            $widgets = self::widgets((array) (ClassicTheme::ownWidgets()[$sidebar] ?? []));
        } finally {
            unset(self::$open[$sidebar]);
        }
        return trim($widgets) === '' ? '' : "<aside $wrapper>$widgets</aside>";
    }

    /**
     * Through a sidebar that lasts for this call, so that the hooks on widgets run.
     *
     * @param mixed[] $ids
     */
    private static function widgets(array $ids): string
    {
        $fill = static fn ($all): array => [self::SHOWN => $ids] + (array) $all;
        $registered = (array) $GLOBALS['wp_registered_sidebars'];
        $GLOBALS['wp_registered_sidebars'] = $registered + [self::SHOWN => self::MARKUP];
        add_filter('sidebars_widgets', $fill, PHP_INT_MAX);
        ob_start();
        try {
            dynamic_sidebar(self::SHOWN);
            return (string) ob_get_contents();
        } finally {
            ob_end_clean();
            remove_filter('sidebars_widgets', $fill, PHP_INT_MAX);
            $GLOBALS['wp_registered_sidebars'] = $registered;
        }
    }
}
