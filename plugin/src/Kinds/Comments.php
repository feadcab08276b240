<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Text;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use stdClass;

/** Comments, pingbacks and trackbacks; not the notes and logs that share their table. */
final class Comments implements Kind
{
    public const COLUMNS = [
        'content' => 'comment_content',
        'date' => 'comment_date',
        'author_name' => 'comment_author',
        'author_email' => 'comment_author_email',
        'author_url' => 'comment_author_url',
        'post' => 'comment_post_ID',
        'parent' => 'comment_parent',
    ];
    /** What the database holds for each status. */
    public const STATUSES = ['approved' => '1', 'hold' => '0', 'spam' => 'spam', 'trash' => 'trash'];

    public function kind(): string
    {
        return 'comment';
    }

    public function name(): string
    {
        return 'comment';
    }

    public function describe(): array
    {
        return [
            'label' => __('Comments'),
            'singular' => _x('Comment', 'noun'),
            'can_publish' => $this->canCreate(),
            'can_edit_others' => current_user_can('moderate_comments'),
            'trash' => (bool) EMPTY_TRASH_DAYS,
            'values' => [...array_keys($this->writable(true)), 'author'],
        ];
    }

    public function canList(): bool
    {
        return true;
    }

    public function canCreate(): bool
    {
        return current_user_can('edit_posts');
    }

    public function ids(int $after, int $limit): array
    {
        return Db::integers(
            "SELECT comment_ID FROM {$this->selection()} AND comment_ID > $after ORDER BY 1 LIMIT $limit"
        );
    }

    public function total(): int
    {
        $readable = current_user_can('moderate_comments') ? '' : " AND comment_approved = '1'";
        return Db::integer("SELECT COUNT(*) FROM {$this->selection()}$readable");
    }

    /** A comment's post is loaded with it, for the capability checks. */
    public function sizes(array $ids): array
    {
        global $wpdb;
        return Db::byId(
            "SELECT comment_ID AS k, LENGTH(comment_content) + IFNULL(LENGTH(post_content), 0) AS v
            FROM $wpdb->comments LEFT JOIN $wpdb->posts ON ID = comment_post_ID
            WHERE comment_ID IN (" . Db::idList($ids) . ')'
        );
    }

    public function load(array $ids): array
    {
        $rows = Db::rows("SELECT * FROM {$this->selection()} AND comment_ID IN (" . Db::idList($ids) . ')');
        $rows = array_column($rows, null, 'comment_ID');
        Cache::prime('comment', $rows, ['comment_post_ID', 'comment_approved', 'user_id', 'comment_content']);
        $postIds = Db::idList(array_unique(array_column($rows, 'comment_post_ID')));
        $posts = Posts::primed(Db::rows("SELECT * FROM {$GLOBALS['wpdb']->posts} WHERE ID IN ($postIds)"));
        return array_map(static fn (stdClass $row) => self::record($row, $posts[$row->comment_post_ID] ?? null), $rows);
    }

    public function writable(bool $creating): array
    {
        return array_fill_keys(['content', 'author_name', 'author_email', 'author_url'], Values::TEXT)
            + ['status' => array_keys(self::STATUSES), 'date' => Values::DATE]
            + ($creating ? ['post' => Values::ID, 'parent' => Values::ID] : []);
    }

    public function rowsOf(int $id): array
    {
        global $wpdb;
        return ["$wpdb->comments WHERE comment_ID = $id", "$wpdb->commentmeta WHERE comment_id = $id"];
    }

    public function forget(int $id): void
    {
        Cache::forget($id, ['comment', 'comment_meta']);
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        if (!$before) {
            self::checkReply($values['post'] ?? 0, $values['parent'] ?? 0);
        }
        if ((!$before || isset($values['content'])) && trim($values['content'] ?? '') === '') {
            throw Refusal::invalid('content', 'must not be empty');
        }
        if (($values['author_email'] ?? '') !== '' && !is_email($values['author_email'])) {
            throw Refusal::invalid('author_email', 'must be an email address');
        }
        if (($values['status'] ?? '') === 'trash' && !EMPTY_TRASH_DAYS) {
            throw new Refusal('fieldwork_no_trash', 'This site has no trash: "status" cannot be "trash".');
        }
        $limits = wp_get_comment_fields_max_lengths();
        foreach (array_intersect_key(self::COLUMNS, $values) as $name => $column) {
            if (isset($limits[$column]) && strlen($values[$name]) > $limits[$column]) {
                throw Refusal::tooLarge($name, "$limits[$column] bytes");
            }
        }
    }

    public function save(Save $save): void
    {
        (new CommentSaver($save))->run();
    }

    public function delete(Save $save): void
    {
        $save->step(static fn () => wp_delete_comment($save->id, true), 'deleted_comment');
    }

    private static function checkReply(int $postId, int $parentId): void
    {
        $post = $postId ? get_post($postId) : null;
        if (!$post) {
            throw Refusal::invalid('post', 'must be a post on this site');
        }
        Refusal::unlessAllowed(current_user_can('edit_post', $postId), 'reply on this "post"');
        if (in_array($post->post_status, ['draft', 'pending', 'trash', 'auto-draft'], true)) {
            throw Refusal::invalid('post', 'is a draft or in the trash, and takes no comments');
        }
        $parent = $parentId ? get_comment($parentId) : null;
        $isOpen = $parent && (int) $parent->comment_post_ID === $postId
            && in_array($parent->comment_approved, ['0', '1'], true);
        if ($parentId && !$isOpen) {
            throw Refusal::invalid('parent', 'must be an approved or held comment on the same post');
        }
    }

    /** @return Record|false */
    private static function record(stdClass $row, ?stdClass $post)
    {
        $id = (int) $row->comment_ID;
        // With its type unregistered, WordPress would complain and then ask for this capability.
        $canModerate = $post && !post_type_exists($post->post_type)
            ? current_user_can('edit_others_posts')
            : current_user_can('edit_comment', $id) && ($post || current_user_can('moderate_comments'));
        $isPublic = !$canModerate && $row->comment_approved === '1' && $post && $post->post_password === ''
            && Posts::isReadable($post);
        if (!$canModerate && !$isPublic) {
            return false;
        }
        $isPostTrashed = $row->comment_approved === 'post-trashed' || ($post && $post->post_status === 'trash');
        $status = array_search($row->comment_approved, self::STATUSES, true) ?: $row->comment_approved;
        $values = [
            'status' => $isPostTrashed ? 'post-trashed' : $status,
            'date' => Text::wireDate($row->comment_date),
            'post' => (int) $row->comment_post_ID,
            'parent' => (int) $row->comment_parent,
            'author' => (int) $row->user_id,
        ] + array_map(static fn (string $column): string => $row->$column, self::COLUMNS);
        if (!$canModerate) {
            unset($values['author_email']);
        }
        $canEdit = $canModerate && !$isPostTrashed;
        $record = new Record($id, $values, $canEdit, $canEdit);
        if (!$canModerate) {
            $record->withhold(['content']);
        }
        return $record;
    }

    private function selection(): string
    {
        return "{$GLOBALS['wpdb']->comments} WHERE comment_type IN ('', 'comment', 'pingback', 'trackback')";
    }
}
