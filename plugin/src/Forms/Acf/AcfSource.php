<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Db;
use Fieldwork\Forms\Saving;
use Fieldwork\Forms\Source;
use Fieldwork\Text;

/** Advanced Custom Fields and Secure Custom Fields, which share their functions and their way of storing. */
final class AcfSource implements Source
{
    /** The first with location rules and field stores as they are now. */
    private const OLDEST = '5.9';

    public function isActive(): bool
    {
        return function_exists('acf_get_store') && version_compare(acf_get_setting('version'), self::OLDEST, '>=');
    }

    public function stamp(): string
    {
        $saved = Db::rows(
            "SELECT COUNT(*) AS posts, SUM(CRC32(CONCAT_WS('/', ID, post_parent, menu_order, post_status,
            MD5(post_name), MD5(post_title), MD5(post_excerpt), MD5(post_content)))) AS sum
            FROM {$GLOBALS['wpdb']->posts} WHERE post_type IN ('acf-field-group', 'acf-field', 'acf-ui-options-page')"
        );
        // Those from PHP and from JSON files.
        $local = [acf_get_local_store('groups')->get_data(), acf_get_local_store('fields')->get_data()];
        $flags = JSON_PARTIAL_OUTPUT_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE;
        return md5((string) json_encode([$saved, $local, array_map('get_option', Location::PAGES)], $flags));
    }

    public function boxes(): array
    {
        $boxes = [];
        $screens = Screen::all();
        foreach (acf_get_field_groups() as $settings) {
            array_push($boxes, ...self::acrossScreens((string) $settings['key'], $screens));
        }
        return $boxes;
    }

    public function optionsPages(): array
    {
        $titles = [];
        foreach (Pages::all() as $slug => $page) {
            $isOpen = static fn (Group $group): bool => $group->location->isOpenToAccount();
            if (array_filter(Screen::of('options', (string) $slug)->groups(), $isOpen)) {
                $titles[(string) $slug] = Text::plain((string) ($page['page_title'] ?: $page['menu_title']));
            }
        }
        return $titles;
    }

    public function claims(string $id, callable $callback): bool
    {
        $class = is_array($callback) && is_object($callback[0]) ? get_class($callback[0]) : '';
        return preg_match('/^acf_(form|admin)_/i', $class) === 1;
    }

    public function join(Saving $saving): void
    {
        $screen = Screen::of($saving->subject->kind, $saving->subject->name);
        $isOnlyTrashed = $saving->meta === [] && $saving->values === ['status' => 'trash'];
        if ($screen->groups() !== [] && !$isOnlyTrashed) {
            (new Submission($saving, $screen))->prepare();
        }
    }

    /**
     * @param list<Screen> $screens
     * @return list<array<string, mixed>> The types on which a group is the same share a box.
     */
    private static function acrossScreens(string $key, array $screens): array
    {
        [$boxes, $types] = [[], []];
        foreach ($screens as $screen) {
            $group = $screen->groups()[$key] ?? null;
            foreach ($group ? self::boxesOf($group, $screen) : [] as $box) {
                $likeness = md5(serialize($box));
                $types[$likeness] = [...$types[$likeness] ?? [], $screen->name];
                $boxes[$likeness] ??= ['key' => "acf:$key" . ($boxes ? ":$screen->kind:$screen->name" : '')] + $box;
                $boxes[$likeness]['show'] = (array) $box['show'] + ['types' => $types[$likeness]];
            }
        }
        return array_values($boxes);
    }

    /** @return list<array<string, mixed>> The group's box, and an entry for the keys that the account is not shown. */
    private static function boxesOf(Group $group, Screen $screen): array
    {
        $keys = new Keys($group, $screen);
        $boxes = [];
        $box = $group->location->isOpenToAccount() ? (new Description($group, $screen))->box() : [];
        if (!empty($box['fields']) || isset($box['missing']) || isset($box['problem'])) {
            $boxes[] = $box + ['keys' => $keys->shown];
        }
        if ($keys->withheld) {
            $boxes[] = ['source' => 'acf', 'show' => ['on' => $screen->kind], 'withheld' => $keys->withheld];
        }
        return $boxes;
    }
}
