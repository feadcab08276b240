<?php

declare(strict_types=1);

namespace Fieldwork;

/** One object, as the current account may see it. */
final class Record
{
    public int $id;
    /** @var array<string, mixed> */
    public array $values;
    public bool $canEdit;
    public bool $canDelete;
    /** @var array<int|string, array<int, string|null|array{base64: string}>> */
    public array $meta = [];

    /** @param array<string, mixed> $values */
    public function __construct(int $id, array $values, bool $canEdit, bool $canDelete)
    {
        $this->id = $id;
        $this->values = array_map(static fn ($value) => is_string($value) ? Text::scrub($value) : $value, $values);
        $this->canEdit = $canEdit;
        $this->canDelete = $canDelete;
    }

    public function stamp(): string
    {
        return md5(serialize([$this->id, $this->canEdit, $this->canDelete, $this->values, $this->meta]));
    }

    /** @return array<string, mixed> */
    public function toWire(): array
    {
        return [
            'id' => $this->id,
            'stamp' => $this->stamp(),
            'can_edit' => $this->canEdit,
            'can_delete' => $this->canDelete,
            'values' => (object) $this->values,
            'meta' => (object) $this->meta,
        ];
    }
}
