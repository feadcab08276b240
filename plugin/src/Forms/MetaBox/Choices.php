<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Unmappable;
use RWMB_Choice_Field;

/** Describes the Meta Box fields that choose: among options, or among the site's records and files. */
final class Choices
{
    /** The control for one value, and for several. */
    private const OPTIONS = [
        'select' => ['select', 'select'],
        'select_advanced' => ['select', 'select'],
        'select_tree' => ['select', 'select'],
        'autocomplete' => ['select', 'select'],
        'icon' => ['select', 'select'],
        'radio' => ['radio', 'checkbox_set'],
        'button_group' => ['radio', 'checkbox_set'],
        'checkbox_list' => ['radio', 'checkbox_set'],
    ];
    private const FILES = ['file', 'file_advanced', 'file_upload', 'media', 'video'];
    private const IMAGES = ['image', 'image_advanced', 'image_upload', 'plupload_image'];
    private const PICTURE_BYTES = 48000;

    /**
     * @param mixed[] $field
     * @param string[] $postTypes Of its box.
     * @return array<string, mixed>|null Null for a field of another kind.
     */
    public static function describe(array $field, array $postTypes): ?array
    {
        $type = (string) $field['type'];
        $multiple = (bool) $field['multiple'];
        if (isset(self::OPTIONS[$type])) {
            $options = is_array($field['options']) ? RWMB_Choice_Field::transform_options($field['options']) : [];
            $labels = array_column($options, 'label', 'value');
            return self::among(self::OPTIONS[$type][(int) $multiple], $labels, $multiple);
        }
        if (in_array($type, [...self::FILES, ...self::IMAGES], true)) {
            return self::files($field, in_array($type, self::IMAGES, true));
        }
        $query = (array) ($field['query_args'] ?? []);
        switch ($type) {
            case 'image_select':
                return self::pictures((array) $field['options'], $multiple);
            case 'single_image':
                return ['type' => 'image'];
            case 'file_input':
                return ['type' => 'file', 'holds' => 'url'];
            case 'sidebar':
                $sidebars = array_column((array) $GLOBALS['wp_registered_sidebars'], 'name', 'id');
                return $multiple ? self::among('select', $sidebars, true) : ['type' => 'sidebar'];
            case 'post':
                $types = (array) $query['post_type'];
                $types = $types === ['any'] ? get_post_types(['exclude_from_search' => false]) : $types;
                return ['type' => 'post', 'types' => array_values($types), 'multiple' => $multiple];
            case 'user':
                $roles = wp_parse_list($query['role__in'] ?? $query['role'] ?? []);
                return ['type' => 'user', 'types' => array_map('strtolower', $roles), 'multiple' => $multiple];
            case 'taxonomy':
                return Control::ownTerms(self::taxonomy($field), $postTypes, $multiple);
            case 'taxonomy_advanced':
                $several = $multiple ? ['multiple' => true, 'storage' => 'comma'] : [];
                return ['type' => 'term', 'types' => [self::taxonomy($field)]] + $several;
        }
        return null;
    }

    /**
     * @param mixed[] $labels By value.
     * @return array<string, mixed>
     */
    private static function among(string $type, array $labels, bool $multiple): array
    {
        $choices = Control::choices($labels);
        if (!$choices) {
            throw new Unmappable('It has no choices, or gets them from the site as you type.');
        }
        return ['type' => $type, 'choices' => $choices, 'multiple' => $multiple && $type === 'select'];
    }

    /** @param mixed[] $field */
    private static function taxonomy(array $field): string
    {
        if (count($field['taxonomy']) !== 1) {
            throw new Unmappable('It mixes the terms of several taxonomies.');
        }
        return (string) current($field['taxonomy']);
    }

    /**
     * @param mixed[] $field
     * @return array<string, mixed>
     */
    private static function files(array $field, bool $areImages): array
    {
        if (!empty($field['upload_dir'])) {
            throw new Unmappable('Its files are kept outside the media library.');
        }
        return [
            'type' => 'gallery',
            'accept' => Control::accepted($field['mime_type']) ?: [$areImages ? 'image/*' : '*/*'],
            'max' => (int) $field['max_file_uploads'] ?: null,
        ];
    }

    /**
     * @param mixed[] $addresses By value.
     * @return array<string, mixed> Pictures if all are small files of this site, else their values in words.
     */
    private static function pictures(array $addresses, bool $multiple): array
    {
        $values = array_keys($addresses);
        $labels = array_map(static fn ($value): string => ucfirst(strtr((string) $value, '_-', '  ')), $values);
        $described = self::among($multiple ? 'checkbox_set' : 'radio', array_combine($values, $labels), $multiple);
        $choices = [];
        foreach ($multiple ? [] : (array) $described['choices'] as $choice) {
            $image = self::inlined((string) $addresses[$choice['value']]);
            if ($image === null) {
                return $described;
            }
            $choices[] = $choice + ['image' => $image];
        }
        return $choices ? ['type' => 'picture_choice', 'choices' => $choices] : $described;
    }

    private static function inlined(string $address): ?string
    {
        $root = content_url('/');
        $file = WP_CONTENT_DIR . '/' . substr($address, strlen($root));
        $types = ['png' => 'image/png', 'jpg|jpeg' => 'image/jpeg', 'gif' => 'image/gif', 'webp' => 'image/webp'];
        $type = wp_check_filetype($file, $types + ['svg' => 'image/svg+xml'])['type'];
        if (!str_starts_with($address, $root) || str_contains($address, '..') || !$type || !is_file($file)) {
            return null;
        }
        $isSmall = (int) filesize($file) <= self::PICTURE_BYTES;
        return $isSmall ? "data:$type;base64," . base64_encode((string) file_get_contents($file)) : null;
    }
}
