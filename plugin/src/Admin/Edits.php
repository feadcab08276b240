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
    public array $seen = [];

    /** @param mixed $decoded By key, objects with `value` and `seen`. */
    public function __construct($decoded)
    {
        foreach (array_filter((array) $decoded, 'is_array') as $key => $edit) {
            $this->entered[$key] = $edit['value'] ?? null;
            $this->seen[$key] = $edit['seen'] ?? null;
        }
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
        $form = new Form($subject);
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
        $form = new Form($subject);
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

    /** @return array{array<array-key, mixed>, list<Flaw>} The values to store, and why the rest cannot be. */
    private function merged(Form $form): array
    {
        $fields = Field::byKey(array_merge([], ...array_column($form->possibleBoxes(), 'fields')));
        $shown = $form->fields();
        $stored = $form->values();
        $changes = [];
        $flaws = [];
        foreach (array_intersect_key($fields, $this->entered) as $key => $field) {
            $merged = Merge::field($field, $this->seen[$key], $this->entered[$key], $stored[$key]);
            if ($merged && isset($shown[$key])) {
                $changes[$key] = $merged[0];
            } else {
                $why = $merged
                    ? 'is in a box that no longer applies here.'
                    : 'was changed elsewhere while this page was open. Save again to replace that change.';
                $flaws[] = new Flaw([$field->key], 'stored', "{$field->name()} $why");
            }
        }
        return [$changes, $flaws];
    }
}
