<?php

declare(strict_types=1);

namespace Fieldwork\Model;

use Fieldwork\Limits;

/** Turns one box's JSON into fields, with field sets expanded. What makes no sense is left out. */
final class FieldParser
{
    /** @var array<int|string, mixed[]> */
    private array $sets;
    /** Sets that use sets can multiply. */
    private int $budget = Limits::FIELDS_PER_BOX;

    /** @param array<int|string, mixed[]> $sets */
    public function __construct(array $sets)
    {
        $this->sets = $sets;
    }

    /**
     * A row's title may name a set's member with or without the prefix.
     *
     * @param Field[] $fields
     */
    public static function rowTitle(Json $owner, array $fields): string
    {
        $title = $owner->text('row_title');
        $members = Field::byKey($fields);
        foreach (isset($members[$title]) ? [] : $members as $field) {
            if ($field->json->text('key') === $title) {
                return $field->key;
            }
        }
        return $title;
    }

    /**
     * @param string[] $open The sets that are being expanded.
     * @return list<Field>
     */
    public function fieldsOf(Json $owner, int $depth = 1, array $open = []): array
    {
        $fields = [];
        foreach ($depth > Limits::FIELD_NESTING ? [] : $owner->children('fields') as $json) {
            if (--$this->budget < 0) {
                break;
            }
            $field = new Field($json);
            if ($field->type === 'set') {
                array_push($fields, ...$this->expand($field, $depth, $open));
            } elseif ($field->type === 'heading' || ($field->shape !== '' && $field->key !== '')) {
                $this->addMembers($field, $depth + 1, $open);
                $fields[] = $field;
            }
        }
        return $fields;
    }

    /** @param string[] $open */
    private function addMembers(Field $field, int $depth, array $open): void
    {
        if ($field->shape === Field::GROUP || $field->shape === Field::ROWS) {
            $field->fields = $this->fieldsOf($field->json, $depth, $open);
            $field->rowTitle = self::rowTitle($field->json, $field->fields);
        }
        foreach ($field->shape === Field::ROWS ? $field->json->children('layouts') : [] as $json) {
            $field->layouts[$json->text('key')] ??= new Layout($json, $this->fieldsOf($json, $depth, $open));
        }
    }

    /**
     * @param string[] $open
     * @return list<Field>
     */
    private function expand(Field $use, int $depth, array $open): array
    {
        $name = $use->json->text('set');
        if (!isset($this->sets[$name]) || in_array($name, $open, true) || count($open) >= Limits::FIELD_NESTING) {
            return [];
        }
        $fields = $this->fieldsOf(new Json($this->sets[$name]), $depth, [...$open, $name]);
        self::prefixConditions($fields, Field::byKey($fields), $use->key);
        foreach ($fields as $field) {
            $field->key = $field->key === '' ? '' : $use->key . $field->key;
            $field->when = [...$use->when, ...$field->when];
            $field->capabilities = [...$use->capabilities, ...$field->capabilities];
        }
        return $fields;
    }

    /**
     * @param Field[] $fields
     * @param array<int|string, Field> $renamed The set's members that no nearer field hides.
     */
    private static function prefixConditions(array $fields, array $renamed, string $prefix): void
    {
        foreach ($fields as $field) {
            foreach ($field->when as $at => $condition) {
                $key = $condition->text('field');
                if (isset($renamed[$key])) {
                    $field->when[$at] = new Json(['field' => $prefix . $key] + $condition->members);
                }
            }
            foreach ([$field->fields, ...array_column($field->layouts, 'fields')] as $members) {
                self::prefixConditions($members, array_diff_key($renamed, Field::byKey($members)), $prefix);
            }
        }
    }
}
