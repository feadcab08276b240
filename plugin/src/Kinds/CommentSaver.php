<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Text;
use Fieldwork\Write\Save;

/** Saves a comment through the functions that wp-admin's reply, edit and moderation links use. */
final class CommentSaver
{
    private Save $save;

    public function __construct(Save $save)
    {
        $this->save = $save;
    }

    public function run(): void
    {
        $status = $this->save->values['status'] ?? null;
        if (!$this->save->before) {
            $this->create($status);
            return;
        }
        if ($this->save->editsBesidesStatus()) {
            $this->update($status === null);
        }
        if ($status !== null) {
            $this->save->step(fn () => $this->moderate($status), 'wp_set_comment_status');
        }
    }

    private function create(?string $status): void
    {
        $account = wp_get_current_user();
        $fields = array_filter($this->fields(), static fn ($value): bool => $value !== '') + [
            'user_id' => $account->ID,
            'comment_author' => $account->display_name,
            'comment_author_email' => $account->user_email,
            'comment_author_url' => $account->user_url,
            'comment_type' => 'comment',
        ];
        if ($status !== null) {
            $wanted = ['approved' => 1, 'hold' => 0][$status] ?? $status;
            $this->save->hooks->last(
                'pre_comment_approved',
                fn ($verdict) => is_wp_error($verdict) || $this->save->id ? $verdict : $wanted
            );
        }
        $this->save->expectInsert($GLOBALS['wpdb']->comments);
        $this->save->step(static fn () => wp_new_comment(wp_slash($fields), true), 'wp_insert_comment');
    }

    private function update(bool $isLast): void
    {
        $fields = $this->fields();
        $unedited = array_diff_key((array) get_comment($this->save->id, ARRAY_A), $fields);
        $this->save->hooks->lastOnce(
            'wp_update_comment_data',
            static fn ($data) => is_array($data) ? array_intersect_key($unedited, $data) + $data : $data
        );
        $this->save->step(function () use ($fields) {
            $changedRows = wp_update_comment(wp_slash($fields) + ['comment_ID' => $this->save->id], true);
            return $changedRows === 0 ? true : $changedRows;
        }, 'edit_comment', $isLast);
    }

    /** @return bool|\WP_Error */
    private function moderate(string $status)
    {
        $id = $this->save->id;
        $from = $this->save->before->values['status'] ?? null;
        if ($status === 'trash' || $status === 'spam') {
            return $status === 'trash' ? wp_trash_comment($id) : wp_spam_comment($id);
        }
        if ($from !== 'trash' && $from !== 'spam') {
            return wp_set_comment_status($id, $status === 'approved' ? 'approve' : 'hold', true);
        }
        // Restoring goes to the status noted here; going by way of the old one could publish the comment.
        update_comment_meta($id, '_wp_trash_meta_status', Comments::STATUSES[$status]);
        return $from === 'trash' ? wp_untrash_comment($id) : wp_unspam_comment($id);
    }

    /** @return array<string, mixed> */
    private function fields(): array
    {
        $fields = $this->save->columns(Comments::COLUMNS);
        if (isset($fields['comment_date'])) {
            $fields['comment_date'] = Text::storedDate($fields['comment_date']);
            $fields['comment_date_gmt'] = get_gmt_from_date($fields['comment_date']);
        }
        return $fields;
    }
}
