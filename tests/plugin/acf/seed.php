<?php

// What the fields refer to, under ids that are the same on every site, and a field group in the database.

namespace Walks;

global $wpdb;
foreach ([901 => 'attachment', 902 => 'attachment', 911 => 'post', 912 => 'page', 921 => 'walk', 922 => 'walk'] as $id => $type) {
    $file = $type === 'attachment' ? ['post_mime_type' => 'image/png', 'post_status' => 'inherit', 'file' => "$id.png"] : [];
    wp_insert_post($file + ['import_id' => $id, 'post_type' => $type, 'post_title' => "Item $id", 'post_status' => 'publish', 'post_author' => 1]);
}
foreach ([931 => 'season', 932 => 'season', 941 => 'terrain', 942 => 'terrain', 943 => 'terrain'] as $id => $taxonomy) {
    $wpdb->insert($wpdb->terms, ['term_id' => $id, 'name' => "Term $id", 'slug' => "term-$id"]);
    $wpdb->insert($wpdb->term_taxonomy, ['term_taxonomy_id' => $id, 'term_id' => $id, 'taxonomy' => $taxonomy]);
}
clean_taxonomy_cache('season');
clean_taxonomy_cache('terrain');
acf_import_field_group(group('notes', 'post_type == walk', [
    field('text', 'note'),
    field('repeater', 'checks', ['sub_fields' => [field('date_picker', 'checked_on')]]),
], ['menu_order' => 15]));
