<?php

declare(strict_types=1);

namespace Fieldwork\Media;

use Fieldwork\Kinds\Attachments;
use Fieldwork\Kinds\PostColumns;
use Fieldwork\Kinds\PostShape;
use Fieldwork\Meta\NewRow;
use Fieldwork\Refusal;
use Fieldwork\Text;
use Fieldwork\Write\Save;

/** Saves an attachment through WordPress, which runs other hooks for it than for a post. */
final class AttachmentSaver
{
    private const COLUMNS = ['caption' => 'post_excerpt', 'description' => 'post_content', 'post' => 'post_parent'];

    private Save $save;
    /** @var array<string, string> */
    private array $taxonomies;

    /** @param array<string, string> $taxonomies By value name. */
    public function __construct(Save $save, array $taxonomies)
    {
        $this->save = $save;
        $this->taxonomies = $taxonomies;
    }

    public function run(): void
    {
        $save = $this->save;
        $save->hooks->last('wp_insert_attachment_data', static function ($data, $sanitized, $given) use ($save) {
            $stored = $save->id && (int) ($given['ID'] ?? 0) === $save->id ? get_post($save->id) : null;
            return $stored ? PostColumns::keepUnedited($data, $given, $stored) : $data;
        });
        if (!$save->before) {
            $this->create();
            return;
        }
        $fields = wp_slash(['ID' => $save->id] + $this->fields()) + ['page_template' => '', 'tags_input' => null];
        $update = static fn () => wp_update_post($fields, true);
        $save->step($update, 'edit_attachment', true, fn () => $this->storeRest());
    }

    private function create(): void
    {
        $save = $this->save;
        $name = (string) $save->values['file_name'];
        $upload = self::handleUpload(new Partial($save->values['file']), $name);
        $camera = wp_read_image_metadata($upload['file']) ?: [];
        $fields = wp_slash($this->fields() + [
            'post_title' => preg_replace('/\.[^.]+$/', '', $name),
            'post_excerpt' => trim((string) ($camera['caption'] ?? '')),
            'post_mime_type' => $upload['type'],
            'guid' => $upload['url'],
        ]);
        $save->expectInsert($GLOBALS['wpdb']->posts);
        try {
            $insert = static fn () => wp_insert_attachment($fields, $upload['file'], 0, true);
            $save->step($insert, 'add_attachment', true, fn () => $this->storeRest());
        } finally {
            if (!$save->id) {
                wp_delete_file($upload['file']);
            }
        }
        wp_update_attachment_metadata($save->id, wp_generate_attachment_metadata($save->id, $upload['file']));
    }

    /** @return array{file: string, url: string, type: string} */
    private static function handleUpload(Partial $partial, string $name): array
    {
        $file = ['name' => $name, 'type' => '', 'tmp_name' => $partial->path, 'error' => 0, 'size' => $partial->size()];
        $file['type'] = (string) wp_check_filetype($name)['type'];
        try {
            // Sites hang their own rules on the filter for uploads, which WordPress skips for a file that is on disk.
            /** @var array{name: string, type: string, tmp_name: string, error: int, size: int} $file */
            $file = apply_filters('wp_handle_upload_prefilter', $file);
            $upload = wp_handle_sideload($file, ['test_form' => false]);
        } finally {
            $partial->remove();
        }
        if (isset($upload['error'])) {
            throw new Refusal('fieldwork_upload_refused', Text::plain((string) $upload['error']));
        }
        /** @var array{file: string, url: string, type: string} $upload */
        return $upload;
    }

    /** @return array<string, mixed> */
    private function fields(): array
    {
        $fields = $this->save->columns(self::COLUMNS + PostShape::COLUMNS);
        if (isset($fields['post_date'])) {
            $fields['post_date'] = Text::storedDate($fields['post_date']);
            $fields['post_date_gmt'] = get_gmt_from_date($fields['post_date']);
            $fields['edit_date'] = true;
        }
        return $fields;
    }

    private function storeRest(): void
    {
        $save = $this->save;
        if (isset($save->values['alt_text'])) {
            // As wp-admin does.
            $save->setMeta(Attachments::ALT_KEY, [NewRow::of(wp_strip_all_tags($save->values['alt_text'], true))]);
        }
        foreach (array_intersect_key($this->taxonomies, $save->values) as $name => $taxonomy) {
            $result = wp_set_object_terms($save->id, $save->values[$name], $taxonomy);
            if (is_wp_error($result)) {
                throw Refusal::fromError($result);
            }
        }
    }
}
