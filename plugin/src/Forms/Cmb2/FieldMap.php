<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Field;
use CMB2_Utils;
use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Dates;
use Fieldwork\Forms\Declared\Unmappable;

/** Describes the fields of a CMB2 box. */
final class FieldMap
{
    private const PLAIN = [
        'text' => 'text',
        'text_small' => 'text',
        'text_medium' => 'text',
        'text_money' => 'text',
        'text_email' => 'email',
        'text_url' => 'url',
        'oembed' => 'url',
        'textarea' => 'textarea',
        'textarea_small' => 'textarea',
        'textarea_code' => 'code',
        'wysiwyg' => 'rich_text',
        'colorpicker' => 'color',
    ];
    private const CHOICES = [
        'select' => 'select',
        'radio' => 'radio',
        'radio_inline' => 'radio',
        'multicheck' => 'checkbox_set',
        'multicheck_inline' => 'checkbox_set',
    ];
    private const INPUT_TYPES = ['number' => 'number', 'range' => 'slider', 'email' => 'email', 'url' => 'url'];
    private const TAXONOMY = '/^taxonomy_(select|radio|multicheck)(_inline|_hierarchical)?$/D';

    private Placement $placement;

    public function __construct(Placement $placement)
    {
        $this->placement = $placement;
    }

    public static function isTaxonomy(CMB2_Field $field): bool
    {
        return preg_match(self::TAXONOMY, (string) $field->args('type')) === 1;
    }

    /**
     * @return array<string, mixed>|null Null for a field that wp-admin does not show.
     * @throws Unmappable
     */
    public function describe(CMB2_Field $field): ?array
    {
        $type = $field->args('type');
        if ($type === 'hidden') {
            return null;
        }
        if ($type === 'title') {
            return Control::tidy(['type' => 'heading'] + self::names($field));
        }
        if (!$this->placement->box->prop('save_fields')) {
            throw Unmappable::storedElsewhere();
        }
        Customised::check($field);
        if (!$field->group && $this->placement->kind !== 'options') {
            $id = (string) $field->id(true);
            Control::checkOwn($this->placement->kind, $type === 'file' ? [$id, "{$id}_id"] : [$id]);
        }
        $described = $type === 'group' ? $this->group($field) : $this->value($field);
        if (!$field->group && $this->placement->kind === 'options') {
            $described['in'] = $this->placement->types[0];
        } elseif (!$field->group && $field->args('multiple') && !$field->args('repeatable')) {
            if (!in_array($described['type'], ['checkbox_set', 'term'], true)) {
                throw new Unmappable('It stores several rows for a control that has one value.');
            }
            $described += ['storage' => 'rows'];
        }
        return Control::tidy(self::names($field) + (Customised::isLocked($field) ? Control::LOCKED : []) + $described);
    }

    /** @return array<string, string> */
    public static function names(CMB2_Field $field): array
    {
        return [
            'key' => (string) $field->id(true),
            'label' => Control::words($field->args('name')),
            'help' => Control::words($field->args('description')),
        ];
    }

    /** @return array<string, mixed> One that does not repeat is stored as a list of one row all the same. */
    private function group(CMB2_Field $group): array
    {
        $members = [];
        foreach (Placement::members($group) as $member) {
            try {
                $isPlain = $member->args('type') !== 'group' && !is_callable($member->args('show_on_cb'))
                    && !Customised::isLocked($member);
                $members[] = $isPlain ? $this->describe($member) : self::unknown($member);
            } catch (Unmappable $unmappable) {
                $members[] = self::unknown($member);
            }
        }
        $members = array_values(array_filter($members));
        if (!array_diff(array_column($members, 'type'), ['unknown', 'heading'])) {
            throw new Unmappable('It has no field that Fieldwork can edit.');
        }
        $defaults = array_column($members, 'default', 'key');
        $texts = array_filter($members, static fn (array $member): bool => $member['type'] === 'text');
        return [
            'type' => 'repeater',
            'fields' => $members,
            'omit_empty' => true,
            'max' => $group->args('repeatable') ? null : 1,
            'add_label' => Control::words($group->options('add_button')),
            'row_title' => array_column($texts, 'key')[0] ?? null,
            // wp-admin starts with one row, which is stored if anything in it has a default.
            'default' => $defaults ? [$defaults] : null,
        ];
    }

    /** @return array<string, mixed> */
    private static function unknown(CMB2_Field $member): array
    {
        return Control::tidy(['type' => 'unknown'] + self::names($member));
    }

    /** @return array<string, mixed> */
    private function value(CMB2_Field $field): array
    {
        $item = $this->control($field);
        $item += Control::constraints($item['type'], (array) $field->args('attributes'));
        $item['default'] = self::defaultOf($field, $item);
        if (!$field->args('repeatable')) {
            return $item;
        }
        return Control::repeated($item) + ['add_label' => Control::words($field->get_string('add_row_text', ''))];
    }

