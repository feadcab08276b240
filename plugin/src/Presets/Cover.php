<?php

declare(strict_types=1);

namespace Fieldwork\Presets;

use Fieldwork\Admin\Assets;
use Fieldwork\Text;
use Fieldwork\Theme\Shortcode;
use WP_Post;

/** The "Featured" box: the cover block and shortcode. */
final class Cover
{
    private const BLOCK = 'fieldwork/cover';
    private const SHORTCODE = 'fieldwork_cover';
    private const HANDLE = 'fieldwork-cover';
    private const MOST = 8;
    private const MOST_BESIDE_MAIN = 6;
    private const MOST_IN_ONE_ROW = 4;

    public static function register(): void
    {
        // Without the box too, or pages would show the bare shortcode.
        add_shortcode(self::SHORTCODE, static function ($attributes): string {
            return self::render((int) ($attributes['count'] ?? self::MOST), false);
        });
        if (!Presets::types('featured')) {
            return;
        }
        Assets::registerStyle(self::HANDLE, 'cover.css', []);
        $needs = ['react', 'wp-blocks', 'wp-block-editor', 'wp-components', 'wp-server-side-render'];
        Assets::registerScript(self::HANDLE, 'cover.js', $needs);
        register_block_type(self::BLOCK, [
            'api_version' => version_compare(get_bloginfo('version'), '6.3', '<') ? '2' : '3',
            'title' => 'Featured posts',
            'description' => 'A cover of the posts that are marked as featured.',
            'category' => 'widgets',
            'icon' => 'layout',
            'attributes' => ['count' => ['type' => 'integer', 'default' => self::MOST]],
            'supports' => ['align' => ['wide', 'full'], 'html' => false],
            'editor_script' => self::HANDLE,
            'editor_style' => self::HANDLE,
            'render_callback' => static fn (array $settings): string => self::render((int) $settings['count'], true),
        ]);
        add_action('wp_enqueue_scripts', [self::class, 'loadStyleEarly']);
    }

    /** Elsewhere, as in a widget, the style follows in the footer. */
    public static function loadStyleEarly(): void
    {
        $post = get_queried_object();
        $content = $post instanceof WP_Post ? $post->post_content : '';
        if (has_block(self::BLOCK, $content) || has_shortcode($content, self::SHORTCODE)) {
            wp_enqueue_style(self::HANDLE);
        }
    }

    private static function render(int $count, bool $isBlock): string
    {
        $count = max(1, min($count, self::MOST));
        $main = self::flagged('_fieldwork_main_featured', 1, []);
        $room = $main ? min($count - 1, self::MOST_BESIDE_MAIN) : $count;
        $others = self::flagged('_fieldwork_featured', $room, array_column($main, 'ID'));
        if (!$main && !$others) {
            return '';
        }
        wp_enqueue_style(self::HANDLE);
        [$columns, $spans] = $main ? self::gridBesideMain(count($others)) : self::grid(count($others));
        $tiles = '';
        foreach ([...$main, ...$others] as $index => $post) {
            $tiles .= self::tile($post, $spans[$index], $main !== [] && $index === 0);
        }
        return sprintf(
            '<div %s><div class="fieldwork-cover-grid" style="--columns:%d">%s</div></div>',
            $isBlock ? get_block_wrapper_attributes(['class' => 'fieldwork-cover']) : 'class="fieldwork-cover"',
            $columns,
            $tiles
        );
    }

    /**
     * @param int[] $except
     * @return list<WP_Post> Newest first.
     */
    private static function flagged(string $key, int $count, array $except): array
    {
        $types = array_filter(Presets::types('featured'), 'is_post_type_viewable');
        $posts = !$types || $count === 0 ? [] : get_posts([
            'post_type' => $types,
            'post_status' => 'publish',
            'has_password' => false,
            'meta_key' => $key,
            'meta_value' => '1',
            'exclude' => $except,
            'numberposts' => $count,
            'orderby' => ['date' => 'DESC', 'ID' => 'DESC'],
            'suppress_filters' => false,
            'update_post_term_cache' => false,
        ]);
        /** @var list<WP_Post> */
        return $posts;
    }

    /**
     * The others fill two rows. Of an odd number, the first takes two cells.
     *
     * @return array{int, array<int, array{int, int}>} The number of columns, and each tile's columns and rows.
     */
    private static function gridBesideMain(int $others): array
    {
        $spans = array_pad([[2, 2]], 1 + $others, [1, 1]);
        if ($others % 2 === 1) {
            $spans[1] = $others === 1 ? [1, 2] : [2, 1];
        }
        return [2 + intdiv($others + 1, 2), $spans];
    }

    /** @return array{int, array<int, array{int, int}>} The same, for one full row or two. */
    private static function grid(int $count): array
    {
        $upper = $count <= self::MOST_IN_ONE_ROW ? $count : intdiv($count, 2);
        $lower = max(1, $count - $upper);
        $spans = [];
        for ($index = 0; $index < $count; $index++) {
            $spans[] = [$index < $upper ? $lower : $upper, 1];
        }
        return [$upper * $lower, $spans];
    }

    /** @param array{int, int} $span */
    private static function tile(WP_Post $post, array $span, bool $isMain): string
    {
        $html = sprintf(
            '<a class="fieldwork-cover-tile%s" style="--wide:%d;--tall:%d" href="%s">%s<span>%s</span></a>',
            $isMain ? ' is-main' : '',
            $span[0],
            $span[1],
            esc_url((string) get_permalink($post)),
            get_the_post_thumbnail($post, $isMain ? 'large' : 'medium_large', ['alt' => '']),
            Presets::escape(Text::plain(get_the_title($post)))
        );
        // Shortcodes run after blocks, and would run one that a title holds.
        return Shortcode::inert($html);
    }
}
