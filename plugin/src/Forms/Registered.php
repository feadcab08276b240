<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Settings;

/** Meta and settings that are registered for the REST API, with their schemas as `wp/v2` gives them. */
final class Registered
{
    /** Lists them for the change feed: many settings are registered only in a REST request. */
    private const KNOWN = 'fieldwork_settings';

    /** @return array<int|string, array<string, mixed>> By meta key or option. */
    public static function schemas(Kind $kind): array
    {
        if ($kind instanceof Settings) {
            update_option(self::KNOWN, self::options());
            return array_map([self::class, 'schema'], self::settings());
        }
        $schemas = [];
        $keys = get_registered_meta_keys($kind->kind(), $kind->name()) + get_registered_meta_keys($kind->kind());
        /** @var array<string, mixed> $args */
        foreach ($keys as $key => $args) {
            $isClosed = ($args['auth_callback'] ?? null) === '__return_false' && !current_user_can('manage_options');
            if (!empty($args['show_in_rest']) && !$isClosed) {
                $schema = self::schema($args);
                $schemas[$key] = empty($args['single']) ? ['type' => 'array', 'items' => $schema] : $schema;
            }
        }
        return $schemas;
    }

    /** @return list<string> The options that the settings record has as its meta. */
    public static function options(): array
    {
        return array_map('strval', array_keys(self::settings()));
    }

    public static function isSetting(string $option): bool
    {
        return in_array($option, (array) get_option(self::KNOWN, []), true);
    }

    /** @return array<int|string, array<string, mixed>> Without those that are values of the settings record. */
    private static function settings(): array
    {
        /** @var array<int|string, array<string, mixed>> $settings */
        $settings = array_diff_key(get_registered_settings(), array_flip(Settings::options()));
        // WordPress gives out the keys of its connectors only masked.
        return array_filter(
            $settings,
            static fn (array $args): bool => !empty($args['show_in_rest']) && ($args['group'] ?? '') !== 'connectors'
        );
    }

    /**
     * @param array<string, mixed> $args
     * @return array<string, mixed>
     */
    private static function schema(array $args): array
    {
        /** @var array<string, mixed> $own */
        $own = is_array($args['show_in_rest']) ? (array) ($args['show_in_rest']['schema'] ?? []) : [];
        return $own + [
            'type' => $args['type'] ?? null,
            'title' => $args['label'] ?? '',
            'description' => $args['description'] ?? '',
            'default' => $args['default'] ?? null,
        ];
    }
}
