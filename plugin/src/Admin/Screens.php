<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Subject;
use WP_Error;

/** Attaches the boxes to wp-admin. Each form is saved only by the script that WordPress posts it to. */
final class Screens
{
    public static function attach(): void
    {
        add_action('wp_ajax_' . Endpoint::ACTION, [Endpoint::class, 'handle']);
        add_action('admin_menu', [OptionsScreen::class, 'addPages']);
        add_action('wp_ajax_add-tag', [self::class, 'saveTerms'], 0);
        $screens = [
            'post' => [PostScreen::class, 'load'],
            'post-new' => [PostScreen::class, 'load'],
            'edit-tags' => [self::class, 'loadTerms'],
            'profile' => [self::class, 'loadProfile'],
            'user-edit' => [self::class, 'loadProfile'],
            'user-new' => [self::class, 'loadNewUser'],
            'comment' => [self::class, 'loadComment'],
        ];
        foreach ($screens as $script => $load) {
            add_action("load-$script.php", $load);
        }
    }

    /** WordPress fires the hook of edit-tags.php for term.php too. */
    public static function loadTerms(): void
    {
        $taxonomy = get_current_screen()->taxonomy ?? '';
        $id = $GLOBALS['pagenow'] === 'term.php' ? self::requestedId('tag_ID') : 0;
        $view = new View(new Subject('term', $taxonomy, $id));
        add_action($id ? "{$taxonomy}_edit_form" : "{$taxonomy}_add_form_fields", [$view, 'printSections']);
        self::saveTerms();
    }

    public static function saveTerms(): void
    {
        add_filter('pre_insert_term', static function ($name, $taxonomy) {
            $objections = self::objections(new Subject('term', (string) $taxonomy, 0));
            return $objections ? new WP_Error('fieldwork_invalid', implode(' ', $objections)) : $name;
        }, 10, 2);
        add_action('created_term', static function ($id, $rowId, $taxonomy): void {
            self::save(new Subject('term', (string) $taxonomy, 0), (int) $id);
        }, PHP_INT_MIN, 3);
        add_action('edited_term', static function ($id, $rowId, $taxonomy): void {
            self::save(new Subject('term', (string) $taxonomy, (int) $id));
        }, 10, 3);
    }

    public static function loadProfile(): void
    {
        $view = new View(new Subject('user', 'user', self::requestedId('user_id') ?: get_current_user_id()));
        add_action('show_user_profile', [$view, 'printSections']);
        add_action('edit_user_profile', [$view, 'printSections']);
        add_action('profile_update', static fn ($id) => self::save(new Subject('user', 'user', (int) $id)));
    }

    public static function loadNewUser(): void
    {
        // On a network the account is made later, when its owner follows a link.
        if (is_multisite()) {
            return;
        }
        $subject = new Subject('user', 'user', 0);
        add_action('user_new_form', [new View($subject), 'printSections']);
        add_action('user_profile_update_errors', static function (WP_Error $errors) use ($subject): void {
            foreach (self::objections($subject) as $objection) {
                $errors->add('fieldwork_invalid', $objection);
            }
        });
        add_action('user_register', static fn ($id) => self::save($subject, (int) $id));
    }

    public static function loadComment(): void
    {
        if (($_GET['action'] ?? '') === 'editcomment') {
            $view = new View(new Subject('comment', 'comment', self::requestedId('c')));
            add_action('add_meta_boxes_comment', static fn () => $view->addMetaBoxes('normal'));
        }
        add_action('edit_comment', static function ($id): void {
            $outcome = self::save(new Subject('comment', 'comment', (int) $id));
            if ($outcome && $outcome->messages !== []) {
                $form = admin_url('comment.php?action=editcomment&c=' . (int) $id);
                add_filter('comment_edit_redirect', static fn (): string => $form);
            }
        });
    }

    /** Saves the subject's form, if that is what was posted, and keeps what it refused for the next page. */
    public static function save(Subject $subject, int $createdId = 0): ?Outcome
    {
        $submission = Submission::of($subject);
        if (!$submission) {
            return null;
        }
        Submission::close();
        $saved = $createdId ? new Subject($subject->kind, $subject->name, $createdId) : $subject;
        $outcome = $submission->edits->save($saved, $createdId !== 0, $submission->fault);
        $outcome->keep($saved, false);
        return $outcome;
    }

    /**
     * The form for a new term or user stays on the screen until all of it can be stored.
     *
     * @return string[] HTML.
     */
    private static function objections(Subject $subject): array
    {
        $submission = Submission::of($subject);
        if (!$submission) {
            return [];
        }
        $flaws = $submission->edits->flaws($subject);
        return array_map('esc_html', array_filter([$submission->fault, ...array_column($flaws, 'message')]));
    }

    private static function requestedId(string $name): int
    {
        return absint($_REQUEST[$name] ?? 0);
    }
}
