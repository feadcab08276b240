<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/**
 * Fires hooks that wp-admin fires once, for one screen after another in the same request. The hooks that a callback
 * added for the last screen are taken away first, or a handler would run once for every record saved so far.
 */
final class Refiring
{
    /** Signs of a callback that does not do all of its work a second time. */
    private const ONCE = '/_once\b|\bstatic\s+\$|instance|self::\$|class_exists|function_exists|did_action/i';

    /** @var array<string, list<array{string, callable, int, int}>> By the callback that added them. */
    private static array $added = [];

    /**
     * @param mixed[] $arguments
     * @param string $wanted A pattern that a callback's source must match.
     */
    public static function fire(string $hook, array $arguments = [''], string $wanted = ''): void
    {
        Isolation::markFired($hook);
        foreach (Isolation::listeners($hook) as [$callback, $count]) {
            if ($wanted !== '' && !preg_match($wanted, Callback::source($callback))) {
                continue;
            }
            $id = $hook . _wp_filter_build_unique_id($hook, $callback, 0);
            $name = (isset(self::$added[$id]) ? 'again ' : '') . $hook;
            if (Isolation::isFatal($name, $callback)) {
                continue;
            }
            $earlier = self::$added[$id] ?? [];
            foreach ($earlier as [$filter, $function, $priority]) {
                remove_filter($filter, $function, $priority);
            }
            $before = self::snapshot();
            Isolation::call($hook, $callback, array_slice($arguments, 0, $count), $name);
            self::$added[$id] = self::addedSince($before);
            if ($earlier !== [] && preg_match(self::ONCE, Callback::source($callback))) {
                self::putBack($id, $earlier);
            }
        }
    }

    /** @param list<array{string, callable, int, int}> $earlier */
    private static function putBack(string $id, array $earlier): void
    {
        $describe = static fn (array $entry): string => $entry[0] . Callback::place($entry[1]);
        $renewed = array_map($describe, self::$added[$id]);
        foreach ($earlier as $entry) {
            if (!in_array($describe($entry), $renewed, true)) {
                add_filter($entry[0], $entry[1], $entry[2], $entry[3]);
                self::$added[$id][] = $entry;
            }
        }
    }

    /** @return array<int|string, mixed[]> */
    private static function snapshot(): array
    {
        return array_map(static fn (\WP_Hook $hook): array => $hook->callbacks, $GLOBALS['wp_filter']);
    }

    /**
     * @param array<int|string, mixed[]> $before
     * @return list<array{string, callable, int, int}>
     */
    private static function addedSince(array $before): array
    {
        $added = [];
        foreach (self::snapshot() as $name => $priorities) {
            foreach ($priorities === ($before[$name] ?? []) ? [] : $priorities as $priority => $entries) {
                foreach (array_diff_key($entries, $before[$name][$priority] ?? []) as $entry) {
                    if (Callback::isForeign($entry['function'])) {
                        $added[] = [(string) $name, $entry['function'], (int) $priority, (int) $entry['accepted_args']];
                    }
                }
            }
        }
        return $added;
    }
}
