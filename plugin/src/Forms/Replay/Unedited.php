<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

/** A handler rebuilds a whole array from the form. This gives back to the members that were not edited what they held. */
final class Unedited
{
    /**
     * @param mixed $old
     * @param mixed $wanted
     * @param mixed $stored What the handler made of it.
     * @return mixed
     */
    public static function restore($old, $wanted, $stored)
    {
        if ($wanted === $old) {
            return $old;
        }
        if (!is_array($old) || !is_array($wanted) || !is_array($stored)) {
            return $stored;
        }
        if (array_values($wanted) === $wanted) {
            return self::restoreItems($old, $wanted, $stored);
        }
        foreach (array_intersect_key($wanted, $old) as $member => $value) {
            if (array_key_exists($member, $stored) || $value === $old[$member]) {
                $stored[$member] = self::restore($old[$member], $value, $stored[$member] ?? null);
            }
        }
        return $stored;
    }

    /**
     * @param mixed[] $old
     * @param mixed[] $wanted
     * @param mixed[] $stored
     * @return mixed[]
     */
    private static function restoreItems(array $old, array $wanted, array $stored): array
    {
        $places = array_keys($stored);
        $items = array_values($stored);
        foreach ($wanted as $position => $item) {
            // Once the handler has dropped or sorted items, there is no telling which is which.
            $isMoved = array_search($item, $items) !== false && $item != ($items[$position] ?? null);
            if ($isMoved || count($items) !== count($wanted)) {
                return $stored;
            }
        }
        foreach ($wanted as $position => $item) {
            $was = in_array($item, $old, true) ? $item : $old[$position] ?? null;
            $stored[$places[$position]] = self::restore($was, $item, $items[$position]);
        }
        return $stored;
    }
}
