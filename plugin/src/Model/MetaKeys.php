<?php

declare(strict_types=1);

namespace Fieldwork\Model;

use Fieldwork\Fields\Cleaner;
use Fieldwork\Fields\Encoder;
use Fieldwork\Fields\RichText;
use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Subject;
use Fieldwork\Rest\CoreRoutes;

/** Registers the fields' meta keys. None has a sanitiser, and another plugin's registration is left as it is. */
final class MetaKeys
{
    /** @var array<string, true> */
    private static array $own = [];

    public static function register(): void
    {
        foreach (self::each() as [$subject, $key]) {
            $kind = $subject->kind;
            $subtype = $kind === 'post' || $kind === 'term' ? $subject->name : '';
            if (!registered_meta_key_exists($kind, $key, $subtype) && !registered_meta_key_exists($kind, $key)) {
                self::add($subject, $subtype, $key);
            }
            // WordPress asks the subtype's hook alone, if it has any callback.
            $hook = "auth_{$kind}_meta_$key";
            $hook .= has_filter("{$hook}_for_$subject->name") ? "_for_$subject->name" : '';
            $decide = static fn ($allowed, $asked, $id, $user) =>
                self::decide(Subject::withId($kind, (int) $id), $key, (int) $user) ?? $allowed;
            add_filter($hook, $decide, PHP_INT_MAX, 4);
        }
    }

    /** @return list<array{Subject, string}> Each type of record with each meta key that its fields use. */
    public static function each(): array
    {
        $pairs = [];
        foreach (['post', 'term', 'user', 'comment'] as $kind) {
            foreach (Model::current()->typesWithBoxes($kind) as $name) {
                $fields = Model::current()->fieldsOn($kind, $name);
                $keys = array_map(static fn (Field $field): array => $field->storageKeys(), $fields);
                foreach (array_unique(array_merge([], ...$keys)) as $key) {
                    $pairs[] = [new Subject($kind, $name, 0), $key];
                }
            }
        }
        return $pairs;
    }

    /** Whether the key's registration is the model's. */
    public static function isOwn(Subject $subject, string $key): bool
    {
        return isset(self::$own["$subject->kind/$subject->name/$key"]);
    }

    private static function add(Subject $subject, string $subtype, string $key): void
    {
        $fields = Model::current()->fieldsUnder($subject->kind, $subject->name, $key);
        $field = array_column($fields[0]->halves(), null, 'key')[$key] ?? $fields[0];
        $inRest = array_filter($fields, static fn (Field $field): bool => $field->json->flag('rest')) !== [];
        $hasDefault = $field->default !== null && $field->isStoredAsText() && !$field->isList();
        // Only posts have a Custom Fields box, which opens a key without any field.
        $isProtected = $subject->kind !== 'post' || is_protected_meta($key, 'post');
        self::$own["$subject->kind/$subject->name/$key"] = true;
        register_meta($subject->kind, $key, [
            'object_subtype' => $subtype,
            'type' => $field->isStoredAsText() ? 'string' : 'array',
            'single' => !$field->hasRowPerItem(),
            'description' => $field->within === '' ? $field->label : '',
            'auth_callback' => $isProtected ? '__return_false' : '__return_true',
            'show_in_rest' => $inRest && $field->isStoredAsText(),
        ] + ($hasDefault ? ['default' => Encoder::encode($field, Cleaner::initial($field))] : []));
        if ($inRest && $subject->kind === 'post') {
            // wp/v2 gives no meta without it.
            add_post_type_support($subject->name, 'custom-fields');
        }
    }

    /** @return bool|null Null leaves WordPress's answer. */
    private static function decide(Subject $subject, string $key, int $user): ?bool
    {
        $fields = Model::current()->fieldsUnder($subject->kind, $subject->name, $key);
        if ($user !== get_current_user_id()) {
            $lacks = static fn (string $capability): bool => !user_can($user, $capability);
            return array_filter(array_merge([], ...array_column($fields, 'capabilities')), $lacks) ? false : null;
        }
        $rights = Rights::over($subject, $key);
        if ($rights === Rights::CLOSED) {
            return false;
        }
        if (CoreRoutes::isServing()) {
            return $rights === Rights::OPEN && self::isOwn($subject, $key) ? true : null;
        }
        // The Custom Fields box and XML-RPC skip kses, and the box would also post its stale copy over the field.
        $isUnfiltered = array_filter($fields, [RichText::class, 'isIn']) !== [] && !current_user_can('unfiltered_html');
        return $isUnfiltered || ($rights === Rights::OPEN && is_admin()) ? false : null;
    }
}
