<?php

namespace Harbour;

// It keeps a record's values in its class, and reads the request with filter_input().
class Display
{
    private static $values = ['_width' => ''];

    public static function attach()
    {
        add_action('add_meta_boxes', fn () => add_meta_box('display', 'Display', [self::class, 'show'], ['notice', 'post']));
        add_action('save_post', [self::class, 'save']);
    }

    public static function show($post)
    {
        foreach (get_post_meta($post->ID) as $key => $rows) {
            self::$values[$key] = $rows[0];
        }
        wp_nonce_field('display', 'display_nonce');
        echo '<select name="_width">';
        foreach (['' => 'As the theme has it', 'narrow' => 'Narrow', 'full' => 'Full'] as $value => $label) {
            echo "<option value='$value'", selected(self::$values['_width'], $value, false), ">$label</option>";
        }
        echo '</select>';
    }

    public static function save($id)
    {
        if (wp_verify_nonce($_POST['display_nonce'] ?? '', 'display')) {
            $width = filter_input(INPUT_POST, '_width');
            $width ? update_post_meta($id, '_width', $width) : delete_post_meta($id, '_width');
            update_post_meta($id, 'width_sent', $_POST['_width']);
        }
    }
}
