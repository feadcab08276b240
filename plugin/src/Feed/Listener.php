<?php

declare(strict_types=1);

namespace Fieldwork\Feed;

use Error;
use Fieldwork\Assignment\Defaults;
use Fieldwork\Db;
use Fieldwork\Forms\Registered;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Kinds\Settings;
use Fieldwork\Kinds\Single;
use Fieldwork\Meta\Access;
use Fieldwork\Meta\Table;
use Fieldwork\Model\Model;
use Fieldwork\Model\Reserved;
use Fieldwork\Schema;
use WP_Post;
use WP_Term;

/**
 * Tells the log what WordPress changes. It listens mostly for the cleaning of caches, which also follows the bulk SQL
 * that reparents children, reassigns a deleted user's posts and trashes a post's comments.
 */
final class Listener
{
    private Log $log;

    public function __construct(Log $log)
    {
        $this->log = $log;
    }

    public function listen(): void
    {
        self::on(['clean_post_cache', 'deleted_post'], fn ($id, $post) => $this->post($post ?? (int) $id));
        self::on(['post_updated'], fn ($id, $after, $before) => $this->postUpdated($after, $before));
        // WordPress attaches files, and detaches those of a deleted post, by SQL.
        self::on(['clean_attachment_cache'], fn ($id) => $this->post((int) $id));
        self::on(['before_delete_post'], fn ($id) => $this->attachmentsOf((int) $id));
        // Importers suspend the cleaning of caches, so the plain events are heard too.
        self::on(['transition_post_status'], fn ($new, $old, $post) => $this->statusSet($post, $old));
        self::on(['added_term_relationship', 'deleted_term_relationships'], fn ($id) => $this->post((int) $id));
        self::on(['clean_term_cache'], fn ($ids, $taxonomy) => $this->terms((array) $ids, (string) $taxonomy));
        $term = fn ($id, $rowId, $taxonomy) => $this->terms([$id], (string) $taxonomy);
        self::on(['create_term', 'edit_term', 'delete_term'], $term);
        $comment = fn ($id) => $this->object('comment', (int) $id);
        self::on(['clean_comment_cache', 'wp_insert_comment', 'deleted_comment'], $comment);
        self::on(['clean_user_cache', 'deleted_user'], fn ($id) => $this->object('user', (int) $id));
        foreach (['post', 'term', 'user', 'comment'] as $type) {
            $stored = fn ($row, $id, $key) => $this->meta($type, [$id], (string) $key);
            self::on(["added_{$type}_meta", "updated_{$type}_meta"], $stored);
            // Before the rows go, since a delete across all objects does not say whose they were.
            self::on(["delete_{$type}_meta"], function ($rows, $id, $key) use ($type): void {
                $rows = (array) $rows;
                $this->meta($type, $id && count($rows) === 1 ? [$id] : self::owners($type, $rows), (string) $key);
            });
        }
        self::on(['added_option', 'updated_option', 'deleted_option'], fn ($name) => $this->option((string) $name));
        self::on(['update_option_sticky_posts'], fn ($old, $new) => $this->sticky((array) $old, (array) $new));
        self::on(['add_option_sticky_posts'], fn ($name, $new) => $this->sticky([], (array) $new));
        self::on(['delete_option'], function ($name): void {
            $this->sticky($name === 'sticky_posts' ? (array) get_option($name) : [], []);
        });
        self::on(['p2p_created_connection', 'p2p_delete_connections'], fn ($ids) => $this->connections((array) $ids));
        add_action('shutdown', [$this->log, 'end'], PHP_INT_MAX);
    }

    /**
     * Ahead of other plugins, whose callbacks may be fatal.
     *
     * @param string[] $actions
     */
    private static function on(array $actions, callable $callback): void
    {
        // Plugins fire these actions too, with whatever arguments they like, and must not crash on our account.
        $tolerant = static function (...$arguments) use ($callback): void {
            try {
                $callback(...array_pad($arguments, 3, null));
            } catch (Error $misfired) {
                Schema::endEpoch();
            }
        };
        foreach ($actions as $action) {
            add_action($action, $tolerant, PHP_INT_MIN, 3);
        }
    }

