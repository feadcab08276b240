<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Unmappable;

/** Describes the Meta Box fields that are several inputs in one value. */
final class Compounds
{
    private const BACKGROUND = [
        'repeat' => ['no-repeat', 'repeat', 'repeat-x', 'repeat-y', 'inherit'],
        'position' => [
            'top left', 'top center', 'top right', 'center left', 'center center', 'center right', 'bottom left',
            'bottom center', 'bottom right',
        ],
        'attachment' => ['fixed', 'scroll', 'inherit'],
        'size' => ['inherit', 'cover', 'contain'],
    ];

    /**
     * @param mixed[] $field
     * @return array<string, mixed>|null Null for a field of another kind.
     */
    public static function describe(array $field): ?array
    {
        $options = is_array($field['options'] ?? null) ? $field['options'] : [];
        switch ($field['type']) {
            case 'fieldset_text':
                return self::texts($options);
            case 'text_list':
                return self::texts(array_values($options), array_keys($options));
            case 'key_value':
                return self::texts([$field['placeholder']['key'], $field['placeholder']['value']]);
            case 'background':
                return ['type' => 'group', 'fields' => self::background()];
        }
        return null;
    }

    /**
     * @param mixed[] $labels By member.
     * @param mixed[] $placeholders
     * @return array<string, mixed>
     */
    private static function texts(array $labels, array $placeholders = []): array
    {
        if (!$labels) {
            throw new Unmappable('It has no inputs.');
        }
        $fields = [];
        foreach ($labels as $key => $label) {
            $fields[] = Control::tidy([
                'key' => (string) $key,
                'type' => 'text',
                'label' => Control::words($label),
                'placeholder' => is_string($placeholders[$key] ?? null) ? Control::words($placeholders[$key]) : '',
            ]);
        }
        return ['type' => 'group', 'fields' => $fields];
    }

    /** @return list<array<string, mixed>> */
    private static function background(): array
    {
        $fields = [
            ['key' => 'color', 'type' => 'color', 'label' => 'Color'],
            ['key' => 'image', 'type' => 'image', 'label' => 'Image', 'holds' => 'url'],
        ];
        foreach (self::BACKGROUND as $key => $values) {
            $choices = Control::choices(array_combine($values, array_map('ucfirst', $values)));
            $fields[] = ['key' => $key, 'type' => 'select', 'label' => ucfirst($key), 'choices' => $choices];
        }
        return $fields;
    }
}
