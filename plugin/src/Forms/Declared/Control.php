<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

use Fieldwork\Kinds\PostShape;
use Fieldwork\Model\Reserved;
use Fieldwork\Text;

/** The parts of a field's description that CMB2 and Meta Box declare in the same way. */
final class Control
{
    /** The key of the one field in a bare repeater. */
    public const ITEM = 'value';
    /** The site puts in the default of a field that nobody can change. */
    public const LOCKED = ['read_only' => true, 'required' => false, 'default' => null, 'default_once' => false];

    private const CORE_INPUTS = [
        'post' => [
            'post_title', 'content', 'post_content', 'excerpt', 'post_excerpt', 'post_name', 'post_status', 'parent_id',
            'menu_order', 'page_template', 'post_author', 'post_password', '_thumbnail_id', '_wp_page_template',
        ],
        'term' => ['name', 'slug', 'description', 'parent'],
        'user' => ['first_name', 'last_name', 'nickname', 'description', 'display_name', 'email', 'url', 'role'],
        'comment' => ['content', 'comment_status'],
    ];
    private const TEXTS = ['text', 'textarea', 'code', 'email', 'url'];
    private const NUMBERS = ['number', 'slider'];
    /** Syntax that means the same to a browser and to the app. */
    private const PORTABLE_PATTERN = '~^(?:[\w ,:;@#/+*?.|^$)-]|\((?!\?)|\{\d+(?:,\d*)?\}|\\\\[dsw.+()-]'
        . '|\[(?:[\w ,:;@#/+*?.()^-]|\\\\[dsw.+()-])+\])+$~D';

    /**
     * Sites give a field the name of one of WordPress's own inputs or keys, to move the editor or the featured image.
     *
     * @param string[] $names
     * @throws Unmappable
     */
    public static function checkOwn(string $kind, array $names): void
    {
        foreach ($names as $name) {
            if (in_array($name, self::CORE_INPUTS[$kind] ?? [], true) || Reserved::isKey($kind, $name)) {
                throw new Unmappable("It stands for one of WordPress's own fields.");
            }
        }
    }

    /** @param mixed $html */
    public static function words($html): string
    {
        return is_scalar($html) ? trim(Text::plain(Text::scrub((string) $html))) : '';
    }

    /**
     * @param mixed[] $options Labels by value.
     * @return list<array{value: string, label: string}> Without the choice of nothing, which every control has.
     */
    public static function choices(array $options): array
    {
        $choices = [];
        foreach (array_diff_key($options, ['' => true]) as $value => $label) {
            $choices[] = ['value' => (string) $value, 'label' => self::words($label)];
        }
        return $choices;
    }

    /**
     * @param mixed[] $attributes Of the input in wp-admin.
     * @return array<string, mixed> What a browser enforces and shows for them.
     */
    public static function constraints(string $type, array $attributes): array
    {
        $found = ['required' => self::has($attributes, 'required')];
        $limits = [];
        if (in_array($type, self::TEXTS, true)) {
            $limits = ['min' => 'minlength', 'max' => 'maxlength'];
            $found['placeholder'] = self::words($attributes['placeholder'] ?? '');
            $pattern = $attributes['pattern'] ?? null;
            $found['pattern'] = is_string($pattern) && preg_match(self::PORTABLE_PATTERN, $pattern) ? $pattern : '';
        } elseif (in_array($type, self::NUMBERS, true)) {
            $limits = ['min' => 'min', 'max' => 'max'] + (($attributes['step'] ?? 0) > 0 ? ['step' => 'step'] : []);
        }
        foreach ($limits as $member => $attribute) {
            $found[$member] = is_numeric($attributes[$attribute] ?? null) ? $attributes[$attribute] + 0 : null;
        }
        return $found;
    }

    /** @param mixed[] $attributes */
    public static function has(array $attributes, string $name): bool
    {
        return ($attributes[$name] ?? false) !== false;
    }

    /**
     * @param mixed $types MIME types or their first halves, as a list or with commas.
     * @return list<string>
     */
    public static function accepted($types): array
    {
        $accepted = [];
        foreach (wp_parse_list(is_array($types) || is_string($types) ? $types : []) as $type) {
            $accepted[] = str_contains((string) $type, '/') ? (string) $type : "$type/*";
        }
        return $accepted;
    }

    /**
     * @param string[] $postTypes
     * @return array<string, mixed> A field that shows the post's own terms.
     */
    public static function ownTerms(string $taxonomy, array $postTypes, bool $multiple): array
    {
        foreach (array_filter(array_map('get_post_type_object', $postTypes)) as $type) {
            if (!in_array($taxonomy, (new PostShape($type))->taxonomies, true)) {
                throw new Unmappable("The site does not offer the taxonomy \"$taxonomy\" for \"$type->name\".");
            }
        }
        return ['type' => 'term', 'types' => [$taxonomy], 'multiple' => $multiple, 'storage' => 'taxonomy'];
    }

    /**
     * @param array<string, mixed> $item
     * @return array<string, mixed> A list of such items.
     */
    public static function repeated(array $item): array
    {
        return [
            'type' => 'repeater',
            'bare' => true,
            'fields' => [self::tidy(['key' => self::ITEM] + array_diff_key($item, ['default' => true]))],
            'default' => isset($item['default']) ? [[self::ITEM => $item['default']]] : null,
        ];
    }

    /**
     * @param array<string, mixed> $described
     * @return array<string, mixed> Without the members that say nothing.
     */
    public static function tidy(array $described): array
    {
        return array_filter($described, static fn ($value): bool => !in_array($value, [null, false, '', []], true));
    }

    /**
     * @param mixed $context
     * @param mixed $priority
     * @return array{context: string, priority: string}
     */
    public static function position($context, $priority): array
    {
        return [
            'context' => $context === 'side' || $context === 'advanced' ? $context : 'normal',
            'priority' => $priority === 'high' || $priority === 'low' ? $priority : 'default',
        ];
    }
}
