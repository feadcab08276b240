<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Part;
use RuntimeException;

/** Draws a box with made-up meta, to see which control shows which value. */
final class Prober
{
    private const DRAWINGS = 2000;
    private const SECONDS = 8;
    private const REMEMBERED = 150;
    /** A control that answers to more places than this answers to anything. */
    private const MOST_HITS = 4;

    /** @var array<int|string, mixed[]> What is stored besides in every drawing: values by key and row. */
    public array $base = [];

    private Part $part;
    private int $drawings = 0;
    private float $deadline;
    /** @var array<string, ?Markup> */
    private array $drawn = [];
    /** @var array<string, true> Places in which a value of that PHP type makes the box fail. */
    private array $failing = [];

    public function __construct(Part $part)
    {
        $this->part = $part;
        $this->deadline = microtime(true) + self::SECONDS;
    }

    public function isSpent(): bool
    {
        return $this->drawings >= self::DRAWINGS || microtime(true) > $this->deadline;
    }

    /**
     * @param list<Slot> $slots Each gets the value.
     * @param mixed $value
     * @param array<int|string, mixed[]> $meta
     * @return Markup|null Null if the box fails.
     */
    public function draw(array $slots, $value, array $meta = []): ?Markup
    {
        $meta += $this->base;
        foreach ($slots as $slot) {
            $slot->put($meta, $value);
        }
        $bytes = static fn ($row): string => (string) maybe_serialize($row);
        $rows = array_map(static fn (array $values): array => array_values(array_map($bytes, $values)), $meta);
        $id = md5(serialize($rows));
        if (!array_key_exists($id, $this->drawn)) {
            if ($this->isSpent()) {
                return null;
            }
            $this->drawings++;
            $this->drawn = array_slice($this->drawn, -self::REMEMBERED, null, true);
            try {
                $this->drawn[$id] = $this->part->draw($rows);
            } catch (RuntimeException $failure) {
                $this->drawn[$id] = null;
            }
        }
        return $this->drawn[$id];
    }

    /**
     * @param list<Slot> $slots
     * @param mixed $value
     * @param array<int|string, mixed[]> $meta
     * @return list<string>|null What the control then shows.
     */
    public function shown(Control $control, array $slots, $value, array $meta = []): ?array
    {
        $markup = $this->draw($slots, $value, $meta);
        return $markup ? $control->shownIn($markup) : null;
    }

    /**
     * The one place from which the control takes the value. Where it falls back on others, the one that it prefers.
     *
     * @param list<Slot> $slots
     * @param mixed $value
     * @param mixed $rival Another value that the control could show.
     * @param callable(list<string>): bool $passes Judges what the control shows.
     */
    public function locate(Control $control, array $slots, $value, $rival, callable $passes): ?Slot
    {
        $type = gettype($value);
        $slots = array_values(
            array_filter($slots, fn (Slot $slot): bool => !isset($this->failing[$type . $slot->id()]))
        );
        $hits = $this->search($control, $slots, $value, $passes);
        // With all of them set at once, one key may hide the control of another.
        $namesakes = array_filter($slots, static fn (Slot $slot): bool => $control->resembles($slot->name()));
        foreach ($hits !== [] || count($slots) < 2 ? [] : array_slice($namesakes, 0, self::MOST_HITS) as $slot) {
            array_push($hits, ...$this->search($control, [$slot], $value, $passes));
        }
        if (count($hits) > 1 && count($hits) <= self::MOST_HITS) {
            $rivals = $this->base;
            foreach ($hits as $hit) {
                $hit->put($rivals, $rival);
            }
            $wins = function (Slot $hit) use ($control, $value, $rivals, $passes): bool {
                $shown = $this->shown($control, [$hit], $value, $rivals);
                return $shown !== null && $passes($shown);
            };
            $hits = array_values(array_filter($hits, $wins));
        }
        return count($hits) === 1 && !$this->isSpent() ? $hits[0] : null;
    }

    /**
     * @param list<Slot> $slots
     * @param mixed $value
     * @return list<Slot>
     */
    private function search(Control $control, array $slots, $value, callable $passes): array
    {
        $shown = $slots !== [] && !$this->isSpent() ? $this->shown($control, $slots, $value) : [];
        if (!$slots || $this->isSpent() || ($shown !== null && !$passes($shown))) {
            return [];
        }
        if (count($slots) === 1) {
            if ($shown === null) {
                $this->failing[gettype($value) . $slots[0]->id()] = true;
            }
            return $shown === null ? [] : $slots;
        }
        $half = intdiv(count($slots), 2);
        $hits = $this->search($control, array_slice($slots, 0, $half), $value, $passes);
        return count($hits) > self::MOST_HITS
            ? $hits
            : [...$hits, ...$this->search($control, array_slice($slots, $half), $value, $passes)];
    }
}
