<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use WP_Post;

/** wp_update_post() sanitises the whole row again, as the current account. This keeps the unedited columns' bytes. */
final class PostColumns
{
    private const NO_DATE = '0000-00-00 00:00:00';
    private const KEPT = [
        'post_title', 'post_content', 'post_content_filtered', 'post_excerpt', 'post_author', 'post_parent',
        'menu_order', 'comment_status', 'ping_status', 'to_ping', 'pinged', 'post_mime_type',
    ];

    /**
     * @param array<string, mixed> $data What WordPress is about to store, slashed.
     * @param array<string, mixed> $given What it was asked to store, slashed.
     * @return array<string, mixed>
     */
    public static function keepUnedited(array $data, array $given, WP_Post $stored): array
    {
        $status = $data['post_status'];
        $isSameStatus = $status === $stored->post_status;
        $isDraft = in_array($status, get_post_stati(['date_floating' => true]), true);

        $kept = self::KEPT;
        if ($isSameStatus || $status !== 'private') {
            $kept[] = 'post_password';
        }
        // WordPress must be free to make a slug unique where the post goes public, moves or leaves the trash.
        $isSamePlace = $isSameStatus && (int) $data['post_parent'] === (int) $stored->post_parent;
        if ($isSamePlace || ($isDraft && $stored->post_status !== 'trash')) {
            $kept[] = 'post_name';
        }
        foreach ($kept as $column) {
            $asked = $given[$column] ?? null;
            if (is_scalar($asked) && stripslashes((string) $asked) === (string) $stored->$column) {
                $data[$column] = wp_slash($stored->$column);
            }
        }
        $data['guid'] = wp_slash($stored->guid);

        $staysUndated = $stored->post_date_gmt === self::NO_DATE && empty($given['edit_date'])
            && in_array($given['post_date_gmt'] ?? '', ['', self::NO_DATE], true);
        if ($staysUndated && ($isDraft || $isSameStatus || $status === 'trash')) {
            $data['post_date'] = $stored->post_date;
            $data['post_date_gmt'] = self::NO_DATE;
        }
        return $data;
    }
}
