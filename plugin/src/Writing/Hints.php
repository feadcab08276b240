<?php

declare(strict_types=1);

namespace Fieldwork\Writing;

use WP_Block_Type_Registry;

/** What `/site` says of the editor. It is asked at every sync, so all of it is cheap. */
final class Hints
{
    /** Where the plugins that bring back the classic editor keep their choices. */
    private const OPTIONS = ['classic-editor-replace', 'classic-editor-allow-users', 'disable_gutenberg_options'];

    /**
     * @param string $formsStamp It follows WordPress, the plugins, the theme's code and the account's rights.
     * @return array{writing: string, shortcodes: list<string>}
     */
    public static function describe(string $formsStamp): array
    {
        // Not from `/writing`, which poses as wp-admin, where many plugins add no shortcodes.
        $shortcodes = Editor::editableTypes() === [] ? [] : array_keys((array) $GLOBALS['shortcode_tags']);
        return ['writing' => self::stamp($formsStamp), 'shortcodes' => array_map('strval', $shortcodes)];
    }

    private static function stamp(string $formsStamp): string
    {
        global $wpdb;
        $parts = [$formsStamp, array_keys(WP_Block_Type_Registry::get_instance()->get_all_registered())];
        foreach ([get_stylesheet_directory(), get_template_directory()] as $folder) {
            $parts[] = is_readable("$folder/theme.json") ? md5_file("$folder/theme.json") : null;
        }
        $parts[] = $wpdb->get_col(
            "SELECT MD5(post_content) FROM $wpdb->posts WHERE post_type = 'wp_global_styles' ORDER BY ID"
        );
        $parts[] = [get_theme_support('editor-color-palette'), wp_get_registered_image_subsizes()];
        $parts[] = [array_map('get_option', self::OPTIONS), get_user_option('classic-editor-settings')];
        return md5((string) json_encode($parts, JSON_PARTIAL_OUTPUT_ON_ERROR));
    }
}
