<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Db;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\Table;
use Fieldwork\Refusal;

/** A record's rows by ACF's names, as they are stored or as a write would leave them. ACF reads the first of a key. */
final class Rows
{
    private string $prefix;
    /** @var array<int|string, array<int, ?string>> */
    private array $stored;
    /** @var array<int|string, NewRow[]> */
    private array $sent = [];

    public function __construct(Screen $screen, int $id)
    {
        global $wpdb;
        $this->prefix = $screen->prefix;
        if ($screen->kind !== 'options') {
            $this->stored = array_map('array_values', (new Table($screen->kind))->read([$id])[$id] ?? []);
            return;
        }
        $like = $wpdb->esc_like($this->prefix) . '%';
        $this->stored = array_map(static fn (string $row): array => [$row], Db::pairs(
            "SELECT option_name AS k, option_value AS v FROM $wpdb->options
            WHERE option_name LIKE %s OR option_name LIKE %s",
            $like,
            "\\_$like"
        ));
    }

    /** @param array<int|string, NewRow[]> $sent */
    public function after(array $sent): self
    {
        $rows = clone $this;
        $rows->sent = $sent;
        return $rows;
    }

    /** Whether both a value and its reference are stored. */
    public function hasField(string $name): bool
    {
        return isset($this->stored[$this->prefix . $name], $this->stored["_$this->prefix$name"]);
    }

    /** @return string|null Null if there is no row. */
    public function bytes(string $name): ?string
    {
        $row = $this->row($this->prefix . $name);
        return $row instanceof NewRow ? (string) $row->bytes() : $row;
    }

    /** @return mixed Null if there is no row. */
    public function value(string $name)
    {
        $row = $this->row($this->prefix . $name);
        if ($row instanceof NewRow) {
            return $row->value ?? '';
        }
        return $row !== null && is_serialized($row) ? @unserialize(trim($row), ['allowed_classes' => false]) : $row;
    }

    /** @return NewRow|string|null */
    private function row(string $key)
    {
        if (!isset($this->sent[$key])) {
            return $this->stored[$key][0] ?? null;
        }
        $row = $this->sent[$key][0] ?? null;
        if (count(array_filter($this->sent[$key], static fn (NewRow $row): bool => $row->keep === null)) > 1) {
            throw Refusal::invalid($key, 'belongs to a field that has one row');
        }
        return $row && $row->keep !== null ? $this->stored[$key][$row->keep] ?? null : $row;
    }
}
