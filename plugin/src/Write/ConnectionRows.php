<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Fields\Connections;
use Fieldwork\Fields\References;
use Fieldwork\Fields\Subject;
use Fieldwork\Fields\Value;
use Fieldwork\Meta\NewRow;
use Fieldwork\Refusal;

/** Writes to the virtual key of a Posts 2 Posts connection type. */
final class ConnectionRows
{
    /** @param NewRow[] $rows */
    public static function check(Subject $subject, string $key, array $rows): void
    {
        $present = self::connections($subject, $key)->read([$subject->id])[$subject->id];
        foreach (array_diff(self::ids($key, $rows, $present), $present) as $id) {
            $post = get_post($id);
            if (!$post || !References::isReadable($post)) {
                throw Refusal::invalid($key, "names the post $id, which does not exist");
            }
        }
    }

    /** @param NewRow[] $rows */
    public static function write(Subject $subject, string $key, array $rows): void
    {
        $connections = self::connections($subject, $key);
        $connections->write($subject->id, self::ids($key, $rows, $connections->read([$subject->id])[$subject->id]));
    }

    private static function connections(Subject $subject, string $key): Connections
    {
        $connections = $subject->kind === 'post' ? Connections::piped($subject->name)[$key] ?? null : null;
        if (!$connections) {
            throw Refusal::invalid($key, 'is not a Posts 2 Posts connection type that the site has and a pipe names');
        }
        return $connections;
    }

    /**
     * @param NewRow[] $rows
     * @param int[] $present
     * @return int[]
     */
    private static function ids(string $key, array $rows, array $present): array
    {
        return array_map(static function (NewRow $row) use ($key, $present): int {
            $text = Value::text($row->keep === null ? $row->value : $present[$row->keep] ?? null) ?? '';
            if (!preg_match('/^[1-9][0-9]{0,17}$/D', $text)) {
                throw Refusal::invalid($key, 'has a row that is not the id of a post');
            }
            return (int) $text;
        }, $rows);
    }
}
