<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Closure;
use Fieldwork\Model\Field;

/** Finds the flaws of clean values, at any depth. Fields that do not show and hidden rows are not checked. */
final class Validator
{
    private ?Closure $siteCheck;

    /** @param (Closure(Field, mixed): ?array{string, string})|null $siteCheck Asked of each value that passes. */
    public function __construct(?Closure $siteCheck = null)
    {
        $this->siteCheck = $siteCheck;
    }

    /**
     * @param Field[] $fields
     * @param array<int, mixed[]> $scopes The last holds the fields' values.
     * @param string[] $path
     * @return list<Flaw>
     */
    public function all(array $fields, array $scopes, array $path = [], string $place = ''): array
    {
        $flaws = [];
        foreach ($fields as $field) {
            if (Conditions::hold($field->when, $scopes)) {
                array_push($flaws, ...$this->one($field, $scopes, $path, $place));
            }
        }
        return $flaws;
    }

    /**
     * Whether or not the field shows.
     *
     * @param array<int, mixed[]> $scopes
     * @param string[] $path
     * @return list<Flaw>
     */
    public function one(Field $field, array $scopes, array $path = [], string $place = ''): array
    {
        $value = $scopes[count($scopes) - 1][$field->key] ?? null;
        $path[] = $field->key;
        $place .= $field->name();
        $problem = Rules::check($field, $value) ?? ($this->siteCheck ? ($this->siteCheck)($field, $value) : null);
        $flaws = $problem ? [new Flaw($path, $problem[0], "$place $problem[1].")] : [];
        if ($problem && $problem[0] === 'type') {
            return $flaws;
        }
        if ($field->shape === Field::GROUP) {
            return [...$flaws, ...$this->all($field->membersOf($value) ?? [], [...$scopes, $value], $path, "$place, ")];
        }
        foreach ($field->shape === Field::ROWS ? (array) $value : [] as $at => $row) {
            if (Value::isHidden($row)) {
                continue;
            }
            $members = $field->membersOf($row);
            $rowPath = [...$path, (string) $at];
            $rowPlace = "$place, row " . ((int) $at + 1);
            array_push($flaws, ...($members === null
                ? [new Flaw($rowPath, 'layout', "$rowPlace has no known layout.")]
                : $this->all($members, [...$scopes, $row], $rowPath, "$rowPlace, ")));
        }
        return $flaws;
    }
}
