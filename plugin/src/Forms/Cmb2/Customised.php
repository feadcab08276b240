<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Field;
use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Unmappable;

/** Finds the ways in which a site's code makes a CMB2 field something other than its type says. */
final class Customised
{
    private const NO_OVERRIDE = 'cmb2_field_no_override_val';
    /** Passes unchanged through a callback that only escapes, as text or as a number. */
    private const PROBE = '12';

    /** @throws Unmappable */
    public static function check(CMB2_Field $field): void
    {
        $attributes = (array) $field->args('attributes');
        // Without a locked input, the site stores what is typed from a hook of its own.
        $isSavedBySite = !$field->args('save_field') && !self::isLocked($field);
        if ($isSavedBySite || (!$field->group && self::isStoredElsewhere($field))) {
            throw Unmappable::storedElsewhere();
        }
        if (self::isConverted($field)) {
            throw Unmappable::converted();
        }
        if (isset($attributes['name']) || isset($attributes['multiple']) || self::isRedrawn($field)) {
            throw new Unmappable("The site's own code draws it with other inputs.");
        }
    }

    /** Sites put "readonly" on a picker's input to stop typing, and the picker still works. */
    public static function isLocked(CMB2_Field $field): bool
    {
        $attributes = (array) $field->args('attributes');
        $hasPicker = preg_match('/date|time|color|file/', (string) $field->args('type'));
        return Control::has($attributes, 'disabled') || (Control::has($attributes, 'readonly') && !$hasPicker);
    }

    /** Whether it is a plain input that the form sends although nobody can change it. */
    public static function isCarried(CMB2_Field $field): bool
    {
        $attributes = (array) $field->args('attributes');
        $isReadOnly = Control::has($attributes, 'readonly') && !Control::has($attributes, 'disabled')
            && preg_match('/^text(_small|_medium|_url|_email|area|area_small)?$/D', (string) $field->args('type'));
        return ($isReadOnly || $field->args('type') === 'hidden') && !$field->args('repeatable')
            && !self::isStoredElsewhere($field) && !self::isConverted($field);
    }

    private static function isStoredElsewhere(CMB2_Field $field): bool
    {
        $id = (string) $field->id(true);
        if (has_filter("cmb2_override_{$id}_meta_value") || has_filter("cmb2_override_{$id}_meta_save")) {
            return true;
        }
        $option = $field->object_type() === 'options-page' ? (string) $field->object_id() : '';
        if (has_filter("cmb2_override_option_get_$option") || has_filter("cmb2_override_option_save_$option")) {
            return true;
        }
        $args = $field->data_args();
        $value = apply_filters('cmb2_override_meta_value', self::NO_OVERRIDE, $field->object_id(), $args, $field);
        return $value !== self::NO_OVERRIDE;
    }

    private static function isConverted(CMB2_Field $field): bool
    {
        if (!$field->maybe_callback('escape_cb') && !has_filter('cmb2_types_esc_' . $field->args('type'))) {
            return false;
        }
        $shown = (clone $field)->escaped_value('esc_attr', self::PROBE);
        // esc_url() gives it a scheme, and wpautop() a paragraph.
        return !is_scalar($shown) || !preg_match('#^(https?://)?12$#D', trim(wp_strip_all_tags((string) $shown)));
    }

    /** A row that the site draws itself will do if it has the field's one input. */
    private static function isRedrawn(CMB2_Field $field): bool
    {
        if ($field->args('render_class') || has_filter('cmb2_render_class_' . $field->args('type'))) {
            return true;
        }
        $drawer = $field->prop('render_row_cb');
        if (is_array($drawer) && in_array($drawer[1] ?? '', ['render_field_callback', 'render_group_callback'], true)) {
            return false;
        }
        $names = [];
        $html = $field->get_param_callback_result('render_row_cb');
        preg_match_all('/\sname=["\']([^"\']+)/', is_string($html) ? $html : '', $names);
        $own = (string) $field->args('_name');
        $others = preg_grep('/^' . preg_quote($own, '/') . '(_id|\[.*\])?$/D', $names[1], PREG_GREP_INVERT);
        return $names[1] === [] || (bool) $others;
    }
}
