<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Posts;
use Fieldwork\Text;

/** Menus, navigation posts, sidebars and widgets as types of record, and what the theme offers them. */
final class Navigation
{
    public const RIGHT = 'edit_theme_options';
    /** The types that are neither a post type nor a taxonomy. */
    public const OWN_KINDS = ['sidebar', 'widget'];

    public static function attach(): void
    {
        add_action('widgets_init', [CustomSidebars::class, 'register'], 99);
        add_action('wp_loaded', [ParkedWidgets::class, 'restore']);
        (new Listener())->listen();
    }

    public static function kind(string $kind, string $name): ?Kind
    {
        // The number that stands for a text id does not fit in 32 bits.
        $hasWideIds = is_int(hexdec('ffffffffffff'));
        switch ("$kind/$name") {
            case 'term/nav_menu':
                return new Menus();
            case 'post/nav_menu_item':
                return new MenuItems();
            case 'post/wp_navigation':
                $type = get_post_type_object($name);
                return $type && current_user_can(self::RIGHT) ? new Posts($type) : null;
            case 'sidebar/sidebar':
                return $hasWideIds ? new Sidebars() : null;
            case 'widget/widget':
                return $hasWideIds ? new Widgets() : null;
            default:
                return null;
        }
    }

    /** Whoever writes posts chooses among the menus and sidebars, and so sees their names. */
    public static function showsNames(): bool
    {
        return current_user_can(self::RIGHT) || current_user_can('edit_posts') || current_user_can('edit_pages');
    }

    /** The number that stands for a text id: 48 bits of FNV-1a, plus one. */
    public static function numberOf(string $id): int
    {
        return (int) hexdec(substr(hash('fnv1a64', $id), 4)) + 1;
    }

    /** @return array<string, mixed>|null The member `theme` of `/site`. */
    public static function theme(): ?array
    {
        if (!self::showsNames()) {
            return null;
        }
        $labels = static fn (array $names): object => (object) array_map(
            static fn ($name): string => Text::plain((string) $name),
            $names
        );
        return [
            'name' => Text::plain((string) wp_get_theme()),
            'block' => wp_is_block_theme(),
            'locations' => $labels(get_registered_nav_menus()),
            'sidebars' => $labels(array_column(CustomSidebars::others(), 'name', 'id')),
            'widget_types' => $labels(current_user_can(self::RIGHT) ? Widgets::types() : []),
        ];
    }
}
