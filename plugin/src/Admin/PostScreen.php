<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Flaw;
use Fieldwork\Fields\Form;
use Fieldwork\Fields\Subject;
use Fieldwork\Model\Model;
use WP_Post;

/** The block editor, the classic editor and the attachment screen. Quick and bulk edits do not pass through here. */
final class PostScreen
{
    private const PUBLISHED = ['publish', 'future', 'private'];

    private Subject $subject;
    private Submission $submission;
    private bool $isBlockEditor;
    /** @var list<string> Why the post was not published. */
    private array $missing = [];

    private function __construct(Subject $subject, Submission $submission)
    {
        $this->subject = $subject;
        $this->submission = $submission;
        $this->isBlockEditor = isset($_GET['meta-box-loader']);
    }

    public static function load(): void
    {
        $type = get_current_screen()->post_type ?? '';
        if (Submission::posted('action') === '') {
            self::hideParts($type);
            add_action('add_meta_boxes', [self::class, 'addBoxes'], 10, 2);
            return;
        }
        $subject = new Subject('post', $type, (int) Submission::posted('post_ID'));
        $submission = Submission::of($subject);
        if ($submission && Submission::posted('wp-preview') !== 'dopreview') {
            $screen = new self($subject, $submission);
            // WordPress would not save a post that has nothing but fields.
            if ($submission->edits->entered) {
                add_filter('wp_insert_post_empty_content', '__return_false');
            }
            add_filter('wp_insert_post_data', [$screen, 'holdBack'], 10, 2);
            // After the editor's own inputs and other boxes, so that a pipe has the last word.
            add_action($type === 'attachment' ? 'edit_attachment' : 'save_post', [$screen, 'save'], 1000);
        }
    }

    /**
     * @param mixed $type
     * @param mixed $post
     */
    public static function addBoxes($type, $post = null): void
    {
        if ($post instanceof WP_Post) {
            (new View(new Subject('post', $post->post_type, $post->ID)))->addMetaBoxes();
        }
    }

    /**
     * The block editor has published over REST before it posts the boxes; the script holds that back.
     *
     * @param array<string, mixed> $data
     * @param array<string, mixed> $given
     * @return array<string, mixed>
     */
    public function holdBack(array $data, array $given): array
    {
        $before = get_post_status($this->subject->id);
        $isPublishing = in_array($data['post_status'], self::PUBLISHED, true)
            && !in_array($before, self::PUBLISHED, true);
        if ($isPublishing && (int) ($given['ID'] ?? 0) === $this->subject->id) {
            $flaws = (new Form($this->subject))->missing($this->submission->edits->entered);
            $this->missing = array_map(static fn (Flaw $flaw): string => "Not published: $flaw->message", $flaws);
            if ($this->missing) {
                $data['post_status'] = $before === 'pending' ? 'pending' : 'draft';
                // "Draft updated", in place of "Published".
                add_filter('redirect_post_location', static fn ($address) => add_query_arg('message', 10, $address));
            }
        }
        return $data;
    }

    /** @param mixed $id */
    public function save($id): void
    {
        $isAutosave = defined('DOING_AUTOSAVE') && constant('DOING_AUTOSAVE');
        if ((int) $id !== $this->subject->id || $isAutosave) {
            return;
        }
        remove_action((string) current_action(), [$this, 'save'], 1000);
        $isNew = Submission::posted('original_post_status') === 'auto-draft';
        $outcome = $this->submission->edits->save($this->subject, $isNew, $this->submission->fault);
        array_push($outcome->messages, ...$this->missing);
        $outcome->keep($this->subject, $this->isBlockEditor);
    }

    /** For this page only: REST and the site still see what the type supports. */
    private static function hideParts(string $type): void
    {
        $screen = Model::current()->entries('screens')[$type] ?? [];
        if (!empty($screen['hide_editor'])) {
            remove_post_type_support($type, 'editor');
        }
        if (!empty($screen['hide_custom_fields'])) {
            add_action('add_meta_boxes', static fn () => remove_meta_box('postcustom', $type, 'normal'));
            $withoutSwitch = static fn (array $all): array => array_diff_key($all, ['enableCustomFields' => true]);
            add_filter('block_editor_settings_all', $withoutSwitch);
        }
    }
}
