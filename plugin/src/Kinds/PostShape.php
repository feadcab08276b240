<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Write\Values;
use WP_Post_Type;

/** The values that a post type has, as in wp/v2's schema. */
final class PostShape
{
    public const COLUMNS = [
        'title' => 'post_title',
        'content' => 'post_content',
        'excerpt' => 'post_excerpt',
        'slug' => 'post_name',
        'status' => 'post_status',
        'date' => 'post_date',
        'author' => 'post_author',
        'parent' => 'post_parent',
        'menu_order' => 'menu_order',
        'comment_status' => 'comment_status',
        'ping_status' => 'ping_status',
        'password' => 'post_password',
    ];
    /** Each value's type, and the feature that it needs. */
    private const VALUES = [
        'title' => [Values::TEXT, 'title'],
        'content' => [Values::TEXT, 'editor'],
        'excerpt' => [Values::TEXT, 'excerpt'],
        'slug' => [Values::TEXT, null],
        'status' => [Values::TEXT, null],
        'date' => [Values::DATE, null],
        'modified' => [Values::DATE, null],
        'author' => [Values::ID, 'author'],
        'parent' => [Values::ID, 'hierarchy'],
        'menu_order' => [Values::INTEGER, 'page-attributes'],
        'template' => [Values::TEXT, null],
        'featured_media' => [Values::ID, 'thumbnail'],
        'comment_status' => [Values::OPEN_OR_CLOSED, 'comments'],
        'ping_status' => [Values::OPEN_OR_CLOSED, 'comments'],
        'password' => [Values::TEXT, null],
        'sticky' => [Values::FLAG, 'sticky'],
        'format' => [Values::TEXT, 'post-formats'],
    ];
    /** wp/v2 gives these two types fixed features, whatever is added or removed. */
    private const FIXED_FEATURES = [
        'post' => ['title', 'editor', 'author', 'excerpt', 'thumbnail', 'comments', 'post-formats', 'sticky'],
        'page' => ['title', 'editor', 'author', 'excerpt', 'thumbnail', 'comments', 'page-attributes'],
    ];

    /** @var array<string, string|string[]> Type by value name. */
    public array $values = [];
    /** @var array<string, string> Taxonomy by value name. */
    public array $taxonomies = [];

    public function __construct(WP_Post_Type $type)
    {
        $features = self::FIXED_FEATURES[$type->name]
            ?? array_diff(array_keys(get_all_post_type_supports($type->name)), ['sticky', 'hierarchy']);
        if ($type->hierarchical) {
            $features[] = 'hierarchy';
        }
        foreach (self::VALUES as $name => [$valueType, $feature]) {
            if ($feature === null || in_array($feature, $features, true)) {
                $this->values[$name] = $valueType;
            }
        }
        foreach (get_object_taxonomies($type->name, 'objects') as $taxonomy) {
            if (Catalog::find('term', $taxonomy->name)) {
                $name = (string) ($taxonomy->rest_base ?: $taxonomy->name);
                $isTaken = isset(self::VALUES[$name]) || isset($this->values[$name])
                    || in_array($name, ['id', 'meta'], true);
                $name = $isTaken ? "taxonomy_$taxonomy->name" : $name;
                $this->taxonomies[$name] = $taxonomy->name;
                $this->values[$name] = Values::IDS;
            }
        }
    }
}
