<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Feed\Log;

/** Tells the feed which menus, sidebars and widgets a change to an option touches. */
final class Listener
{
    private Log $log;

    public function __construct()
    {
        $this->log = new Log();
    }

    public function listen(): void
    {
        $changed = function ($name = '', $old = null, $new = null): void {
            $this->option(is_string($name) ? $name : '', $old, $new);
        };
        add_action('updated_option', $changed, PHP_INT_MIN, 3);
        add_action('added_option', static fn ($name = '', $new = null) => $changed($name, null, $new), PHP_INT_MIN, 2);
        add_action('delete_option', static function ($name = '') use ($changed): void {
            if (is_string($name) && preg_match('/^(widget_|theme_mods_|nav_menu_options$)|sidebars/', $name)) {
                $changed($name, get_option($name), null);
            }
        }, PHP_INT_MIN);
        add_action('shutdown', [$this->log, 'end'], PHP_INT_MAX);
    }

    /**
     * @param mixed $old
     * @param mixed $new
     * @return list<string> The keys under which the two differ.
     */
    private static function differing($old, $new): array
    {
        [$old, $new] = [is_array($old) ? $old : [], is_array($new) ? $new : []];
        $differs = static fn ($key): bool => ($old[$key] ?? null) !== ($new[$key] ?? null);
        return array_map('strval', array_values(array_filter(array_keys($old + $new), $differs)));
    }

    /**
     * @param mixed $old
     * @param mixed $new
     */
    private function option(string $name, $old, $new): void
    {
        if ($name === Placement::OPTION) {
            [$old, $new] = [Placement::lists($old), Placement::lists($new)];
            $this->touch('sidebar', self::differing($old, $new));
            $this->touch('widget', self::differing(Placement::homes($old), Placement::homes($new)));
        } elseif ($name === CustomSidebars::OPTION) {
            $this->touch('sidebar', self::differing($old, $new));
        } elseif (str_starts_with($name, 'widget_')) {
            $base = substr($name, strlen('widget_'));
            $numbers = array_filter(self::differing($old, $new), 'is_numeric');
            $this->touch('widget', array_map(static fn (string $number): string => "$base-$number", $numbers));
        } elseif ($name === Menus::OPTIONS || str_starts_with($name, 'theme_mods_')) {
            $member = $name === Menus::OPTIONS ? 'auto_add' : 'nav_menu_locations';
            $menus = static fn ($option): array => (array) (((array) $option)[$member] ?? []);
            [$old, $new] = [$menus($old), $menus($new)];
            $ids = $old === $new ? [] : array_filter([...array_values($old), ...array_values($new)], 'is_numeric');
            $this->log->touch('term', 'nav_menu', array_filter(array_map('intval', $ids)));
        }
    }

    /** @param string[] $ids */
    private function touch(string $kind, array $ids): void
    {
        $this->log->touch($kind, $kind, array_map([Navigation::class, 'numberOf'], $ids));
    }
}
