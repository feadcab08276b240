<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\References;
use Fieldwork\Text;
use WP_Post;
use WP_Term;
use WP_User;

/** What a picker offers: only posts, terms and users that WordPress would show this account. */
final class Targets
{
    private const MOST = 30;
    private const SEARCHED = 200;
    private const STATUSES = ['publish', 'future', 'draft', 'pending', 'private', 'inherit'];

    /**
     * Searches for the text, or with ids looks them up.
     *
     * @param string[] $types
     * @param int[]|null $ids
     * @return list<array{id: int, title: string, detail: string}>
     */
    public static function find(string $fieldType, array $types, string $text, ?array $ids): array
    {
        if ($ids === []) {
            return [];
        }
        $method = ['term' => 'terms', 'user' => 'users'][$fieldType] ?? 'posts';
        $targets = [];
        $count = $ids ? count($ids) : self::SEARCHED;
        foreach (self::$method($types, $text, $ids ?? [], $count) as [$id, $title, $detail]) {
            $targets[] = ['id' => (int) $id, 'title' => Text::plain($title) ?: '(no title)', 'detail' => $detail];
        }
        return $ids ? $targets : array_slice($targets, 0, self::MOST);
    }

    /**
     * @param string[] $types
     * @param int[] $ids
     * @return iterable<array{int, string, string}>
     */
    private static function posts(array $types, string $text, array $ids, int $count): iterable
    {
        $posts = get_posts([
            'post_type' => $types ?: array_values(get_post_types(['public' => true])),
            'post_status' => $ids ? [...self::STATUSES, 'trash'] : self::STATUSES,
            's' => $text,
            'post__in' => $ids,
            'posts_per_page' => $count,
            'orderby' => $text === '' ? 'date' : 'relevance',
            'update_post_meta_cache' => false,
            'update_post_term_cache' => false,
        ]);
        foreach ($posts as $post) {
            if ($post instanceof WP_Post && self::mayFind($post, $text)) {
                $type = get_post_type_object($post->post_type);
                yield [$post->ID, $post->post_title, (string) ($type->labels->singular_name ?? '')];
            }
        }
    }

    private static function mayFind(WP_Post $post, string $text): bool
    {
        // A match in the content would give away what a password hides.
        $isOpen = $post->post_password === '' || $text === '' || stripos($post->post_title, $text) !== false;
        return References::isReadable($post) && ($isOpen || current_user_can('edit_post', $post->ID));
    }

    /**
     * @param string[] $types
     * @param int[] $ids
     * @return iterable<array{int, string, string}>
     */
    private static function terms(array $types, string $text, array $ids, int $count): iterable
    {
        $query = ['taxonomy' => $types ?: null, 'search' => $text, 'include' => $ids, 'number' => $count];
        $terms = get_terms($query + ['hide_empty' => false]);
        foreach (is_array($terms) ? $terms : [] as $term) {
            $taxonomy = $term instanceof WP_Term ? get_taxonomy($term->taxonomy) : false;
            $isOpen = $taxonomy && ($taxonomy->public || current_user_can($taxonomy->cap->assign_terms));
            if ($term instanceof WP_Term && $taxonomy && $isOpen) {
                yield [$term->term_id, $term->name, (string) $taxonomy->labels->singular_name];
            }
        }
    }

    /**
     * @param string[] $roles
     * @param int[] $ids
     * @return iterable<array{int, string, string}>
     */
    private static function users(array $roles, string $text, array $ids, int $count): iterable
    {
        $mayList = current_user_can('list_users');
        $users = get_users([
            'role__in' => $roles,
            'search' => $text === '' ? '' : "*$text*",
            'search_columns' => $mayList ? ['display_name', 'user_login', 'user_email'] : ['display_name'],
            'has_published_posts' => $mayList ? null : true,
            'include' => $ids,
            'number' => $count,
            'orderby' => 'display_name',
        ]);
        foreach ($users as $user) {
            if ($user instanceof WP_User) {
                yield [$user->ID, $user->display_name, 'User'];
            }
        }
    }
}
