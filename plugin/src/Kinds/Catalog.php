<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Assignment\Defaults;
use Fieldwork\Forms\SourcePage;
use Fieldwork\Model\Model;
use Fieldwork\Navigation\Navigation;
use Fieldwork\Refusal;

/** The site's types of record. */
final class Catalog
{
    private const INTERNAL = [
        'post' => [
            'revision', 'custom_css', 'customize_changeset', 'oembed_cache',
            'user_request', 'wp_template', 'wp_template_part', 'wp_global_styles', 'wp_font_family',
            'wp_font_face',
            // ACF's definitions, whose content is serialized settings.
            'acf-field-group', 'acf-field', 'acf-post-type', 'acf-taxonomy', 'acf-ui-options-page',
        ],
        'term' => ['post_format', 'link_category', 'wp_theme', 'wp_template_part_area'],
    ];
    private const SINGLES = ['user', 'comment', 'settings', 'model'];
    private const EDITOR_CONTENT = ['wp_block', 'wp_pattern_category'];

    /** @return Kind[] Those that the account may list. */
    public static function all(): array
    {
        $designedPages = array_keys(Model::current()->entries('options_pages'));
        $kinds = [
            ...array_map(static fn ($name): ?Kind => self::find('post', (string) $name), array_keys(get_post_types())),
            ...array_map(static fn ($name): ?Kind => self::find('term', (string) $name), array_keys(get_taxonomies())),
            ...array_map(static fn (string $name): ?Kind => self::find($name, $name), self::SINGLES),
            ...array_map(static fn (string $name): ?Kind => self::find($name, $name), Navigation::OWN_KINDS),
            ...array_map(
                static fn ($name): ?Kind => self::find('options', (string) $name),
                array_unique([...$designedPages, Defaults::NAME, ...SourcePage::names()])
            ),
        ];
        return array_values(array_filter($kinds));
    }

    /**
     * @param mixed $kind
     * @param mixed $name
     * @return Kind|null Null if there is no such type, or the account may not list it.
     */
    public static function find($kind, $name): ?Kind
    {
        $isNamed = is_string($kind) && is_string($name);
        $found = $isNamed ? Navigation::kind($kind, $name) ?? self::build($kind, $name) : null;
        return $found && $found->canList() ? $found : null;
    }

    /**
     * @param mixed $kind
     * @param mixed $name
     */
    public static function get($kind, $name): Kind
    {
        $found = self::find($kind, $name);
        if (!$found) {
            $type = is_string($kind) && is_string($name) ? substr("$kind/$name", 0, 100) : '';
            $message = "The site has no type \"$type\" that this account may list.";
            throw new Refusal('fieldwork_unknown_type', $message, 404);
        }
        return $found;
    }

    /** Goes by name alone, since a type may be registered in some requests only. */
    public static function isInternal(string $kind, string $name): bool
    {
        return in_array($name, self::INTERNAL[$kind] ?? [], true);
    }

    private static function build(string $kind, string $name): ?Kind
    {
        if ($kind === 'post') {
            $type = get_post_type_object($name);
            if ($type && $name === 'attachment') {
                return new Attachments($type);
            }
            return $type && self::isContent($kind, $type) ? new Posts($type) : null;
        }
        if ($kind === 'term') {
            $taxonomy = get_taxonomy($name);
            return $taxonomy && self::isContent($kind, $taxonomy) ? new Terms($taxonomy) : null;
        }
        if ($kind === 'options' && $name === Defaults::NAME) {
            return new Defaults();
        }
        if ($kind === 'options') {
            return SourcePage::named($name) ?? new OptionsPage($name);
        }
        $singles = array_combine(self::SINGLES, [new Users(), new Comments(), new Settings(), new ModelRecord()]);
        return $name === $kind ? $singles[$kind] ?? null : null;
    }

    /** @param \WP_Post_Type|\WP_Taxonomy $type */
    private static function isContent(string $kind, object $type): bool
    {
        $isEditorInternal = $type->_builtin && str_starts_with($type->name, 'wp_')
            && !in_array($type->name, self::EDITOR_CONTENT, true);
        return ($type->show_ui || $type->show_in_rest) && !$isEditorInternal && !self::isInternal($kind, $type->name);
    }
}
