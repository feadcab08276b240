<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Sample;

/** Finds where a control's value is stored, and in what shape. Every finding is confirmed with a second value. */
final class Matcher
{
    /** Stored words for off, each with its word for on. */
    private const SWITCHES = [['0', '1'], ['no', 'yes'], ['off', 'on'], ['false', 'true'], ['N', 'Y'], ['n', 'y']];
    /** Pairs that get past what boxes do to a value before they print it, with the type that this gives away. */
    private const TEXTS = [
        ['https://example.com/a', 'https://example.org/b', 'url'],
        ['#a1b2c3', '#d4e5f6', 'color'],
        ['a@example.com', 'b@example.org', 'email'],
        ['2031-03-14', '2032-11-25', 'date'],
        ['2031-03-14T09:41', '2032-11-25T17:02', ''],
        ['09:41', '17:02', 'time'],
        ['3', '4', ''],
        ['3.25', '4.75', ''],
    ];
    private const CONFIRMED_CHOICES = 6;

    private Prober $prober;
    private Candidates $candidates;

    public function __construct(Prober $prober, Candidates $candidates)
    {
        $this->prober = $prober;
        $this->candidates = $candidates;
    }

    /** @param list<Slot> $slots */
    public function match(Control $control, array $slots): ?Finding
    {
        switch ($slots ? $control->kind : '') {
            case 'text':
            case 'hidden':
                return $this->text($control, $slots) ?? $this->images($control, $slots);
            case 'checkbox':
                return $this->checkbox($control, $slots);
            case 'choice':
                return $this->choice($control, $slots);
            case 'list':
                return $this->several($control, $slots, $control->values(), $control->values());
            default:
                return null;
        }
    }

    /** @param list<Slot> $slots */
    private function text(Control $control, array $slots): ?Finding
    {
        $images = array_map('strval', Sample::images());
        foreach ([[...$images, ''], ...self::TEXTS] as [$one, $other, $type]) {
            $slot = $this->prober->locate($control, $slots, $one, $other, self::showing($one));
            if (
                !$slot || !$this->shows($control, $slot, $other, $other) || $this->shows($control, $slot, $other, $one)
            ) {
                continue;
            }
            // Text that stands for a list or an array is taken apart again by the handler, in ways that do not show.
            if (array_filter($this->candidates->stored($slot), 'is_array')) {
                return null;
            }
            $joined = implode(' ', $this->prober->shown($control, [$slot], $images) ?? []);
            if (strpos($joined, $images[1]) !== false && !is_serialized($joined) && !$this->candidates->stored($slot)) {
                return null;
            }
            $both = $this->prober->draw([$slot], implode(',', $images));
            if ($both && count(array_intersect_key($both->files, array_flip($images))) === 2) {
                return new Finding($slot, ['type' => 'gallery', 'storage' => 'comma']);
            }
            $isFile = isset($this->prober->draw([$slot], $images[0])->files[(int) $images[0]]);
            return new Finding($slot, array_filter(['type' => $isFile ? 'file' : $type]));
        }
        return null;
    }

    /**
     * Ids that are stored as a list, and printed with commas or as an input each.
     *
     * @param list<Slot> $slots
     */
    private function images(Control $control, array $slots): ?Finding
    {
        $ids = array_map('strval', Sample::images());
        $found = $this->several($control, $slots, $ids, [implode(',', $ids)]);
        $value = $found && ($found->members['storage'] ?? '') === 'comma' ? implode(',', $ids) : $ids;
        return $found && isset($this->prober->draw([$found->slot], $value)->files[(int) $ids[1]])
            ? new Finding($found->slot, ['type' => 'gallery'] + $found->members)
            : null;
    }

