<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Field;
use CMB2_Utils;
use Fieldwork\Refusal;

/** CMB2 rebuilds a whole group when it saves. This lets what the group held already pass without being sanitised again. */
final class GroupSave
{
    /** @var mixed[] */
    private array $stored;
    /** @var list<mixed> */
    private array $wanted;

    /**
     * @param mixed $stored
     * @param mixed $wanted
     */
    public function __construct($stored, $wanted)
    {
        $this->stored = is_array($stored) ? array_filter($stored, 'is_array') : [];
        $this->wanted = is_array($wanted) ? array_values($wanted) : [];
    }

    /**
     * @param mixed[] $args The group's.
     * @param mixed[] $described
     * @return mixed[]
     */
    public function arguments(array $args, array $described): array
    {
        $types = array_column($described['fields'], 'type', 'key');
        $members = [];
        foreach ((array) $args['fields'] as $position => $member) {
            $member = (array) $member;
            $id = (string) $member['id'];
            $own = $member['sanitization_cb'] ?? null;
            $isKnown = ($types[$id] ?? '') !== 'unknown';
            if (!$isKnown) {
                $this->checkUnchanged((string) $args['id'], $id);
            }
            // A file comes with an id, and a hidden member's callback may look at the others.
            if (!$isKnown || !($member['type'] === 'file' || ($member['type'] === 'hidden' && $own))) {
                $member['sanitization_cb']
                    = fn ($value, $settings, CMB2_Field $field) => $this->sanitise($field, $value, $own, $isKnown);
            }
            $members[$position] = $member;
        }
        return ['fields' => $members] + $args;
    }

    private function checkUnchanged(string $group, string $member): void
    {
        foreach (array_keys($this->wanted) as $position) {
            if (!CMB2_Utils::isempty($this->wanted[$position][$member] ?? null) && !$this->origin($position, $member)) {
                throw Refusal::invalid($group, "has a new value for \"$member\", which only wp-admin can edit");
            }
        }
    }

    /** @return mixed[]|null A stored row that has the same value for the member. */
    private function origin(int $position, string $member): ?array
    {
        $value = $this->wanted[$position][$member] ?? null;
        foreach (CMB2_Utils::isempty($value) ? [] : $this->stored as $row) {
            if (serialize($row[$member] ?? null) === serialize($value)) {
                return $row;
            }
        }
        return null;
    }

    /**
     * @param mixed $posted
     * @param mixed $own The member's own `sanitization_cb`.
     * @return mixed
     */
    private function sanitise(CMB2_Field $field, $posted, $own, bool $isKnown)
    {
        $id = (string) $field->id(true);
        $row = $this->origin((int) $field->group->index, $id);
        if ($row === null) {
            $plain = clone $field;
            $plain->set_prop('sanitization_cb', $own);
            return $isKnown ? $plain->sanitization_cb($posted) : false;
        }
        $suffix = (string) $field->args('has_supporting_data');
        if ($suffix === '') {
            return wp_slash($row[$id]);
        }
        $pair = static fn ($value, $supporting): array => wp_slash([
            'value' => $value,
            'supporting_field_id' => $id . $suffix,
            'supporting_field_value' => $supporting,
        ]);
        $supporting = $row[$id . $suffix] ?? '';
        return $field->args('repeatable')
            ? array_map($pair, (array) $row[$id], (array) $supporting)
            : $pair($row[$id], $supporting);
    }
}
