<?php

declare(strict_types=1);

namespace Fieldwork;

/** Attaches the plugin to WordPress. Nothing here may query the database for a visitor: it runs on every page. */
final class Plugin
{
    public const VERSION = '0.1.0';
    public const PROTOCOL = 1;

    public static function start(string $file): void
    {
        Rest\Authorization::adoptFallbackHeader();
        Forms\Context::attach($file);
        (new Feed\Listener(new Feed\Log()))->listen();
        add_action('rest_api_init', [Rest\Routes::class, 'register']);
        // After themes and other plugins, whose types and meta keys come first.
        add_action('init', [Model\Types::class, 'register'], 99);
        add_action('init', [Model\MetaKeys::class, 'register'], 99);
        add_action('wp_loaded', [Model\Types::class, 'flushIfDue'], 99);
        add_action('wp_scheduled_delete', [Media\Partial::class, 'prune']);
        Model\Watcher::listen();
        Fields\Exclusive::listen();
        Rest\CoreRoutes::listen();
        add_shortcode('fieldwork', [Theme\Shortcode::class, 'render']);
        add_action('init', [Theme\Gallery::class, 'register']);

        register_activation_hook($file, [Schema::class, 'activate']);
        // Not a deactivation hook, which silent deactivation and edits of the option would skip.
        add_action('update_option_active_plugins', static function ($old, $active) use ($file): void {
            $self = plugin_basename($file);
            if (in_array($self, (array) $old, true) && !in_array($self, (array) $active, true)) {
                Schema::endEpoch();
                Navigation\ParkedWidgets::park();
            }
        }, 10, 2);

        Navigation\Navigation::attach();
        Admin\Screens::attach();
        Presets\Presets::attach();
        Assignment\Hooks::attach();
    }
}
