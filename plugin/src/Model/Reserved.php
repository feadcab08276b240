<?php

declare(strict_types=1);

namespace Fieldwork\Model;

use Fieldwork\Limits;
use Fieldwork\Meta\Access;
use Fieldwork\Meta\Spelling;

/** The names that no model can claim. */
final class Reserved
{
    private const OPTIONS = [
        'siteurl', 'home', '(new_)?admin_email', 'adminhash', 'users_can_register', 'default_role', '.*user_roles',
        'active_(sitewide_)?plugins', 'uninstall_plugins', 'recently_(activated|edited)',
        'wp_force_deactivated_plugins', '(template|stylesheet)(_root)?', 'current_theme', 'allowedthemes', 'cron',
        '(initial_)?db_version', 'db_upgraded', '(auth|secure_auth|logged_in|nonce|secret)_(key|salt)', 'secret',
        'recovery_.*', '.*paused_extensions', 'ftp_credentials', 'mailserver_.*', 'connectors_.*',
        'using_application_passwords', 'upload_(url_)?path', 'ms_files_rewriting', 'rewrite_rules',
        'permalink_structure', 'blog_charset', 'html_type', 'wplang', 'ping_sites', 'auto_update_.*',
        '_(site_)?transient_.*', 'widget_(block|text|custom_html)', 'sidebars_widgets', '(all|not)options',
        'fieldwork_(defaults|state|settings|model|flush|network_epoch|sidebars|parked_widgets|forms_.*)',
    ];
    private const USER_KEYS = '/(capabilities|user_level|^primary_blog|^source_domain)$/D';
    /** Besides WordPress's query variables: its other request arguments, and the routes of wp/v2. */
    private const TYPES = [
        'action', 'attachment', 'block-directory', 'block-patterns', 'block-renderer', 'block-types', 'blocks',
        'categories', 'category', 'comment', 'comments', 'custom', 'font-collections', 'font-families', 'global-styles',
        'id', 'media', 'menu-items', 'menu-locations', 'menus', 'meta', 'model', 'navigation', 'nonce', 'options',
        'pages', 'pattern-directory', 'plugins', 'post', 'posts', 'settings', 'sidebars', 'status', 'statuses', 'tags',
        'taxonomies', 'taxonomy', 'template-parts', 'templates', 'term', 'terms', 'theme', 'themes', 'type', 'types',
        'user', 'users', 'widget-types', 'widgets',
    ];

    /** Whether no field on this kind of record may be stored under the key. */
    public static function isKey(string $kind, string $key): bool
    {
        if ($kind === 'options') {
            // Only in plain ASCII is case all that MySQL ignores.
            return !preg_match('/^[!-\[\]-~]{1,191}$/D', $key) || $key === '0'
                || preg_match('/^(' . implode('|', self::OPTIONS) . ')$/iD', $key) === 1;
        }
        $folded = Spelling::fold($key);
        return in_array($folded, ['', '0', ...Access::SECRET, ...Access::FILE_PATHS], true)
            || str_starts_with($folded, '_p2p.')
            || mb_strlen($key, 'UTF-8') > Limits::KEY_CHARACTERS
            || ($kind === 'user' && preg_match(self::USER_KEYS, $folded) === 1);
    }

    /** Whether a new post type or taxonomy of this name would take over something else. */
    public static function isType(string $name): bool
    {
        $request = new \WP();
        $registered = get_post_types([], 'objects') + get_taxonomies([], 'objects');
        $bases = array_values(wp_list_pluck($registered, 'rest_base'));
        return post_type_exists($name) || taxonomy_exists($name) || str_starts_with($name, 'wp_') || is_numeric($name)
            || in_array($name, [...self::TYPES, ...$bases], true)
            || in_array($name, array_merge($request->public_query_vars, $request->private_query_vars), true);
    }
}
