<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Dates;
use Fieldwork\Forms\Declared\Unmappable;
use RWMB_Post_Storage;

/** Describes the fields of a Meta Box box, from their normalised settings. */
final class FieldMap
{
    private const PLAIN = [
        'text' => 'text',
        'tel' => 'text',
        'search' => 'text',
        'month' => 'text',
        'week' => 'text',
        'email' => 'email',
        'url' => 'url',
        'oembed' => 'url',
        'textarea' => 'textarea',
        'wysiwyg' => 'rich_text',
        'block_editor' => 'code',
        'number' => 'number',
        'range' => 'slider',
        'link' => 'link',
    ];
    private const DATES = ['date' => 'date', 'time' => 'time', 'datetime' => 'date_time'];
    private const CLOCK_LETTERS = [
        'HH' => 'H', 'H' => 'G', 'hh' => 'h', 'h' => 'g', 'mm' => 'i', 'ss' => 's', 'tt' => 'a', 'TT' => 'A',
    ];
    private const PLACE = '-?[0-9.]+, ?-?[0-9.]+(, ?[0-9]+)?';

    /** @var string[] */
    private array $postTypes;
    /** @var mixed[] The box's rules for jQuery Validation, by field id. */
    private array $rules;

    /** @param mixed[] $box The box's settings. */
    public function __construct(array $box)
    {
        $this->postTypes = array_map('strval', (array) $box['post_types']);
        $this->rules = (array) ($box['validation']['rules'] ?? []);
    }

    /**
     * @param mixed[] $field
     * @return array<string, mixed>|null Null for a field that shows nothing to read or edit.
     * @throws Unmappable
     */
    public function describe(array $field): ?array
    {
        $type = $field['type'];
        if ($type === 'heading' || $type === 'tab') {
            return Control::tidy(['type' => 'heading'] + self::names($field));
        }
        if ($type === 'custom_html' && empty($field['callback'])) {
            if (preg_match('/<(input|select|textarea)\b/i', (string) $field['std'])) {
                throw new Unmappable("The site's own code draws its inputs.");
            }
            $text = Control::words($field['std']);
            return $text === '' ? null : Control::tidy(['type' => 'message', 'help' => $text] + self::names($field));
        }
        if ($type === 'hidden' || $type === 'divider') {
            return null;
        }
        self::checkUncustomised($field);
        Control::checkOwn('post', [(string) $field['id']]);
        $item = $this->control($field);
        $rules = $this->rules[$field['id']] ?? [];
        $attributes = (is_array($rules) ? $rules : []) + (array) $field['attributes'] + $field;
        $item += Control::constraints($item['type'], $attributes);
        $item['default'] = self::defaultOf($field, $item);
        $described = $field['clone'] ? self::cloned($field, $item) : $item;
        if ($field['clone'] ? $field['clone_as_multiple'] : $field['multiple']) {
            $described += ['storage' => 'rows'];
        }
        // Meta Box shows its defaults only until the box is first saved.
        $described['default_once'] = isset($described['default']);
        return Control::tidy(self::names($field) + (self::isLocked($field) ? Control::LOCKED : []) + $described);
    }

    /**
     * @param mixed[] $field
     * @return array<string, string>
     */
    public static function names(array $field): array
    {
        return [
            'key' => (string) $field['id'],
            'label' => Control::words($field['name']),
            'help' => trim(Control::words($field['label_description']) . ' ' . Control::words($field['desc'])),
        ];
    }

    /**
     * Whether it is a plain input that the form sends although nobody can change it.
     *
     * @param mixed[] $field
     */
    public static function isCarried(array $field): bool
    {
        $attributes = (array) $field['attributes'] + $field;
        $isReadOnly = !empty($attributes['readonly']) && isset(self::PLAIN[$field['type']]);
        return ($isReadOnly || $field['type'] === 'hidden') && empty($attributes['disabled']) && !$field['clone']
            && $field['storage'] instanceof RWMB_Post_Storage && !has_filter("rwmb_{$field['id']}_field_meta");
    }

    /**
     * Sites put "readonly" on a picker's input to stop typing, and the picker still works.
     *
     * @param mixed[] $field
     */
    private static function isLocked(array $field): bool
    {
        $attributes = (array) $field['attributes'] + $field;
        $hasPicker = isset(self::DATES[$field['type']]) || in_array($field['type'], ['color', 'file_input'], true);
        return !empty($attributes['disabled']) || (!empty($attributes['readonly']) && !$hasPicker);
    }

