<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/** Must-use and network plugins load ahead of ours. For their boxes, the request must really go to wp-admin. */
final class Detour
{
    private const SCRIPT = 'admin-post.php';
    private const STATE = 'fieldwork_detour';

    public static function isTaken(): bool
    {
        return basename($_SERVER['SCRIPT_FILENAME']) === self::SCRIPT;
    }

    /** @return string|null Where to send the request; null to serve it here. */
    public static function address(string $route): ?string
    {
        if (!is_user_logged_in()) {
            return null;
        }
        $state = get_transient(self::STATE);
        if (self::isTaken()) {
            if ($state !== 'open') {
                set_transient(self::STATE, 'open', (int) HOUR_IN_SECONDS);
            }
            return null;
        }
        // The last request that was sent there never arrived: the host keeps wp-admin closed.
        $isClosed = $state === 'tried'
            || wp_parse_url(admin_url(), PHP_URL_HOST) !== wp_parse_url(home_url(), PHP_URL_HOST);
        if ($isClosed || !self::isNeeded()) {
            return null;
        }
        if ($state === false) {
            set_transient(self::STATE, 'tried', (int) WEEK_IN_SECONDS);
        }
        return admin_url(self::SCRIPT, 'relative') . '?'
            . http_build_query(['rest_route' => $route] + wp_unslash($_GET));
    }

    private static function isNeeded(): bool
    {
        $network = is_multisite() ? array_map('dirname', wp_get_active_network_plugins()) : [];
        $read = static fn (string $file): string => is_readable($file) ? (string) file_get_contents($file) : '';
        foreach (array_diff([WPMU_PLUGIN_DIR, ...$network], [WP_PLUGIN_DIR]) as $folder) {
            $files = realpath($folder) === dirname(__DIR__, 2) ? [] : array_keys(Stamp::files($folder));
            $code = implode(array_map($read, $files));
            if (
                strpos($code, 'is_admin()') && preg_match('/add_meta_box|_form_fields|user_profile|save_post/', $code)
            ) {
                return true;
            }
        }
        return false;
    }
}
