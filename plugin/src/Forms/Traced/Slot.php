<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

/** A place where a value may be stored: a meta key, or a member of the array in its row. */
final class Slot
{
    public string $key;
    /** @var list<int|string> */
    public array $path;
    /** Whether the items of a list are rows of their own. */
    public bool $isRows;

    /** @param list<int|string> $path */
    public function __construct(string $key, array $path = [], bool $isRows = false)
    {
        $this->key = $key;
        $this->path = $path;
        $this->isRows = $isRows;
    }

    public function id(): string
    {
        return implode("\0", [$this->key, ...$this->path]);
    }

    public function name(): string
    {
        return (string) ($this->path[count($this->path) - 1] ?? $this->key);
    }

    /**
     * @param array<int|string, mixed[]> $meta Values by key and row.
     * @param mixed $value
     */
    public function put(array &$meta, $value): void
    {
        if ($this->isRows) {
            $meta[$this->key] = (array) $value;
            return;
        }
        $place = &$meta[$this->key][0];
        foreach ($this->path as $member) {
            $place = is_array($place) ? $place : [];
            $place = &$place[$member];
        }
        $place = $value;
    }

    /** @return array<string, mixed> The members of a field that say where it is stored. */
    public function address(): array
    {
        $outer = array_map('strval', array_slice([$this->key, ...$this->path], 0, -1));
        return ['key' => $this->name()] + ($outer ? ['in' => count($outer) === 1 ? $outer[0] : $outer] : []);
    }
}
