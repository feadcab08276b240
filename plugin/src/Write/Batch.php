<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Cache;
use Fieldwork\Feed\Log;
use Fieldwork\Forms\Context;
use Fieldwork\Forms\Isolation;
use Fieldwork\Forms\Memory;
use Fieldwork\Forms\Replay\Handlers;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Limits;
use Fieldwork\Reader;
use Fieldwork\Record;
use Fieldwork\Refusal;

/** Runs writes exactly once each, and says afterwards what became of them. */
final class Batch
{
    private const BUSY = ['outcome' => 'busy'];
    private const AGAIN = ['outcome' => 'busy', 'again' => true];

    /**
     * @param mixed[] $writes
     * @return array<int, array<string, mixed>>
     */
    public static function write(array $writes): array
    {
        if (function_exists('ignore_user_abort')) {
            ignore_user_abort(true);
        }
        Isolation::survive(
            array_values(Memory::get('fatal')),
            [Context::class, 'open'],
            static fn (): array => ['results' => array_fill(0, count($writes), self::BUSY)]
        );
        Receipt::prune();
        TermCounts::spareNeedless();
        $deadline = microtime(true) + Limits::WRITE_SECONDS;
        $results = [];
        $bytes = 0;
        foreach ($writes as $write) {
            $hasRoom = microtime(true) < $deadline && $bytes < Limits::REPLY_BYTES;
            $results[] = $result = Handlers::$areSpent ? self::AGAIN : ($hasRoom ? self::writeOne($write) : self::BUSY);
            $bytes += strlen((string) json_encode($result));
            // The next write must not be judged by what this request read a while ago.
            Cache::release();
        }
        return $results;
    }

    /**
     * @param mixed[] $keys
     * @return array<int, array<string, mixed>>
     */
    public static function settle(array $keys): array
    {
        $keys = array_map([Receipt::class, 'checkKey'], array_values($keys));
        Receipt::prune();
        return array_map(static fn (string $key): array => self::holding(
            $key,
            static fn (): array => (Receipt::find($key) ?? Receipt::claim($key))->settle()
        ) ?? ['state' => 'busy'], $keys);
    }

    /**
     * A failure to keep the receipt is not caught: "refused" would be a guess, so the whole request fails.
     *
     * @param mixed $write
     * @return array<string, mixed>
     */
    private static function writeOne($write): array
    {
        try {
            $key = Receipt::checkKey(is_array($write) ? $write['key'] ?? null : null);
        } catch (Refusal $refusal) {
            return self::refused($refusal);
        }
        return self::holding($key, static function () use ($key, $write): array {
            $receipt = Receipt::find($key);
            if ($receipt) {
                $receipt->closeIfDead();
                return self::result($receipt);
            }
            try {
                $request = new Request($write);
            } catch (Refusal $refusal) {
                return self::result(self::refuseMalformed($key, $write, $refusal));
            }
            $receipt = Receipt::claim($key, $request->kind, $request->id);
            return (new Attempt($request, $receipt))->run() ? self::result($receipt) : self::BUSY;
        }) ?? self::BUSY;
    }

    /** @param array<int|string, mixed> $write */
    private static function refuseMalformed(string $key, array $write, Refusal $refusal): Receipt
    {
        $id = is_int($write['id'] ?? null) ? max(0, $write['id']) : 0;
        $receipt = Receipt::claim($key, Catalog::find($write['kind'] ?? null, $write['name'] ?? null));
        $receipt->mark('refused', $id, $refusal);
        return $receipt;
    }

    /** @return array<string, mixed>|null Null if a write with this key is running. */
    private static function holding(string $key, callable $work): ?array
    {
        $lock = Lock::onKey($key);
        if (!$lock) {
            return null;
        }
        try {
            return $work();
        } finally {
            $lock->release();
        }
    }

    /** @return array<string, mixed> */
    private static function result(Receipt $receipt): array
    {
        if ($receipt->state === 'gone') {
            return ['outcome' => 'gone'];
        }
        $kind = Catalog::find($receipt->kind, $receipt->name);
        $record = $kind && $receipt->id ? (new Reader($kind))->one($receipt->id) : null;
        $wire = $record ? self::wire($receipt, $record) : null;
        $found = ['id' => $receipt->id, 'record' => $wire];
        if ($receipt->refusal) {
            return self::refused($receipt->refusal) + ($record === null ? [] : $found);
        }
        // "stale" promises a record, which may have been deleted since.
        $isGone = $record === null && $receipt->state === 'stale';
        return $isGone ? ['outcome' => 'gone'] : ['outcome' => $receipt->state] + $found;
    }

    /**
     * Plugins that hide text stand down in the admin context, so nothing is rendered here. A record that lacks its
     * text gets a stamp that no record has and an entry in the feed, so that the client reads it again.
     *
     * @return array<string, mixed>
     */
    private static function wire(Receipt $receipt, Record $record): array
    {
        if (!$record->withheld) {
            return $record->toWire();
        }
        (new Log())->touch($receipt->kind, $receipt->name, [$record->id]);
        return ['stamp' => md5('')] + $record->toWire();
    }

    /** @return array<string, string> */
    private static function refused(Refusal $refusal): array
    {
        return ['outcome' => 'refused', 'code' => $refusal->reason, 'message' => $refusal->getMessage()];
    }
}
