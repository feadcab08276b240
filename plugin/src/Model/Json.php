<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** Reads the members of a model entry. One of the wrong type counts as absent. */
final class Json
{
    /** @var mixed[] */
    public array $members;

    /** @param mixed $members */
    public function __construct($members)
    {
        $this->members = is_array($members) ? $members : [];
    }

    public function text(string $name, string $otherwise = ''): string
    {
        $text = $this->members[$name] ?? null;
        return is_string($text) && $text !== '' ? $text : $otherwise;
    }

    /** @param non-empty-list<string> $allowed The first is the default. */
    public function oneOf(string $name, array $allowed): string
    {
        return in_array($this->text($name), $allowed, true) ? $this->text($name) : $allowed[0];
    }

    public function flag(string $name, bool $otherwise = false): bool
    {
        $flag = $this->members[$name] ?? null;
        return is_bool($flag) ? $flag : $otherwise;
    }

    /** @return list<mixed> */
    public function items(string $name): array
    {
        return array_values($this->child($name)->members);
    }

    /** @return list<string> */
    public function texts(string $name): array
    {
        return array_map('strval', array_values(array_filter($this->items($name), 'is_scalar')));
    }

    /** @return list<self> */
    public function children(string $name): array
    {
        return array_map(
            static fn ($item): self => new self($item),
            array_values(array_filter($this->items($name), 'is_array'))
        );
    }

    public function child(string $name): self
    {
        return new self($this->members[$name] ?? null);
    }
}
