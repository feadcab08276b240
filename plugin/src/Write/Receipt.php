<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Db;
use Fieldwork\Kinds\Kind;
use Fieldwork\Refusal;
use Fieldwork\Schema;

/** What became of one account's idempotency key. Only whoever holds the key's lock may use it. */
final class Receipt
{
    /** Under way, or dead if nobody holds the lock. */
    public const CLAIMED = 'claimed';
    /** The same, but set inside the fence: if it is lost, the transaction was rolled back. */
    public const WRITING = 'writing';
    public const PARTIAL = 'partial';
    public const VOID = 'void';

    public string $state = self::CLAIMED;
    public string $kind = '';
    public string $name = '';
    public int $id = 0;
    public ?Refusal $refusal = null;
    private string $key;

    private function __construct(string $key)
    {
        $this->key = $key;
    }

    /** @param mixed $key */
    public static function checkKey($key): string
    {
        if (!is_string($key) || !preg_match('/^[A-Za-z0-9-]{16,64}$/D', $key)) {
            throw Refusal::invalid('key', 'must be 16 to 64 letters, digits and hyphens');
        }
        return $key;
    }

    public static function find(string $key): ?self
    {
        $receipt = new self($key);
        $row = Db::rows('SELECT * FROM ' . Schema::receipts() . $receipt->where())[0] ?? null;
        if (!$row) {
            return null;
        }
        $receipt->state = $row->state;
        $receipt->kind = $row->kind;
        $receipt->name = $row->name;
        $receipt->id = (int) $row->object_id;
        $refusal = json_decode((string) $row->refusal);
        $receipt->refusal = $refusal ? new Refusal($refusal[0], $refusal[1]) : null;
        return $receipt;
    }

    /**
     * @param Kind|null $kind Null for a key that is settled before its write has come.
     * @param int $id 0 for a create.
     */
    public static function claim(string $key, ?Kind $kind = null, int $id = 0): self
    {
        $receipt = new self($key);
        if ($kind) {
            $receipt->kind = $kind->kind();
            $receipt->name = $kind->name();
            $receipt->id = $id;
        }
        // Repeating an update is caught by `expect`; only the receipt stops a second create.
        $lifetime = $kind && $id === 0 ? YEAR_IN_SECONDS : 30 * DAY_IN_SECONDS;
        Db::run(
            'INSERT INTO ' . Schema::receipts() . ' (user_id, write_key, state, kind, name, object_id, expires)
            VALUES (%d, %s, %s, %s, %s, %d, UNIX_TIMESTAMP() + %d)',
            get_current_user_id(),
            $key,
            $receipt->state,
            $receipt->kind,
            $receipt->name,
            $receipt->id,
            (int) $lifetime
        );
        return $receipt;
    }

    public static function prune(): void
    {
        Db::run('DELETE FROM ' . Schema::receipts() . ' WHERE expires < UNIX_TIMESTAMP() ORDER BY expires LIMIT 1000');
    }

    /** @param string $state One of the constants, or the outcome of the write. */
    public function mark(string $state, int $id, ?Refusal $refusal = null): void
    {
        Db::run(
            'UPDATE ' . Schema::receipts() . ' SET state = %s, object_id = %d, refusal = %s' . $this->where(),
            $state,
            $id,
            $refusal ? (string) json_encode([$refusal->reason, mb_substr($refusal->getMessage(), 0, 2000)]) : ''
        );
        $this->state = $state;
        $this->id = $id;
        $this->refusal = $refusal;
    }

    /** Frees the key, for a write that did not get its turn. */
    public function withdraw(): void
    {
        Db::run('DELETE FROM ' . Schema::receipts() . $this->where());
    }

    public function wasRolledBack(): bool
    {
        $stored = self::find($this->key);
        return !$stored || $stored->state !== $this->state;
    }

    /** Gives a final state to a write whose process died. */
    public function closeIfDead(): void
    {
        if ($this->state !== self::CLAIMED && $this->state !== self::WRITING) {
            return;
        }
        if ($this->id === 0) {
            $this->spend();
            return;
        }
        $message = 'The site stopped in the middle of this change. Part of it may be saved.';
        $this->mark(self::PARTIAL, $this->id, new Refusal('fieldwork_interrupted', $message));
    }

    /** @return array{state: string, id?: int} */
    public function settle(): array
    {
        $this->closeIfDead();
        if ($this->state === 'done' || $this->state === self::PARTIAL) {
            return ['state' => $this->state, 'id' => $this->id];
        }
        $this->spend();
        return ['state' => self::VOID];
    }

    private function spend(): void
    {
        $message = 'This change was given up, and its key is spent. Send it again with a new key.';
        $this->mark(self::VOID, 0, new Refusal('fieldwork_key_spent', $message));
    }

    private function where(): string
    {
        return ' WHERE user_id = ' . get_current_user_id() . ' AND write_key = ' . Db::textList([$this->key]);
    }
}
