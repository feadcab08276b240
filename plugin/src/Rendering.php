<?php

declare(strict_types=1);

namespace Fieldwork;

use Fieldwork\Write\Sandbox;
use WP_REST_Request;

/**
 * Text for an account that may read a record but not edit it. Plugins hide text with shortcodes, content filters and
 * REST filters, so this asks wp/v2 itself. Whatever that refuses, or fails to render, is left out.
 */
final class Rendering
{
    /**
     * @param (callable(): void)|null $ifEnded Answers the request, should a filter end it.
     * @return array<string, string>
     */
    public static function of(string $kind, Record $record, ?callable $ifEnded = null): array
    {
        if (!$record->withheld) {
            return [];
        }
        $id = $record->id;
        $names = array_keys($record->withheld);
        $ask = static fn (): array => self::askRest(
            $kind === 'post' ? rest_get_route_for_post($id) : "/wp/v2/comments/$id",
            $names
        );
        $texts = self::safely($ask, $ifEnded);
        // Lists in wp-admin and on the site show the title even of a post that wp/v2 does not serve.
        if (!$texts && in_array('title', $names, true)) {
            $texts = self::safely(static fn (): array => ['title' => get_the_title($id)], $ifEnded);
        }
        return array_map([Text::class, 'scrub'], array_filter($texts, 'is_string'));
    }

    /**
     * @param string[] $names
     * @return array<string, mixed>
     */
    private static function askRest(string $route, array $names): array
    {
        if ($route === '') {
            return [];
        }
        $request = new WP_REST_Request('GET', $route);
        $request->set_query_params(['context' => 'view', '_fields' => implode(',', ['id', ...$names])]);
        $response = rest_do_request($request);
        if ($response->is_error()) {
            return [];
        }
        $data = (array) $response->get_data();
        $texts = [];
        foreach ($names as $name) {
            // Patterns are the one type whose raw text wp/v2 gives to every reader.
            $texts[$name] = $data[$name]['rendered'] ?? $data[$name]['raw'] ?? null;
        }
        return $texts;
    }

    /**
     * @param callable(): array<string, mixed> $render
     * @param (callable(): void)|null $ifEnded
     * @return array<string, mixed>
     */
    private static function safely(callable $render, ?callable $ifEnded): array
    {
        // Rendering sets the current post, which later filters and save hooks would take for theirs.
        $current = $GLOBALS['post'] ?? null;
        $restore = static function () use ($current): void {
            $GLOBALS['post'] = $current;
        };
        try {
            return Sandbox::run(static fn (): array => $render(), $restore, $ifEnded);
        } catch (Refusal $failure) {
            return [];
        }
    }
}
