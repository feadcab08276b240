<?php

declare(strict_types=1);

namespace Fieldwork\Presets;

use Fieldwork\Text;
use WP_Post;

/** The "Search and sharing" box: the title, description, robots and Open Graph tags of the page being shown. */
final class Search
{
    private const ROBOTS = ['noindex', 'nofollow', 'noarchive'];

    private WP_Post $post;

    private function __construct(WP_Post $post)
    {
        $this->post = $post;
    }

    public static function attach(): void
    {
        $post = get_queried_object();
        if (!$post instanceof WP_Post || !Presets::covers('search', $post)) {
            return;
        }
        $search = new self($post);
        if (SeoPlugins::isAnyActive()) {
            SeoPlugins::handOver($search);
            return;
        }
        add_filter('pre_get_document_title', static fn ($title) => Presets::escape($search->text('title')) ?: $title);
        add_filter('wp_robots', [$search, 'addRobots']);
        add_filter('jetpack_open_graph_tags', [$search, 'addToOpenGraph']);
        add_action('wp_head', [$search, 'printTags'], 5);
    }

    /** What was typed into one of the box's fields, on one line. A password hides it all. */
    public function text(string $name): string
    {
        $text = $this->post->post_password === '' ? Presets::meta($this->post, "_fieldwork_$name") : '';
        return self::oneLine($text);
    }

    public function shared(string $name): string
    {
        return $this->text("og_$name") ?: $this->text($name);
    }

    public function image(): string
    {
        return Presets::webAddress($this->text('og_image'));
    }

    /** @return string[] */
    public function robots(): array
    {
        return array_intersect(self::ROBOTS, explode(',', Presets::meta($this->post, '_fieldwork_robots')));
    }

    /**
     * @param array<string, bool|string> $robots
     * @return array<string, bool|string>
     */
    public function addRobots(array $robots): array
    {
        foreach ($this->robots() as $rule) {
            unset($robots[(string) substr($rule, strlen('no'))]);
            $robots[$rule] = true;
        }
        return $robots;
    }

    /**
     * @param mixed $tags Another plugin's tags, by property.
     * @return array<array-key, mixed>
     */
    public function addToOpenGraph($tags): array
    {
        $ours = array_filter([
            'og:title' => Presets::escape($this->shared('title')),
            'og:description' => Presets::escape($this->shared('description')),
            'og:image' => $this->image(),
        ]);
        // The size and text of their picture do not fit ours.
        $stays = static fn ($name): bool => !isset($ours['og:image']) || strpos((string) $name, 'og:image:') !== 0;
        return array_merge(array_filter((array) $tags, $stays, ARRAY_FILTER_USE_KEY), $ours);
    }

    public function printTags(): void
    {
        self::printTag('name', 'description', $this->text('description'));
        if (has_action('wp_head', 'jetpack_og_tags') !== false) {
            return;
        }
        $isOpen = $this->post->post_password === '';
        $tags = [
            'og:type' => is_front_page() || is_home() ? 'website' : 'article',
            'og:site_name' => Text::plain(get_bloginfo('name')),
            'og:url' => (string) get_permalink($this->post),
            'og:title' => $this->shared('title') ?: Text::plain(get_the_title($this->post)),
            'og:description' => $this->shared('description') ?: ($isOpen ? $this->excerpt() : ''),
            'og:image' => $this->image() ?: ($isOpen ? (string) get_the_post_thumbnail_url($this->post, 'full') : ''),
        ];
        foreach ($tags as $property => $content) {
            self::printTag('property', $property, $content);
        }
    }

    private function excerpt(): string
    {
        // Themes end an excerpt with a "Continue reading" link.
        $ellipsis = static fn (): string => '…';
        add_filter('excerpt_more', $ellipsis, PHP_INT_MAX);
        $excerpt = get_the_excerpt($this->post);
        remove_filter('excerpt_more', $ellipsis, PHP_INT_MAX);
        return self::oneLine(Text::plain($excerpt));
    }

    private static function oneLine(string $text): string
    {
        return trim((string) preg_replace('/[ \t\r\n]+/', ' ', $text));
    }

    private static function printTag(string $attribute, string $name, string $content): void
    {
        if ($content !== '') {
            printf("<meta %s=\"%s\" content=\"%s\" />\n", $attribute, $name, Presets::escape($content));
        }
    }
}
