<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use WP_Nav_Menu_Widget;
use WP_Post;

/** Shows a post's choices through the theme's own calls, by changing what WordPress tells the theme. */
final class ClassicTheme
{
    private const MENU_WIDGET = 'fieldwork-menu';
    /** After plugins that choose a menu or widgets by language. */
    private const LATE = 1000;

    private static bool $isSuspended = false;

    private Lineage $lineage;
    private int $site;
    /** @var array<string, string|null> */
    private array $choices = [];
    /** @var array<string, array<int|string, array{mixed, mixed}>> What was replaced, and by what. */
    private array $swaps = ['sidebars' => [], 'locations' => []];
    private bool $isFallingBack = false;

    private function __construct(Lineage $lineage)
    {
        $this->lineage = $lineage;
        $this->site = get_current_blog_id();
    }

    public static function attach(): void
    {
        $post = Template::viewedPost();
        if (!$post instanceof WP_Post || is_feed() || is_embed()) {
            return;
        }
        $theme = new self(Lineage::of($post));
        add_filter('sidebars_widgets', [$theme, 'replaceSidebars'], self::LATE);
        add_filter('theme_mod_nav_menu_locations', [$theme, 'replaceLocations'], self::LATE);
        add_filter('pre_wp_nav_menu', [$theme, 'omitMenu'], self::LATE, 2);
        add_filter('has_nav_menu', [$theme, 'noteFallback'], self::LATE, 2);
        add_filter('wp_list_pages', [$theme, 'omitPageList'], self::LATE, 2);
        add_filter('wp_page_menu', [$theme, 'omitPageList'], self::LATE, 2);
        foreach (['loop_start', 'the_content', 'get_sidebar', 'dynamic_sidebar_before'] as $hook) {
            add_filter($hook, [$theme, 'endFallback'], PHP_INT_MIN);
        }
        // Code that reads these and saves them again must not give one page's choices to the whole site.
        add_filter('pre_update_option_sidebars_widgets', static fn ($all) => $theme->unswapped('sidebars', $all));
        add_filter('pre_set_theme_mod_nav_menu_locations', static fn ($all) => $theme->unswapped('locations', $all));
    }

    /** @return array<int|string, mixed> Menu ids by location, whatever the page has chosen. */
    public static function ownLocations(): array
    {
        return self::suspended('get_nav_menu_locations');
    }

    /** @return array<int|string, mixed> Widget ids by sidebar, whatever the page has chosen. */
    public static function ownWidgets(): array
    {
        return self::suspended('wp_get_sidebars_widgets');
    }

    /**
     * @param mixed $own
     * @return mixed
     */
    public function replaceSidebars($own)
    {
        if (!$this->isOn() || !is_array($own)) {
            return $own;
        }
        $shown = $own;
        foreach (array_keys((array) $GLOBALS['wp_registered_sidebars']) as $id) {
            $choice = $this->choice(Slot::SIDEBAR . $id);
            $hasMenu = $this->menuArea() === (string) $id;
            if ($choice !== null || $hasMenu) {
                $widgets = $choice === Slot::NONE ? [] : (array) ($own[$choice ?? $id] ?? []);
                $shown[$id] = $hasMenu ? [$this->menuWidget(), ...array_values($widgets)] : $widgets;
                $this->swaps['sidebars'][$id] = [$own[$id] ?? [], $shown[$id]];
            }
        }
        return $shown;
    }

    /**
     * @param mixed $own
     * @return mixed
     */
    public function replaceLocations($own)
    {
        $shown = $own;
        foreach ($this->isOn() ? array_keys(get_registered_nav_menus()) : [] as $location) {
            $choice = $this->choice(Slot::LOCATION . $location);
            if ($choice !== null) {
                $shown = is_array($shown) ? $shown : [];
                $shown[$location] = (int) $choice;
                $this->swaps['locations'][$location] = [is_array($own) ? $own[$location] ?? 0 : 0, (int) $choice];
            }
        }
        return $shown;
    }

