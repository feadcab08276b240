<?php

declare(strict_types=1);

namespace Fieldwork;

use Fieldwork\Fields\Connections;
use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Posts;
use Fieldwork\Meta\Access;
use Fieldwork\Meta\Table;
use Generator;

/** Reads whole records from the database in chunks of bounded size. */
final class Reader
{
    private const CHUNK_IDS = 250;
    private const CHUNK_BYTES = 4 * 1024 * 1024;
    /** What PHP spends on a row beyond its text. */
    private const ROW_BYTES = 500;

    private Kind $kind;
    private ?Table $table = null;
    private ?Access $access = null;

    public function __construct(Kind $kind)
    {
        $this->kind = $kind;
        if (Table::existsFor($kind->kind())) {
            $this->table = new Table($kind->kind());
            $this->access = new Access($kind->kind(), $kind->name());
        }
    }

    /**
     * @param int[] $ids
     * @return Generator<int, Record|false|null> Every id in order, with null if deleted and false if hidden.
     */
    public function each(array $ids, bool $withMeta = true): Generator
    {
        foreach ($this->chunks($ids, $withMeta) as $position => $chunk) {
            if ($position > 0) {
                Cache::release();
            }
            $records = $this->kind->load($chunk);
            if ($withMeta) {
                $this->addMeta(array_filter(array_filter($records), static fn (Record $seen): bool => $seen->canEdit));
            }
            foreach ($chunk as $id) {
                yield $id => $records[$id] ?? null;
            }
        }
    }

    /**
     * @param int[] $ids
     * @return Generator<int, bool> For every id in order, whether the account may see the record.
     */
    public function visibility(array $ids): Generator
    {
        $public = $this->kind instanceof Posts ? $this->kind->publicAmong($ids) : [];
        $others = $this->each(array_values(array_diff($ids, $public)), false);
        $isPublic = array_flip($public);
        foreach ($ids as $id) {
            if (isset($isPublic[$id])) {
                yield $id => true;
                continue;
            }
            yield $id => (bool) $others->current();
            $others->next();
        }
    }

    /** @return Record|false|null Null if deleted, false if hidden. */
    public function one(int $id)
    {
        return $this->each([$id])->current();
    }

    /**
     * @param int[] $ids
     * @return Generator<int, int[]>
     */
    private function chunks(array $ids, bool $withMeta): Generator
    {
        if (count($ids) === 1) {
            yield $ids;
            return;
        }
        foreach (array_chunk($ids, self::CHUNK_IDS) as $batch) {
            $own = $this->kind->sizes($batch);
            $meta = $withMeta && $this->table ? $this->table->sizes($batch, self::ROW_BYTES) : [];
            $chunk = [];
            $bytes = 0;
            foreach ($batch as $id) {
                $size = (int) ($own[$id] ?? 0) + (int) ($meta[$id] ?? 0);
                if ($chunk !== [] && $bytes + $size > self::CHUNK_BYTES) {
                    yield $chunk;
                    $chunk = [];
                    $bytes = 0;
                }
                $chunk[] = $id;
                $bytes += $size;
            }
            yield $chunk;
        }
    }

    /** @param array<int, Record> $records */
    private function addMeta(array $records): void
    {
        if (!$records || !$this->table || !$this->access) {
            return;
        }
        $meta = $this->table->read(array_keys($records));
        $piped = $this->kind->kind() === 'post' ? Connections::piped($this->kind->name()) : [];
        foreach ($piped as $key => $connections) {
            foreach ($connections->read(array_keys($records)) as $id => $others) {
                $meta[$id][$key] = array_map('strval', $others);
            }
        }
        foreach ($meta as $id => $keys) {
            foreach ($keys as $key => $rows) {
                if (!$this->access->canRead((string) $key, $id)) {
                    continue;
                }
                foreach ($rows as $row) {
                    $records[$id]->addRow((string) $key, $row);
                }
            }
        }
    }
}
