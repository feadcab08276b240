<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

/** While the plugin is off, WordPress deactivates the widgets of its sidebars. This puts them back afterwards. */
final class ParkedWidgets
{
    private const OPTION = 'fieldwork_parked_widgets';

    public static function park(): void
    {
        $lists = array_filter(array_intersect_key(Placement::stored(), CustomSidebars::all()));
        if ($lists) {
            update_option(self::OPTION, $lists, true);
        }
    }

    /** A widget that has been deleted or put in another sidebar meanwhile stays so. */
    public static function restore(): void
    {
        if (!isset(wp_load_alloptions()[self::OPTION])) {
            return;
        }
        $parked = array_intersect_key(Placement::lists(Placement::option(self::OPTION)), CustomSidebars::all());
        foreach ($parked as $sidebar => $ids) {
            $inactive = Placement::stored()[Placement::INACTIVE] ?? [];
            Placement::append((string) $sidebar, array_intersect($ids, $inactive));
        }
        delete_option(self::OPTION);
    }
}
