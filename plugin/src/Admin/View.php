<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Form;
use Fieldwork\Fields\Subject;
use Fieldwork\Model\Box;
use Fieldwork\Text;

/** Puts a subject's boxes on the page: an empty place for each, and the data that the script draws them from. */
final class View
{
    private const HANDLE = 'fieldwork-boxes';

    private Subject $subject;
    /** @var list<string> */
    private array $messages = [];

    public function __construct(Subject $subject)
    {
        $this->subject = $subject;
        // After WordPress has dealt with whatever was posted.
        add_action('admin_enqueue_scripts', [$this, 'load']);
        add_action('admin_notices', [$this, 'printNotice']);
    }

    public function addMetaBoxes(?string $onlyContext = null): void
    {
        foreach ($this->boxes() as $key => $box) {
            $print = fn () => $this->printBox((string) $key);
            $context = $onlyContext ?? $box->context;
            add_meta_box("fieldwork-$key", esc_html($box->title), $print, '', $context, $box->priority);
        }
    }

    /** For the screens that have no meta boxes. */
    public function printSections(): void
    {
        foreach ($this->boxes() as $key => $box) {
            printf('<div class="fieldwork-section"><h2>%s</h2>', esc_html($box->title));
            $this->printBox((string) $key);
            echo '</div>';
        }
    }

    public function load(): void
    {
        $boxes = $this->boxes();
        $screen = get_current_screen();
        $isBlockEditor = $screen && $screen->is_block_editor();
        $outcome = Outcome::take($this->subject, false);
        $this->messages = $outcome->messages ?? [];
        if (!$boxes) {
            return;
        }
        // A form that WordPress turned down comes back in the same request.
        $edits = Submission::of($this->subject)->edits ?? new Edits($outcome->refused ?? []);
        $designs = array_map(static fn (Box $box): array => ['key' => $box->key, 'design' => $box->toJson()], $boxes);
        $isAddTerm = $this->subject->kind === 'term' && $this->subject->id === 0;
        $page = [
            'url' => admin_url('admin-ajax.php?action=' . Endpoint::ACTION, 'relative'),
            'subject' => Access::nameOf($this->subject),
            'nonce' => Access::nonce($this->subject, array_keys($this->boxes())),
            'screen' => $isBlockEditor ? 'block-editor' : ($isAddTerm ? 'add-term' : 'form'),
            'boxes' => array_values($designs),
            'values' => Edits::valuesOf(new Form($this->subject), []),
            'edits' => $edits->toJson(),
            'flaws' => $edits->flaws($this->subject),
            'wasRefused' => $outcome !== null || $_POST !== [],
            'preview' => $this->preview(),
            'fileTypes' => current_user_can('upload_files') ? wp_get_mime_types() : null,
        ];
        if (strpos((string) wp_json_encode($designs), '"rich_text"') !== false) {
            wp_enqueue_editor();
        }
        if (preg_match('/"type":"(image|file|gallery)"/', (string) wp_json_encode($designs))) {
            wp_enqueue_media($this->subject->kind === 'post' ? ['post' => $this->subject->id] : []);
        }
        $needs = ['react', 'wp-element', $isBlockEditor ? 'wp-edit-post' : 'jquery'];
        Assets::registerScript(self::HANDLE, 'boxes.js', $needs);
        Assets::registerStyle(self::HANDLE, 'boxes.css', ['dashicons']);
        $json = wp_json_encode($page, JSON_HEX_TAG | JSON_HEX_AMP);
        wp_add_inline_script(self::HANDLE, "var fieldworkPage = $json;", 'before');
        wp_enqueue_script(self::HANDLE);
        wp_enqueue_style(self::HANDLE);
    }

    public function printNotice(): void
    {
        if ($this->messages) {
            $lines = implode('</p><p>', array_map('esc_html', $this->messages));
            echo "<div class=\"notice notice-error fieldwork-notice\" role=\"alert\"><p>$lines</p></div>";
        }
    }

    /** @return array<array-key, Box> */
    private function boxes(): array
    {
        return Access::mayEdit($this->subject) ? (new Form($this->subject))->boxes() : [];
    }

    private function printBox(string $key): void
    {
        $inputs = [
            'fieldwork_subject' => Access::nameOf($this->subject),
            'fieldwork_nonce' => Access::nonce($this->subject, array_keys($this->boxes())),
            "fieldwork[$key]" => '',
        ];
        echo '<div class="fieldwork-box">';
        foreach ($inputs as $name => $value) {
            printf('<input type="hidden" name="%s" value="%s">', esc_attr($name), esc_attr($value));
        }
        echo '<div class="fieldwork-fields"></div><noscript>These fields need JavaScript.</noscript></div>';
    }

    /** @return array<string, string>|null What the search preview falls back to. */
    private function preview(): ?array
    {
        $post = $this->subject->kind === 'post' ? get_post($this->subject->id) : null;
        return $post ? [
            'title' => $post->post_status === 'auto-draft' ? '' : Text::plain($post->post_title),
            'url' => (string) get_permalink($post),
            'excerpt' => Text::plain($post->post_excerpt ?: wp_trim_words(strip_shortcodes($post->post_content))),
            'siteTitle' => Text::plain(get_bloginfo('name')),
        ] : null;
    }
}
