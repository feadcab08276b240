<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Rest\Routes;
use Fieldwork\Write\Sandbox;

/**
 * Makes `/forms`, `/write` and `/writing` look like wp-admin to plugins that add boxes and handlers only there.
 * The routes that read do not get it: plugins that hide text from readers stand down in wp-admin.
 */
final class Context
{
    private const ROUTES = 'forms|write|writing';

    private static ?string $route = null;
    private static bool $isOpen = false;

    /** Runs as the plugin loads, which is ahead of every other plugin. */
    public static function attach(string $file): void
    {
        add_filter('pre_update_option_active_plugins', static function ($plugins) use ($file) {
            $own = plugin_basename($file);
            $isActive = is_array($plugins) && in_array($own, $plugins, true);
            return $isActive ? [$own, ...array_values(array_diff($plugins, [$own]))] : $plugins;
        }, PHP_INT_MAX);

        // For a list that was written while the plugin was not loaded.
        add_action('rest_api_init', static function () use ($file): void {
            $plugins = (array) get_option('active_plugins', []);
            if (array_search(plugin_basename($file), array_values($plugins), true)) {
                update_option('active_plugins', $plugins);
            }
        });

        $route = self::requestedRoute();
        if ($route === null || self::isBarred($_SERVER['PHP_AUTH_USER'] ?? '')) {
            return;
        }
        self::$route = $route;
        if (!defined('WP_ADMIN')) {
            define('WP_ADMIN', true);
        }
        $pose = static function (): void {
            $GLOBALS['pagenow'] = 'post.php';
        };
        $pose();
        // On a network the plugin may load before WordPress sets the page.
        add_action('plugins_loaded', $pose, PHP_INT_MIN);
        // In wp-admin the account is known from the start, and plugins ask for its rights on `init`.
        add_filter('application_password_is_api_request', '__return_true');
        add_action('shutdown', [self::class, 'turnedAway'], PHP_INT_MIN);
        add_action('wp_loaded', [self::class, 'serve'], PHP_INT_MAX);
        ob_start(static fn (string $printed): string => self::$route === null ? $printed : '');
    }

    /** Serves the route itself, since many save handlers do nothing once REST_REQUEST is defined. */
    public static function serve(): void
    {
        remove_action('shutdown', [self::class, 'turnedAway'], PHP_INT_MIN);
        $route = self::leaveLoading();
        $detour = Detour::address($route);
        if ($detour !== null) {
            header('Cache-Control: no-store');
            header("Location: $detour", true, 307);
            exit;
        }
        $GLOBALS['wp']->set_query_var('rest_route', $route);
        rest_get_server()->serve_request($route);
        exit;
    }

    /** A plugin that keeps this account out of wp-admin ended the request. The next one does without the pose. */
    public static function turnedAway(): void
    {
        self::leaveLoading();
        $login = $_SERVER['PHP_AUTH_USER'] ?? '';
        if (!function_exists('is_user_logged_in')) {
            $message = 'A plugin failed while the site was loading.';
            Sandbox::answer(500, ['code' => 'fieldwork_interrupted', 'message' => $message]);
            return;
        }
        if (!is_user_logged_in() || $login === '') {
            Sandbox::answer(401, ['code' => 'rest_not_logged_in', 'message' => 'Sign in first.']);
            return;
        }
        set_transient(self::barKey(wp_unslash($login)), 1, (int) HOUR_IN_SECONDS);
        header('Retry-After: 0');
        Sandbox::answer(503, ['code' => 'fieldwork_turned_away', 'message' => 'A plugin ended the request.']);
    }

    /** Does what wp-admin does before it loads a screen, and keeps only the hooks that this adds. */
    public static function open(): void
    {
        if (self::$isOpen) {
            return;
        }
        self::$isOpen = true;
        require_once ABSPATH . 'wp-admin/includes/admin.php';
        if (!is_admin()) {
            return;
        }
        foreach (['menu', 'submenu', 'admin_page_hooks', '_wp_submenu_nopriv', '_wp_menu_nopriv'] as $global) {
            $GLOBALS[$global] ??= [];
        }
        $GLOBALS['typenow'] = $GLOBALS['taxnow'] = '';
        DryRun::of(static function (): void {
            Refiring::fire('admin_menu');
            Refiring::fire('admin_init');
        });
    }

    public static function isBarred(string $login): bool
    {
        return (bool) get_transient(self::barKey($login));
    }

    /** Drops what plugins printed while they loaded. */
    private static function leaveLoading(): string
    {
        $route = (string) self::$route;
        if (ob_get_level() > 0) {
            ob_clean();
        }
        self::$route = null;
        return $route;
    }

    private static function barKey(string $login): string
    {
        return 'fieldwork_barred_' . md5($login);
    }

    private static function requestedRoute(): ?string
    {
        if (defined('WP_ADMIN') ? !Detour::isTaken() : !defined('WP_USE_THEMES')) {
            return null;
        }
        $named = $_GET['rest_route'] ?? null;
        $path = is_string($named) ? $named : explode('?', $_SERVER['REQUEST_URI'] ?? '')[0];
        $match = [];
        $isOurs = preg_match('#(/' . Routes::NAMESPACE . '/(?:' . self::ROUTES . '))/?$#D', $path, $match);
        return $isOurs ? $match[1] : null;
    }
}
