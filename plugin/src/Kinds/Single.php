<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Meta\NewRow;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;

/** A kind with one record and no values, whose `meta` is held in options. */
abstract class Single implements Kind
{
    use OneRecord;

    public const ID = 1;

    /** Whether the record can have this key. */
    abstract public function hasKey(string $key): bool;

    /**
     * Refuses rows that the record cannot hold.
     *
     * @param array<int|string, NewRow[]> $meta Known keys, with one row at most.
     */
    public function checkRows(array $meta): void
    {
        foreach ($meta as $key => $rows) {
            if ($rows !== [] && $rows[0]->keep === null && $rows[0]->value === null) {
                throw Refusal::invalid((string) $key, 'is an option, and cannot be NULL');
            }
        }
    }

    public function writable(bool $creating): array
    {
        return [];
    }

    public function check(array $values, ?Record $before): void
    {
    }

    public function delete(Save $save): void
    {
        throw Refusal::forbidden('delete this record');
    }

    /**
     * @param array<int|string, string> $rows By key.
     * @return array<int, Record>
     */
    protected static function record(array $rows, bool $canEdit): array
    {
        $record = new Record(self::ID, [], $canEdit, false);
        ksort($rows, SORT_STRING);
        foreach ($rows as $key => $row) {
            $record->addRow((string) $key, $row);
        }
        return [self::ID => $record];
    }

    /**
     * For a record that keeps a text for each key in one option.
     *
     * @param array<int|string, string> $texts
     * @param array<int|string, NewRow[]> $meta
     * @return array<int|string, string>
     */
    protected static function after(array $texts, array $meta): array
    {
        foreach ($meta as $key => $rows) {
            if ($rows === []) {
                unset($texts[$key]);
            } elseif ($rows[0]->keep === null) {
                $texts[$key] = (string) $rows[0]->value;
            }
        }
        return $texts;
    }
}
