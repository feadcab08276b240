<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Write\Hooks;

/** A filter may work out a post's title from the form. Unedited columns would otherwise be put back after it. */
final class FilteredColumns
{
    private const FILTER = 'wp_insert_post_data';
    private const COLUMNS = ['post_title', 'post_name', 'post_excerpt', 'post_content', 'post_parent', 'menu_order'];

    /** @var mixed[]|null */
    private ?array $given = null;
    /** @var mixed[] */
    private array $changed = [];

    /** To be called before the filter that puts them back is added. */
    public static function keep(Hooks $hooks): void
    {
        $columns = new self();
        $hooks->first(self::FILTER, static function ($data) use ($columns, $hooks) {
            if ($columns->given === null) {
                $columns->given = self::pick($data);
                $hooks->lastOnce(self::FILTER, static fn ($kept): array => $columns->changed + (array) $kept);
            }
            return $data;
        });
        $hooks->lastOnce(self::FILTER, static function ($data) use ($columns) {
            $columns->changed = array_diff_assoc(self::pick($data), $columns->given ?? []);
            return $data;
        });
    }

    /**
     * @param mixed $data
     * @return mixed[]
     */
    private static function pick($data): array
    {
        return array_intersect_key((array) $data, array_flip(self::COLUMNS));
    }
}
