<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** Registers the model's post types and taxonomies. */
final class Types
{
    /** Exists while the rewrite rules are out of date. */
    public const FLUSH_OPTION = 'fieldwork_flush';
    private const SUPPORTS = [
        'title', 'editor', 'excerpt', 'author', 'thumbnail', 'comments', 'trackbacks', 'revisions', 'page-attributes',
        'post-formats', 'custom-fields',
    ];
    /** `%1$s` is the plural, `%2$s` the singular. */
    private const LABELS = [
        'name' => '%1$s',
        'singular_name' => '%2$s',
        'all_items' => 'All %1$s',
        'add_new_item' => 'Add New %2$s',
        'edit_item' => 'Edit %2$s',
        'view_item' => 'View %2$s',
        'search_items' => 'Search %1$s',
        'not_found' => 'No %1$s found.',
        'parent_item_colon' => 'Parent %2$s:',
        'items_list' => '%1$s list',
        'items_list_navigation' => '%1$s list navigation',
        'item_link' => '%2$s Link',
    ];
    private const POST_LABELS = [
        'new_item' => 'New %2$s',
        'view_items' => 'View %1$s',
        'not_found_in_trash' => 'No %1$s found in Trash.',
        'archives' => '%2$s Archives',
        'attributes' => '%2$s Attributes',
        'item_published' => '%2$s published.',
        'item_scheduled' => '%2$s scheduled.',
        'item_updated' => '%2$s updated.',
    ];
    private const TERM_LABELS = [
        'parent_item' => 'Parent %2$s',
        'update_item' => 'Update %2$s',
        'new_item_name' => 'New %2$s Name',
        'no_terms' => 'No %1$s',
        'popular_items' => 'Popular %1$s',
        'separate_items_with_commas' => 'Separate %1$s with commas',
        'add_or_remove_items' => 'Add or remove %1$s',
        'choose_from_most_used' => 'Choose from the most used %1$s',
        'back_to_items' => '&larr; Go to %1$s',
    ];
    private const IMAGE_LABELS = [
        'featured_image' => '%2$s',
        'set_featured_image' => 'Set %1$s',
        'remove_featured_image' => 'Remove %1$s',
        'use_featured_image' => 'Use as %1$s',
    ];

    /** @var list<string> The registered types that are not public. */
    public static array $closed = [];

    public static function register(): void
    {
        $model = Model::current();
        $registered = [];
        foreach ($model->entries('post_types') as $key => $entry) {
            if (strlen((string) $key) <= 20 && !Reserved::isType((string) $key)) {
                $registered[$key] = new Json($entry);
                self::postType((string) $key, $registered[$key]);
            }
        }
        foreach ($model->entries('taxonomies') as $key => $entry) {
            if (strlen((string) $key) <= 32 && !Reserved::isType((string) $key)) {
                self::taxonomy((string) $key, new Json($entry));
            }
        }
        foreach ($registered as $key => $json) {
            foreach ($json->texts('taxonomies') as $taxonomy) {
                register_taxonomy_for_object_type($taxonomy, (string) $key);
            }
        }
    }

    /** The request that changes the model still has the old types, so the next one flushes. */
    public static function flushLater(): void
    {
        update_option(self::FLUSH_OPTION, '1', true);
    }

    public static function flushIfDue(): void
    {
        if (isset(wp_load_alloptions()[self::FLUSH_OPTION])) {
            delete_option(self::FLUSH_OPTION);
            flush_rewrite_rules(false);
        }
    }

    private static function postType(string $key, Json $json): void
    {
        $image = self::html($json->text('featured_image'));
        // "Company logo" becomes "Set company logo", and "ISBN label" stays.
        $inSentence = preg_match('/^[A-Z][a-z]/', $image) ? lcfirst($image) : $image;
        $supports = isset($json->members['supports']) ? $json->texts('supports') : ['title', 'editor'];
        $supports = array_values(array_intersect(self::SUPPORTS, $supports));
        $icon = $json->text('icon');
        register_post_type($key, [
            'labels' => self::labels($key, $json, self::POST_LABELS)
                + ($image === '' ? [] : self::worded(self::IMAGE_LABELS, $inSentence, $image)),
            'supports' => $supports ?: false,
            'has_archive' => $json->flag('archive') && $json->flag('public', true),
            'menu_icon' => preg_match('/^[a-z0-9-]+$/D', $icon) ? "dashicons-$icon" : null,
            'map_meta_cap' => true,
        ] + self::common($key, $json));
    }

    private static function taxonomy(string $key, Json $json): void
    {
        register_taxonomy($key, $json->texts('post_types'), [
            'labels' => self::labels($key, $json, self::TERM_LABELS),
            'show_admin_column' => true,
        ] + self::common($key, $json));
    }

    /** @return array<string, mixed> */
    private static function common(string $key, Json $json): array
    {
        $isPublic = $json->flag('public', true);
        if (!$isPublic) {
            self::$closed[] = $key;
        }
        // It becomes part of a regular expression.
        $slug = implode('/', array_filter(array_map('sanitize_title', explode('/', $json->text('slug')))));
        return [
            'public' => $isPublic,
            'show_ui' => true,
            'show_in_rest' => true,
            'rest_base' => $key,
            'hierarchical' => $json->flag('hierarchical'),
            'rewrite' => $isPublic ? ['slug' => $slug ?: $key] : false,
        ];
    }

    /**
     * @param array<string, string> $own
     * @return array<int|string, string>
     */
    private static function labels(string $key, Json $json, array $own): array
    {
        $plural = $json->text('label', $key);
        return array_map([self::class, 'html'], array_filter($json->child('labels')->members, 'is_string'))
            + self::worded(self::LABELS + $own, self::html($plural), self::html($json->text('singular', $plural)));
    }

    /**
     * @param array<string, string> $formats
     * @return array<string, string>
     */
    private static function worded(array $formats, string $first, string $second): array
    {
        return array_map(static fn (string $format): string => sprintf($format, $first, $second), $formats);
    }

    /** wp-admin prints labels as HTML. The block editor prints them as text, so `&` is left alone. */
    private static function html(string $text): string
    {
        return strtr($text, ['<' => '&lt;', '>' => '&gt;', '"' => '&quot;']);
    }
}
