<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Db;

/** One of the four meta tables. Keys are matched exactly here, though MySQL ignores case and accents. */
final class Table
{
    public string $type;
    public string $name;
    public string $owner;
    public string $rowId;

    public function __construct(string $type)
    {
        $this->type = $type;
        $this->name = $GLOBALS['wpdb']->{$type . 'meta'};
        $this->owner = $type . '_id';
        $this->rowId = $type === 'user' ? 'umeta_id' : 'meta_id';
    }

    public static function existsFor(string $kind): bool
    {
        return in_array($kind, ['post', 'term', 'user', 'comment'], true);
    }

    /**
     * @param int[] $ids
     * @param string[]|null $keys Narrows the query; other spellings of these keys may come too.
     * @return array<int, array<int|string, array<int, ?string>>> Values by object, key and row id.
     */
    public function read(array $ids, ?array $keys = null): array
    {
        $narrowed = $keys === null ? 'IS NOT NULL' : 'IN (' . Db::textList($keys) . ')';
        $rows = Db::rows(
            "SELECT $this->rowId AS id, $this->owner AS owner, meta_key, meta_value FROM $this->name
            WHERE $this->owner IN (" . Db::idList($ids) . ") AND meta_key $narrowed ORDER BY $this->owner, $this->rowId"
        );
        $meta = [];
        foreach ($rows as $row) {
            /** @var ?string $value */
            $value = $row->meta_value;
            $meta[(int) $row->owner][(string) $row->meta_key][(int) $row->id] = $value;
        }
        return $meta;
    }

    /**
     * @param int[] $ids
     * @param string[] $keys
     * @return array<int, array<int|string, string>> The first row of each key, by object.
     */
    public function firstRows(array $ids, array $keys): array
    {
        $first = static fn (array $rows): string => (string) current($rows);
        return array_map(static fn (array $meta): array => array_map($first, $meta), $this->read($ids, $keys));
    }

    /**
     * @param int[] $ids
     * @return array<int, string> Bytes by object.
     */
    public function sizes(array $ids, int $perRow): array
    {
        return Db::byId(
            "SELECT $this->owner AS k, SUM(IFNULL(LENGTH(meta_value), 0) + $perRow) AS v FROM $this->name
            WHERE $this->owner IN (" . Db::idList($ids) . ") GROUP BY $this->owner"
        );
    }
}
