<?php

declare(strict_types=1);

namespace Fieldwork\Rest;

use Fieldwork\Assignment\Offer;
use Fieldwork\Forms\Registered;
use Fieldwork\Forms\Stamp;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Kinds\Kind;
use Fieldwork\Media\Rules;
use Fieldwork\Navigation\Navigation;
use Fieldwork\Plugin;
use Fieldwork\Text;
use Fieldwork\Writing\Hints;

/** The reply to `/site`. */
final class Site
{
    private const TYPE_DEFAULTS = [
        'hierarchical' => false,
        'can_publish' => false,
        'trash' => false,
        'taxonomies' => [],
        'templates' => [],
    ];

    /** @return array<string, mixed> */
    public static function describe(): array
    {
        $account = wp_get_current_user();
        $statuses = get_post_stati(['internal' => false], 'objects') + get_post_stati(['name' => 'trash'], 'objects');
        $formsStamp = Stamp::current();
        return [
            'protocol' => Plugin::PROTOCOL,
            'version' => Plugin::VERSION,
            'wordpress' => get_bloginfo('version'),
            'title' => wp_specialchars_decode((string) get_option('blogname'), ENT_QUOTES),
            'home' => home_url(),
            'admin' => admin_url(),
            'account' => [
                'id' => $account->ID,
                'name' => $account->display_name,
                'roles' => array_values($account->roles),
                'capabilities' => array_map('strval', array_keys(array_filter($account->allcaps))),
            ],
            'hidden_meta' => current_user_can('manage_options'),
            'forms' => $formsStamp,
            'roles' => self::labels(array_map('translate_user_role', wp_roles()->get_names())),
            'statuses' => self::labels(array_column($statuses, 'label', 'name')),
            'media' => Rules::describe(),
            'theme' => Navigation::theme(),
            'assignment' => Offer::describe(),
            'types' => array_map([self::class, 'type'], Catalog::all()),
        ] + Hints::describe($formsStamp);
    }

    /** @return array<string, mixed> */
    private static function type(Kind $kind): array
    {
        /** @var array<string, mixed> $type */
        $type = ['kind' => $kind->kind(), 'name' => $kind->name(), 'can_create' => $kind->canCreate()]
            + $kind->describe() + self::TYPE_DEFAULTS;
        return [
            'label' => Text::plain((string) $type['label']),
            'singular' => Text::plain((string) $type['singular']),
            'values' => array_map('strval', $type['values']),
            'taxonomies' => (object) $type['taxonomies'],
            'templates' => self::labels($type['templates']),
            'boolean_meta' => self::booleanMeta($kind),
            'registered' => (object) Registered::schemas($kind),
        ] + $type;
    }

    /** @return list<string> */
    private static function booleanMeta(Kind $kind): array
    {
        $keys = get_registered_meta_keys($kind->kind(), $kind->name()) + get_registered_meta_keys($kind->kind());
        return array_map('strval', array_keys(wp_list_filter($keys, ['type' => 'boolean'])));
    }

    /** @param array<int|string, mixed> $labels */
    private static function labels(array $labels): object
    {
        return (object) array_map(static fn ($label): string => Text::plain((string) $label), $labels);
    }
}
