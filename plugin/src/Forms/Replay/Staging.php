<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Db;
use Fieldwork\Forms\DryRun;
use Fieldwork\Forms\Screens\Overlay;
use Fieldwork\Meta\Table;
use Fieldwork\Write\Hooks;

/**
 * Edits that wait for a handler. Their rows are stored inside the fence like any others, so that the comparison holds
 * and a request that dies loses nothing. Hooks go on seeing the old rows, and get them back just before they write.
 */
final class Staging
{
    /** @var array<int|string, Edit> */
    public array $waiting = [];

    private Table $table;
    private int $id;
    private Overlay $oldView;

    public function __construct(string $kind, int $id, Hooks $hooks)
    {
        $this->table = new Table($kind);
        $this->id = $id;
        $this->oldView = new Overlay($kind, $id, []);
        $this->oldView->lay($hooks);
        $hooks->last('query', function ($query) {
            $this->noteQuery((string) $query);
            return $query;
        });
    }

    public function add(Edit $edit): void
    {
        $this->replace($edit->key, $edit->filtered(), array_keys($edit->old));
        $this->waiting[$edit->key] = $edit;
        $this->oldView->meta[$edit->key] = $edit->old;
    }

    public function putBack(string $key): void
    {
        $old = $this->waiting[$key]->old;
        unset($this->waiting[$key], $this->oldView->meta[$key]);
        $this->replace($key, array_values($old), array_keys($old));
    }

    /** @return array<int|string, Edit> Those whose rows nobody else has changed meanwhile. */
    public function untouched(): array
    {
        $isThere = fn (Edit $edit): bool => array_values($this->stored($edit->key)) === $edit->filtered();
        return array_filter($this->waiting, $isThere);
    }

    /** A handler that stores a key with SQL of its own has taken it. */
    private function noteQuery(string $query): void
    {
        $storing = "/^\s*(UPDATE|INSERT\s+INTO|REPLACE\s+INTO)\s+`?{$this->table->name}\b/i";
        $isStoring = !DryRun::isOn() && preg_match($storing, $query) && preg_match("/\b$this->id\b/", $query);
        foreach ($isStoring ? array_keys($this->waiting) : [] as $key) {
            $named = "/(meta_key`?\s*=|$this->id'?,)\s*'" . preg_quote("$key", '/') . "'/";
            if (preg_match($named, $query)) {
                unset($this->waiting[$key], $this->oldView->meta[$key]);
            }
        }
    }

    /** @return array<int, ?string> */
    public function stored(string $key): array
    {
        return $this->table->read([$this->id], [$key])[$this->id][$key] ?? [];
    }

    /**
     * In SQL, since hooks are to hear of the change once, from the handler.
     *
     * @param array<int, ?string> $rows
     * @param list<int> $rowIds For as many of the rows as had one.
     */
    private function replace(string $key, array $rows, array $rowIds): void
    {
        $table = $this->table;
        $tuples = [];
        foreach (array_values($rows) as $position => $row) {
            $bytes = $row === null ? 'NULL' : Db::textList([$row]);
            $tuples[] = '(' . ($rowIds[$position] ?? 'NULL') . ", $this->id, " . Db::textList([$key]) . ", $bytes)";
        }
        $surplus = array_diff(array_keys($this->stored($key)), array_slice($rowIds, 0, count($rows)));
        if ($tuples) {
            $columns = "$table->rowId, $table->owner, meta_key, meta_value";
            Db::run("REPLACE INTO $table->name ($columns) VALUES " . implode(',', $tuples));
        }
        if ($surplus) {
            Db::run("DELETE FROM $table->name WHERE $table->rowId IN (" . Db::idList($surplus) . ')');
        }
        wp_cache_delete($this->id, "{$table->type}_meta");
    }
}
