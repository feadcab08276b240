<?php

declare(strict_types=1);

namespace Fieldwork\Presets;

/** Beside an SEO plugin we print nothing, and give what the box holds to that plugin's filters. */
final class SeoPlugins
{
    private const CONSTANTS = [
        'WPSEO_VERSION',
        'RANK_MATH_VERSION',
        'AIOSEO_VERSION',
        'SEOPRESS_VERSION',
        'THE_SEO_FRAMEWORK_VERSION',
    ];

    public static function isAnyActive(): bool
    {
        return array_filter(self::CONSTANTS, 'defined') !== [];
    }

    public static function handOver(Search $search): void
    {
        // Escaped, because some of them print what a filter returns; the others do not escape twice.
        $title = Presets::escape($search->text('title'));
        $description = Presets::escape($search->text('description'));
        $sharedTitle = Presets::escape($search->shared('title'));
        $sharedDescription = Presets::escape($search->shared('description'));
        $texts = [
            'wpseo_title' => $title,
            'wpseo_metadesc' => $description,
            'wpseo_opengraph_title' => $sharedTitle,
            'wpseo_opengraph_desc' => $sharedDescription,
            'wpseo_opengraph_image' => $search->image(),
            'rank_math/frontend/title' => $title,
            'rank_math/frontend/description' => $description,
            'rank_math/opengraph/facebook/og_title' => $sharedTitle,
            'rank_math/opengraph/facebook/og_description' => $sharedDescription,
            'rank_math/opengraph/facebook/image' => $search->image(),
            'aioseo_title' => $title,
            'aioseo_description' => $description,
            'seopress_titles_title' => $title,
            'seopress_titles_desc' => $description,
        ];
        foreach (array_filter($texts) as $filter => $text) {
            add_filter($filter, static fn (): string => $text);
        }
        add_filter('aioseo_facebook_tags', [$search, 'addToOpenGraph']);
        self::forThisPage('the_seo_framework_title_from_custom_field', static fn ($theirs) => $title ?: $theirs);
        self::forThisPage('the_seo_framework_custom_field_description', static fn ($theirs) => $description ?: $theirs);
        foreach ($search->robots() as $rule) {
            self::handOverRule($rule);
        }
    }

    private static function handOverRule(string $rule): void
    {
        $opposite = (string) substr($rule, strlen('no'));
        $under = static fn (string $key): callable => static fn ($rules): array => [$key => $rule] + (array) $rules;
        $slot = $rule === 'noarchive' ? $rule : $opposite;
        add_filter('wpseo_robots_array', $under($slot));
        add_filter('rank_math/frontend/robots', $under($slot));
        add_filter('aioseo_robots_meta', $under($rule));
        self::forThisPage('the_seo_framework_robots_meta_array', $under($rule));
        add_filter('seopress_titles_robots_attrs', static function ($rules) use ($rule, $opposite): array {
            // An item may hold several rules.
            $each = array_map('trim', explode(',', implode(',', (array) $rules)));
            return [$rule, ...array_values(array_diff($each, [$rule, $opposite, '']))];
        });
    }

    /** The SEO Framework passes a query when it asks about another page. */
    private static function forThisPage(string $filter, callable $change): void
    {
        add_filter($filter, static fn ($theirs, $query = null) => $query === null ? $change($theirs) : $theirs, 10, 2);
    }
}
