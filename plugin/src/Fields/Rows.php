<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Kinds\Settings;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\RowWriter;
use Fieldwork\Meta\Table;
use Fieldwork\Model\Field;

/** A record's meta rows, or on an options page the options, each as one row. */
final class Rows
{
    private Subject $subject;
    private bool $isCached;

    /** @param bool $isCached Reads through WordPress's cache, as a theme does. */
    public function __construct(Subject $subject, bool $isCached = false)
    {
        $this->subject = $subject;
        $this->isCached = $isCached;
    }

    public function of(Field $field): Storage
    {
        $storage = $this->read((string) $field->storageKey());
        if ($this->subject->kind === 'options' && $field->storage === 'rows') {
            // An option has one row.
            $field = clone $field;
            $field->storage = 'row';
        }
        return new Storage($field, $storage);
    }

    /** @return list<?string> */
    public function read(string $key): array
    {
        [$kind, $id] = [$this->subject->kind, $this->subject->id];
        if ($kind === 'options' && $this->isCached) {
            $value = get_option($key, null);
            return $value === null ? [] : [(string) maybe_serialize($value)];
        }
        if ($kind === 'options') {
            return array_values(Settings::stored([$key]));
        }
        if ($id === 0) {
            return [];
        }
        // Asked for all keys, WordPress neither unserializes nor fills in defaults.
        $meta = $this->isCached ? get_metadata_raw($kind, $id) : (new Table($kind))->read([$id], [$key])[$id] ?? [];
        return array_values($meta[$key] ?? []);
    }

    /** @param NewRow[]|null $rows Null changes nothing. */
    public function write(string $key, ?array $rows): void
    {
        if ($rows === null) {
            return;
        }
        if ($this->subject->kind !== 'options') {
            (new RowWriter(new Table($this->subject->kind), $this->subject->id, $key))->write($rows);
        } elseif ($rows === []) {
            delete_option($key);
        } elseif ($rows[0]->keep === null) {
            // WordPress would take false for "no such option", and store nothing.
            update_option($key, is_array($rows[0]->value) ? $rows[0]->value : (string) $rows[0]->value);
        }
    }

    /** @return mixed */
    public function get(Field $field)
    {
        $halves = array_map([$this, 'get'], $field->halves());
        return $halves ? Pair::join((string) $halves[0], $halves[1]) : $this->of($field)->read();
    }

    /** @param mixed $value */
    public function set(Field $field, $value): void
    {
        $values = $field->halves() ? Pair::split($value) : [$value];
        foreach ($field->halves() ?: [$field] as $at => $part) {
            $this->write((string) $part->storageKey(), $this->of($part)->change($values[$at]));
        }
    }
}
