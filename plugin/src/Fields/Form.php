<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Limits;
use Fieldwork\Model\Box;
use Fieldwork\Model\Field;
use Fieldwork\Refusal;

/** A record's fields as the current account meets them. The caller checks that it may edit the record. */
final class Form
{
    private Subject $subject;
    private Store $store;

    public function __construct(Subject $subject)
    {
        $this->subject = $subject;
        $this->store = new Store($subject);
    }

    /** @return array<int|string, Box> Those that show, less the fields that the account may not see. */
    public function boxes(): array
    {
        return array_filter($this->possibleBoxes(), [$this->subject, 'shows']);
    }

    /** @return array<int|string, Box> With those that an edit of the record could bring out. */
    public function possibleBoxes(): array
    {
        $boxes = [];
        foreach (array_filter($this->subject->boxes(), [$this->subject, 'mayShow']) as $key => $box) {
            $permitted = array_values(array_filter($box->fields, static fn (Field $field): bool => $field->isPermitted()));
            if ($permitted) {
                $boxes[$key] = clone $box;
                $boxes[$key]->fields = $permitted;
            }
        }
        return $boxes;
    }

    /** @return array<int|string, Field> */
    public function fields(): array
    {
        return self::fieldsOf($this->boxes());
    }

    /** @return array<int|string, mixed> Of every possible box. */
    public function values(): array
    {
        return array_map([$this->store, 'read'], $this->fields() + self::fieldsOf($this->possibleBoxes()));
    }

    /**
     * @param mixed[] $changes Values by key, without slashes.
     * @return list<Flaw> Of the changed fields.
     */
    public function validate(array $changes): array
    {
        return $this->judge($changes)[1];
    }

    /**
     * @param mixed[] $changes
     * @return list<Flaw> The required fields that would be empty, changed or not.
     */
    public function missing(array $changes = []): array
    {
        $fields = $this->fields();
        $values = self::clean($fields, $changes) + $this->values();
        $isMissing = static fn (Flaw $flaw): bool => $flaw->code === 'required';
        return array_values(array_filter((new Validator())->all($fields, [$values]), $isMissing));
    }

    /**
     * Saves the changes that are valid.
     *
     * @param mixed[] $changes
     * @return list<Flaw> Of the others.
     */
    public function save(array $changes, bool $isNew = false): array
    {
        $fields = $this->fields();
        [$accepted, $flaws] = $this->judge($changes);
        foreach ($fields as $key => $field) {
            try {
                if (array_key_exists($key, $accepted)) {
                    $this->store->write($field, $accepted[$key]);
                } elseif ($isNew) {
                    $this->store->storeDefault($field);
                }
            } catch (Refusal $refusal) {
                $flaws[] = new Flaw([$field->key], 'stored', "{$field->name()} was not saved: {$refusal->getMessage()}");
            }
        }
        return $flaws;
    }

    /**
     * @param Box[] $boxes
     * @return array<int|string, Field>
     */
    private static function fieldsOf(array $boxes): array
    {
        return Field::byKey(array_merge([], ...array_column($boxes, 'fields')));
    }

    /**
     * @param array<int|string, Field> $fields
     * @param mixed[] $changes
     * @return mixed[]
     */
    private static function clean(array $fields, array $changes): array
    {
        return Cleaner::members(array_intersect_key($fields, $changes), array_intersect_key($changes, $fields));
    }

    /**
     * @param mixed[] $changes
     * @return array{mixed[], list<Flaw>} The values to store, and the flaws of the rest.
     */
    private function judge(array $changes): array
    {
        $fields = $this->fields();
        $before = $this->values();
        $isEdit = static fn ($value, $key): bool => !Value::same($before[$key] ?? null, $value);
        $edits = self::clean($fields, array_filter($changes, $isEdit, ARRAY_FILTER_USE_BOTH));
        foreach ($edits as $key => $value) {
            $edits[$key] = RichText::filter($fields[$key], $value, $before[$key]);
        }
        $scopes = [$edits + $before];
        $accepted = [];
        $flaws = [];
        foreach (array_filter($edits, $isEdit, ARRAY_FILTER_USE_BOTH) as $key => $value) {
            $found = $this->flawsOf($fields[$key], $scopes, $before[$key]);
            if (!$found) {
                $accepted[$key] = $value;
            } elseif (Conditions::hold($fields[$key]->when, $scopes)) {
                array_push($flaws, ...$found);
            }
        }
        return [$accepted, $flaws];
    }

    /**
     * @param array<int, mixed[]> $scopes
     * @param mixed $before
     * @return list<Flaw>
     */
    private function flawsOf(Field $field, array $scopes, $before): array
    {
        $value = $scopes[0][$field->key];
        $isTooLarge = strlen(serialize($value)) > Limits::VALUE_BYTES
            || (is_array($value) && count($value) > Limits::ROWS_PER_KEY);
        if ($isTooLarge) {
            return [new Flaw([$field->key], 'max', "{$field->name()} is over the limit of 8 MiB or 10,000 items.")];
        }
        // A link to something since deleted holds nothing up.
        $known = [];
        Value::mapLeaves($field, $before, static function (Field $leaf, $ids) use (&$known): void {
            $known[spl_object_id($leaf)] = ($known[spl_object_id($leaf)] ?? []) + array_flip(Value::ids($ids));
        });
        $check = function (Field $leaf, $ids) use ($field, $known): ?array {
            foreach ($leaf->shape === Field::ID ? Value::ids($ids) : [] as $id) {
                if (!isset($known[spl_object_id($leaf)][$id]) && !References::fits($leaf, $id)) {
                    return ['reference', "cannot point to $id, which is missing or of another type"];
                }
            }
            return $leaf === $field ? $this->store->problem($field, $ids) : null;
        };
        return (new Validator($check))->one($field, $scopes);
    }
}
