<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Db;
use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Posts;
use Fieldwork\Kinds\StoredAsPosts;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use stdClass;

/** The items of classic menus, under wp/v2's names. An item without a label of its own has an empty `title`. */
final class MenuItems implements Kind
{
    use StoredAsPosts;

    /** The values that WordPress keeps in meta. */
    public const KEYS = [
        'type' => '_menu_item_type',
        'parent' => '_menu_item_menu_item_parent',
        'object_id' => '_menu_item_object_id',
        'object' => '_menu_item_object',
        'target' => '_menu_item_target',
        'classes' => '_menu_item_classes',
        'xfn' => '_menu_item_xfn',
        'url' => '_menu_item_url',
    ];
    private const VALUES = [
        'title' => Values::TEXT,
        'menus' => Values::ID,
        'parent' => Values::ID,
        'menu_order' => Values::INTEGER,
        'type' => Values::TEXT,
        'object' => Values::TEXT,
        'object_id' => Values::ID,
        'url' => Values::TEXT,
        'target' => ['', '_blank'],
        'classes' => Values::NAMES,
        'description' => Values::TEXT,
        'attr_title' => Values::TEXT,
        'xfn' => Values::NAMES,
        'status' => ['publish', 'draft'],
    ];

    public function __construct()
    {
        /** @var \WP_Post_Type $type */
        $type = get_post_type_object('nav_menu_item');
        $this->posts = new Posts($type);
    }

    public function kind(): string
    {
        return 'post';
    }

    public function name(): string
    {
        return 'nav_menu_item';
    }

    public function describe(): array
    {
        return ['label' => 'Menu items', 'singular' => 'Menu item', 'values' => array_keys(self::VALUES)];
    }

    public function canList(): bool
    {
        return $this->canCreate();
    }

    public function canCreate(): bool
    {
        return current_user_can(Navigation::RIGHT);
    }

    public function load(array $ids): array
    {
        $rows = Posts::primed(Db::rows(
            "SELECT * FROM {$GLOBALS['wpdb']->posts} WHERE post_type = 'nav_menu_item'
            AND post_status IN ('publish', 'draft') AND ID IN (" . Db::idList($ids) . ')'
        ));
        $terms = Posts::termsOf(array_keys($rows));
        $meta = (new Table('post'))->firstRows(array_keys($rows), array_values(self::KEYS));
        $records = [];
        foreach ($rows as $id => $row) {
            $values = self::values($row, $meta[$id] ?? []) + ['menus' => (int) key($terms[$id]['nav_menu'] ?? [])];
            $records[$id] = new Record($id, $values, true, true);
        }
        return $records;
    }

    public function writable(bool $creating): array
    {
        return self::VALUES;
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        $all = $values + ($before->values ?? []) + ['menus' => 0, 'type' => 'custom', 'object' => '', 'object_id' => 0];
        if ((!$before || isset($values['menus'])) && !($all['menus'] && is_nav_menu($all['menus']))) {
            throw Refusal::invalid('menus', 'is not a menu that the site has');
        }
        $parent = $values['parent'] ?? 0;
        if ($parent !== 0 && ($parent === ($before->id ?? 0) || !is_nav_menu_item($parent))) {
            throw Refusal::invalid('parent', 'is not another menu item');
        }
        if (($values['menu_order'] ?? 1) < 1) {
            throw Refusal::invalid('menu_order', 'must be 1 or more');
        }
        $isRelinked = array_intersect_key($values, array_flip(['type', 'object', 'object_id'])) !== [];
        if ($isRelinked && !self::leadsSomewhere($all['type'], $all['object'], $all['object_id'])) {
            throw Refusal::invalid('object_id', "is not a {$all['object']} that the site has");
        }
    }

    public function save(Save $save): void
    {
        (new ItemSaver($save))->run();
    }

    public function delete(Save $save): void
    {
        $this->posts->delete($save);
    }

    private static function leadsSomewhere(string $type, string $object, int $id): bool
    {
        if ($type === 'post_type') {
            return $id > 0 && get_post_type($id) === $object;
        }
        return $type !== 'taxonomy' || get_term($id, $object) instanceof \WP_Term;
    }

    /**
     * @param array<int|string, string> $meta
     * @return array<string, mixed>
     */
    private static function values(stdClass $row, array $meta): array
    {
        $values = array_map(static fn (string $key): string => $meta[$key] ?? '', self::KEYS);
        $words = static fn (array $list): array => array_values(array_diff(array_filter($list, 'is_string'), ['']));
        return [
            'title' => $row->post_title,
            'parent' => (int) $values['parent'],
            'menu_order' => (int) $row->menu_order,
            'object_id' => (int) $values['object_id'],
            'classes' => $words((array) maybe_unserialize($values['classes'])),
            'description' => $row->post_content === ' ' ? '' : $row->post_content,
            'attr_title' => $row->post_excerpt,
            'xfn' => $words(explode(' ', $values['xfn'])),
            'status' => $row->post_status,
        ] + $values;
    }
}
