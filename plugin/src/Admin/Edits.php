<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Flaw;
use Fieldwork\Fields\Form;
use Fieldwork\Fields\Subject;
use Fieldwork\Model\Field;

/** The fields that the user changed, checked against a record or saved to it. */
final class Edits
{
    /** @var array<array-key, mixed> By field key. */
    public array $entered = [];
    /** @var array<array-key, mixed> What the form showed before. */
    private array $seen = [];
    /** @var list<string> */
    private array $drawn;

    /**
     * @param mixed $decoded By key, objects with `value` and `seen`.
     * @param list<string> $drawn The keys of the boxes that the page had.
     */
    public function __construct($decoded, array $drawn = [])
    {
        $this->drawn = $drawn;
        foreach (array_filter((array) $decoded, 'is_array') as $key => $edit) {
            $this->entered[$key] = $edit['value'] ?? null;
            $this->seen[$key] = $edit['seen'] ?? null;
        }
    }

    /**
     * The page gets no value of a box that it does not have.
     *
     * @param list<string> $drawn
     */
    public static function valuesOf(Form $form, array $drawn): object
    {
        return (object) array_intersect_key($form->values(), self::fieldsOf($form, $drawn));
    }

    public function toJson(): object
    {
        $edits = [];
        foreach ($this->entered as $key => $value) {
            $edits[$key] = ['value' => $value, 'seen' => $this->seen[$key]];
        }
        return (object) $edits;
    }

    /** @return list<Flaw> Of the changed fields, and of required ones that are empty. */
    public function flaws(Subject $subject): array
    {
        $form = new Form($subject, $this->drawn);
        $flaws = [];
        foreach ([...$form->validate($this->entered), ...$form->missing($this->entered)] as $flaw) {
            $flaws[implode('.', $flaw->path)] ??= $flaw;
        }
        return array_values($flaws);
    }

    /** @param string $fault Why none of it may be stored, or nothing. */
    public function save(Subject $subject, bool $isNew, string $fault): Outcome
    {
        $outcome = new Outcome();
        if ($fault !== '') {
            $outcome->refused = $this->toJson();
            $outcome->messages = ["The fields were not saved. $fault"];
            return $outcome;
        }
        $form = new Form($subject, $this->drawn);
        [$changes, $flaws] = $this->merged($form);
        $flaws = [...$flaws, ...$form->save($changes, $isNew)];
        $values = $flaws ? $form->values() : [];
        $refused = [];
        foreach ($flaws as $flaw) {
            $key = $flaw->path[0];
            $outcome->messages[] = "Not saved: $flaw->message";
            if (array_key_exists($key, $this->entered)) {
                $refused[$key] = ['value' => $changes[$key] ?? $this->entered[$key], 'seen' => $values[$key] ?? null];
            }
        }
        $outcome->refused = (object) $refused;
        return $outcome;
    }

    /**
     * @param list<string> $drawn
     * @return array<array-key, Field>
     */
    private static function fieldsOf(Form $form, array $drawn): array
    {
        $boxes = $form->boxes() + array_intersect_key($form->possibleBoxes(), array_flip($drawn));
        return Field::byKey(array_merge([], ...array_column($boxes, 'fields')));
    }

    /** @return array{array<array-key, mixed>, list<Flaw>} The values to store, and why the rest cannot be. */
    private function merged(Form $form): array
    {
        $fields = self::fieldsOf($form, $this->drawn);
        $stored = $form->values();
        $changes = [];
        $flaws = [];
        foreach (array_intersect_key($fields, $this->entered) as $key => $field) {
            $merged = Merge::field($field, $this->seen[$key], $this->entered[$key], $stored[$key]);
            if ($merged) {
                $changes[$key] = $merged[0];
            } else {
                $why = 'was changed elsewhere while this page was open. Save again to replace that change.';
                $flaws[] = new Flaw([$field->key], 'stored', "{$field->name()} $why");
            }
        }
        foreach (array_keys(array_diff_key($this->entered, $fields)) as $key) {
            $flaws[] = new Flaw([(string) $key], 'stored', "\"$key\" is no longer a field here.");
        }
        return [$changes, $flaws];
    }
}
