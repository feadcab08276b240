<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use WP_Comment;
use WP_Post;
use WP_Term;
use WP_User;

/** Records that are only in the object cache, for a box to be drawn for when there is no real one. */
final class Sample
{
    private const GROUPS = ['post' => 'posts', 'term' => 'terms', 'user' => 'users', 'comment' => 'comment'];

    private static int $id = 0;
    /** @var array<string, array{int, object, string}> */
    private static array $cached = [];

    /** Far above any real id, and not that of another request with the same cache. */
    public static function id(): int
    {
        return self::$id = self::$id ?: 2000000000 + 10 * random_int(0, 9999999);
    }

    /** @return array{int, int} The ids of two images. */
    public static function images(): array
    {
        return [self::id() + 1, self::id() + 2];
    }

    /** @param array<string, mixed> $columns */
    public static function of(string $kind, string $name, array $columns = []): object
    {
        $id = self::id();
        if ($kind === 'post') {
            return self::post($id, $name, $columns);
        }
        if ($kind === 'term') {
            $row = ['term_id' => $id, 'term_taxonomy_id' => $id, 'taxonomy' => $name, 'filter' => 'raw'];
            return self::keep('term', $id, new WP_Term((object) $row));
        }
        if ($kind === 'comment') {
            $row = (object) ['comment_ID' => "$id", 'comment_post_ID' => (string) self::post($id, 'post', [])->ID];
            // @mago-expect analysis:invalid-argument
            return self::keep('comment', $id, new WP_Comment($row));
        }
        $data = (object) (['ID' => $id] + array_fill_keys(array_keys((array) wp_get_current_user()->data), ''));
        self::keep('user', $id, $data);
        $user = new WP_User($id);
        $user->roles = [(string) ($columns['role'] ?? get_option('default_role'))];
        $user->caps = array_fill_keys($user->roles, true);
        $user->get_role_caps();
        return $user;
    }

    public static function addImages(): void
    {
        foreach (self::images() as $id) {
            self::post($id, 'attachment', ['guid' => home_url("/$id.png")]);
        }
    }

    /** @return mixed[]|null The meta of one of the images. */
    public static function imageMeta(int $id, string $key): ?array
    {
        $meta = [
            '_wp_attached_file' => ["$id.png"],
            '_wp_attachment_metadata' => [['width' => 100, 'height' => 100, 'file' => "$id.png", 'sizes' => []]],
        ];
        return in_array($id, self::images(), true) ? $meta[$key] ?? null : null;
    }

    /** @param list<int> $terms */
    public static function giveTerms(string $taxonomy, array $terms): void
    {
        wp_cache_set(self::id(), $terms, "{$taxonomy}_relationships", (int) HOUR_IN_SECONDS);
    }

    /** A box may have cleaned the cache. */
    public static function renew(): void
    {
        foreach (self::$cached as [$id, $row, $group]) {
            wp_cache_set($id, $row, $group, (int) HOUR_IN_SECONDS);
        }
    }

    public static function forget(): void
    {
        foreach (self::$cached as [$id, $row, $group]) {
            wp_cache_delete($id, $group);
        }
        foreach (self::$cached ? get_taxonomies() : [] as $taxonomy) {
            wp_cache_delete(self::id(), "{$taxonomy}_relationships");
        }
        self::$cached = [];
    }

    /** @param array<string, mixed> $columns */
    private static function post(int $id, string $type, array $columns): WP_Post
    {
        $now = current_time('mysql');
        return self::keep('post', $id, new WP_Post((object) ($columns + [
            'ID' => $id,
            'post_type' => $type,
            'post_author' => (string) get_current_user_id(),
            'post_status' => $type === 'attachment' ? 'inherit' : 'draft',
            'post_mime_type' => $type === 'attachment' ? 'image/png' : '',
            'post_date' => $now,
            'post_modified' => $now,
            'filter' => 'raw',
        ])));
    }

    /**
     * @template T of object
     * @param T $row
     * @return T
     */
    private static function keep(string $kind, int $id, object $row): object
    {
        self::$cached["$kind/$id"] = [$id, clone $row, self::GROUPS[$kind]];
        self::renew();
        return $row;
    }
}
