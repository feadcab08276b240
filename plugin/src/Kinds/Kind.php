<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Record;
use Fieldwork\Write\Save;

/** One type of record, as the current account meets it. Reads go to the database, past every cache. */
interface Kind
{
    public function kind(): string;

    public function name(): string;

    /** @return array<string, mixed> What this kind adds to its entry in `/site`. */
    public function describe(): array;

    public function canList(): bool;

    public function canCreate(): bool;

    /** @return int[] Ascending; some may turn out to be hidden. */
    public function ids(int $after, int $limit): array;

    /** About how many records the account may see. */
    public function total(): int;

    /**
     * @param int[] $ids
     * @return array<int, string> The bytes of long text that loading each would take.
     */
    public function sizes(array $ids): array;

    /**
     * @param int[] $ids
     * @return array<int, Record|false> Without meta; false if hidden, absent if deleted.
     */
    public function load(array $ids): array;

    /** @return array<string, string|string[]> Each writable value's type, as Write\Values names it. */
    public function writable(bool $creating): array;

    /** @return string[] The rows that make up a record, each as `table WHERE condition`. */
    public function rowsOf(int $id): array;

    /** Drops the record from the object cache. */
    public function forget(int $id): void;

    /**
     * @param array<string, mixed> $values
     * @return int|null An existing record that a create with these values must adopt.
     */
    public function findTwin(array $values): ?int;

    /**
     * Refuses values that the account may not set, or that refer to nothing.
     *
     * @param array<string, mixed> $values
     */
    public function check(array $values, ?Record $before): void;

    public function save(Save $save): void;

    public function delete(Save $save): void;
}
