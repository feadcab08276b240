<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Edits;
use Fieldwork\Forms\Declared\Listing;
use Fieldwork\Forms\Saving;
use Fieldwork\Forms\Source;
use RW_Meta_Box;
use RWMB_Core;

/** The boxes of Meta Box, which has them on posts only. */
final class MetaBoxSource implements Source
{
    public function isActive(): bool
    {
        return function_exists('rwmb_get_registry');
    }

    /** Sites work out choices from their content as they register a box. */
    public function stamp(): string
    {
        $parts = [];
        foreach (self::registered() as $box) {
            foreach ((array) $box->meta_box['fields'] as $field) {
                $options = $field['type'] === 'icon' ? null : $field['options'] ?? null;
                $parts[] = [$box->meta_box['id'], $field['id'], $field['type'], $field['name'], $options];
            }
        }
        return md5((string) wp_json_encode($parts));
    }

    public function boxes(): array
    {
        $boxes = [];
        foreach (self::shown() as $box) {
            $settings = $box->meta_box;
            $key = "meta_box:{$settings['id']}";
            $map = new FieldMap($settings);
            $listing = new Listing();
            foreach ((array) $settings['fields'] as $field) {
                $label = Control::words($field['name']);
                $listing->add($key, (string) $field['id'], $label, static fn (): ?array => $map->describe($field));
            }
            $boxes[] = $listing->into([
                'key' => $key,
                'source' => 'meta_box',
                'title' => Control::words($settings['title']),
                'show' => ['on' => 'post', 'types' => array_values($settings['post_types'])],
            ] + Control::position($settings['context'], $settings['priority']));
        }
        return array_values(array_filter($boxes));
    }

    public function optionsPages(): array
    {
        return [];
    }

    public function claims(string $id, callable $callback): bool
    {
        $owner = is_array($callback) ? $callback[0] : null;
        return $owner instanceof RWMB_Core || ($owner instanceof RW_Meta_Box && $owner->get_object_type() === 'post');
    }

    public function join(Saving $saving): void
    {
        $edits = $saving->subject->kind === 'post' ? Edits::ofMeta($saving) : null;
        if (!$edits) {
            return;
        }
        foreach (self::shown() as $box) {
            if (in_array($saving->subject->name, $box->meta_box['post_types'], true)) {
                (new BoxSave($box, $edits))->join();
            }
        }
        $edits->refuseUntaken('meta_box');
    }

    /** @return RW_Meta_Box[] */
    private static function registered(): array
    {
        return rwmb_get_registry('meta_box')->all();
    }

    /** @return RW_Meta_Box[] Meta Box hooks a box up only if the site's filters let it show. */
    private static function shown(): array
    {
        return array_filter(self::registered(), static fn (RW_Meta_Box $box): bool => $box->get_object_type() === 'post'
            && $box->meta_box['post_types'] && has_action('add_meta_boxes', [$box, 'add_meta_boxes']) !== false);
    }
}
