<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Settings;
use Fieldwork\Kinds\Terms;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;

/** Classic menus: terms, with the theme's locations that show each. */
final class Menus implements Kind
{
    public const OPTIONS = 'nav_menu_options';
    private const WRITABLE = [
        'name' => Values::TEXT,
        'description' => Values::TEXT,
        'locations' => Values::NAMES,
        'auto_add' => Values::FLAG,
    ];

    private Terms $terms;

    public function __construct()
    {
        /** @var \WP_Taxonomy $taxonomy */
        $taxonomy = get_taxonomy('nav_menu');
        $this->terms = new Terms($taxonomy);
    }

    public static function themeOption(): string
    {
        return 'theme_mods_' . get_option('stylesheet');
    }

    public function kind(): string
    {
        return 'term';
    }

    public function name(): string
    {
        return 'nav_menu';
    }

    public function describe(): array
    {
        return ['label' => 'Menus', 'singular' => 'Menu', 'values' => [...array_keys(self::WRITABLE), 'slug']];
    }

    public function canList(): bool
    {
        return Navigation::showsNames();
    }

    public function canCreate(): bool
    {
        return current_user_can(Navigation::RIGHT);
    }

    public function ids(int $after, int $limit): array
    {
        return $this->terms->ids($after, $limit);
    }

    public function total(): int
    {
        return $this->terms->total();
    }

    public function sizes(array $ids): array
    {
        return $this->terms->sizes($ids);
    }

    public function load(array $ids): array
    {
        $locations = self::shown();
        ksort($locations, SORT_STRING);
        $automatic = array_map('intval', (array) (Placement::option(self::OPTIONS)['auto_add'] ?? []));
        $records = array_filter($this->terms->load($ids));
        foreach ($records as $id => $record) {
            unset($record->values['parent']);
            $record->values['locations'] = array_map('strval', array_keys($locations, $id, true));
            $record->values['auto_add'] = in_array($id, $automatic, true);
        }
        return $records;
    }

    public function writable(bool $creating): array
    {
        return self::WRITABLE;
    }

    public function rowsOf(int $id): array
    {
        return [...$this->terms->rowsOf($id), Settings::selection([self::themeOption(), self::OPTIONS])];
    }

    public function forget(int $id): void
    {
        $this->terms->forget($id);
        Cache::forgetOptions([self::themeOption(), self::OPTIONS]);
    }

    public function findTwin(array $values): ?int
    {
        $namesake = get_term_by('name', $values['name'] ?? '', 'nav_menu');
        return $namesake instanceof \WP_Term ? $namesake->term_id : $this->terms->findTwin($values);
    }

    public function check(array $values, ?Record $before): void
    {
        $this->terms->check($values, $before);
        $unknown = array_diff($values['locations'] ?? [], array_keys(get_registered_nav_menus()));
        if ($unknown) {
            throw Refusal::invalid('locations', 'names a location that the theme does not have: ' . current($unknown));
        }
    }

    public function save(Save $save): void
    {
        if ($save->before) {
            // This ends the sanitising, which would strip the HTML from a description that was not edited.
            foreach (array_diff(['name', 'description'], array_keys($save->values)) as $field) {
                $stored = (string) $save->before->values[$field];
                $save->hooks->lastOnce("pre_nav_menu_$field", static fn () => wp_slash($stored));
            }
            $save->hooks->lastOnce('wp_update_term_data', static fn (array $data): array => isset($save->values['name'])
                ? $data
                : ['slug' => $save->before->values['slug'] ?? ''] + $data);
        } else {
            $save->expectInsert($GLOBALS['wpdb']->term_taxonomy, [self::class, 'termOfRow']);
        }
        $values = $save->values + ($save->before->values ?? []);
        $fields = wp_slash(['menu-name' => $values['name'], 'description' => $values['description'] ?? '']);
        $save->step(
            static fn () => wp_update_nav_menu_object($save->id, $fields),
            $save->before ? 'edit_term' : 'create_term',
            true,
            static fn () => self::storeOptions($save->id, $save->values)
        );
    }

    public function delete(Save $save): void
    {
        $save->step(static fn () => wp_delete_nav_menu($save->id), 'wp_delete_nav_menu');
    }

    public static function termOfRow(int $rowId): int
    {
        return Db::integer("SELECT term_id FROM {$GLOBALS['wpdb']->term_taxonomy} WHERE term_taxonomy_id = $rowId");
    }

    /** @return array<int|string, mixed> Menu ids by location, past the filters that choose per page or language. */
    private static function locations(): array
    {
        return (array) (Placement::option(self::themeOption())['nav_menu_locations'] ?? []);
    }

    /** @return array<int|string, int> Those of the locations that the theme has. */
    private static function shown(): array
    {
        return array_map('intval', array_intersect_key(self::locations(), get_registered_nav_menus()));
    }

    /** @param array<string, mixed> $values */
    private static function storeOptions(int $id, array $values): void
    {
        Cache::forgetOptions([self::themeOption(), self::OPTIONS]);
        if (isset($values['locations'])) {
            $left = array_diff_key(self::locations(), array_flip(array_keys(self::shown(), $id, true)));
            set_theme_mod('nav_menu_locations', array_replace($left, array_fill_keys($values['locations'], $id)));
        }
        if (isset($values['auto_add'])) {
            $options = Placement::option(self::OPTIONS);
            $others = array_values(array_diff((array) ($options['auto_add'] ?? []), [$id]));
            update_option(self::OPTIONS, ['auto_add' => $values['auto_add'] ? [...$others, $id] : $others] + $options);
        }
    }
}
