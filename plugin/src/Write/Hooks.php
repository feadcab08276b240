<?php

declare(strict_types=1);

namespace Fieldwork\Write;

/** Filters and actions that last for one write. */
final class Hooks
{
    /** @var array<int, array{string, callable, int}> */
    private array $added = [];

    public function first(string $hook, callable $callback): void
    {
        $this->add($hook, $callback, PHP_INT_MIN);
    }

    public function last(string $hook, callable $callback): void
    {
        $this->add($hook, $callback, PHP_INT_MAX);
    }

    /** Filters only the next use, so that saves which other plugins start from their hooks are left alone. */
    public function lastOnce(string $hook, callable $callback): void
    {
        /** @var bool $used */
        $used = false;
        $this->last($hook, static function ($value, ...$rest) use ($callback, &$used) {
            if ($used) {
                return $value;
            }
            $used = true;
            return $callback($value, ...$rest);
        });
    }

    public function removeAll(): void
    {
        foreach ($this->added as [$hook, $callback, $priority]) {
            remove_filter($hook, $callback, $priority);
        }
        $this->added = [];
    }

    public function add(string $hook, callable $callback, int $priority): void
    {
        add_filter($hook, $callback, $priority, 9);
        $this->added[] = [$hook, $callback, $priority];
    }
}
