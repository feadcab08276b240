<?php

// Types the app's values into ACF's form, going by ACF's own definitions and not by the plugin's description.

namespace Walks;

function supports($need)
{
    return $need === null || ($need === 'clones' ? canClone() : method_exists(acf_get_field_type('flexible_content'), 'get_layout_meta'));
}

function fieldsOn($type, $id)
{
    [$kind, $name] = explode('/', $type);
    $screens = [
        'post' => $name === 'attachment' ? ['attachment' => $id] : ['post_type' => $name, 'post_id' => $id],
        'term' => ['taxonomy' => $name],
        'user' => ['user_id' => $id, 'user_form' => 'edit'],
        'comment' => ['comment' => 'post'],
        'options' => ['options_page' => $name],
    ];
    return array_merge([], ...array_map('acf_get_fields', acf_get_field_groups($screens[$kind])));
}

function target($type, $id)
{
    $kind = explode('/', $type)[0];
    return $kind === 'post' ? $id : ($kind === 'options' ? 'options' : "{$kind}_$id");
}

function newRecord($type)
{
    $name = 'walker' . wp_rand();
    switch ($type) {
        case 'term/region':
            return wp_insert_term($name, 'region')['term_id'];
        case 'user/user':
            return wp_insert_user(['user_login' => $name, 'user_pass' => $name, 'user_email' => "$name@example.com"]);
        case 'comment/comment':
            return wp_insert_comment(['comment_post_ID' => 911, 'comment_content' => 'Muddy', 'comment_author' => 'Wren']);
        case 'post/attachment':
            return wp_insert_attachment(['post_title' => 'Stile', 'post_mime_type' => 'image/png'], 'stile.png');
        case 'options/club':
            return 1;
        default:
            return wp_insert_post(['post_type' => explode('/', $type)[1], 'post_title' => 'Ridge', 'post_status' => 'publish', 'post_author' => 1]);
    }
}

function typed($fields, $values, $isTop = true)
{
    $form = [];
    foreach ($fields as $field) {
        if ($field['type'] === 'clone' && !$field['prefix_name']) {
            $form[$field['key']] = typed($field['sub_fields'], $values, false);
        } elseif (array_key_exists($name = $field['__name'] ?? $field['name'], $values) && $field['name'] === $name) {
            $form[$field['key']] = entered($field, $values[$name]);
        } elseif (array_key_exists($field['_name'], $values)) {
            $form[$field['key']] = entered($field, $values[$field['_name']]);
        }
        if ($isTop && isset($field['_clone'], $form[$field['key']])) {
            $form[$field['_clone']][$field['key']] = acf_extract_var($form, $field['key']);
        }
    }
    return $form;
}

function entered($field, $value)
{
    switch ($field['type']) {
        case 'group':
        case 'clone':
            return typed($field['sub_fields'], $value, false);
        case 'repeater':
        case 'flexible_content':
            $rows = [];
            foreach ($value as $at => $row) {
                $layout = isset($row['_layout']) ? array_column($field['layouts'], null, 'name')[$row['_layout']] : null;
                $marks = ['acf_fc_layout_disabled' => empty($row['_hidden']) ? '0' : '1', 'acf_fc_layout_custom_label' => $row['_label'] ?? ''];
                // A paginated repeater tells new rows by the lack of a number.
                $rows[empty($field['pagination']) ? "row-$at" : "new$at"] = ($layout ? ['acf_fc_layout' => $layout['name']] + $marks : [])
                    + typed(($layout ?? $field)['sub_fields'], $row, false);
            }
            return $rows ?: '';
        case 'true_false':
            return $value ? '1' : '0';
        case 'link':
            return array_replace(['title' => '', 'url' => '', 'target' => ''], $value ?? []);
        case 'google_map':
            return $value['address'] === '' ? '' : json_encode($value, JSON_NUMERIC_CHECK);
        case 'date_picker':
            return str_replace('-', '', $value);
        default:
            return is_array($value) ? (array_map('strval', $value) ?: '') : (string) $value;
    }
}

// The rows of ACF's fields, and those that the site's handlers add.
function rows($type, $id)
{
    global $wpdb;
    $kind = explode('/', $type)[0];
    $rows = $wpdb->get_results($kind === 'options'
        ? "SELECT option_name k, option_value v FROM $wpdb->options WHERE option_name REGEXP '^_?options_'"
        : "SELECT meta_key k, meta_value v FROM {$wpdb->{$kind . 'meta'}} WHERE {$kind}_id = $id");
    $byKey = [];
    foreach ($rows as $row) {
        $byKey[$row->k][] = $row->v;
    }
    ksort($byKey, SORT_STRING);
    return $byKey;
}
