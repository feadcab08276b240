<?php

// For the analyser only: the functions of ACF that the plugin calls.

/** @return array{type: string, id: int|string} */
function acf_decode_post_id($target)
{
    exit;
}

/** @return void */
function acf_flush_value_cache($target, string $name)
{
    exit;
}

/** @return array<string, mixed>|false */
function acf_get_field($key)
{
    exit;
}

/** @return list<array<string, mixed>> */
function acf_get_field_groups()
{
    exit;
}

/** @return object|null */
function acf_get_field_type(string $type)
{
    exit;
}

/** @return list<mixed> */
function acf_get_fields(array $group)
{
    exit;
}

/** @return mixed */
function acf_get_local_store(string $name)
{
    exit;
}

/** @return array<string, mixed> */
function acf_get_location_screen(array $facts)
{
    exit;
}

/** @return mixed */
function acf_get_metadata($target, string $name)
{
    exit;
}

/** @return array<string, array<string, mixed>>|false */
function acf_get_options_pages()
{
    exit;
}

/** @return array<string, array<string, string>> */
function acf_get_post_templates()
{
    exit;
}

/** @return mixed */
function acf_get_setting(string $name)
{
    exit;
}

/** @return mixed */
function acf_get_store(string $name)
{
    exit;
}

/** @return WP_Term|WP_Error|false|null */
function acf_get_term(string $slug)
{
    exit;
}

/** @return int|string */
function acf_get_valid_post_id($target)
{
    exit;
}

/** @return list<array{input: string, message: string}>|false */
function acf_get_validation_errors()
{
    exit;
}

/** @return mixed */
function acf_match_location_rule(array $rule, array $facts, array $group)
{
    exit;
}

/** @return mixed */
function acf_prepare_field(array $field)
{
    exit;
}

/** @return void */
function acf_reset_validation_errors()
{
    exit;
}

/** @return bool */
function acf_save_post($target)
{
    exit;
}

/** @return void */
function acf_save_post_revision(int $id)
{
    exit;
}

/** @return mixed */
function acf_update_metadata($target, string $name, $value, bool $isReference = false)
{
    exit;
}

/** @return bool */
function acf_update_setting(string $name, $value)
{
    exit;
}

/** @return mixed */
function acf_update_value($value, $target, array $field)
{
    exit;
}

/** @return bool */
function acf_validate_save_post()
{
    exit;
}
