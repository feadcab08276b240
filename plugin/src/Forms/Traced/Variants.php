<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Db;
use Fieldwork\Forms\Callback;
use Fieldwork\Forms\Isolation;
use Fieldwork\Forms\Screens\Part;
use Fieldwork\Forms\Screens\Sample;
use Fieldwork\Forms\Screens\Screen;
use Fieldwork\Write\Hooks;
use Generator;
use WP_Term;

/** Records that differ from the plain sample in one respect, for which a site may show other boxes. */
final class Variants
{
    private const NAMED = 12;

    /**
     * @param array<string, Part> $parts Those of the plain sample.
     * @param array<int|string, bool> $reads The keys that were read for it.
     * @return Generator<int, array{string, int|string, ?Screen}> A rule, its item, and a screen that meets it.
     */
    public static function of(Screen $plain, array $parts, array $reads): Generator
    {
        [$kind, $name] = [$plain->kind, $plain->name];
        $source = self::source($name, $parts);
        if ($kind === 'user') {
            yield ['ids', get_current_user_id(), self::real($kind, $name, get_current_user_id())];
            foreach (preg_match('/roles|user_can|has_cap/', $source) ? array_keys(wp_roles()->roles) : [] as $role) {
                $screen = Screen::of($kind, $name, 0, ['role' => $role]);
                if ($screen) {
                    $screen->meta = [
                        $GLOBALS['wpdb']->get_blog_prefix() . 'capabilities' => [serialize([$role => true])],
                    ];
                }
                yield ['roles', (string) $role, $screen];
            }
        }
        if ($kind !== 'post') {
            return;
        }
        $templates = isset($reads['_wp_page_template']) || isset($reads['']) ? get_page_templates(null, $name) : [];
        foreach ($templates as $template) {
            $screen = Screen::of($kind, $name, 0);
            if ($screen) {
                $screen->meta = ['_wp_page_template' => [(string) $template]];
            }
            yield ['templates', (string) $template, $screen];
        }
        $literals = self::literals($source);
        $named = self::postsNamed($name, $literals);
        foreach ($named as $id) {
            yield ['ids', $id, self::real($kind, $name, $id)];
        }
        if (preg_match('/post_parent|parent_id|ancestors/', $source)) {
            yield ['page_types', 'child', Screen::of($kind, $name, 0, ['post_parent' => Sample::images()[0]])];
            foreach ($named as $id) {
                yield ['parents', (string) $id, Screen::of($kind, $name, 0, ['post_parent' => $id])];
            }
        }
        foreach (strpos($source, 'post_status') ? ['publish', 'future', 'pending', 'private'] : [] as $status) {
            yield ['statuses', $status, Screen::of($kind, $name, 0, ['post_status' => $status])];
        }
        foreach ($name === 'attachment' ? ['audio/mpeg', 'video/mp4', 'application/pdf'] : [] as $type) {
            $item = $type === 'application/pdf' ? 'application' : explode('/', $type)[0];
            yield ['mime_types', $item, Screen::of($kind, $name, 0, ['post_mime_type' => $type])];
        }
        if (strpos($source, 'post_format') && post_type_supports($name, 'post-formats')) {
            yield from self::formats($name);
        }
        if (preg_match('/(has|in)_(term|category|tag)|get_the_(terms|category)/', $source)) {
            yield from self::terms($name, $literals);
        }
    }

    /** @return Generator<int, array{string, int|string, ?Screen}> */
    private static function formats(string $type): Generator
    {
        foreach (array_diff(get_post_format_slugs(), ['standard']) as $format) {
            $term = new WP_Term((object) ['slug' => "post-format-$format", 'taxonomy' => 'post_format']);
            $hooks = new Hooks();
            $hooks->last('get_the_terms', static fn ($terms, $id, $of) => $of === 'post_format' ? [$term] : $terms);
            yield ['formats', (string) $format, Screen::of('post', $type, 0)];
            $hooks->removeAll();
        }
    }

    /**
     * @param list<string> $literals
     * @return Generator<int, array{string, int|string, ?Screen}>
     */
    private static function terms(string $type, array $literals): Generator
    {
        global $wpdb;
        $list = Db::textList($literals);
        $ids = Db::idList(array_filter($literals, 'is_numeric'));
        $terms = Db::rows(
            "SELECT term_id, slug, taxonomy FROM $wpdb->terms JOIN $wpdb->term_taxonomy USING (term_id)
            WHERE taxonomy IN (" . Db::textList(array_map('strval', get_object_taxonomies($type))) . ")
            AND (slug IN ($list) OR name IN ($list) OR term_id IN ($ids)) LIMIT " . self::NAMED
        );
        foreach ($terms as $term) {
            Sample::giveTerms($term->taxonomy, [(int) $term->term_id]);
            yield ['terms', "$term->taxonomy:$term->slug", Screen::of('post', $type, 0)];
            Sample::giveTerms($term->taxonomy, []);
        }
    }

    private static function real(string $kind, string $name, int $id): ?Screen
    {
        $screen = current_user_can("edit_$kind", $id) ? Screen::of($kind, $name, $id) : null;
        if ($screen) {
            $screen->hidesStored = true;
        }
        return $screen;
    }

    /**
     * @param list<string> $literals
     * @return int[] The front page, the posts page, and posts whose id, slug or title is in the source.
     */
    private static function postsNamed(string $type, array $literals): array
    {
        $ids = [get_option('page_on_front'), get_option('page_for_posts'), ...array_filter($literals, 'is_numeric')];
        $list = Db::textList($literals);
        return Db::integers(
            "SELECT ID FROM {$GLOBALS['wpdb']->posts} WHERE post_type = " . Db::textList([$type]) . "
            AND post_status NOT IN ('trash', 'auto-draft')
            AND (ID IN (" . Db::idList($ids) . ") OR post_name IN ($list) OR post_title IN ($list))
            LIMIT " . self::NAMED
        );
    }

    /** @return list<string> The numbers and words that the source compares something with. */
    private static function literals(string $source): array
    {
        $lines = implode(
            "\n",
            preg_grep('/==|!=|in_array|\bcase\b|\b(has|in|is)_\w+\s*\(|get_page_by/', explode("\n", $source)) ?: []
        );
        $found = [];
        preg_match_all('/[\'"]([\w -]+)[\'"]|(?<![\w$])(\d+)\b/', $lines, $found);
        return array_slice(array_values(array_filter(array_unique([...$found[1], ...$found[2]]))), 0, 500);
    }

    /** @param array<string, Part> $parts */
    private static function source(string $type, array $parts): string
    {
        $source = implode("\n", array_map([Callback::class, 'source'], array_column($parts, 'callback')));
        $early = ['load-post.php', 'admin_init', 'admin_menu'];
        foreach (['add_meta_boxes', "add_meta_boxes_$type", 'do_meta_boxes', ...$early] as $hook) {
            foreach (Isolation::listeners($hook) as [$callback]) {
                $text = Callback::source($callback);
                $source .= strpos($hook, 'meta_boxes') || strpos($text, 'add_meta_box') ? "\n$text" : '';
            }
        }
        return $source;
    }
}
