<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Assignment\FieldTypes;
use Fieldwork\Limits;
use Fieldwork\Model\Box;
use Fieldwork\Model\Field;
use Fieldwork\Refusal;

/** A record's fields as the current account meets them. The caller checks that it may edit the record. */
final class Form
{
    private Subject $subject;
    private Store $store;
    /** @var string[] */
    private array $drawn;

    /** @param string[] $drawn Boxes known to have been on the screen. They take edits though their rules fail. */
    public function __construct(Subject $subject, array $drawn = [])
    {
        $this->drawn = $drawn;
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
            $permitted = array_filter($box->fields, static fn (Field $field): bool => $field->isPermitted());
            if ($permitted) {
                $boxes[$key] = clone $box;
                $boxes[$key]->fields = array_values($permitted);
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
        $values = Cleaner::members($fields, array_intersect_key($changes, $fields) + $this->values());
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
        $shown = $this->fields();
        [$accepted, $flaws] = $this->judge($changes);
        foreach ($this->writableFields() as $key => $field) {
            try {
                if (array_key_exists($key, $accepted)) {
                    $this->store->write($field, $accepted[$key]);
                } elseif ($isNew && isset($shown[$key])) {
                    $this->store->storeDefault($field);
                }
            } catch (Refusal $refusal) {
                $flaws[] = new Flaw(
                    [$field->key],
                    'stored',
                    "{$field->name()} was not saved: {$refusal->getMessage()}"
                );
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

    /** @return array<int|string, Field> */
    private function writableFields(): array
    {
        return $this->fields() + self::fieldsOf(array_intersect_key($this->possibleBoxes(), array_flip($this->drawn)));
    }

    /**
     * @param mixed[] $changes
     * @return array{mixed[], list<Flaw>} The values to store, and the flaws of the rest.
     */
    private function judge(array $changes): array
    {
        $fields = array_intersect_key($this->writableFields(), $changes);
        $before = $this->values();
        $edits = [];
        foreach ($fields as $key => $field) {
            $clean = (new Unedited($field, $before[$key]))->clean($changes[$key]);
            $edits[$key] = RichText::filter($field, $clean, $before[$key]);
        }
        $scopes = [$edits + $before];
        $accepted = [];
        $flaws = [];
        foreach ($edits as $key => $value) {
            if (Value::same($before[$key], $value)) {
                continue;
            }
            $found = $this->flawsOf($fields[$key], $scopes, new Unedited($fields[$key], $before[$key]));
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
     * @return list<Flaw>
     */
    private function flawsOf(Field $field, array $scopes, Unedited $unedited): array
    {
        $value = $scopes[0][$field->key];
        $isTooLarge = strlen(serialize($value)) > Limits::VALUE_BYTES
            || (is_array($value) && count($value) > Limits::ROWS_PER_KEY);
        if ($isTooLarge) {
            return [new Flaw([$field->key], 'max', "{$field->name()} is over the limit of 8 MiB or 10,000 items.")];
        }
        $check = function (Field $leaf, $value) use ($field, $unedited): ?array {
            // A link to something since deleted holds nothing up.
            $hasIds = $leaf->shape === Field::ID || $leaf->shape === Field::PAIR;
            foreach ($hasIds ? array_diff(Value::ids($value), $unedited->ids($leaf)) : [] as $id) {
                if (!References::fits($leaf, $id)) {
                    return ['reference', "cannot point to $id, which is missing or of another type"];
                }
            }
            if ($leaf->type === 'sidebar' && !$unedited->held($leaf, $value) && !FieldTypes::isSidebar($value)) {
                return ['reference', 'cannot point to a sidebar that the site does not have'];
            }
            return $leaf === $field ? $this->store->problem($field, $value) : null;
        };
        return $unedited->newFlaws((new Validator($check))->one($field, $scopes), $scopes);
    }
}
