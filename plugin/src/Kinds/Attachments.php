<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Db;
use Fieldwork\Media\AttachmentSaver;
use Fieldwork\Media\Partial;
use Fieldwork\Media\Rules;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Text;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use WP_Post_Type;

/** The media library: posts with the values of wp/v2/media, which are created from an uploaded file. */
final class Attachments implements Kind
{
    use StoredAsPosts;

    public const ALT_KEY = '_wp_attachment_image_alt';
    private const AS_POSTS = ['title', 'slug', 'date', 'author', 'comment_status'];
    private const OWN = [
        'alt_text' => Values::TEXT,
        'caption' => Values::TEXT,
        'description' => Values::TEXT,
        'post' => Values::ID,
    ];
    private const READ_ONLY = ['status', 'modified', 'mime_type', 'source_url'];

    private PostShape $shape;

    public function __construct(WP_Post_Type $type)
    {
        $this->posts = new Posts($type);
        $this->shape = new PostShape($type);
    }

    public function kind(): string
    {
        return 'post';
    }

    public function name(): string
    {
        return 'attachment';
    }

    public function describe(): array
    {
        $values = [...array_keys($this->writable(false)), ...self::READ_ONLY];
        return ['trash' => false, 'templates' => [], 'values' => $values] + $this->posts->describe();
    }

    public function canList(): bool
    {
        return $this->posts->canList();
    }

    public function canCreate(): bool
    {
        return Rules::canUpload();
    }

    public function load(array $ids): array
    {
        $records = $this->posts->load($ids);
        $seen = array_keys(array_filter($records));
        $rows = Db::rows(
            "SELECT ID, post_excerpt, post_content, post_parent, post_mime_type FROM {$GLOBALS['wpdb']->posts}
            WHERE ID IN (" . Db::idList($seen) . ')'
        );
        $meta = (new Table('post'))->firstRows($seen, [self::ALT_KEY, '_wp_attachment_metadata']);
        // The address comes from WordPress, since plugins move files elsewhere; that reads the meta cache.
        update_meta_cache('post', $seen);
        $names = array_flip([...array_keys($this->writable(false)), ...self::READ_ONLY]);
        foreach ($rows as $row) {
            $id = (int) $row->ID;
            /** @var Record $post */
            $post = $records[$id];
            $record = new Record($id, [
                'alt_text' => $meta[$id][self::ALT_KEY] ?? '',
                'caption' => $row->post_excerpt,
                'description' => $row->post_content,
                'post' => (int) $row->post_parent,
                'mime_type' => $row->post_mime_type,
                'source_url' => (string) wp_get_attachment_url($id),
                'media_details' => self::details($meta[$id]['_wp_attachment_metadata'] ?? ''),
            ] + array_intersect_key($post->values + ($post->withheld ?? []), $names), $post->canEdit, $post->canDelete);
            if (!$post->canEdit) {
                $record->withhold(['title', 'caption', 'description']);
            }
            $records[$id] = $record;
        }
        return $records;
    }

    public function writable(bool $creating): array
    {
        $shared = array_flip(self::AS_POSTS) + $this->shape->taxonomies;
        $file = $creating ? ['file' => Values::TEXT, 'file_name' => Values::TEXT] : [];
        return self::OWN + $file + array_intersect_key($this->shape->values, $shared);
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        $this->posts->check(array_diff_key($values, self::OWN), $before);
        if (!empty($values['post'])) {
            if (in_array(get_post_type($values['post']), [false, 'attachment', 'revision'], true)) {
                throw Refusal::invalid('post', 'is not a post of this site');
            }
            Refusal::unlessAllowed(current_user_can('edit_post', $values['post']), 'attach a file to that post');
        }
        if (!$before) {
            Rules::check($values['file_name'] ?? '', (new Partial($values['file'] ?? ''))->verifiedSize());
        }
    }

    public function save(Save $save): void
    {
        (new AttachmentSaver($save, $this->shape->taxonomies))->run();
    }

    public function delete(Save $save): void
    {
        $save->step(static fn () => wp_delete_attachment($save->id, true), 'deleted_post');
    }

    /** @return array<string, mixed> Of the metadata, what is about the files: the camera's data stays behind. */
    private static function details(string $row): array
    {
        $stored = is_serialized($row) ? (array) unserialize($row, ['allowed_classes' => false]) : [];
        $details = self::texts($stored, ['width', 'height', 'filesize', 'original_image']);
        $details['sizes'] = array_map(
            static fn ($size): array => self::texts((array) $size, ['file', 'width', 'height']),
            (array) ($stored['sizes'] ?? [])
        );
        return $details;
    }

    /**
     * @param mixed[] $members
     * @param string[] $names
     * @return array<string, mixed>
     */
    private static function texts(array $members, array $names): array
    {
        $texts = [];
        foreach ($names as $name) {
            if (is_scalar($members[$name] ?? null)) {
                $texts[$name] = Text::scrub((string) $members[$name]);
            }
        }
        return $texts;
    }
}