    /** @return array<string, mixed> */
    private function control(CMB2_Field $field): array
    {
        $type = (string) $field->args('type');
        $timeFormat = (string) $field->args('time_format');
        if (isset(self::PLAIN[$type])) {
            return self::plain($field, self::PLAIN[$type]);
        }
        if (isset(self::CHOICES[$type])) {
            return self::choice(self::CHOICES[$type], (array) $field->options());
        }
        if (self::isTaxonomy($field)) {
            return $this->terms($field, str_contains($type, 'multicheck'));
        }
        $accept = Control::accepted($field->args('query_args', 'type'));
        switch ($type) {
            case 'checkbox':
                return ['type' => 'checkbox', 'on' => 'on'];
            case 'select_timezone':
                return self::choice('select', self::timeZones()) + ['other' => true];
            case 'text_date':
                return Dates::describe('date', (string) $field->args('date_format')) ?? ['type' => 'text'];
            case 'text_time':
                return Dates::describe('time', $timeFormat) ?? ['type' => 'text'];
            case 'text_date_timestamp':
                return ['type' => 'date', 'format' => 'U'];
            case 'text_datetime_timestamp':
                if ($field->args('timezone') || $field->args('timezone_meta_key')) {
                    throw new Unmappable('CMB2 shifts its time by a time zone with each save.');
                }
                return ['type' => 'date_time', 'format' => 'U'];
            case 'text_datetime_timestamp_timezone':
                throw new Unmappable('It keeps a date, a time and a time zone as one value.');
            case 'file':
                $isImage = $accept !== [] && !preg_grep('#^image/#', $accept, PREG_GREP_INVERT);
                return ['type' => $isImage ? 'image' : 'file', 'holds' => 'url_and_id', 'accept' => $accept];
            case 'file_list':
                return ['type' => 'gallery', 'holds' => 'url_by_id', 'accept' => $accept ?: ['*/*']];
        }
        throw Unmappable::type($type);
    }

    /** @return array<string, mixed> */
    private static function plain(CMB2_Field $field, string $type): array
    {
        $input = $field->args('attributes', 'type');
        if ($type === 'text' && ($input === 'date' || $input === 'time')) {
            return ['type' => $input, 'format' => $input === 'date' ? 'Y-m-d' : 'H:i'];
        }
        if ($type === 'text' && $field->args('type') !== 'text_money' && is_string($input)) {
            return ['type' => self::INPUT_TYPES[$input] ?? 'text'];
        }
        return ['type' => $type];
    }

    /**
     * @param mixed[] $options
     * @return array<string, mixed>
     */
    private static function choice(string $type, array $options): array
    {
        if (array_filter($options, 'is_array')) {
            throw new Unmappable("Its choices are in a form that only the site's own code reads.");
        }
        $choices = Control::choices($options);
        if (!$choices) {
            throw new Unmappable('It has no choices yet, or none that a new record is offered.');
        }
        return ['type' => $type, 'choices' => $choices];
    }

    /** @return array<string, mixed> On terms and options pages CMB2 stores slugs; elsewhere it assigns the terms. */
    private function terms(CMB2_Field $field, bool $multiple): array
    {
        $taxonomy = (string) $field->args('taxonomy');
        $placement = $this->placement;
        if ($placement->kind === 'term' || $placement->kind === 'options') {
            $query = (array) ($field->args('query_args') ?: []);
            $terms = get_terms($query + ['taxonomy' => $taxonomy, 'hide_empty' => false]);
            $names = is_array($terms) ? wp_list_pluck($terms, 'name', 'slug') : [];
            return self::choice($multiple ? 'checkbox_set' : 'select', $names);
        }
        $alsoStores = has_filter("cmb2_return_taxonomy_values_{$placement->id()}");
        if ($placement->kind !== 'post' || $field->group || $alsoStores) {
            throw new Unmappable('It assigns terms in a way that Fieldwork cannot show.');
        }
        return Control::ownTerms($taxonomy, $placement->types, $multiple);
    }

    /** @return array<string, string> */
    private static function timeZones(): array
    {
        $options = [];
        preg_match_all('/<option[^>]* value="([^"]+)"/', wp_timezone_choice('UTC'), $options);
        return array_combine($options[1], str_replace('_', ' ', $options[1]));
    }

    /**
     * @param array<string, mixed> $item
     * @return mixed What wp-admin shows while nothing is stored, unless a callback decides that for each record.
     */
    private static function defaultOf(CMB2_Field $field, array $item)
    {
        $type = $item['type'];
        $default = is_callable($field->prop('default_cb')) ? null : self::shownWhenEmpty($field);
        if (CMB2_Utils::isempty($default) || isset($item['holds']) || $type === 'term') {
            return null;
        }
        if ($type === 'checkbox_set') {
            return is_array($default) ? array_values(array_map('strval', $default)) : null;
        }
        if ($type === 'checkbox' || !is_scalar($default)) {
            return $type === 'checkbox' && $default ? true : null;
        }
        if (isset($item['format'])) {
            return Dates::inApp((string) CMB2_Utils::make_valid_time_stamp($default), $type, 'U');
        }
        return (string) $default;
    }

    /** @return mixed A select with no empty choice shows its first. */
    public static function shownWhenEmpty(CMB2_Field $field)
    {
        $default = $field->get_default();
        if (!CMB2_Utils::isempty($default)) {
            return $default;
        }
        if ($field->args('type') === 'select_timezone') {
            return CMB2_Utils::timezone_string();
        }
        $options = $field->args('type') === 'select' && !$field->args('show_option_none') ? $field->options() : [];
        return isset($options['']) ? null : array_key_first((array) $options);
    }
}
