<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Subject;
use Fieldwork\Model\Json;
use Fieldwork\Model\Model;

/** An options page of the model: a menu entry, and its boxes in a form that posts to itself. */
final class OptionsScreen
{
    private Subject $subject;

    private function __construct(string $key)
    {
        $this->subject = new Subject('options', $key, 1);
    }

    public static function addPages(): void
    {
        foreach (Model::current()->entries('options_pages') as $key => $entry) {
            $screen = new self((string) $key);
            $page = new Json($entry);
            $title = $page->text('title', (string) $key);
            $hook = add_menu_page(
                esc_html($title),
                esc_html($title),
                (string) Model::current()->pageCapability((string) $key),
                "fieldwork-$key",
                static fn () => $screen->printPage($title),
                'dashicons-' . sanitize_html_class($page->text('icon'), 'admin-generic')
            );
            add_action("load-$hook", [$screen, 'load']);
        }
    }

    public function load(): void
    {
        if ($_POST) {
            check_admin_referer("fieldwork-options-{$this->subject->name}");
            $outcome = Screens::save($this->subject);
            $saved = $outcome && !$outcome->messages ? '&updated=1' : '';
            wp_safe_redirect(admin_url("admin.php?page=fieldwork-{$this->subject->name}$saved"));
            exit;
        }
        (new View($this->subject))->addMetaBoxes();
        add_screen_option('layout_columns', ['max' => 2, 'default' => 2]);
        wp_enqueue_script('postbox');
        wp_add_inline_script('postbox', 'jQuery(() => postboxes.add_postbox_toggles(pagenow));');
    }

    private function printPage(string $title): void
    {
        $screen = get_current_screen();
        if (!$screen) {
            return;
        }
        printf('<div class="wrap"><h1>%s</h1>', esc_html($title));
        if (isset($_GET['updated'])) {
            echo '<div class="notice notice-success"><p>Saved.</p></div>';
        }
        echo '<form method="post" id="poststuff">';
        wp_nonce_field("fieldwork-options-{$this->subject->name}");
        wp_nonce_field('closedpostboxes', 'closedpostboxesnonce', false);
        wp_nonce_field('meta-box-order', 'meta-box-order-nonce', false);
        printf('<div id="post-body" class="metabox-holder columns-%d">', $screen->get_columns() === 1 ? 1 : 2);
        echo '<div id="postbox-container-1" class="postbox-container">';
        do_meta_boxes($screen, 'side', null);
        echo '</div><div id="postbox-container-2" class="postbox-container">';
        do_meta_boxes($screen, 'normal', null);
        do_meta_boxes($screen, 'advanced', null);
        submit_button();
        echo '</div></div></form></div>';
    }
}
