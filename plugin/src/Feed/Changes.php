<?php

declare(strict_types=1);

namespace Fieldwork\Feed;

use Fieldwork\Db;
use Fieldwork\Forms\SourcePage;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Limits;
use Fieldwork\Reader;
use Fieldwork\Schema;

/** Reads the feed. */
final class Changes
{
    /** An entry this young may have an older neighbour that is not committed yet, so the cursor stops before it. */
    private const SETTLING_SECONDS = 10;

    /** @return array<string, mixed> */
    public static function since(string $text): array
    {
        $cursor = Cursor::parse($text);
        if (!$cursor || !self::isInTable($cursor)) {
            return self::reset();
        }
        $rows = Db::rows(
            'SELECT *, ' . self::isYoung() . ' AS young FROM ' . Schema::changes() . "
            WHERE seq > $cursor->scanned ORDER BY seq LIMIT " . Limits::FEED_PAGE
        );
        if (in_array(Log::FLOOR, array_column($rows, 'kind'), true)) {
            return self::reset();
        }
        $isSettling = $cursor->scanned === $cursor->settled;
        foreach ($rows as $row) {
            $isSettling = $isSettling && !$row->young;
            $cursor->scanned = (int) $row->seq;
            if ($isSettling) {
                $cursor->settled = (int) $row->seq;
                $cursor->logged = (int) $row->logged;
            }
        }
        $more = count($rows) === Limits::FEED_PAGE;
        if (!$more) {
            $cursor->scanned = $cursor->settled;
        }
        return ['cursor' => $cursor->toText(), 'reset' => false, 'more' => $more, 'changes' => self::describe($rows)];
    }

    private static function isYoung(): string
    {
        return '(logged + ' . self::SETTLING_SECONDS . ' > UNIX_TIMESTAMP())';
    }

    private static function isInTable(Cursor $cursor): bool
    {
        $table = Schema::changes();
        $logged = Db::integer("SELECT logged FROM $table WHERE seq <= $cursor->settled ORDER BY seq DESC LIMIT 1");
        return max($cursor->settled, $cursor->scanned) <= Db::integer("SELECT MAX(seq) FROM $table")
            && $logged <= $cursor->logged + self::SETTLING_SECONDS;
    }

    /** @return array<string, mixed> */
    private static function reset(): array
    {
        $table = Schema::changes();
        $firstYoung = Db::integer("SELECT MIN(seq) FROM $table WHERE kind <> %s AND " . self::isYoung(), Log::FLOOR);
        $before = $firstYoung ?: PHP_INT_MAX;
        $last = Db::rows("SELECT seq, logged FROM $table WHERE seq < $before ORDER BY seq DESC LIMIT 1");
        $seq = (int) ($last[0]->seq ?? 0);
        $cursor = new Cursor($seq, (int) ($last[0]->logged ?? 0), $seq);
        return ['cursor' => $cursor->toText(), 'reset' => true, 'more' => false, 'changes' => []];
    }

    /**
     * @param \stdClass[] $rows
     * @return array<int, array<string, mixed>>
     */
    private static function describe(array $rows): array
    {
        $byType = [];
        foreach ($rows as $row) {
            $byType["$row->kind/$row->name"][(int) $row->object_id] = (int) $row->object_id;
        }
        $changes = SourcePage::changes();
        foreach ($byType as $type => $ids) {
            [$kindName, $name] = explode('/', $type, 2);
            $kind = Catalog::find($kindName, $name);
            if (!$kind) {
                continue;
            }
            foreach ((new Reader($kind))->each(array_values($ids)) as $id => $record) {
                $stamp = $record ? $record->stamp() : null;
                $changes[] = ['kind' => $kind->kind(), 'name' => $kind->name(), 'id' => $id, 'stamp' => $stamp];
            }
        }
        return $changes;
    }
}
