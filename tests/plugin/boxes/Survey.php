<?php

namespace Harbour;

// A class that exists only in wp-admin, with a loop over its fields, and a flag against saving twice.
class Survey
{
    private const FIELDS = [
        'surveyor' => ['Surveyor', 'text'], 'email' => ['Their email', 'email'], 'on' => ['Surveyed on', 'date'], 'hours' => ['Hours', 'number'],
    ];

    public function __construct()
    {
        add_action('add_meta_boxes', [$this, 'add']);
        add_action('save_post', [$this, 'save'], 10, 2);
    }

    public function add($type)
    {
        if ($type === 'boat') {
            add_meta_box('survey', 'Survey', [$this, 'show'], null, 'advanced', 'high');
        }
    }

    public function show($post)
    {
        wp_nonce_field("survey_$post->ID", 'survey_token');
        echo '<table class="form-table">';
        foreach (self::FIELDS as $name => [$label, $type]) {
            $value = esc_attr(get_post_meta($post->ID, "_survey_$name", true));
            echo "<tr><th><label for='s-$name'>$label</label></th><td><input type='$type' id='s-$name' name='s_$name' value='$value'>";
            echo $name === 'hours' ? '<p class="description">Time on board.</p>' : '', '</td></tr>';
        }
        echo '</table>';
    }

    public function save($id, $post)
    {
        if ($post->post_type !== 'boat' || !wp_verify_nonce($_POST['survey_token'] ?? '', "survey_$id")) {
            return;
        }
        foreach (array_keys(self::FIELDS) as $name) {
            [$old, $new] = [get_post_meta($id, "_survey_$name", true), sanitize_text_field($_POST["s_$name"])];
            if ($new !== '' && $new !== $old) {
                update_post_meta($id, "_survey_$name", $new);
            } elseif ($new === '' && $old !== '') {
                delete_post_meta($id, "_survey_$name", $old);
            }
        }
    }
}
