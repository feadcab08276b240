<?php

declare(strict_types=1);

use Fieldwork\Theme\Template;

/**
 * A field's value, not escaped. Hidden rows are left out.
 *
 * @param int|string|WP_Post|WP_Term|WP_User|WP_Comment|null $object An id is a post's; null is the current post.
 * @return mixed Null if the model has no such field on this object.
 */
function fieldwork_get(string $key, $object = null)
{
    return Template::value(Template::subject($object), $key);
}

/**
 * The value of a field on an options page, not escaped. Hidden rows are left out.
 *
 * @param string|null $page The page's key; null for the first page that has the field.
 * @return mixed Null if the model has no such field.
 */
function fieldwork_option(string $key, ?string $page = null)
{
    return Template::value(Template::page($key, $page), $key);
}

/**
 * The menu or sidebar in effect on a post.
 *
 * @param string $slot `menu`, `location.NAME` or `sidebar.ID`.
 * @param int|WP_Post|null $post Null is the post that the page is about.
 * @return int|string|null A menu's id, a sidebar's id, or null for none.
 */
function fieldwork_assigned(string $slot = 'menu', $post = null)
{
    return Fieldwork\Assignment\Template::assigned($slot, $post);
}

/**
 * Prints the sidebar menu in effect on a post, if there is one.
 *
 * @param array<string, mixed> $arguments As for wp_nav_menu().
 * @param int|WP_Post|null $post Null is the post that the page is about.
 */
function fieldwork_menu(array $arguments = [], $post = null): void
{
    echo Fieldwork\Assignment\Template::menu($arguments, $post);
}
