<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;
use WP_Post;

/** The files that image, file and gallery fields point to, and which of them a field takes. */
final class Files
{
    private const URL = '(?i:https?)://[^\s/?#].*|/.+';
    private const SPELLINGS = ['jpeg' => 'jpg', 'jpe' => 'jpg', 'tif' => 'tiff'];

    /**
     * @param mixed $value
     * @return list<array{id: mixed, url: string}> Whatever the field holds for each file.
     */
    public static function in(Field $field, $value): array
    {
        $files = $field->isList() ? (array) $value : [$value];
        return array_values(array_filter(array_map([Pair::class, 'read'], $files)));
    }

    /** @param array{id: mixed, url: string} $file */
    public static function attachment(array $file): ?WP_Post
    {
        $id = is_int($file['id']) ? $file['id'] : attachment_url_to_postid($file['url']);
        $post = $id > 0 ? get_post($id) : null;
        return $post instanceof WP_Post && $post->post_type === 'attachment' ? $post : null;
    }

    public static function takes(Field $field, string $mime, string $name): bool
    {
        $accept = array_map('strtolower', array_map('trim', $field->json->texts('accept')));
        if ($accept === []) {
            return $field->type === 'file' || str_starts_with($mime, 'image/');
        }
        foreach ($accept as $wanted) {
            $isTaken = str_contains($wanted, '/')
                ? in_array($wanted, ['*/*', $mime, explode('/', $mime)[0] . '/*'], true)
                : self::extension($name) === self::extension(".$wanted");
            if ($isTaken) {
                return true;
            }
        }
        return false;
    }

    /**
     * @param mixed $value
     * @return array{string, string}|null What is wrong with the first address that will not do.
     */
    public static function addressProblem(Field $field, $value): ?array
    {
        foreach (array_filter(array_column(self::in($field, $value), 'url')) as $url) {
            if (!Formats::matches(self::URL, $url)) {
                return ['format', 'must have an address that starts with http:// or https://'];
            }
            if (!self::takesAddress($field, $url)) {
                return ['accept', 'takes only ' . implode(', ', $field->json->texts('accept'))];
            }
        }
        return null;
    }

    /** An address tells only an extension, and a script's tells nothing of what it serves. */
    private static function takesAddress(Field $field, string $url): bool
    {
        $accept = implode(' ', $field->json->texts('accept'));
        $name = (string) preg_replace('~^.*/~s', '', (string) wp_parse_url($url, PHP_URL_PATH));
        return $accept === '' || str_contains($accept, '/')
            || in_array(self::extension($name), ['', 'php', 'asp', 'aspx'], true) || self::takes($field, '', $name);
    }

    private static function extension(string $name): string
    {
        $extension = strtolower(pathinfo($name, PATHINFO_EXTENSION));
        return self::SPELLINGS[$extension] ?? $extension;
    }
}
