<?php

declare(strict_types=1);

namespace Fieldwork;

/** Keeps WordPress's object cache in step with rows that were read past it. */
final class Cache
{
    /**
     * Capability checks look objects up in the cache. This saves them a query each, and makes them judge the row as
     * it is now, even if it was changed by direct SQL.
     *
     * @param array<int, \stdClass> $rows By id.
     * @param string[] $deciding The columns that rights and rendered text depend on.
     */
    public static function prime(string $group, array $rows, array $deciding): void
    {
        foreach (wp_cache_get_multiple(array_keys($rows), $group) as $id => $cached) {
            foreach (is_object($cached) ? $deciding : [] as $column) {
                if ((string) ($cached->$column ?? '') !== (string) $rows[$id]->$column) {
                    wp_cache_delete($id, $group);
                }
            }
        }
        wp_cache_add_multiple($rows, $group);
    }

    /**
     * Unlike clean_post_cache() and its kin, this does not tell other plugins that something changed.
     *
     * @param string[] $groups The first also holds the time that invalidates cached queries.
     */
    public static function forget(int $id, array $groups): void
    {
        foreach ($groups as $group) {
            wp_cache_delete($id, $group);
        }
        wp_cache_set('last_changed', microtime(), $groups[0]);
    }

    /** @param string[] $names */
    public static function forgetOptions(array $names): void
    {
        wp_cache_delete_multiple([...$names, 'alloptions', 'notoptions'], 'options');
    }

    /** Frees this request's memory, and leaves a persistent cache alone. */
    public static function release(): void
    {
        if (!wp_using_ext_object_cache() || wp_cache_supports('flush_runtime')) {
            wp_cache_flush_runtime();
        }
    }
}
