<?php

declare(strict_types=1);

namespace Fieldwork\Theme;

use Fieldwork\Assignment\FieldTypes;
use Fieldwork\Fields\References;
use Fieldwork\Fields\Subject;
use Fieldwork\Fields\Value;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;
use WP_Post;
use WP_Term;

/** `[fieldwork key="…"]`. Whoever can write a draft can use it, so it shows only what a visitor may know. */
final class Shortcode
{
    /** @param mixed $attributes */
    public static function render($attributes): string
    {
        $usual = ['key' => '', 'post' => null, 'options' => null, 'size' => 'large'];
        $given = shortcode_atts($usual, (array) $attributes);
        [$field, $value] = self::find($given);
        if (!$field || $field->isMedia()) {
            return $field ? self::inert(Gallery::html($field, $value, $given)) : '';
        }
        $items = $field->isList() ? (array) $value : [$value];
        $parts = array_diff(array_map(static fn ($item): string => self::html($field, $item), $items), ['']);
        return self::inert(implode(', ', $parts));
    }

    /**
     * @param array<array-key, mixed> $given With `key`, `post` and `options`.
     * @return array{?Field, mixed} The field and its value, if a visitor may know them.
     */
    public static function find(array $given): array
    {
        $key = (string) $given['key'];
        $subject = $given['options'] === null
            ? self::readablePost($given['post'])
            : Template::page($key, (string) $given['options'] ?: null);
        $field = $subject ? Template::field($subject, $key) : null;
        if (!$subject || !$field || self::needsCapability($subject, $field)) {
            return [null, null];
        }
        return [$field, Template::value($subject, $key)];
    }

    /** A page builder may run shortcodes over the result again. WordPress would decode `&#91;`. */
    public static function inert(string $html): string
    {
        return strtr($html, ['[' => '&#091;', ']' => '&#093;']);
    }

    /** @param mixed $id */
    private static function readablePost($id): ?Subject
    {
        $subject = Template::subject($id);
        $post = $subject ? get_post($subject->id) : null;
        $isAttached = $post && $post->post_type === 'attachment' && $post->post_parent;
        $parent = $post && $isAttached ? get_post($post->post_parent) : null;
        $isLocked = $post && (post_password_required($post) || ($parent && post_password_required($parent)));
        return $post && References::isReadable($post) && !$isLocked ? $subject : null;
    }

    private static function needsCapability(Subject $subject, Field $field): bool
    {
        foreach (Model::current()->fieldsOn($subject->kind, $subject->name) as $other) {
            if ($other->key === $field->key && $other->capabilities !== []) {
                return true;
            }
        }
        return false;
    }

    /** @param mixed $value */
    private static function html(Field $field, $value): string
    {
        if ($field->shape === Field::FLAG) {
            return esc_html($value ? __('Yes') : __('No'));
        }
        if (FieldTypes::has($field)) {
            return esc_html(FieldTypes::names($field)[Value::text($value) ?? ''] ?? '');
        }
        if ($field->shape === Field::ID) {
            return is_int($value) ? esc_html(self::nameOf($field, $value)) : '';
        }
        if ($field->shape === Field::LINK) {
            return is_array($value) ? self::link($value) : '';
        }
        $text = Value::text($value) ?? '';
        switch ($field->type) {
            case 'rich_text':
                return wp_kses_post(wpautop($text));
            case 'textarea':
                return nl2br(esc_html($text));
            case 'code':
                return esc_textarea($text);
            case 'url':
                return esc_url($text, ['http', 'https']);
            default:
                return esc_html($field->choices()[$text] ?? $text);
        }
    }

    private static function nameOf(Field $field, int $id): string
    {
        if ($field->type === 'user') {
            $user = get_userdata($id);
            return $user && References::fits($field, $id) ? $user->display_name : '';
        }
        if ($field->type === 'term') {
            $term = get_term($id);
            $isOpen = $term instanceof WP_Term
                && (in_array($term->taxonomy, $field->types, true) || is_taxonomy_viewable($term->taxonomy));
            return $term instanceof WP_Term && $isOpen ? $term->name : '';
        }
        $post = get_post($id);
        return $post instanceof WP_Post && References::isReadable($post) ? wp_strip_all_tags(get_the_title($post)) : '';
    }

    /** @param mixed[] $link */
    private static function link(array $link): string
    {
        $address = Value::text($link['url'] ?? null) ?? '';
        $url = esc_url($address, ['http', 'https', 'mailto', 'tel']);
        $title = esc_html(Value::text($link['title'] ?? null) ?: $address);
        $target = ($link['target'] ?? '') === '_blank' ? ' target="_blank" rel="noopener"' : '';
        return $url === '' ? $title : "<a href=\"$url\"$target>$title</a>";
    }
}
