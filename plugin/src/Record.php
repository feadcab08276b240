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
    /** @var array<string, mixed>|null Raw text that the account gets only as rendered; null if it gets all raw. */
    public ?array $withheld = null;

    /** @param array<string, mixed> $values */
    public function __construct(int $id, array $values, bool $canEdit, bool $canDelete)
    {
        $this->id = $id;
        $this->values = array_map(static fn ($value) => is_string($value) ? Text::scrub($value) : $value, $values);
        $this->canEdit = $canEdit;
        $this->canDelete = $canDelete;
    }

    /** @param string[] $names The values that leave only as rendered. */
    public function withhold(array $names): void
    {
        $this->withheld = array_intersect_key($this->values, array_flip($names));
        $this->values = array_diff_key($this->values, array_flip($names));
    }

    public function addRow(string $key, ?string $row): void
    {
        $this->meta[$key][] = $row === null || Text::isUtf8($row) ? $row : ['base64' => base64_encode($row)];
    }

    public function stamp(): string
    {
        $state = serialize([$this->id, $this->canEdit, $this->canDelete, $this->values, $this->meta]);
        if ($this->withheld === null) {
            return md5($state);
        }
        // A plain hash would confirm a guess at the withheld text.
        return hash_hmac('md5', $state . serialize($this->withheld), 'fieldwork' . wp_salt());
    }

    /**
     * @param array<string, string> $rendered What stands in for the withheld text.
     * @return array<string, mixed>
     */
    public function toWire(array $rendered = []): array
    {
        return [
            'id' => $this->id,
            'stamp' => $this->stamp(),
            'can_edit' => $this->canEdit,
            'can_delete' => $this->canDelete,
            'values' => (object) ($rendered + $this->values),
            'meta' => (object) $this->meta,
        ] + ($this->withheld === null ? [] : ['rendered' => true]);
    }
}
