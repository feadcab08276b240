<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** One kind of row in a repeater. */
final class Layout
{
    public string $key;
    public string $label;
    public string $rowTitle;
    /** @var list<Field> */
    public array $fields;

    /** @param list<Field> $fields */
    public function __construct(Json $json, array $fields)
    {
        $this->key = $json->text('key');
        $this->label = $json->text('label');
        $this->rowTitle = FieldParser::rowTitle($json, $fields);
        $this->fields = $fields;
    }

    /** @return array<string, mixed> */
    public function toJson(): array
    {
        return [
            'key' => $this->key,
            'label' => $this->label,
            'row_title' => $this->rowTitle,
            'fields' => array_map(static fn (Field $field): array => $field->toJson(), $this->fields),
        ];
    }
}
