<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Kinds\Settings;

/** Which sidebar holds which widgets: the option `sidebars_widgets`, past caches and other plugins' filters. */
final class Placement
{
    public const OPTION = 'sidebars_widgets';
    public const INACTIVE = 'wp_inactive_widgets';

    /** @return array<int|string, mixed> An option's array as the database has it. */
    public static function option(string $name): array
    {
        $value = maybe_unserialize(Settings::stored([$name])[$name] ?? '');
        return is_array($value) ? $value : [];
    }

    /**
     * Holds other writers off these options until the write's transaction ends, and makes WordPress read them anew.
     *
     * @param string[] $options
     */
    public static function lock(array $options): void
    {
        Db::run('SELECT 1 FROM ' . Settings::selection($options) . ' FOR UPDATE');
        self::forget($options);
    }

    /** @param string[] $options */
    public static function forget(array $options): void
    {
        Cache::forgetOptions($options);
        $GLOBALS['_wp_sidebars_widgets'] = null;
    }

    /**
     * @param mixed $option
     * @return array<int|string, list<string>> Widget ids by sidebar.
     */
    public static function lists($option): array
    {
        $ids = static fn (array $list): array => array_values(array_filter($list, 'is_string'));
        return array_map($ids, array_filter((array) $option, 'is_array'));
    }

    /** @return array<int|string, list<string>> */
    public static function stored(): array
    {
        return self::lists(self::option(self::OPTION));
    }

    /**
     * @param array<int|string, list<string>> $lists
     * @return array<int|string, string> Each widget's sidebar.
     */
    public static function homes(array $lists): array
    {
        $homes = [];
        foreach ($lists as $sidebar => $ids) {
            $homes += array_fill_keys($ids, (string) $sidebar);
        }
        return $homes;
    }

    /** @return array<int|string, array<string, mixed>> Every sidebar's `name` and `description`, by id. */
    public static function sidebars(): array
    {
        return CustomSidebars::others() + CustomSidebars::read(self::option(CustomSidebars::OPTION))
            + [self::INACTIVE => ['name' => __('Inactive widgets'), 'description' => '']];
    }

    /**
     * Takes widgets from wherever they are, and makes them the end of a sidebar.
     *
     * @param string[] $ids
     */
    public static function append(string $sidebar, array $ids, ?string $dropped = null): void
    {
        $lists = array_map(static fn (array $list): array => array_values(array_diff($list, $ids)), self::stored());
        $lists[$sidebar] = array_merge($lists[$sidebar] ?? [], $ids);
        wp_set_sidebars_widgets(array_diff_key($lists, [(string) $dropped => true]));
    }
}
