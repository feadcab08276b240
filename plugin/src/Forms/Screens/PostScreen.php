<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use Fieldwork\Forms\Callback;
use Fieldwork\Kinds\PostShape;
use WP_Hook;
use WP_Post;

/** post.php, for attachments too. */
final class PostScreen extends Screen
{
    private const COMPAT = 'attachment_fields_to_edit';

    private WP_Post $post;

    public function __construct(WP_Post $post)
    {
        $this->post = $post;
        [$this->kind, $this->name, $this->id] = ['post', $post->post_type, $post->ID];
    }

    public function ownFields(array $values, bool $isNew): array
    {
        $post = $this->post->to_array();
        foreach (array_intersect_key(PostShape::COLUMNS, $values) as $name => $column) {
            $post[$column] = $values[$name];
        }
        $columns = ['ID', 'post_type', 'post_title', 'post_content', 'post_excerpt', 'post_name', 'post_status'];
        $columns = [...$columns, 'post_author', 'post_parent', 'menu_order', 'comment_status', 'ping_status'];
        $fields = array_map('strval', array_intersect_key($post, array_flip($columns)) + [
            'action' => 'editpost',
            'originalaction' => 'editpost',
            '_wpnonce' => wp_create_nonce("update-post_$this->id"),
            '_wp_http_referer' => admin_url("post.php?post=$this->id&action=edit", 'relative'),
            'post_ID' => $this->id,
            'user_ID' => get_current_user_id(),
            'original_post_status' => $isNew ? 'auto-draft' : $this->post->post_status,
            'content' => $post['post_content'],
            'excerpt' => $post['post_excerpt'],
            'parent_id' => $post['post_parent'] ?: '',
            'page_template' => ($values['template'] ?? $post['page_template'] ?? '') ?: 'default',
            '_thumbnail_id' => ($values['featured_media'] ?? get_post_thumbnail_id($this->post)) ?: -1,
            'save' => 'Update',
        ]);
        foreach (get_object_taxonomies($this->name, 'objects') as $name => $taxonomy) {
            $terms = get_the_terms($this->post, (string) $name);
            $terms = is_array($terms) ? $terms : [];
            $ids = array_map('strval', [0, ...array_column($terms, 'term_id')]);
            if ($name === 'category') {
                $fields['post_category'] = $ids;
            } elseif ($taxonomy->show_ui) {
                $fields['tax_input'][$name] = $taxonomy->hierarchical
                    ? $ids
                    : implode(',', array_column($terms, 'name'));
            }
        }
        return $fields;
    }

    public function saveHooks(): array
    {
        return [
            'wp_insert_post_data', 'wp_insert_attachment_data', 'pre_post_update', 'transition_post_status',
            "publish_$this->name", "draft_$this->name", "edit_post_$this->name", 'edit_post', 'post_updated',
            "save_post_$this->name", 'save_post', 'wp_insert_post', 'wp_after_insert_post', 'edit_attachment',
            'add_attachment', 'attachment_updated', 'attachment_fields_to_save',
        ];
    }

    public function announceSave(): void
    {
        if ($this->name === 'attachment') {
            $post = (get_post($this->id) ?? $this->post)->to_array();
            apply_filters(
                'attachment_fields_to_save',
                $_POST + wp_slash($post),
                $_POST['attachments'][$this->id] ?? []
            );
        }
    }

    protected function query(): array
    {
        return ['post' => $this->id, 'action' => 'edit'];
    }

    protected function globals(): array
    {
        return [
            'pagenow' => 'post.php',
            'current_screen' => self::named($this->name, 'post'),
            'post' => clone $this->post,
            'post_id' => $this->id,
            'post_ID' => $this->id,
            'typenow' => $this->name,
            'post_type' => $this->name,
            'post_type_object' => get_post_type_object($this->name),
        ];
    }

    protected function loadHooks(): array
    {
        return $this->name === 'page' ? ['load-post.php', 'load-page.php'] : ['load-post.php'];
    }

    protected function parts(): array
    {
        [$type, $post] = [$this->name, clone $this->post];
        if (empty(get_post_type_object($type)->show_ui)) {
            return [];
        }
        foreach (get_object_taxonomies($type, 'objects') as $name => $taxonomy) {
            $draw = $taxonomy->meta_box_cb;
            if ($taxonomy->show_ui && is_callable($draw) && Callback::isForeign($draw)) {
                $id = $taxonomy->hierarchical ? "{$name}div" : "tagsdiv-$name";
                add_meta_box($id, $taxonomy->label, $draw, $type, 'side', 'core', ['taxonomy' => $name]);
            }
        }
        $this->register('add_meta_boxes', $type, $post);
        $this->register("add_meta_boxes_$type", $post);
        foreach (['normal', 'advanced', 'side'] as $context) {
            $this->register('do_meta_boxes', $type, $context, $post);
        }
        $this->register('admin_head-post.php');
        $isPage = $type === 'page';
        $side = $type === 'attachment'
            ? ['attachment_submitbox_misc_actions']
            : ['post_submitbox_misc_actions', 'post_submitbox_start', $isPage ? 'submitpage_box' : 'submitpost_box'];
        if (post_type_supports($type, 'page-attributes')) {
            $side[] = 'page_attributes_misc_attributes';
        }
        $thumbnail = post_type_supports($type, 'thumbnail') ? ['admin_post_thumbnail_html'] : [];
        return [
            ...$this->onHooks(['edit_form_top', 'edit_form_before_permalink', 'edit_form_after_title'], [$post]),
            ...$this->onHooks(['edit_form_after_editor'], [$post]),
            ...$this->onHooks($type === 'attachment' ? [self::COMPAT] : [], []),
            ...$this->metaBoxes($type, $post),
            ...$this->onHooks([$isPage ? 'edit_page_form' : 'edit_form_advanced', 'dbx_post_sidebar'], [$post]),
            ...$this->onHooks($side, [$post], 'side'),
            ...$this->onHooks($thumbnail, ['', $this->id, get_post_thumbnail_id($post) ?: null], 'side'),
        ];
    }

    protected function printHook(string $hook, callable $callback, array $arguments): void
    {
        if ($hook !== self::COMPAT) {
            parent::printHook($hook, $callback, $arguments);
            return;
        }
        // WordPress draws the fields that the filter lists, and is to draw only this callback's.
        $all = [$hook => $GLOBALS['wp_filter'][$hook]];
        $GLOBALS['wp_filter'] = [$hook => new WP_Hook()] + (array) $GLOBALS['wp_filter'];
        add_filter($hook, $callback, 10, 2);
        try {
            echo get_compat_media_markup($this->id)['item'];
        } finally {
            $GLOBALS['wp_filter'] = $all + (array) $GLOBALS['wp_filter'];
        }
    }
}
