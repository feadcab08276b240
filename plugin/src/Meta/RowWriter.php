<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Db;
use Fieldwork\Refusal;

/**
 * Turns one key's rows into the requested ones, with as few changes as their order allows. It addresses rows by id:
 * update_metadata() and delete_metadata() would also hit other spellings of the key.
 */
final class RowWriter
{
    private Table $table;
    private int $id;
    private string $key;

    public function __construct(Table $table, int $id, string $key)
    {
        $this->table = $table;
        $this->id = $id;
        $this->key = $key;
    }

    /** @param NewRow[] $wanted */
    public function write(array $wanted): void
    {
        $present = $this->table->read([$this->id], [$this->key])[$this->id][$this->key] ?? [];
        $rowIds = array_keys($present);
        $sources = self::sources($wanted, array_values($present));
        $kept = array_flip(array_filter($sources, 'is_int'));
        $inPlace = [];
        // The first present row that can still follow those placed so far. After an append there is none.
        $next = 0;
        foreach ($wanted as $position => $row) {
            $source = $sources[$position];
            if ($source !== null && !isset($rowIds[$source])) {
                throw Refusal::invalid($this->key, "has no row $source to keep");
            }
            if ($source !== null && $source >= $next) {
                $inPlace[$source] = true;
                $next = $source + 1;
            } elseif ($source === null && isset($rowIds[$next]) && !isset($kept[$next])) {
                $this->update($rowIds[$next], $row);
                $inPlace[$next++] = true;
            } else {
                $source === null ? $this->add($row) : $this->copy($rowIds[$source]);
                $next = count($rowIds);
            }
        }
        foreach (array_diff_key($rowIds, $inPlace) as $position => $rowId) {
            isset($kept[$position]) ? $this->dropCopied($rowId) : $this->delete($rowId);
        }
        wp_cache_delete($this->id, $this->table->type . '_meta');
    }

    /**
     * @param NewRow[] $wanted
     * @param array<int, ?string> $present
     * @return array<int, ?int> For each wanted row, the position of a present one that has its bytes.
     */
    private static function sources(array $wanted, array $present): array
    {
        $claimed = array_flip(array_filter(array_column($wanted, 'keep'), 'is_int'));
        $spare = [];
        foreach (array_reverse(array_diff_key($present, $claimed), true) as $position => $bytes) {
            $spare[serialize($bytes)][] = $position;
        }
        $sources = [];
        foreach ($wanted as $row) {
            $bytes = serialize($row->bytes());
            $sources[] = $row->keep ?? (isset($spare[$bytes]) ? array_pop($spare[$bytes]) : null);
        }
        return $sources;
    }

    private function add(NewRow $row): void
    {
        $key = wp_slash($this->key);
        $this->checked(fn () => add_metadata($this->table->type, $this->id, $key, wp_slash($row->value)));
    }

    /** Unlike add_metadata(), this function takes its value without slashes. */
    private function update(int $rowId, NewRow $row): void
    {
        $this->checked(fn () => update_metadata_by_mid($this->table->type, $rowId, $row->value));
    }

    private function delete(int $rowId): void
    {
        $this->checked(fn () => delete_metadata_by_mid($this->table->type, $rowId));
    }

    /** A row that only moves is copied in SQL, since no WordPress function stores given bytes as they are. */
    private function copy(int $rowId): void
    {
        $table = $this->table;
        $columns = "$table->owner, meta_key, meta_value";
        Db::run("INSERT INTO $table->name ($columns) SELECT $columns FROM $table->name WHERE $table->rowId = $rowId");
    }

    private function dropCopied(int $rowId): void
    {
        Db::run("DELETE FROM {$this->table->name} WHERE {$this->table->rowId} = $rowId");
    }

    /** False alone is no failure: it is also the answer when sanitising leaves the row as it was. */
    private function checked(callable $change): void
    {
        global $wpdb;
        if ($change() === false && $wpdb->last_error !== '') {
            throw new Refusal('fieldwork_database', "The field \"$this->key\" was not stored: $wpdb->last_error");
        }
    }
}