    /**
     * @param int[] $rows
     * @return int[]
     */
    private static function owners(string $type, array $rows): array
    {
        $table = new Table($type);
        return array_map('intval', $GLOBALS['wpdb']->get_col(
            "SELECT DISTINCT $table->owner FROM $table->name WHERE $table->rowId IN (" . Db::idList($rows) . ')'
        ));
    }

    /** @param int|WP_Post $post */
    private function post($post): void
    {
        $post = $post ? get_post($post) : null;
        if ($post && $post->post_status !== 'auto-draft' && !Catalog::isInternal('post', $post->post_type)) {
            $this->log->touch('post', $post->post_type, [$post->ID]);
        }
    }

    private function postUpdated(?WP_Post $after, ?WP_Post $before): void
    {
        $this->post($before ?? 0);
        $this->post($after ?? 0);
        $rights = static fn (WP_Post $post): array => [$post->post_status, $post->post_author, $post->post_password];
        if ($after && $before && $rights($after) !== $rights($before)) {
            $this->commentsOn($after);
        }
    }

    /** @param mixed $oldStatus */
    private function statusSet(WP_Post $post, $oldStatus): void
    {
        $this->post($post);
        // A scheduled post goes public without post_updated.
        if ($oldStatus === 'future' && $post->post_status !== 'future') {
            $this->commentsOn($post);
        }
    }

    private function attachmentsOf(int $id): void
    {
        global $wpdb;
        $ids = $wpdb->get_col("SELECT ID FROM $wpdb->posts WHERE post_parent = $id AND post_type = 'attachment'");
        $this->log->touch('post', 'attachment', $ids);
    }

    /** Who may see and edit a comment follows from its post. */
    private function commentsOn(WP_Post $post): void
    {
        global $wpdb;
        $comments = $wpdb->get_col("SELECT comment_ID FROM $wpdb->comments WHERE comment_post_ID = $post->ID");
        $this->log->touch('comment', 'comment', $comments);
    }

    /** @param int[] $ids */
    private function terms(array $ids, string $taxonomy): void
    {
        if (!Catalog::isInternal('term', $taxonomy)) {
            $this->log->touch('term', $taxonomy, $ids);
        }
    }

    private function object(string $kind, int $id): void
    {
        if ($kind === 'post') {
            $this->post($id);
        } elseif ($kind === 'term') {
            $term = WP_Term::get_instance($id);
            if ($term instanceof WP_Term) {
                $this->terms([$id], $term->taxonomy);
            }
        } elseif ($id > 0) {
            $this->log->touch($kind, $kind, [$id]);
        }
    }

    /** @param int[] $ids */
    private function meta(string $type, array $ids, string $key): void
    {
        foreach (Access::isSecret($key) ? [] : $ids as $id) {
            $this->object($type, (int) $id);
        }
    }

    private function option(string $name): void
    {
        if (in_array($name, Settings::options(), true) || Registered::isSetting($name)) {
            $this->object('settings', Settings::ID);
        }
        if ($name === Defaults::OPTION) {
            $this->log->touch('options', Defaults::NAME, [Single::ID]);
        }
        if ($name === Model::OPTION) {
            $this->object('model', Single::ID);
        }
        foreach (Reserved::isKey('options', $name) ? [] : Model::current()->typesWithBoxes('options') as $page) {
            if (Model::current()->fieldsUnder('options', $page, $name)) {
                $this->log->touch('options', $page, [Single::ID]);
            }
        }
    }

    /** @param int[] $ids Of Posts 2 Posts connections. */
    private function connections(array $ids): void
    {
        global $wpdb;
        $list = Db::idList($ids);
        $ends = $wpdb->get_col(
            "SELECT p2p_from FROM $wpdb->p2p WHERE p2p_id IN ($list)
            UNION SELECT p2p_to FROM $wpdb->p2p WHERE p2p_id IN ($list)"
        );
        foreach ((array) $ends as $id) {
            $this->post((int) $id);
        }
    }

    /**
     * @param int[] $old
     * @param int[] $new
     */
    private function sticky(array $old, array $new): void
    {
        foreach (array_merge(array_diff($old, $new), array_diff($new, $old)) as $id) {
            $this->post((int) $id);
        }
    }
}
