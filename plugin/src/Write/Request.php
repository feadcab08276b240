<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Kinds\Catalog;
use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Single;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\Table;
use Fieldwork\Refusal;

/** One write, with its shape, names and types checked. */
final class Request
{
    private const MEMBERS = ['key', 'kind', 'name', 'id', 'action', 'values', 'meta', 'expect'];

    public Kind $kind;
    public string $action;
    /** 0 for a create. */
    public int $id;
    /** @var array<string, mixed> */
    public array $values;
    /** @var array<int|string, NewRow[]> */
    public array $meta = [];
    /** @var array<int|string, mixed> */
    public array $expectedValues;
    /** @var array<int|string, mixed> */
    public array $expectedMeta;

    /** @param array<int|string, mixed> $json */
    public function __construct(array $json)
    {
        self::refuseOthers($json, self::MEMBERS, 'is not part of a write');
        $this->kind = Catalog::get($json['kind'] ?? null, $json['name'] ?? null);
        Values::check('action', ['create', 'update', 'delete'], $json['action'] ?? null);
        $this->action = $json['action'];
        $id = $json['id'] ?? 0;
        if (!is_int($id) || ($this->action === 'create' ? $id !== 0 : $id < 1)) {
            throw Refusal::invalid('id', 'must be absent from a create, and a positive whole number otherwise');
        }
        $this->id = $id;

        /** @var array<string, mixed> $values Other names are refused next. */
        $values = self::map($json, 'values');
        $this->values = $values;
        $types = $this->kind->writable($this->action === 'create');
        self::refuseOthers($this->values, array_keys($types), "cannot be written to a {$json['name']}");
        foreach ($this->values as $name => $value) {
            Values::check((string) $name, $types[$name], $value);
        }
        foreach (self::map($json, 'meta') as $key => $rows) {
            $this->meta[$key] = NewRow::parseAll((string) $key, $rows);
        }

        $expect = self::map($json, 'expect');
        self::refuseOthers($expect, ['values', 'meta'], 'is not part of "expect"');
        $this->expectedValues = self::map($expect, 'values');
        $this->expectedMeta = self::map($expect, 'meta');
        $this->refuseMisplaced();
    }

    private function refuseMisplaced(): void
    {
        $hasMeta = Table::existsFor($this->kind->kind()) || $this->kind instanceof Single;
        if (($this->meta !== [] || $this->expectedMeta !== []) && !$hasMeta) {
            throw Refusal::invalid('meta', 'does not apply to ' . $this->kind->name());
        }
        if ($this->action === 'delete' && ($this->values !== [] || $this->meta !== [])) {
            throw Refusal::invalid($this->values ? 'values' : 'meta', 'does not apply to a delete');
        }
        if ($this->action === 'create' && ($this->expectedValues !== [] || $this->expectedMeta !== [])) {
            throw Refusal::invalid('expect', 'does not apply to a create');
        }
    }

    /**
     * @param array<int|string, mixed> $json
     * @return array<int|string, mixed>
     */
    private static function map(array $json, string $member): array
    {
        if (!is_array($json[$member] ?? [])) {
            throw Refusal::invalid($member, 'must be an object');
        }
        return $json[$member] ?? [];
    }

    /**
     * @param array<int|string, mixed> $map
     * @param array<int, int|string> $known
     */
    private static function refuseOthers(array $map, array $known, string $problem): void
    {
        $unknown = array_diff(array_keys($map), $known);
        if ($unknown) {
            throw Refusal::invalid((string) current($unknown), $problem);
        }
    }
}
