<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Db;
use Fieldwork\Model\Field;
use Fieldwork\Model\Pipe;
use WP_Post;

/** The post columns that pipes reach. They are written past wp_update_post(), since the caller is in a save hook. */
final class Columns
{
    private const NAMES = [
        'title' => 'post_title',
        'excerpt' => 'post_excerpt',
        'slug' => 'post_name',
        'date' => 'post_date',
        'order' => 'menu_order',
        'parent' => 'post_parent',
    ];

    /** @return int|string|null */
    public static function read(Field $field, Pipe $pipe, WP_Post $post)
    {
        $isPlaceholder = $pipe->target === 'title' && $post->post_status === 'auto-draft';
        $text = $isPlaceholder ? '' : (string) $post->{self::NAMES[$pipe->target]};
        $text = $pipe->target === 'date' && $field->type === 'date' ? substr($text, 0, 10) : $text;
        return $pipe->target === 'parent' ? ((int) $text ?: null) : Filters::apply($pipe->read, $text);
    }

    /** @param mixed $value */
    public static function write(Pipe $pipe, WP_Post $post, $value): void
    {
        global $wpdb;
        $columns = self::changes($pipe->target, Filters::apply($pipe->write, Value::text($value) ?? ''), $post);
        if (!$columns) {
            return;
        }
        $assignments = implode(', ', array_map(static fn (string $name): string => "$name = %s", array_keys($columns)));
        Db::run("UPDATE $wpdb->posts SET $assignments WHERE ID = $post->ID", ...array_values($columns));
        clean_post_cache($post->ID);
        $after = get_post($post->ID) ?? $post;
        wp_check_for_changed_slugs($post->ID, $after, $post);
        wp_check_for_changed_dates($post->ID, $after, $post);
        if ($pipe->target === 'date' && $after->post_status === 'future') {
            // This schedules it.
            wp_transition_post_status('future', $post->post_status, $after);
        }
    }

    /** @return array<string, string> */
    private static function changes(string $target, string $text, WP_Post $post): array
    {
        $column = self::NAMES[$target];
        switch ($target) {
            case 'date':
                return self::date(strlen($text) === 10 ? $text . substr($post->post_date, 10) : $text, $post);
            case 'order':
                return [$column => (string) (int) max(-0x7fffffff, min(0x7fffffff, (float) $text))];
            case 'parent':
                return [$column => (string) (int) $text] + self::slug($post->post_name, $post, (int) $text);
            case 'slug':
                return self::slug(sanitize_title($text), $post, (int) $post->post_parent);
            default:
                return [$column => (string) wp_unslash(sanitize_post_field($column, wp_slash($text), $post->ID, 'db'))];
        }
    }

    /** @return array<string, string> */
    private static function slug(string $slug, WP_Post $post, int $parent): array
    {
        if ($slug === '' && !in_array($post->post_status, ['draft', 'pending', 'auto-draft'], true)) {
            $slug = sanitize_title($post->post_title, (string) $post->ID);
        }
        return ['post_name' => wp_unique_post_slug($slug, $post->ID, $post->post_status, $post->post_type, $parent)];
    }

    /** @return array<string, string> */
    private static function date(string $date, WP_Post $post): array
    {
        if (Formats::unmet('date_time', $date) !== null || $date === $post->post_date) {
            return [];
        }
        $utc = get_gmt_from_date($date);
        $isPostponed = $post->post_status === 'publish' && (int) strtotime("$utc UTC") >= time() + 60;
        return ['post_date' => $date, 'post_date_gmt' => $utc] + ($isPostponed ? ['post_status' => 'future'] : []);
    }
}
