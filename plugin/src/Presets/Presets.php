<?php

declare(strict_types=1);

namespace Fieldwork\Presets;

use Fieldwork\Model\Json;
use Fieldwork\Model\Model;
use WP_Post;

/** The output of the ready-made boxes. Each is on while a box of the model names it, for that box's post types. */
final class Presets
{
    public static function attach(): void
    {
        add_action('init', [Cover::class, 'register']);
        add_action('template_redirect', [Search::class, 'attach']);
        // After shortcodes and smilies, which must not read an address.
        add_filter('the_content', [Responses::class, 'prepend'], 21);
        add_filter('webmention_links', [Responses::class, 'addTargets'], 10, 2);
        add_filter('body_class', static fn ($classes) => self::addClasses($classes, get_queried_object()));
        $forPost = static fn ($classes, $more = [], $id = null) => self::addClasses($classes, get_post($id));
        add_filter('post_class', $forPost, 10, 3);
    }

    /** @return list<string> */
    public static function types(string $preset): array
    {
        $types = [];
        // Not Model::boxes(), which would parse every field on every page.
        foreach (Model::current()->entries('boxes') as $box) {
            $show = (new Json($box))->child('show');
            if (($box['preset'] ?? null) === $preset && $show->text('on') === 'post') {
                array_push($types, ...$show->texts('types'));
            }
        }
        return array_values(array_unique($types));
    }

    public static function covers(string $preset, WP_Post $post): bool
    {
        return in_array($post->post_type, self::types($preset), true);
    }

    public static function meta(WP_Post $post, string $key): string
    {
        $value = get_post_meta($post->ID, $key, true);
        return is_string($value) ? $value : '';
    }

    /** Unlike esc_attr(), this shows a typed `&amp;` as it was typed. */
    public static function escape(string $text): string
    {
        return htmlspecialchars($text, ENT_QUOTES | ENT_SUBSTITUTE, 'UTF-8');
    }

    /** Nothing, unless it is http or https. */
    public static function webAddress(string $text): string
    {
        return preg_match('#^https?://#i', $text) ? esc_url_raw($text) : '';
    }

    /**
     * @param mixed $classes
     * @param mixed $post
     * @return mixed
     */
    private static function addClasses($classes, $post)
    {
        if (!is_array($classes) || !$post instanceof WP_Post || !self::covers('css_class', $post)) {
            return $classes;
        }
        $typed = preg_split('/\s+/', self::meta($post, '_fieldwork_css_class')) ?: [];
        return array_merge($classes, array_filter(array_map('sanitize_html_class', $typed)));
    }
}
