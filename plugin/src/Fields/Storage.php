<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Meta\NewRow;
use Fieldwork\Model\Field;
use Fieldwork\Refusal;

/** Converts between a field's value and the rows under its key. */
final class Storage
{
    private Field $field;
    /** @var list<?string> */
    private array $rows;
    /** @var list<mixed> The rows, unserialized. */
    private array $data;

    /** @param array<?string> $rows The database's text. */
    public function __construct(Field $field, array $rows)
    {
        $this->field = $field;
        $this->rows = array_values($rows);
        $this->data = array_map([self::class, 'unserialize'], $this->rows);
    }

    /** @return mixed No class is loaded or woken, and an object serializes again as it was. */
    public static function unserialize(?string $row)
    {
        if ($row === null || !is_serialized($row)) {
            return $row;
        }
        $data = @unserialize(trim($row), ['allowed_classes' => false]);
        return $data === false && $row !== 'b:0;' ? $row : $data;
    }

    public function isStored(): bool
    {
        $first = $this->data[0] ?? null;
        return $this->field->within === ''
            ? $this->rows !== []
            : is_array($first) && array_key_exists($this->field->key, $first);
    }

    /** @return mixed */
    public function read()
    {
        return $this->isStored() ? Decoder::decode($this->field, $this->stored()) : Cleaner::initial($this->field);
    }

    /**
     * @param mixed $value A clean one.
     * @return NewRow[]|null The key's new rows; null if it reads so already.
     */
    public function change($value): ?array
    {
        return Value::same($this->read(), $value) ? null : $this->write($value);
    }

    /**
     * @param mixed $value
     * @return NewRow[]
     */
    public function write($value): array
    {
        $field = $this->field;
        $stored = Encoder::encode($field, $value, $this->stored());
        $isScalar = !$field->isList() && in_array($field->shape, [Field::TEXT, Field::FLAG, Field::ID], true);
        if ($isScalar && !is_scalar($this->stored() ?: '')) {
            throw Refusal::invalid($field->key, 'holds an array, which this type of field would overwrite');
        }
        $isRemoved = $this->isRemovedBy($stored);
        if ($field->hasRowPerItem()) {
            return $isRemoved ? [] : $this->rowPerItem($stored ?: ['']);
        }
        if ($field->within !== '') {
            $stored = $this->withMember($isRemoved ? null : $stored);
            $isRemoved = $stored === [];
        }
        $others = array_map([NewRow::class, 'kept'], array_slice(array_keys($this->rows), 1));
        return $isRemoved ? [] : [NewRow::of($stored), ...$others];
    }

    /** @return mixed */
    private function stored()
    {
        if (!$this->isStored()) {
            return null;
        }
        if ($this->field->within !== '') {
            return $this->data[0][$this->field->key];
        }
        return $this->field->hasRowPerItem() ? $this->data : $this->data[0];
    }

    /**
     * Not where a member's default would then come back.
     *
     * @param mixed $stored
     */
    private function isRemovedBy($stored): bool
    {
        $field = $this->field;
        return Value::isEmpty($stored) && !$field->json->flag('keep_empty') && $field->default === null
            && Value::same(Decoder::decode($field, $stored), Cleaner::initial($field));
    }

    /**
     * @param mixed $member Null removes it.
     * @return mixed[]
     */
    private function withMember($member): array
    {
        $array = $this->data[0] ?? '';
        if (!is_array($array) && !Value::isEmpty($array)) {
            throw Refusal::invalid($this->field->within, 'holds something other than an array');
        }
        $array = is_array($array) ? $array : [];
        $array[$this->field->key] = $member;
        return $member === null ? array_diff_key($array, [$this->field->key => true]) : $array;
    }

    /**
     * @param mixed[] $items
     * @return NewRow[]
     */
    private function rowPerItem(array $items): array
    {
        $unused = array_flip(array_map('serialize', $this->data));
        $rows = [];
        foreach ($items as $item) {
            $bytes = serialize($item);
            $rows[] = isset($unused[$bytes]) ? NewRow::kept($unused[$bytes]) : NewRow::of($item);
            unset($unused[$bytes]);
        }
        return $rows;
    }
}
