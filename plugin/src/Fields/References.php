<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;
use WP_Post;
use WP_Term;

/** The posts, terms and users that fields point to. */
final class References
{
    /** read_post alone would open a published post of a private type to every subscriber. */
    public static function isReadable(WP_Post $post): bool
    {
        if (!post_type_exists($post->post_type)) {
            return false;
        }
        return is_post_publicly_viewable($post) || current_user_can('edit_post', $post->ID)
            || (is_post_type_viewable($post->post_type)
                ? current_user_can('read_post', $post->ID)
                : $post->post_status === 'publish' && self::canEditSome($post->post_type));
    }

    /** Whether the id is of the field's types, and the account may point to it. */
    public static function fits(Field $field, int $id): bool
    {
        if ($field->isMedia()) {
            $file = Files::attachment(['id' => $id, 'url' => '']);
            return $file && self::isReadable($file)
                && Files::takes($field, $file->post_mime_type, (string) get_attached_file($id));
        }
        if ($field->type === 'user') {
            $user = get_userdata($id);
            $found = $user && is_user_member_of_blog($id) ? $user->roles : null;
        } elseif ($field->type === 'term') {
            $term = get_term($id);
            $found = $term instanceof WP_Term ? [$term->taxonomy] : null;
        } elseif ($field->type === 'menu') {
            return get_term($id, 'nav_menu') instanceof WP_Term;
        } else {
            $post = get_post($id);
            $isThere = $post && $post->post_type !== 'revision' && $post->post_status !== 'auto-draft';
            $found = $post && $isThere && self::isReadable($post) ? [$post->post_type] : null;
        }
        return $found !== null && ($field->types === [] || array_intersect($field->types, $found) !== []);
    }

    private static function canEditSome(string $type): bool
    {
        return current_user_can(get_post_type_object($type)->cap->edit_posts ?? 'do_not_allow');
    }
}
