<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Db;
use Fieldwork\Limits;
use Fieldwork\Refusal;

/**
 * A short transaction that makes every other writer wait, from the comparison until our change is stored. It ends
 * before the save hooks, which may call out to something that reads the site. It always commits: a rollback would
 * leave caches, and whatever hooks did elsewhere, describing a change that never happened.
 */
final class Fence
{
    /** @var callable[]|null Work that waits for the commit; null while no fence is up. */
    private static ?array $waiting = null;

    private ?Lock $turn;

    private function __construct(Lock $turn)
    {
        $this->turn = $turn;
    }

    /**
     * @param string[] $rows For each table, `table WHERE condition`.
     * @return self|null Null if the rows are busy.
     */
    public static function raise(array $rows): ?self
    {
        // One at a time for the whole site: two fences on neighbouring rows would deadlock on InnoDB's gap locks.
        $turn = Lock::take('fence', Limits::LOCK_SECONDS);
        if (!$turn) {
            return null;
        }
        $fence = new self($turn);
        self::$waiting = [];
        try {
            self::waitForRows((string) Limits::LOCK_SECONDS);
            Db::run('START TRANSACTION');
            foreach ($rows as $selection) {
                Db::run("SELECT 1 FROM $selection FOR UPDATE");
            }
            return $fence;
        } catch (Refusal $timedOut) {
            $fence->lower();
            return null;
        } finally {
            self::waitForRows('DEFAULT');
        }
    }

    public function lower(): void
    {
        if ($this->turn) {
            $GLOBALS['wpdb']->query('COMMIT');
            $this->turn->release();
            $this->turn = null;
            [$waiting, self::$waiting] = [self::$waiting ?? [], null];
            array_map('call_user_func', $waiting);
        }
    }

    /** Runs the work now, or when the fence that is up comes down. */
    public static function afterwards(callable $work): void
    {
        if (self::$waiting === null) {
            $work();
        } else {
            self::$waiting[] = $work;
        }
    }

    /** A server without InnoDB lacks the setting, and has no row locks to wait for. */
    private static function waitForRows(string $seconds): void
    {
        global $wpdb;
        $wasSuppressed = $wpdb->suppress_errors();
        $wpdb->query("SET SESSION innodb_lock_wait_timeout = $seconds");
        $wpdb->suppress_errors($wasSuppressed);
    }
}
