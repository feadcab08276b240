<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use WP_Post;

/**
 * Older WordPress counts the posts of each of a post's terms at every save, which on a large site is most of the save.
 * Newer WordPress does so only when the status changes, and this makes our writes do the same.
 */
final class TermCounts
{
    public static function spareNeedless(): void
    {
        if (remove_action('transition_post_status', '_update_term_count_on_transition_post_status')) {
            // Still ahead of what plugins attach.
            add_action('transition_post_status', [self::class, 'countIfMoved'], 9, 3);
        }
    }

    public static function countIfMoved(string $status, string $before, WP_Post $post): void
    {
        if ($status !== $before) {
            _update_term_count_on_transition_post_status($status, $before, $post);
        }
    }
}
