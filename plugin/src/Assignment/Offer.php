<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Navigation\CustomSidebars;
use WP_Term;

/** What this site and its theme give a post to choose from. */
final class Offer
{
    /** A block theme has no sidebars of its own, so the "Assigned sidebar" block stands for one of these. */
    public const BLOCK_AREAS = ['sidebar-1' => 'Sidebar', 'sidebar-2' => 'Second sidebar'];

    /** Only a type with pages of its own has anywhere to show a choice. */
    public static function covers(string $postType): bool
    {
        return $postType !== 'attachment' && is_post_type_viewable($postType);
    }

    /** @return list<string> */
    public static function postTypes(): array
    {
        return array_values(array_filter(array_map('strval', array_keys(get_post_types())), [self::class, 'covers']));
    }

    /** @return array<int|string, string> The sidebars that the theme shows, which a post can replace. */
    public static function areas(): array
    {
        $isOfTheme = static fn ($id): bool => !CustomSidebars::isCustomId((string) $id);
        $own = array_filter(Names::sidebars(), $isOfTheme, ARRAY_FILTER_USE_KEY);
        return wp_is_block_theme() ? self::BLOCK_AREAS + $own : $own;
    }

    /** @return array<string, string> Labels by slot. */
    public static function slots(): array
    {
        $areas = self::areas();
        $slots = [Slot::MENU => 'Sidebar menu'];
        if (count($areas) > 1 && !wp_is_block_theme()) {
            $slots[Slot::POSITION] = 'Sidebar menu goes in';
        }
        // A theme may call both a location and a sidebar "Footer".
        foreach (Names::locations() as $location => $label) {
            $slots[Slot::LOCATION . $location] = preg_match('/menu|nav/i', $label) ? $label : "$label menu";
        }
        foreach ($areas as $id => $label) {
            $slots[Slot::SIDEBAR . $id] = preg_match('/widget/i', $label) ? $label : "$label widgets";
        }
        return $slots;
    }

    /** @return array<int|string, string> Names by id. */
    public static function choices(string $slot): array
    {
        if (Slot::takesMenu($slot)) {
            return Names::menus();
        }
        return $slot === Slot::POSITION ? self::areas() : Names::sidebars();
    }

    public static function has(string $slot, string $choice): bool
    {
        if (!Slot::takesMenu($slot)) {
            return isset(self::choices($slot)[$choice]);
        }
        return preg_match('/^[1-9][0-9]{0,17}$/D', $choice) && get_term((int) $choice, 'nav_menu') instanceof WP_Term;
    }

    /** What the slot shows when nobody has chosen. */
    public static function themesOwn(string $slot): string
    {
        if ($slot === Slot::POSITION) {
            return self::mainArea();
        }
        $place = Slot::place($slot);
        $own = Slot::takesMenu($slot) ? ClassicTheme::ownLocations()[$place] ?? '' : $place;
        return is_scalar($own) && self::has($slot, (string) $own) ? (string) $own : Slot::NONE;
    }

    /** @return array<string, mixed>|null The member `assignment` of `/site`. */
    public static function describe(): ?array
    {
        $slots = [];
        foreach (self::slots() as $slot => $label) {
            $slots[] = ['name' => $slot, 'label' => $label, 'own' => self::themesOwn($slot)];
        }
        return self::isOpenToAccount() ? [
            'types' => self::postTypes(),
            'slots' => $slots,
            'defaults' => (object) Defaults::all(),
        ] : null;
    }

    /** Some themes register a header or footer first. */
    private static function mainArea(): string
    {
        $areas = self::areas();
        $isSidebar = static fn (string $name, $id): bool => stripos("$id $name", 'sidebar') !== false;
        $likely = array_intersect_key($areas, ['sidebar-1' => 1])
            ?: array_filter($areas, $isSidebar, ARRAY_FILTER_USE_BOTH);
        return (string) (array_key_first($likely ?: $areas) ?? Slot::NONE);
    }

    private static function isOpenToAccount(): bool
    {
        $mayEdit = static fn (string $type): bool =>
            current_user_can(get_post_type_object($type)->cap->edit_posts ?? 'do_not_allow');
        return current_user_can(Defaults::CAPABILITY) || array_filter(self::postTypes(), $mayEdit) !== [];
    }
}
