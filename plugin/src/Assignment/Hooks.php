<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

/** Attaches the assignment of menus and sidebars to WordPress. */
final class Hooks
{
    public static function attach(): void
    {
        add_action('init', [Blocks::class, 'register']);
        // After the Customizer has read the site's own widgets and locations, and before the theme does.
        add_action('template_redirect', [ClassicTheme::class, 'attach'], 0);
        add_action('add_meta_boxes', [MetaBox::class, 'add'], 10, 2);
        add_action('load-post.php', static fn () => add_action('save_post', [MetaBox::class, 'save']));
        add_action('wp_ajax_' . MetaBox::ACTION, [MetaBox::class, 'answer']);
    }
}