    /** @param mixed[] $field */
    private static function checkUncustomised(array $field): void
    {
        if ($field['type'] === 'button' || $field['type'] === 'custom_html' || $field['id'] === '') {
            throw new Unmappable("The site's own code draws it or acts on it.");
        }
        $isInMeta = $field['storage'] instanceof RWMB_Post_Storage && !has_filter("rwmb_{$field['id']}_raw_meta");
        if (!$isInMeta || (!$field['save_field'] && !self::isLocked($field))) {
            throw Unmappable::storedElsewhere();
        }
        if (has_filter("rwmb_{$field['id']}_field_meta")) {
            throw Unmappable::converted();
        }
        if (!in_array($field['field_name'], [$field['id'], "{$field['id']}[]"], true)) {
            $setsParent = $field['field_name'] === 'parent_id';
            throw new Unmappable($setsParent ? "It sets the post's parent." : 'Its input has a name of its own.');
        }
    }

    /**
     * @param mixed[] $field
     * @return array<string, mixed>
     */
    private function control(array $field): array
    {
        $type = (string) $field['type'];
        $described = Choices::describe($field, $this->postTypes) ?? Compounds::describe($field);
        if ($described) {
            return $described;
        }
        if ($field['multiple']) {
            throw new Unmappable('It stores several rows for a control that has one value.');
        }
        if (isset(self::PLAIN[$type])) {
            return ['type' => self::PLAIN[$type]];
        }
        if (isset(self::DATES[$type])) {
            return self::date($field, self::DATES[$type]);
        }
        switch ($type) {
            case 'checkbox':
            case 'switch':
                if ($field['clone']) {
                    throw new Unmappable('Meta Box does not keep the clones that are off.');
                }
                return ['type' => $type === 'switch' ? 'toggle' : 'checkbox', 'off' => '0'];
            case 'color':
                return ['type' => 'color'];
            case 'slider':
                $options = (array) $field['js_options'] + ['min' => 0, 'max' => 100, 'step' => 1];
                $range = ['type' => 'text', 'placeholder' => "{$options['min']}|{$options['max']}"];
                $limits = Control::tidy(Control::constraints('slider', $options));
                return $field['js_options']['range'] === true ? $range : ['type' => 'slider'] + $limits;
            case 'datetime-local':
                return ['type' => 'date_time', 'format' => 'Y-m-d\TH:i'];
            case 'map':
            case 'osm':
                return ['type' => 'text', 'pattern' => self::PLACE, 'placeholder' => 'Latitude,longitude,zoom'];
            case 'password':
                throw new Unmappable('Passwords are not kept on this computer.');
        }
        throw Unmappable::type($type);
    }

    /**
     * @param mixed[] $field
     * @return array<string, mixed>
     */
    private static function date(array $field, string $type): array
    {
        $stored = $field['timestamp'] ? 'U' : (string) $field['save_format'];
        if ($stored !== '') {
            $described = Dates::describe($type, $stored);
            if (!$described || !(Dates::describe($type, (string) $field['php_format']) || $field['timestamp'])) {
                throw new Unmappable("Fieldwork cannot write the date format \"$stored\".");
            }
            return $described;
        }
        // For a time, Meta Box works out `php_format` before it applies `format`.
        $clock = strtr($field['js_options']['timeFormat'], self::CLOCK_LETTERS);
        $shown = $type === 'time' ? $clock : $field['php_format'];
        return Dates::describe($type, (string) $shown) ?? ['type' => 'text'];
    }

    /**
     * @param mixed[] $field
     * @param array<string, mixed> $item
     * @return array<string, mixed>
     */
    private static function cloned(array $field, array $item): array
    {
        $list = $item['type'] === 'group'
            ? ['type' => 'repeater', 'fields' => $item['fields']]
            : Control::repeated($field['clone_empty_start'] ? ['default' => null] + $item : $item);
        return $list + [
            'min' => (int) $field['min_clone'] ?: null,
            'max' => (int) $field['max_clone'] ?: null,
            'add_label' => ltrim(Control::words($field['add_button']), '+ '),
        ];
    }

    /**
     * @param mixed[] $field
     * @param array<string, mixed> $item
     * @return mixed
     */
    private static function defaultOf(array $field, array $item)
    {
        $default = Inputs::shownWhenNew($field);
        $type = $item['type'];
        if (in_array($default, [null, '', []], true) || $field['type'] === 'map' || $field['type'] === 'osm') {
            return null;
        }
        if ($type === 'checkbox' || $type === 'toggle') {
            return $default ? true : null;
        }
        if (isset($item['choices']) && $field['multiple']) {
            return array_values(array_map('strval', array_filter((array) $default, 'is_scalar')));
        }
        // The site puts in a default that is a record or has parts.
        if (!is_scalar($default) || in_array($type, ['post', 'term', 'user', 'image', 'file', 'gallery'], true)) {
            return null;
        }
        return isset($item['format']) ? Dates::inApp((string) $default, $type, $item['format']) : (string) $default;
    }
}
