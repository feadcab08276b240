<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use WP_Comment;

/** comment.php. */
final class CommentScreen extends Screen
{
    private WP_Comment $comment;

    public function __construct(WP_Comment $comment)
    {
        $this->comment = $comment;
        [$this->kind, $this->name, $this->id] = ['comment', 'comment', (int) $comment->comment_ID];
    }

    public function ownFields(array $values, bool $isNew): array
    {
        $comment = $this->comment;
        return array_map('strval', [
            'action' => $isNew ? 'replyto-comment' : 'editedcomment',
            '_wpnonce' => wp_create_nonce("update-comment_$this->id"),
            'comment_ID' => $this->id,
            'c' => $this->id,
            'comment_post_ID' => $values['post'] ?? $comment->comment_post_ID,
            'content' => $values['content'] ?? $comment->comment_content,
            'newcomment_author' => $values['author_name'] ?? $comment->comment_author,
            'newcomment_author_email' => $values['author_email'] ?? $comment->comment_author_email,
            'newcomment_author_url' => $values['author_url'] ?? $comment->comment_author_url,
            'comment_status' => $comment->comment_approved,
        ]);
    }

    public function saveHooks(): array
    {
        return ['comment_save_pre', 'wp_update_comment_data', 'edit_comment', 'wp_insert_comment', 'comment_post'];
    }

    public function announceEdit(): void
    {
        do_action('edit_comment', $this->id, $this->comment->to_array());
    }

    protected function query(): array
    {
        return ['action' => 'editcomment', 'c' => $this->id];
    }

    protected function globals(): array
    {
        $screen = self::named('comment', 'comment');
        return ['pagenow' => 'comment.php', 'current_screen' => $screen, 'comment' => clone $this->comment];
    }

    protected function loadHooks(): array
    {
        return ['load-comment.php'];
    }

    protected function parts(): array
    {
        $this->register('add_meta_boxes', 'comment', $this->comment);
        $this->register('add_meta_boxes_comment', $this->comment);
        return $this->metaBoxes('comment', $this->comment);
    }
}