    /**
     * A location without a menu would get WordPress's list of all pages.
     *
     * @param mixed $html
     * @param mixed $arguments
     * @return mixed
     */
    public function omitMenu($html, $arguments = null)
    {
        return $this->isEmptied(((array) $arguments)['theme_location'] ?? '') ? '' : $html;
    }

    /**
     * Some themes ask whether a location has a menu, and if not list the pages themselves.
     *
     * @param mixed $hasMenu
     * @param mixed $location
     * @return mixed
     */
    public function noteFallback($hasMenu, $location = '')
    {
        $this->isFallingBack = $this->isEmptied($location) || ($this->isFallingBack && !$hasMenu);
        return $hasMenu;
    }

    /**
     * @param mixed $passing
     * @return mixed
     */
    public function endFallback($passing)
    {
        $this->isFallingBack = false;
        return $passing;
    }

    /**
     * @param mixed $html
     * @param mixed $arguments
     * @return mixed
     */
    public function omitPageList($html, $arguments = [])
    {
        // Not a section's pages, nor what WordPress gives another location.
        $particulars = ['child_of' => 1, 'include' => 1, 'theme_location' => 1];
        $isOfAll = array_filter(array_intersect_key((array) $arguments, $particulars)) === [];
        return $this->isFallingBack && $isOfAll ? '' : $html;
    }

    /** @return array<int|string, mixed> */
    private static function suspended(callable $read): array
    {
        [$was, self::$isSuspended] = [self::$isSuspended, true];
        try {
            return (array) $read();
        } finally {
            self::$isSuspended = $was;
        }
    }

    private function isOn(): bool
    {
        return !self::$isSuspended && get_current_blog_id() === $this->site;
    }

    private function choice(string $slot): ?string
    {
        if (!array_key_exists($slot, $this->choices)) {
            $this->choices[$slot] = $this->lineage->chosen($slot)->choice ?? null;
        }
        return $this->choices[$slot];
    }

    /** @param mixed $location */
    private function isEmptied($location): bool
    {
        return is_string($location) && $this->isOn() && $this->choice(Slot::LOCATION . $location) === Slot::NONE;
    }

    /** A block theme places the menu itself, as may a classic one. */
    private function menuArea(): ?string
    {
        $isWanted = (int) $this->choice(Slot::MENU) > 0
            && !wp_is_block_theme() && !current_theme_supports('fieldwork-menu');
        return $isWanted ? $this->choices[Slot::POSITION] ??= $this->lineage->effect(Slot::POSITION)->choice : null;
    }

    /** As a widget, the menu gets the theme's markup and makes an empty sidebar active. */
    private function menuWidget(): string
    {
        if (!isset($GLOBALS['wp_registered_widgets'][self::MENU_WIDGET])) {
            $print = function (array $markup): void {
                (new WP_Nav_Menu_Widget())->widget($markup, ['nav_menu' => (int) $this->choice(Slot::MENU)]);
            };
            wp_register_sidebar_widget(self::MENU_WIDGET, 'Assigned menu', $print, ['classname' => 'widget_nav_menu']);
        }
        return self::MENU_WIDGET;
    }

    /**
     * @param mixed $all
     * @return mixed
     */
    private function unswapped(string $group, $all)
    {
        if (!$this->isOn() || !is_array($all)) {
            return $all;
        }
        foreach ($this->swaps[$group] as $place => [$own, $shown]) {
            $given = $all[$place] ?? null;
            if ($given === $shown) {
                $all[$place] = $own;
            } elseif (is_array($given)) {
                // Keeps what the caller added to the list or took from it.
                $kept = array_diff((array) $own, array_diff((array) $shown, $given));
                $all[$place] = array_values(array_unique([...$kept, ...array_diff($given, (array) $shown)]));
            }
        }
        return $all;
    }
}
