<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Db;
use Fieldwork\Fields\Files;
use Fieldwork\Fields\Pair;
use Fieldwork\Fields\References;
use Fieldwork\Fields\Store;
use Fieldwork\Fields\Subject;
use Fieldwork\Fields\Value;
use Fieldwork\Model\Field;
use Fieldwork\Model\MetaKeys;
use Fieldwork\Model\Model;
use Fieldwork\Refusal;
use Fieldwork\Text;
use WP_Post;

/** What the image, file and gallery controls ask about the media library. */
final class Library
{
    private const MOST_FILES = 2000;
    private const MOST_USES = 20;
    private const MOST_CANDIDATES = 500;

    /**
     * @param array<array-key, mixed> $details
     * @return array<array-key, mixed>
     * @throws Refusal
     */
    public static function answer(Subject $subject, string $question, array $details): array
    {
        $files = array_slice((array) ($details['files'] ?? []), 0, self::MOST_FILES);
        $posts = array_map([self::class, 'readable'], array_values($files));
        if ($question === 'files') {
            return array_map(static fn (?WP_Post $post): ?array => $post ? self::describe($post) : null, $posts);
        }
        $post = $posts[0] ?? null;
        if (!$post || !current_user_can('delete_post', $post->ID)) {
            throw Refusal::forbidden('delete this file');
        }
        if ($question === 'file-uses') {
            return self::uses($post, $subject, (string) Value::text($details['except'] ?? null));
        }
        if (!wp_delete_attachment($post->ID)) {
            throw Refusal::invalid('file', 'could not be deleted');
        }
        return [];
    }

    /** @param mixed $file */
    private static function readable($file): ?WP_Post
    {
        $pair = Pair::read($file);
        $post = $pair ? Files::attachment($pair) : null;
        return $post && References::isReadable($post) ? $post : null;
    }

    /** @return array<string, mixed> */
    private static function describe(WP_Post $post): array
    {
        $url = (string) wp_get_attachment_url($post->ID);
        return [
            'id' => $post->ID,
            'url' => $url,
            'title' => Text::plain($post->post_title),
            'name' => wp_basename($url),
            'thumbnail' => wp_get_attachment_image_url($post->ID, 'medium') ?: null,
            'canDelete' => current_user_can('delete_post', $post->ID),
        ];
    }

    /**
     * @param string $except The key of the field that is being edited.
     * @return list<string> The places that use the file: content, featured images and the model's fields.
     */
    private static function uses(WP_Post $file, Subject $edited, string $except): array
    {
        $url = (string) wp_get_attachment_url($file->ID);
        $places = array_map([self::class, 'nameOfPost'], self::postsShowing($file->ID, $url));
        foreach (self::holders($file->ID, $url) as $subject) {
            $isEdited = [$subject->kind, $subject->name, $subject->id] === [$edited->kind, $edited->name, $edited->id];
            foreach (Model::current()->fieldsOn($subject->kind, $subject->name) as $field) {
                $times = $field->shape === '' ? 0 : self::timesIn($subject, $field, $file->ID, $url);
                if ($times > ($isEdited && $field->key === $except ? 1 : 0)) {
                    $places[] = $subject->kind === 'post' ? self::nameOfPost($subject->id) : "a $subject->kind screen";
                }
            }
        }
        return array_slice(array_values(array_unique($places)), 0, self::MOST_USES);
    }

    /** @return list<int> */
    private static function postsShowing(int $id, string $url): array
    {
        global $wpdb;
        // Without the extension, so that every size is found.
        $stem = (string) preg_replace('~(-scaled)?\.\w+$~D', '', (string) wp_parse_url($url, PHP_URL_PATH));
        $found = Db::integers(
            "SELECT ID FROM $wpdb->posts WHERE post_type <> 'revision' AND post_status <> 'auto-draft' AND (
                post_content LIKE %s OR post_content LIKE %s OR post_content REGEXP %s
                OR ID IN (SELECT post_id FROM $wpdb->postmeta WHERE meta_key = '_thumbnail_id' AND meta_value = %s)
            ) LIMIT %d",
            '%' . $wpdb->esc_like("$stem.") . '%',
            '%' . $wpdb->esc_like("$stem-") . '%',
            "ids=\"([0-9, ]*[, ])?{$id}[\", ]",
            (string) $id,
            self::MOST_USES
        );
        return array_values($found);
    }

    /** @return list<Subject> The options pages, and the records whose rows mention the id or the URL. */
    private static function holders(int $id, string $url): array
    {
        global $wpdb;
        $subjects = [];
        foreach (array_keys(Model::current()->entries('options_pages')) as $page) {
            $subjects[] = new Subject('options', (string) $page, 1);
        }
        $keys = [];
        foreach (MetaKeys::each() as [$type, $key]) {
            $keys[$type->kind][] = $key;
        }
        foreach ($keys as $kind => $names) {
            $table = _get_meta_table($kind);
            $marks = implode(',', array_fill(0, count($names), '%s'));
            $values = [...$names, "(^|[^0-9])$id([^0-9]|$)", '%' . $wpdb->esc_like($url) . '%', self::MOST_CANDIDATES];
            $found = Db::integers(
                "SELECT DISTINCT {$kind}_id FROM $table
                WHERE meta_key IN ($marks) AND (meta_value REGEXP %s OR meta_value LIKE %s) LIMIT %d",
                ...$values
            );
            foreach ($found as $holder) {
                $subjects[] = Subject::withId($kind, $holder);
            }
        }
        return $subjects;
    }

    private static function timesIn(Subject $subject, Field $field, int $id, string $url): int
    {
        $times = 0;
        $count = static function (Field $leaf, $value) use ($id, $url, &$times): void {
            foreach ($leaf->isMedia() ? Files::in($leaf, $value) : [] as $file) {
                $times += (int) ($file['id'] === $id || $file['url'] === $url);
            }
        };
        Value::mapLeaves($field, (new Store($subject, true))->read($field), $count);
        return $times;
    }

    private static function nameOfPost(int $id): string
    {
        $post = get_post($id);
        $isKnown = $post instanceof WP_Post && References::isReadable($post);
        return $post && $isKnown ? (Text::plain($post->post_title) ?: '(no title)') : 'a post that you cannot see';
    }
}
