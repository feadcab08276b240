<?php

declare(strict_types=1);

namespace Fieldwork\Feed;

use Fieldwork\Db;
use Fieldwork\Limits;
use Fieldwork\Refusal;
use Fieldwork\Schema;

/**
 * Writes the feed. An object is logged when first touched, in case the request dies, and again when the request ends,
 * in case a reader came in between. Only then are its older rows deleted: a plain INSERT cannot deadlock with a
 * transaction that some other plugin has open.
 */
final class Log
{
    /** The kind of the row that stands where older ones were dropped. */
    public const FLOOR = 'floor';
    private const BATCH = 500;
    /** A prime, so that servers which count in steps reach it too. */
    private const PRUNE_EVERY = 199;
    /** How long a long-running process may go without logging again what it has touched. */
    private const FLUSH_SECONDS = 5;

    /** @var array<int, array<string, array{string, string, int}>> By site, then by object. */
    private array $touched = [];
    private int $flushAt = 0;
    private bool $hasEnded = false;

    /** @param int[] $ids */
    public function touch(string $kind, string $name, array $ids): void
    {
        if (!$ids || !Schema::hasEpoch()) {
            return;
        }
        $site = get_current_blog_id();
        if (!$this->touched) {
            $this->flushAt = time() + self::FLUSH_SECONDS;
        }
        $fresh = [];
        foreach ($ids as $id) {
            if (!isset($this->touched[$site]["$kind/$name/$id"])) {
                $fresh[] = $this->touched[$site]["$kind/$name/$id"] = [$kind, $name, (int) $id];
            }
        }
        if ($this->hasEnded) {
            $this->flush();
            return;
        }
        self::quietly($fresh, [self::class, 'append']);
        if (time() >= $this->flushAt) {
            // What was touched just now may be about to change, so it stays due for the end.
            $this->flush();
            $this->touch($kind, $name, $ids);
        }
    }

    public function end(): void
    {
        $this->hasEnded = true;
        $this->flush();
    }

    /** Drops the oldest rows past the cap. The newest of them becomes the floor, which resets cursors beneath it. */
    public static function prune(): void
    {
        $table = Schema::changes();
        $floor = Db::integer("SELECT seq FROM $table ORDER BY seq DESC LIMIT 1 OFFSET " . Limits::FEED_ROWS);
        if ($floor) {
            Db::run("UPDATE $table SET kind = %s, name = '', object_id = 0 WHERE seq = $floor", self::FLOOR);
            Db::run("DELETE FROM $table WHERE seq < $floor");
        }
    }

    private function flush(): void
    {
        $touched = $this->touched;
        $this->touched = [];
        foreach ($touched as $site => $entries) {
            $isElsewhere = $site !== get_current_blog_id();
            if ($isElsewhere) {
                switch_to_blog($site);
            }
            self::quietly($entries, [self::class, 'replace']);
            if ($isElsewhere) {
                restore_current_blog();
            }
        }
    }

    /**
     * Logging must not fail someone else's save, nor disturb what they are about to read from wpdb.
     *
     * @param array<array{string, string, int}> $entries
     */
    private static function quietly(array $entries, callable $write): void
    {
        global $wpdb;
        $state = [$wpdb->insert_id, $wpdb->rows_affected];
        try {
            array_map($write, array_chunk($entries, self::BATCH));
        } catch (Refusal $failure) {
            Schema::endEpoch();
        }
        [$wpdb->insert_id, $wpdb->rows_affected] = $state;
    }

    /** @param array<array{string, string, int}> $entries */
    private static function append(array $entries): void
    {
        $rows = implode(',', array_fill(0, count($entries), '(%s, %s, %d, UNIX_TIMESTAMP())'));
        $table = Schema::changes();
        Db::run("INSERT INTO $table (kind, name, object_id, logged) VALUES $rows", ...array_merge(...$entries));
    }

    /** @param array<array{string, string, int}> $entries */
    private static function replace(array $entries): void
    {
        $table = Schema::changes();
        self::append([...$entries, ...self::retyped($entries)]);
        $first = (int) $GLOBALS['wpdb']->insert_id;
        $older = Db::integers(
            "SELECT DISTINCT old.seq FROM $table old JOIN $table later USING (kind, name, object_id)
            WHERE later.seq >= $first AND old.seq < later.seq
            AND old.object_id IN (" . Db::idList(array_column($entries, 2)) . ')'
        );
        try {
            Db::run("DELETE FROM $table WHERE seq IN (" . Db::idList($older) . ')');
            // Each object took two numbers: one when touched, one now.
            if ($first % self::PRUNE_EVERY < 2 * count($entries)) {
                self::prune();
            }
        } catch (Refusal $contended) {
            // Nothing is missing from the feed, and a later request tidies it.
        }
    }

    /**
     * set_post_type() announces a cached post under its old type only.
     *
     * @param array<array{string, string, int}> $entries
     * @return array<int, array{string, string, int}>
     */
    private static function retyped(array $entries): array
    {
        $logged = array_column(array_filter($entries, static fn (array $entry): bool => $entry[0] === 'post'), 1, 2);
        $ids = Db::idList(array_keys($logged));
        $now = $logged ? Db::pairs("SELECT ID k, post_type v FROM {$GLOBALS['wpdb']->posts} WHERE ID IN ($ids)") : [];
        $retyped = [];
        foreach (array_diff_assoc($now, $logged) as $id => $type) {
            $retyped[] = ['post', $type, (int) $id];
        }
        return $retyped;
    }
}
