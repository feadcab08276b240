<?php

declare(strict_types=1);

namespace Fieldwork\Theme;

use Fieldwork\Admin\Assets;
use Fieldwork\Fields\Files;
use Fieldwork\Fields\References;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;
use WP_Block;

/** Image, file and gallery fields on the site, and the gallery's own block and shortcode. */
final class Gallery
{
    private const BLOCK = 'fieldwork/gallery';
    private const HANDLE = 'fieldwork-gallery';
    private const MOST_COLUMNS = 8;
    private const USUAL = ['key' => '', 'columns' => 3, 'size' => 'large', 'link' => 'none'];

    public static function register(): void
    {
        add_shortcode('fieldwork_gallery', static function ($attributes): string {
            return self::render(shortcode_atts(self::USUAL + ['post' => null, 'options' => null], (array) $attributes));
        });
        Assets::registerStyle(self::HANDLE, 'gallery.css', []);
        $needs = ['react', 'wp-blocks', 'wp-block-editor', 'wp-components', 'wp-server-side-render'];
        Assets::registerScript(self::HANDLE, 'gallery.js', $needs);
        $describe = static fn ($usual): array => ['type' => is_int($usual) ? 'integer' : 'string', 'default' => $usual];
        register_block_type(self::BLOCK, [
            'api_version' => version_compare(get_bloginfo('version'), '6.3', '<') ? '2' : '3',
            'title' => 'Gallery field',
            'description' => 'The images of one of this post\'s gallery fields.',
            'category' => 'media',
            'icon' => 'format-gallery',
            'attributes' => array_map($describe, self::USUAL),
            'uses_context' => ['postId'],
            'supports' => ['align' => ['wide', 'full'], 'html' => false],
            'editor_script' => self::HANDLE,
            'editor_style' => self::HANDLE,
            'render_callback' => static function (array $settings, string $content, WP_Block $block): string {
                $html = self::render(['post' => $block->context['postId'] ?? null, 'options' => null] + $settings);
                return $html === '' ? '' : '<div ' . get_block_wrapper_attributes() . ">$html</div>";
            },
        ]);
        add_action('enqueue_block_editor_assets', [self::class, 'listFields']);
    }

    /** For the block's settings. */
    public static function listFields(): void
    {
        $choices = [];
        $types = get_post_type() ? [get_post_type()] : Model::current()->typesWithBoxes('post');
        foreach ($types as $type) {
            foreach (Model::current()->fieldsOn('post', (string) $type) as $field) {
                if ($field->type === 'gallery' && $field->capabilities === []) {
                    $choices[$field->key] = ['value' => $field->key, 'label' => $field->name()];
                }
            }
        }
        $json = wp_json_encode(array_values($choices), JSON_HEX_TAG | JSON_HEX_AMP);
        wp_add_inline_script(self::HANDLE, "var fieldworkGalleries = $json;", 'before');
    }

    /**
     * @param mixed $value
     * @param array<array-key, mixed> $settings
     */
    public static function html(Field $field, $value, array $settings): string
    {
        $settings += self::USUAL;
        $items = [];
        foreach (Files::in($field, $value) as $file) {
            $items[] = self::file($field, $file, $settings);
        }
        $items = array_filter($items);
        if ($field->type !== 'gallery' || $items === []) {
            return implode('', $items);
        }
        wp_enqueue_style(self::HANDLE);
        $columns = max(1, min((int) $settings['columns'], self::MOST_COLUMNS));
        return "<div class=\"fieldwork-gallery\" style=\"--columns:$columns\">" . implode('', $items) . '</div>';
    }

    /** @param array<array-key, mixed> $settings */
    private static function render(array $settings): string
    {
        [$field, $value] = Shortcode::find($settings);
        $html = $field && $field->type === 'gallery' ? self::html($field, $value, $settings) : '';
        return Shortcode::inert($html);
    }

    /**
     * @param array{id: mixed, url: string} $file
     * @param array<array-key, mixed> $settings
     */
    private static function file(Field $field, array $file, array $settings): string
    {
        $post = Files::attachment($file);
        // A file that was deleted leaves its id behind.
        if ($post ? !References::isReadable($post) : $file['id'] !== null) {
            return '';
        }
        $url = esc_url($post ? (string) wp_get_attachment_url($post->ID) : $file['url'], ['http', 'https']);
        if ($url === '') {
            return '';
        }
        $image = $post
            ? wp_get_attachment_image($post->ID, (string) $settings['size'])
            : "<img src=\"$url\" alt=\"\" loading=\"lazy\">";
        if ($field->type === 'file' || $image === '') {
            $name = $post ? wp_strip_all_tags(get_the_title($post)) : rawurldecode(wp_basename($file['url']));
            $html = "<a href=\"$url\">" . esc_html($name) . '</a>';
        } else {
            $html = $settings['link'] === 'file' ? "<a href=\"$url\">$image</a>" : $image;
        }
        $caption = $post ? wp_kses_post((string) wp_get_attachment_caption($post->ID)) : '';
        $caption = $caption === '' ? '' : "<figcaption>$caption</figcaption>";
        return $field->type === 'gallery' ? "<figure>$html$caption</figure>" : $html;
    }
}
