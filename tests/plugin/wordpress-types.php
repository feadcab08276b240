<?php

// For the analyser only: exact types where WordPress's docblocks give a union of everything that may come back.

define('ABSPATH', (string) getenv('ABSPATH'));
define('DB_NAME', (string) getenv('DB_NAME'));
define('EMPTY_TRASH_DAYS', (int) getenv('EMPTY_TRASH_DAYS'));

/**
 * @template T
 * @param T $value
 * @return T
 */
function wp_slash($value)
{
    return $value;
}

/**
 * @template T
 * @param T $value
 * @return T
 */
function wp_unslash($value)
{
    return $value;
}

/**
 * @param mixed $thing
 * @assert-if-true WP_Error $thing
 */
function is_wp_error($thing): bool
{
    exit;
}

/** @param int|WP_Post|null $post */
function get_post($post): ?WP_Post
{
    exit;
}

/** @return ($output is 'OBJECT' ? WP_Comment|null : array<string, mixed>|null) */
function get_comment(int $id, string $output = 'OBJECT')
{
    exit;
}

/**
 * @param array<string, mixed> $query
 * @return ($output is 'names' ? array<string, string> : array<string, stdClass>)
 */
function get_post_stati(array $query = [], string $output = 'names'): array
{
    exit;
}

/**
 * @param array<string, mixed> $query
 * @return ($output is 'names' ? array<string, string> : array<string, WP_Post_Type>)
 */
function get_post_types(array $query = [], string $output = 'names', string $operator = 'and'): array
{
    exit;
}

/** @return ($output is 'names' ? list<string> : array<string, WP_Taxonomy>) */
function get_object_taxonomies(string $type, string $output = 'names'): array
{
    exit;
}

/** @return bool|int|WP_Error */
function wp_delete_term(int $id, string $taxonomy)
{
    exit;
}

/** @return mixed Of Posts 2 Posts, as is the next. */
function p2p_type(string $name)
{
    exit;
}

function p2p_delete_connection(int $id): int
{
    exit;
}
