<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Text;
use Fieldwork\Write\Save;
use stdClass;
use WP_Post_Type;

/** The posts of one post type. */
final class Posts implements Kind
{
    private WP_Post_Type $type;
    private ?PostShape $shape = null;

    public function __construct(WP_Post_Type $type)
    {
        $this->type = $type;
    }

    /**
     * @param int[] $ids
     * @return array<int, array<string, array<int, string>>> Slugs by post, taxonomy and ascending term id.
     */
    public static function termsOf(array $ids): array
    {
        global $wpdb;
        $rows = Db::rows(
            "SELECT r.object_id, x.taxonomy, t.term_id, t.slug FROM $wpdb->term_relationships r
            JOIN $wpdb->term_taxonomy x USING (term_taxonomy_id) JOIN $wpdb->terms t ON t.term_id = x.term_id
            WHERE r.object_id IN (" . Db::idList($ids) . ') ORDER BY t.term_id'
        );
        $terms = [];
        foreach ($rows as $row) {
            $terms[(int) $row->object_id][(string) $row->taxonomy][(int) $row->term_id] = (string) $row->slug;
        }
        return $terms;
    }

    /**
     * @param stdClass[] $rows
     * @return array<int, stdClass> The rows by id, ready for capability checks and rendering.
     */
    public static function primed(array $rows): array
    {
        $rows = array_column($rows, null, 'ID');
        // Otherwise each get_post() would sanitise its row again.
        $cached = array_map(static function (stdClass $row): stdClass {
            /** @var stdClass */
            return sanitize_post(clone $row, 'raw');
        }, $rows);
        Cache::prime('posts', $cached, [
            'post_type', 'post_status', 'post_author', 'post_parent', 'post_password',
            'post_title', 'post_content', 'post_excerpt',
        ]);
        return $rows;
    }

    /** Whether the account may read a post that it may not edit. */
    public static function isReadable(stdClass $row): bool
    {
        $type = get_post_type_object($row->post_type);
        $status = get_post_status_object($row->post_status);
        if (!$type || !$status || !(new self($type))->canList()) {
            return false;
        }
        return ($status->public && is_post_type_viewable($type)) || current_user_can('read_post', (int) $row->ID);
    }

    public function kind(): string
    {
        return 'post';
    }

    public function name(): string
    {
        return $this->type->name;
    }

    public function describe(): array
    {
        return [
            'label' => $this->type->labels->name,
            'singular' => $this->type->labels->singular_name,
            'featured_image' => Text::plain((string) $this->type->labels->featured_image),
            'hierarchical' => (bool) $this->type->hierarchical,
            'can_publish' => current_user_can($this->type->cap->publish_posts),
            'can_edit_others' => current_user_can($this->type->cap->edit_others_posts),
            'trash' => (bool) EMPTY_TRASH_DAYS,
            'values' => array_keys($this->shape()->values),
            'taxonomies' => $this->shape()->taxonomies,
            'templates' => wp_get_theme()->get_page_templates(null, $this->name()),
        ];
    }

    public function canList(): bool
    {
        return is_post_type_viewable($this->type) || current_user_can($this->type->cap->edit_posts);
    }

    public function canCreate(): bool
    {
        return current_user_can($this->type->cap->create_posts) && current_user_can($this->type->cap->edit_posts);
    }

    public function ids(int $after, int $limit): array
    {
        // A later page means a large type. Left to choose, MySQL would sort all of its posts for each page.
        $posts = $this->selection($after > 0 ? 'USE INDEX (PRIMARY)' : '');
        return Db::integers("SELECT ID FROM $posts AND ID > $after ORDER BY ID LIMIT $limit");
    }

    /**
     * @param int[] $ids
     * @return int[] Those that anyone may read, which takes no check of rights to tell.
     */
    public function publicAmong(array $ids): array
    {
        $among = 'ID IN (' . Db::idList($ids) . ') AND BINARY post_status IN (' . self::publicStatuses() . ')';
        return is_post_type_viewable($this->type) ? Db::integers("SELECT ID FROM {$this->selection()} AND $among") : [];
    }

    public function total(): int
    {
        $public = self::publicStatuses();
        $readable = current_user_can($this->type->cap->edit_others_posts)
            ? ''
            : " AND (post_status IN ($public) OR post_author = " . get_current_user_id() . ')';
        return Db::integer("SELECT COUNT(*) FROM {$this->selection()}$readable");
    }

    public function sizes(array $ids): array
    {
        return Db::byId(
            "SELECT ID AS k, LENGTH(post_content) + LENGTH(post_content_filtered) AS v FROM {$GLOBALS['wpdb']->posts}
            WHERE ID IN (" . Db::idList($ids) . ')'
        );
    }

    public function load(array $ids): array
    {
        $rows = self::primed(Db::rows("SELECT * FROM {$this->selection()} AND ID IN (" . Db::idList($ids) . ')'));
        $terms = self::termsOf(array_keys($rows));
        $meta = (new Table('post'))->firstRows(array_keys($rows), ['_wp_page_template', '_thumbnail_id']);
        $sticky = isset($this->shape()->values['sticky']) ? self::stickyIds() : [];
        $records = [];
        foreach ($rows as $id => $row) {
            $canEdit = current_user_can('edit_post', $id);
            if (!$canEdit && !self::isReadable($row)) {
                $records[$id] = false;
                continue;
            }
            $values = $this->values($row, $terms[$id] ?? [], $meta[$id] ?? [], in_array($id, $sticky, true));
            if (!$canEdit) {
                $closed = $row->post_password === '' ? ['password'] : ['password', 'content', 'excerpt'];
                $values = array_diff_key($values, array_flip($closed));
            }
            $records[$id] = new Record($id, $values, $canEdit, current_user_can('delete_post', $id));
            if (!$canEdit) {
                $records[$id]->withhold(['title', 'content', 'excerpt']);
            }
        }
        return $records;
    }

    public function writable(bool $creating): array
    {
        return array_diff_key($this->shape()->values, ['modified' => true]);
    }

    public function rowsOf(int $id): array
    {
        global $wpdb;
        return [
            "$wpdb->posts WHERE ID = $id",
            "$wpdb->postmeta WHERE post_id = $id",
            "$wpdb->term_relationships WHERE object_id = $id",
        ];
    }

    public function forget(int $id): void
    {
        $relationships = array_map(
            static fn (string $taxonomy): string => "{$taxonomy}_relationships",
            array_values(get_object_taxonomies($this->name()))
        );
        Cache::forget($id, ['posts', 'post_meta', ...$relationships]);
        wp_cache_set('last_changed', microtime(), 'terms');
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        (new PostRules($this->type, $values, $before))->check($this->shape());
    }

    public function save(Save $save): void
    {
        (new PostSaver($this->name(), $this->shape(), $save))->run();
    }

    public function delete(Save $save): void
    {
        $save->step(static fn () => wp_delete_post($save->id, true), 'deleted_post');
    }

    private function shape(): PostShape
    {
        return $this->shape ??= new PostShape($this->type);
    }

    private function selection(string $hint = ''): string
    {
        $type = Db::textList([$this->name()]);
        return "{$GLOBALS['wpdb']->posts} $hint WHERE post_type = $type AND post_status <> 'auto-draft'";
    }

    private static function publicStatuses(): string
    {
        return Db::textList(array_values(get_post_stati(['public' => true])));
    }

    /** @return int[] */
    private static function stickyIds(): array
    {
        return array_map('intval', (array) maybe_unserialize(Settings::stored(['sticky_posts'])['sticky_posts'] ?? ''));
    }

    /**
     * @param array<string, array<int, string>> $terms
     * @param array<int|string, string> $meta
     * @return array<string, mixed>
     */
    private function values(stdClass $row, array $terms, array $meta, bool $isSticky): array
    {
        $template = $meta['_wp_page_template'] ?? '';
        $values = [
            'date' => Text::wireDate($row->post_date),
            'modified' => Text::wireDate($row->post_modified),
            'author' => (int) $row->post_author,
            'parent' => (int) $row->post_parent,
            'menu_order' => (int) $row->menu_order,
            'template' => $template === 'default' ? '' : $template,
            'featured_media' => max(0, (int) ($meta['_thumbnail_id'] ?? 0)),
            'sticky' => $isSticky,
            'format' => str_replace('post-format-', '', current($terms['post_format'] ?? []) ?: 'standard'),
        ];
        foreach (PostShape::COLUMNS as $name => $column) {
            $values[$name] ??= $row->$column;
        }
        foreach ($this->shape()->taxonomies as $name => $taxonomy) {
            $values[$name] = array_keys($terms[$taxonomy] ?? []);
        }
        return array_intersect_key($values, $this->shape()->values);
    }
}
