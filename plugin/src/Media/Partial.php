<?php

declare(strict_types=1);

namespace Fieldwork\Media;

use Fieldwork\Refusal;

/**
 * What has arrived of one account's file. It lies among the uploads, which all of a site's servers share, under a
 * name that cannot be guessed or run, in a folder that is closed to visitors.
 */
final class Partial
{
    private const FOLDER = 'fieldwork-partial';
    private const LIFETIME = 2 * DAY_IN_SECONDS;
    private const PER_ACCOUNT = 20;
    private const GUARDS = [
        'index.html' => '',
        '.htaccess' => "<IfModule mod_authz_core.c>\nRequire all denied\n</IfModule>\n"
            . "<IfModule !mod_authz_core.c>\nDeny from all\n</IfModule>\n",
    ];

    public string $path;
    private string $checksum;

    public function __construct(string $checksum)
    {
        if (!preg_match('/^[0-9a-f]{64}$/D', $checksum)) {
            throw Refusal::invalid('file', 'must be a SHA-256 checksum in lower-case hex');
        }
        $this->checksum = $checksum;
        $account = get_current_user_id();
        $this->path = self::folder() . "/$account-" . hash_hmac('sha256', "$account/$checksum", wp_salt()) . '.part';
    }

    /** Removes the files that nobody has added to for a long time. */
    public static function prune(): void
    {
        foreach (self::files() as $path => $touched) {
            if ($touched < time() - self::LIFETIME) {
                wp_delete_file($path);
            }
        }
    }

    public static function removeAll(): void
    {
        $folder = self::folder();
        if (is_dir($folder)) {
            $guards = array_map(static fn (string $name): string => "$folder/$name", array_keys(self::GUARDS));
            array_map('wp_delete_file', [...array_keys(self::files()), ...$guards]);
            rmdir($folder);
        }
    }

    public function size(): int
    {
        clearstatcache(true, $this->path);
        return is_file($this->path) ? (int) filesize($this->path) : 0;
    }

    /** @return int The bytes that are there now. A chunk for any other place than the end is ignored. */
    public function append(int $offset, string $chunk): int
    {
        if ($chunk === '' || $offset !== $this->size()) {
            return $this->size();
        }
        if ($offset === 0) {
            self::makeRoom();
        }
        $file = is_writable(self::folder()) ? fopen($this->path, 'ab') : false;
        if (!$file) {
            throw new Refusal('fieldwork_not_stored', 'The site cannot write to its uploads folder.', 500);
        }
        try {
            chmod($this->path, 0600);
            // A request that was given up on may still be running beside its repetition.
            flock($file, LOCK_EX);
            if ($offset === $this->size() && fwrite($file, $chunk) !== strlen($chunk)) {
                throw new Refusal('fieldwork_not_stored', "The site's disk is full.", 507);
            }
        } finally {
            fclose($file);
        }
        return $this->size();
    }

    public function verifiedSize(): int
    {
        if ($this->size() === 0 || hash_file('sha256', $this->path) !== $this->checksum) {
            $this->remove();
            throw new Refusal('fieldwork_incomplete', 'The file did not arrive whole, and has to be sent again.');
        }
        return $this->size();
    }

    public function remove(): void
    {
        if (is_file($this->path)) {
            wp_delete_file($this->path);
        }
    }

    private static function folder(): string
    {
        $uploads = (string) wp_get_upload_dir()['basedir'];
        // A bucket behind a stream wrapper cannot be appended to.
        return (wp_is_stream($uploads) ? get_temp_dir() : "$uploads/") . self::FOLDER;
    }

    /** @return array<string, int> When each was last added to, newest first. */
    private static function files(): array
    {
        $folder = self::folder();
        $files = [];
        foreach (is_dir($folder) ? (array) scandir($folder) : [] as $name) {
            if (substr((string) $name, -5) === '.part') {
                $files["$folder/$name"] = (int) filemtime("$folder/$name");
            }
        }
        arsort($files);
        return $files;
    }

    private static function makeRoom(): void
    {
        $folder = self::folder();
        foreach (wp_mkdir_p($folder) && is_writable($folder) ? self::GUARDS : [] as $name => $contents) {
            if (!is_file("$folder/$name")) {
                file_put_contents("$folder/$name", $contents);
            }
        }
        self::prune();
        $isOwn = static fn (string $path): bool => strpos(basename($path), get_current_user_id() . '-') === 0;
        $own = array_filter(array_keys(self::files()), $isOwn);
        array_map('wp_delete_file', array_slice($own, self::PER_ACCOUNT - 1));
    }
}
