<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use WP_Post;

/** A post and its ancestors, which decide what is in effect on it. tests/vectors keeps this like the app. */
final class Lineage
{
    private const LEVELS_PER_QUERY = 32;

    private string $type;
    /** @var list<int> Nearest first. */
    private array $ids;

    /** @param list<int> $ids */
    private function __construct(string $type, array $ids)
    {
        $this->type = $type;
        $this->ids = $ids;
        if ($ids !== []) {
            update_meta_cache('post', $ids);
        }
    }

    public static function of(WP_Post $post): self
    {
        return new self($post->post_type, [$post->ID, ...self::ancestors($post, (int) $post->post_parent)]);
    }

    /** What the post would inherit under this parent. */
    public static function above(WP_Post $post, int $parent): self
    {
        return new self($post->post_type, self::ancestors($post, $parent));
    }

    /** As stored; empty for none. */
    public static function ownChoice(int $id, string $slot): string
    {
        $row = get_metadata_raw('post', $id, Slot::KEY_PREFIX . $slot, true);
        return is_string($row) ? $row : '';
    }

    /** Null if the theme's own is in effect. */
    public function chosen(string $slot): ?Effect
    {
        $counts = static fn (string $choice): bool =>
            $choice === Slot::NONE || ($choice !== '' && Offer::has($slot, $choice));
        foreach ($this->ids as $id) {
            $choice = self::ownChoice($id, $slot);
            if ($counts($choice)) {
                return new Effect($choice, $id);
            }
        }
        $choice = Defaults::all()["$this->type.$slot"] ?? '';
        return $counts($choice) ? new Effect($choice, Effect::BY_DEFAULT) : null;
    }

    public function effect(string $slot): Effect
    {
        return $this->chosen($slot) ?? new Effect(Offer::themesOwn($slot), Effect::BY_THEME);
    }

    /** @return list<int> Up to the top, a post of another type, or the first that comes again. */
    private static function ancestors(WP_Post $post, int $parent): array
    {
        $seen = [$post->ID => true];
        $parents = [];
        $id = is_post_type_hierarchical($post->post_type) ? $parent : 0;
        for (; $id > 0 && !isset($seen[$id]); $id = $parents[$id]) {
            $parents += isset($parents[$id]) ? [] : self::parentsFrom($id, $post->post_type);
            if (!isset($parents[$id])) {
                break;
            }
            $seen[$id] = true;
        }
        return array_slice(array_keys($seen), 1);
    }

    /** @return array<int, int> The parent of this post and of those above it, which get_post() gives a query each. */
    private static function parentsFrom(int $id, string $type): array
    {
        global $wpdb;
        $post = wp_cache_get($id, 'posts') ? get_post($id) : null;
        if ($post) {
            return $post->post_type === $type ? [$id => (int) $post->post_parent] : [];
        }
        $columns = ['p0.post_parent'];
        $joins = '';
        for ($level = 1; $level < self::LEVELS_PER_QUERY; $level++) {
            $below = 'p' . ($level - 1);
            $columns[] = "p$level.post_parent";
            $joins .= " LEFT JOIN $wpdb->posts p$level"
                . " ON p$level.ID = $below.post_parent AND p$level.post_type = p0.post_type";
        }
        $list = "CONCAT_WS(',', " . implode(', ', $columns) . ')';
        $query = "SELECT $list FROM $wpdb->posts p0 $joins WHERE p0.ID = %d AND p0.post_type = %s";
        $parents = [];
        foreach (wp_parse_list((string) $wpdb->get_var($wpdb->prepare($query, $id, $type))) as $parent) {
            $parents[$id] = (int) $parent;
            $id = (int) $parent;
        }
        return $parents;
    }
}
