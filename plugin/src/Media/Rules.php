<?php

declare(strict_types=1);

namespace Fieldwork\Media;

use Fieldwork\Refusal;

/** What the account may upload, as far as that can be told before the file is there. */
final class Rules
{
    public const CHUNK_BYTES = 4 * 1024 * 1024;
    private const FILE_BYTES = 4 * 1024 * 1024 * 1024;
    private const NAME_BYTES = 255;

    public static function canUpload(): bool
    {
        $type = get_post_type_object('attachment');
        return $type && current_user_can('upload_files') && current_user_can($type->cap->create_posts);
    }

    /** @return array<string, mixed> */
    public static function describe(): array
    {
        $request = wp_convert_hr_to_bytes((string) ini_get('post_max_size'));
        return [
            'types' => (object) get_allowed_mime_types(),
            'max_bytes' => self::maxBytes(),
            'chunk_bytes' => $request > 0 ? min($request, self::CHUNK_BYTES) : self::CHUNK_BYTES,
            'image_sizes' => (object) wp_get_registered_image_subsizes(),
        ];
    }

    public static function check(string $name, int $size): void
    {
        Refusal::unlessAllowed(self::canUpload(), 'upload files');
        if ($name === '' || strlen($name) > self::NAME_BYTES) {
            throw Refusal::invalid('file_name', 'must be 1 to ' . self::NAME_BYTES . ' bytes');
        }
        if (!wp_check_filetype($name)['type']) {
            throw new Refusal('fieldwork_upload_refused', 'The site does not allow files of this type.');
        }
        if ($size > self::maxBytes()) {
            throw Refusal::tooLarge($name, (string) size_format(self::maxBytes()));
        }
    }

    /** PHP's limits are on one request. What the site itself sets, a network's quota say, holds for the whole file. */
    private static function maxBytes(): int
    {
        $limit = (int) min(self::FILE_BYTES, PHP_INT_MAX);
        return min($limit, max(0, (int) apply_filters('upload_size_limit', $limit, $limit, $limit)));
    }
}
