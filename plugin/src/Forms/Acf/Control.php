<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Text;

/** The app's control for a field that ACF stores in one row. */
final class Control
{
    private const TYPES = [
        'text' => 'text', 'textarea' => 'textarea', 'password' => 'password', 'email' => 'email', 'url' => 'url',
        'oembed' => 'url', 'number' => 'number', 'range' => 'slider', 'wysiwyg' => 'rich_text', 'image' => 'image',
        'file' => 'file', 'gallery' => 'gallery', 'select' => 'select', 'checkbox' => 'checkbox_set',
        'radio' => 'radio', 'button_group' => 'radio', 'true_false' => 'checkbox', 'link' => 'link',
        'post_object' => 'post', 'page_link' => 'post', 'relationship' => 'post', 'taxonomy' => 'term',
        'user' => 'user', 'date_picker' => 'date', 'date_time_picker' => 'date_time', 'time_picker' => 'time',
        'color_picker' => 'color', 'google_map' => 'group', 'icon_picker' => 'group', 'nav_menu' => 'menu',
    ];
    private const FORMATS = ['date' => 'Ymd', 'date_time' => 'Y-m-d H:i:s', 'time' => 'H:i:s'];
    private const ICON_SOURCES = ['dashicons' => 'Dashicon', 'media_library' => 'Media library', 'url' => 'Address'];

    public static function exists(Node $node): bool
    {
        return isset(self::TYPES[$node->type]);
    }

    /** @return array<string, mixed>|null Null for a type that another plugin has added. */
    public static function describe(Node $node): ?array
    {
        $type = self::TYPES[$node->type] ?? null;
        if ($type === null) {
            return null;
        }
        $control = self::particulars($node, $type) + ['type' => $type, 'placeholder' => $node->text('placeholder')];
        $initial = $node->initial();
        if ($type === 'checkbox') {
            $control['default'] = $initial === '1' ? true : null;
        } elseif ($type !== 'group' && $type !== 'link' && !isset(self::FORMATS[$type])) {
            $control['default'] = $initial;
        }
        // A checkbox's `disabled` may be a list of choices.
        $isLocked = $node->isOn('readonly') || ($node->isOn('disabled') && !is_array($node->settings['disabled']));
        return $control + ['read_only' => $isLocked];
    }

    /** @return array<string, mixed> `min` and `max` of a count, where 0 is no limit. */
    public static function counts(string $min, string $max): array
    {
        return array_filter(['min' => (int) $min, 'max' => (int) $max]);
    }

    /** @return array<string, mixed> */
    private static function particulars(Node $node, string $type): array
    {
        $counts = self::counts($node->text('min'), $node->text('max'));
        switch ($type) {
            case 'text':
            case 'textarea':
                return self::counts('', $node->text('maxlength'));
            case 'number':
                return self::numbers($node);
            case 'slider':
                return self::numbers($node) + ['min' => 0, 'max' => 100, 'step' => 1];
            case 'image':
            case 'file':
                return ['accept' => self::extensions($node)];
            case 'gallery':
                return ['accept' => self::extensions($node)] + $counts;
            case 'select':
                return ['multiple' => $node->isList()] + self::choices($node);
            case 'radio':
            case 'checkbox_set':
                return self::choices($node);
            case 'checkbox':
                return ['type' => $node->isOn('ui') ? 'toggle' : 'checkbox', 'on' => '1', 'off' => '0'];
            case 'post':
                return ['multiple' => $node->isList(), 'types' => self::names($node, 'post_type')] + $counts;
            case 'term':
                return ['multiple' => $node->isList(), 'types' => self::names($node, 'taxonomy')];
            case 'user':
                return ['multiple' => $node->isList(), 'types' => self::names($node, 'role')];
            case 'color':
                return $node->isOn('enable_opacity') ? ['type' => 'text', 'placeholder' => 'rgba(0,0,0,0.5)'] : [];
            case 'group':
                return ['storage' => 'row', 'fields' => $node->type === 'google_map' ? self::map() : self::icon($node)];
            default:
                return ['format' => self::FORMATS[$type] ?? ''];
        }
    }

    /** @return array<string, int|float> */
    private static function numbers(Node $node): array
    {
        $given = ['min' => $node->text('min'), 'max' => $node->text('max'), 'step' => $node->text('step')];
        $numbers = array_map(
            static fn (string $text) => (string) (int) $text === $text ? (int) $text : (float) $text,
            array_filter($given, 'is_numeric')
        );
        return ($numbers['step'] ?? 1) > 0 ? $numbers : array_diff_key($numbers, ['step' => true]);
    }

    /** @return list<string> */
    private static function extensions(Node $node): array
    {
        $listed = wp_parse_list(strtolower($node->text('mime_types')));
        return array_values(array_map(static fn ($extension): string => ltrim((string) $extension, '.'), $listed));
    }

    /** @return list<string> */
    private static function names(Node $node, string $setting): array
    {
        return array_values(array_diff(array_map('strval', (array) ($node->settings[$setting] ?? [])), ['', 'all']));
    }

    /** @return array<string, mixed> */
    private static function choices(Node $node): array
    {
        // Choices that wp-admin searches for on the site may be more than those listed.
        $isOpen = array_filter(['other_choice', 'allow_custom', 'create_options'], [$node, 'isOn']) !== []
            || ($node->isOn('ui') && $node->isOn('ajax'));
        return ['choices' => self::listed($node->choices()), 'other' => $isOpen];
    }

    /**
     * @param array<int|string, string> $labels
     * @return list<array<string, string>>
     */
    private static function listed(array $labels): array
    {
        $choices = [];
        foreach ($labels as $value => $label) {
            $choices[] = ['value' => (string) $value, 'label' => Text::plain($label)];
        }
        return $choices;
    }

    /** @return list<array<string, mixed>> */
    private static function map(): array
    {
        $degrees = ['type' => 'number', 'stored_as' => 'number'];
        return [
            ['key' => 'address', 'type' => 'text', 'label' => 'Address'],
            ['key' => 'lat', 'label' => 'Latitude', 'min' => -90, 'max' => 90] + $degrees,
            ['key' => 'lng', 'label' => 'Longitude', 'min' => -180, 'max' => 180] + $degrees,
            ['key' => 'zoom', 'type' => 'number', 'label' => 'Zoom', 'min' => 0, 'step' => 1, 'stored_as' => 'integer'],
        ];
    }

    /** @return list<array<string, mixed>> */
    private static function icon(Node $node): array
    {
        $tabs = self::names($node, 'tabs') ?: array_keys(self::ICON_SOURCES);
        $sources = array_combine($tabs, array_map(static fn (string $tab) => self::ICON_SOURCES[$tab] ?? $tab, $tabs));
        $help = 'A name such as dashicons-star-filled, the ID of an image, or its address.';
        return [
            ['key' => 'type', 'type' => 'select', 'label' => 'Source', 'choices' => self::listed($sources)],
            ['key' => 'value', 'type' => 'text', 'label' => 'Icon', 'help' => $help],
        ];
    }
}
