<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Db;
use Fieldwork\Refusal;

/** A named MySQL lock. The server frees it when the process dies, which tells a running write from a dead one. */
final class Lock
{
    private ?string $name;

    private function __construct(string $name)
    {
        $this->name = $name;
    }

    /** @return self|null Null if someone else still holds it after the wait. */
    public static function take(string $subject, int $seconds): ?self
    {
        // Lock names are shared by every database on the server.
        $name = 'fieldwork:' . md5(DB_NAME . "/{$GLOBALS['wpdb']->prefix}/$subject");
        return Db::integer('SELECT GET_LOCK(%s, %d)', $name, $seconds) === 1 ? new self($name) : null;
    }

    public static function onKey(string $key): ?self
    {
        return self::take('key/' . get_current_user_id() . "/$key", 0);
    }

    public function release(): void
    {
        try {
            if ($this->name !== null) {
                Db::run('SELECT RELEASE_LOCK(%s)', $this->name);
            }
        } catch (Refusal $connectionLost) {
            // The lock went with the connection.
        }
        $this->name = null;
    }
}
