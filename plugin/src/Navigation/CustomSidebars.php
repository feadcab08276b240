<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

/** The sidebars that were made in Fieldwork. */
final class CustomSidebars
{
    public const OPTION = 'fieldwork_sidebars';
    private const MARKUP = ['before_widget', 'after_widget', 'before_title', 'after_title'];
    private const PLAIN_MARKUP = [
        'before_widget' => '<section id="%1$s" class="widget %2$s">',
        'after_widget' => '</section>',
    ];

    /** @return array<string, array{name: string, description: string}> By id. */
    public static function all(): array
    {
        // Asking for an option that does not exist would cost every page a query.
        return self::read(maybe_unserialize(wp_load_alloptions()[self::OPTION] ?? ''));
    }

    /**
     * @param mixed $option
     * @return array<string, array{name: string, description: string}>
     */
    public static function read($option): array
    {
        $sidebars = [];
        foreach (is_array($option) ? $option : [] as $id => $sidebar) {
            if (self::isCustomId((string) $id) && is_array($sidebar)) {
                $sidebars[(string) $id] = [
                    'name' => (string) ($sidebar['name'] ?? ''),
                    'description' => (string) ($sidebar['description'] ?? ''),
                ];
            }
        }
        return $sidebars;
    }

    public static function has(string $id): bool
    {
        return isset(self::all()[$id]);
    }

    public static function isCustomId(string $id): bool
    {
        return preg_match('/^fieldwork-[a-z0-9-]{1,54}$/D', $id) === 1;
    }

    /** @return array<int|string, array<string, mixed>> Those of the theme and of other plugins, by id. */
    public static function others(): array
    {
        return array_filter(
            (array) ($GLOBALS['wp_registered_sidebars'] ?? []),
            static fn ($id): bool => !self::isCustomId((string) $id),
            ARRAY_FILTER_USE_KEY
        );
    }

    /** With the markup of the theme's first sidebar. */
    public static function register(): void
    {
        $markup = array_intersect_key(current(self::others()) ?: self::PLAIN_MARKUP, array_flip(self::MARKUP));
        // Under a block theme WordPress registers what the last classic one had, deleted since or not.
        $GLOBALS['wp_registered_sidebars'] = self::others();
        foreach (self::all() as $id => $sidebar) {
            register_sidebar(['id' => $id] + array_map('esc_html', $sidebar) + $markup);
        }
    }

    /** @param array{name: string, description: string}|null $sidebar Null removes it. */
    public static function store(string $id, ?array $sidebar): void
    {
        $sidebars = array_filter(array_replace(self::all(), [$id => $sidebar]));
        $sidebars ? update_option(self::OPTION, $sidebars, true) : delete_option(self::OPTION);
        self::register();
    }
}
