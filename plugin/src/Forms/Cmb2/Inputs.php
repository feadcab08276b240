<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Field;
use CMB2_Utils;
use Fieldwork\Forms\Declared\Shape;

/** What wp-admin's form would send for a CMB2 field that shows a stored value. */
final class Inputs
{
    /**
     * @param mixed[] $stored Values by field id: a record's, or a row's. A field that has none shows its default.
     * @return mixed[] By input name, without slashes.
     */
    public static function of(CMB2_Field $field, array $stored): array
    {
        $id = (string) $field->id(true);
        $type = $field->args('type');
        $value = $stored[$id] ?? null;
        if ($type === 'title') {
            return [];
        }
        if ($type === 'group') {
            return [$id => self::rows($field, is_array($value) ? $value : [])];
        }
        if (!array_key_exists($id, $stored)) {
            $value = FieldMap::shownWhenEmpty($field);
        }
        if ($field->args('repeatable')) {
            $items = array_map(static fn ($item) => self::item($field, $item), array_values((array) $value) ?: ['']);
            return [$id => $items];
        }
        $inputs = [$id => self::item($field, $value)];
        if ($type === 'file') {
            $inputs["{$id}_id"] = Shape::asText($stored["{$id}_id"] ?? '');
        }
        return array_filter($inputs, static fn ($input): bool => $input !== null);
    }

    /**
     * @param mixed[] $rows
     * @return list<mixed[]> The form has a row even while the group has none.
     */
    private static function rows(CMB2_Field $group, array $rows): array
    {
        $members = Placement::members($group);
        $ids = array_map(static fn (CMB2_Field $member): string => (string) $member->id(true), $members);
        $posted = [];
        foreach ($rows ?: [array_fill_keys($ids, '')] as $row) {
            $inputs = array_map(static fn (CMB2_Field $member): array => self::of($member, (array) $row), $members);
            $posted[] = array_replace([], ...$inputs);
        }
        return $posted;
    }

    /**
     * @param mixed $value
     * @return mixed Null for what a browser leaves out.
     */
    private static function item(CMB2_Field $field, $value)
    {
        $type = (string) $field->args('type');
        $text = Shape::asText($value);
        if ($type === 'checkbox') {
            return $text ? 'on' : null;
        }
        if ($type === 'text_date_timestamp' || $type === 'text_datetime_timestamp') {
            return self::moment($field, is_string($text) ? $text : '');
        }
        if (str_contains($type, 'multicheck')) {
            return $text === '' || $text === [] ? null : array_values((array) $text);
        }
        return $text === '' && str_contains($type, 'radio') && !$field->args('show_option_none') ? null : $text;
    }

    /** @return string|array{date: string, time: string} */
    private static function moment(CMB2_Field $field, string $stored)
    {
        $stamp = is_numeric($stored) ? (int) $stored : CMB2_Utils::make_valid_time_stamp($stored);
        $show = static fn (string $format): string => $stamp ? gmdate($format, (int) $stamp) : '';
        $date = $show((string) $field->args('date_format'));
        $time = $show((string) $field->args('time_format'));
        $hasTime = $field->args('type') === 'text_datetime_timestamp';
        // CMB2 misreads some of its own formats: with a time, it takes 01/03 for January whatever the format says.
        $read = gmdate('Y-m-d', (int) $field->get_timestamp_from_value($hasTime ? "$date $time" : $date));
        if ($stamp && $read !== $show('Y-m-d') && !$field->maybe_callback('sanitization_cb')) {
            [$date, $time] = [$show('Y-m-d'), $show('H:i:s')];
        }
        return $hasTime ? ['date' => $date, 'time' => $time] : $date;
    }
}
