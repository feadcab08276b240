<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** A group or repeater is sent whole. This keeps sanitisers and checks off the parts that the edit left alone. */
final class Unedited
{
    private Field $field;
    /** @var mixed */
    private $before;
    /** @var array<int, array<string, mixed>> */
    private array $leaves;

    /** @param mixed $before */
    public function __construct(Field $field, $before)
    {
        $this->field = $field;
        $this->before = $before;
        $this->leaves = self::leaves($field, $before);
    }

    /**
     * @param mixed $given
     * @return mixed The clean value.
     */
    public function clean($given)
    {
        $sent = self::leaves($this->field, $given);
        $originals = [];
        $note = static function (Field $leaf, $old) use ($sent, &$originals): void {
            $sent = $sent[spl_object_id($leaf)] ?? [];
            $clean = Value::fingerprint(Cleaner::clean($leaf, $old));
            if (array_key_exists(Value::fingerprint($old), $sent) && !array_key_exists($clean, $sent)) {
                $originals[spl_object_id($leaf)][$clean] = $old;
            }
        };
        Value::mapLeaves($this->field, $this->before, $note);
        $restore = static fn (Field $leaf, $value) =>
            $originals[spl_object_id($leaf)][Value::fingerprint($value)] ?? $value;
        return Value::mapLeaves($this->field, Cleaner::clean($this->field, $given), $restore);
    }

    /** @param mixed $value */
    public function held(Field $leaf, $value): bool
    {
        return array_key_exists(Value::fingerprint($value), $this->leaves[spl_object_id($leaf)] ?? []);
    }

    /** @return list<int> The ids that this field, or a member of it, held. */
    public function ids(Field $leaf): array
    {
        $values = array_values($this->leaves[spl_object_id($leaf)] ?? []);
        return array_merge([], ...array_map([Value::class, 'ids'], $values));
    }

    /**
     * @param list<Flaw> $flaws Of the new value.
     * @param array<int, mixed[]> $scopes The form's values after the edit.
     * @return list<Flaw> Less those that the same member had with the same value, in whichever row.
     */
    public function newFlaws(array $flaws, array $scopes): array
    {
        $old = [$this->field->key => $this->before] + $scopes[0];
        $identify = static fn (Flaw $flaw): string => self::identity($flaw, $old);
        $known = array_count_values(array_map($identify, (new Validator())->one($this->field, [$old])));
        $new = [];
        foreach ($flaws as $flaw) {
            $identity = self::identity($flaw, $scopes[0]);
            $known[$identity] = ($known[$identity] ?? 0) - 1;
            if ($known[$identity] < 0) {
                $new[] = $flaw;
            }
        }
        return $new;
    }

    /** @param mixed[] $values */
    private static function identity(Flaw $flaw, array $values): string
    {
        $value = $values;
        foreach ($flaw->path as $step) {
            $value = is_array($value) ? $value[$step] ?? null : null;
        }
        return serialize([preg_replace('/^\d+$/D', '', $flaw->path), $flaw->code, Value::fingerprint($value)]);
    }

    /**
     * @param mixed $value
     * @return array<int, array<string, mixed>> Each member's values, by its object id and their fingerprints.
     */
    private static function leaves(Field $field, $value): array
    {
        $leaves = [];
        Value::mapLeaves($field, $value, static function (Field $leaf, $value) use (&$leaves): void {
            $leaves[spl_object_id($leaf)][Value::fingerprint($value)] = $value;
        });
        return $leaves;
    }
}