    /** @param list<Slot> $slots */
    private function checkbox(Control $control, array $slots): ?Finding
    {
        $own = $control->inputs[0]->value;
        $isTicked = static fn (array $shown): bool => $shown !== [];
        $isClear = static fn (array $shown): bool => $shown === [];
        // An array with other members is a record that was saved with the box unticked.
        $neutral = $slots[0]->path ? [new Slot($slots[0]->key, [...array_slice($slots[0]->path, 0, -1), '-'])] : [];
        $isOnUntilSet = (bool) $this->prober->shown($control, $neutral, '');
        $tried = $isOnUntilSet
            ? [...array_column(self::SWITCHES, 0), '']
            : [$own, ...array_column(self::SWITCHES, 1), ...($slots[0]->path ? [true, 1] : [])];
        foreach ($tried as $value) {
            $slot = $this->prober->locate(
                $control,
                $slots,
                $value,
                $isOnUntilSet ? '1' : '0',
                $isOnUntilSet ? $isClear : $isTicked
            );
            if (!$slot) {
                continue;
            }
            $stored = array_filter($this->candidates->stored($slot), 'is_string');
            $partner = array_column(self::SWITCHES, 1, 0)[is_string($value) ? $value : ''] ?? $own;
            $on = $this->firstThat(
                $control,
                $slot,
                [...($isOnUntilSet ? [$partner] : []), ...array_filter($stored), $own, $value],
                true
            );
            $offs = array_intersect([...$stored, (string) $control->standIn], array_column(self::SWITCHES, 0));
            $off = $this->firstThat($control, $slot, [...$offs, $isOnUntilSet ? $value : '', '0'], false);
            if ($on !== null && $off !== null) {
                $typed = is_string($on) ? [] : ['stored_as' => is_bool($on) ? 'boolean' : 'integer'];
                // A box that takes any of these for on does not say which its handler stores.
                $words = array_diff(array_unique([$own, ...array_column(self::SWITCHES, 1), ...$stored]), [$on]);
                $others = array_filter(
                    $words,
                    fn ($word): bool => $this->firstThat($control, $slot, [$word], true) !== null
                );
                $typed['also_on'] = array_values(array_diff($others, ['', ...array_column(self::SWITCHES, 0)]));
                return new Finding($slot, ['on' => (string) $on, 'off' => (string) $off] + $typed);
            }
        }
        return null;
    }

    /**
     * @param mixed[] $values
     * @return mixed
     */
    private function firstThat(Control $control, Slot $slot, array $values, bool $ticks)
    {
        foreach ($values as $value) {
            $shown = $this->prober->shown($control, [$slot], $value);
            if ($shown !== null && ($shown !== []) === $ticks) {
                return $value;
            }
        }
        return null;
    }

    /** @param list<Slot> $slots */
    private function choice(Control $control, array $slots): ?Finding
    {
        $values = array_values(array_diff($control->values(), ['']));
        $fresh = array_values(array_diff($values, $this->prober->shown($control, [], '') ?? []));
        $value = end($fresh);
        if ($value === false) {
            return null;
        }
        foreach (is_numeric($value) && $slots[0]->path !== [] ? ['strval', 'intval'] : ['strval'] as $cast) {
            $slot = $this->prober->locate($control, $slots, $cast($value), $cast($values[0]), self::showing($value));
            $fails = function (string $other) use ($control, $slot, $cast): bool {
                $shown = $slot ? $this->prober->shown($control, [$slot], $cast($other)) : null;
                // A select shows its first option when none is marked.
                $isFirst = $shown === [] && $control->inputs[0]->type === 'select' && $other === $control->values()[0];
                return !$isFirst && !in_array($other, $shown ?? [], true);
            };
            if ($slot && !array_filter(array_slice($values, 0, self::CONFIRMED_CHOICES), $fails)) {
                return new Finding($slot, $cast === 'intval' ? ['stored_as' => 'integer'] : []);
            }
        }
        return null;
    }

    /**
     * @param list<Slot> $slots
     * @param list<string> $values
     * @param list<string> $joined Another way in which the control may show the two values that are tried.
     */
    private function several(Control $control, array $slots, array $values, array $joined): ?Finding
    {
        $values = array_values(array_diff($values, ['']));
        $items = array_slice($values, -2);
        $blank = $this->prober->shown($control, [], '');
        $items = $blank === $items && count($items) > 1 ? [$items[1]] : $items;
        $passes = static fn (array $shown): bool => $shown !== $blank
            && ($shown === $items || (count($joined) === 1 && $shown === $joined));
        $reads = $this->prober->draw([], '')->reads ?? [];
        $asRows = array_filter($slots, static fn (Slot $slot): bool => !$slot->path && empty($reads[$slot->key]));
        $shapes = [
            ['rows', array_map(static fn (Slot $slot): Slot => new Slot($slot->key, [], true), $asRows), $items],
            ['row', $slots, $items],
            ['row', array_filter($items, 'is_numeric') === $items ? $slots : [], array_map('intval', $items)],
            ['comma', count($items) > 1 ? $slots : [], implode(',', $items)],
        ];
        foreach ($items ? $shapes : [] as [$storage, $places, $value]) {
            $slot = $this->prober->locate(
                $control,
                array_values($places),
                $value,
                is_array($value) ? ['-'] : '-',
                $passes
            );
            $stored = $slot ? $this->candidates->stored($slot) : [];
            // A box that takes either shape says nothing about which one its handler stores.
            if ($slot && !($storage === 'row' && $stored !== [] && !array_filter($stored, 'is_array'))) {
                return new Finding($slot, ['storage' => $storage]);
            }
        }
        return null;
    }

    private function shows(Control $control, Slot $slot, string $stored, string $text): bool
    {
        return in_array($text, $this->prober->shown($control, [$slot], $stored) ?? [], true);
    }

    private static function showing(string $text): callable
    {
        return static fn (array $shown): bool => in_array($text, $shown, true);
    }
}
