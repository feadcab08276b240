<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Meta\NewRow;
use Fieldwork\Write\Save;

/** Saves a menu item through WordPress, which rewrites all of an item. What was not edited keeps its bytes. */
final class ItemSaver
{
    private const ARGUMENTS = [
        'title' => 'title',
        'parent' => 'parent-id',
        'menu_order' => 'position',
        'type' => 'type',
        'object' => 'object',
        'object_id' => 'object-id',
        'url' => 'url',
        'target' => 'target',
        'classes' => 'classes',
        'description' => 'description',
        'attr_title' => 'attr-title',
        'xfn' => 'xfn',
        'status' => 'status',
    ];
    private const COLUMNS = [
        'title' => 'post_title',
        'description' => 'post_content',
        'attr_title' => 'post_excerpt',
        'menu_order' => 'menu_order',
    ];

    private Save $save;

    public function __construct(Save $save)
    {
        $this->save = $save;
    }

    public function run(): void
    {
        $save = $this->save;
        $values = $save->values + ($save->before->values ?? []) + ['status' => 'publish'];
        $menu = (int) ($values['menus'] ?? 0);
        $arguments = [];
        foreach (array_intersect_key(self::ARGUMENTS, $values) as $name => $argument) {
            $value = $values[$name];
            $arguments["menu-item-$argument"] = is_array($value) ? implode(' ', $value) : $value;
        }
        $save->before ? $this->keepUnedited() : $save->expectInsert($GLOBALS['wpdb']->posts);
        $save->step(
            static fn () => wp_update_nav_menu_item($menu, $save->id, wp_slash($arguments)),
            'wp_update_nav_menu_item'
        );
        // Caches and other plugins listen for this, which wp-admin fires once a menu is saved.
        if ($menu) {
            do_action('wp_update_nav_menu', $menu);
        }
    }

    private function keepUnedited(): void
    {
        $save = $this->save;
        $edited = $save->values;
        if (isset($edited['type'])) {
            $edited += $edited['type'] === 'custom' ? ['object_id' => $save->id] : ['url' => ''];
        }
        foreach (MenuItems::KEYS as $name => $key) {
            if (!isset($edited[$name])) {
                $save->holdMeta($key);
            } elseif (!$edited[$name] && $name !== 'classes') {
                // No hook may blank a key during a write, not even WordPress's own.
                $save->setMeta($key, [NewRow::of(is_int($edited[$name]) ? '0' : '')]);
            }
        }
        if (isset($edited['menus'])) {
            $save->setMeta('_menu_item_orphaned', []);
        }
        $stored = get_post($save->id);
        $save->hooks->last('wp_insert_post_data', static function (array $data, array $given) use ($save, $stored) {
            if (!$stored || (int) ($given['ID'] ?? 0) !== $save->id) {
                return $data;
            }
            $unedited = array_values(array_diff_key(self::COLUMNS, $save->values));
            foreach ([...$unedited, 'post_date', 'post_date_gmt'] as $column) {
                $data[$column] = wp_slash($stored->$column);
            }
            return $data;
        });
    }
}
