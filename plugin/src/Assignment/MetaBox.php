<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Admin\Assets;
use Fieldwork\Admin\Submission;
use Fieldwork\Fields\References;
use Fieldwork\Text;
use WP_Post;

/** The box "Menus and sidebars" in wp-admin. A save stores only the choices that the user changed. */
final class MetaBox
{
    public const ACTION = 'fieldwork_inherited';
    /** No box of the model has a capital in its key. */
    private const ID = 'fieldwork-Assignment';
    private const INPUT = 'fieldwork_assignment';
    private const NONCE = 'fieldwork_assignment_nonce';

    /**
     * @param mixed $type
     * @param mixed $post
     */
    public static function add($type, $post = null): void
    {
        if ($post instanceof WP_Post && Offer::covers($post->post_type)) {
            add_meta_box(self::ID, 'Menus and sidebars', [self::class, 'print'], '', 'side');
        }
    }

    public static function print(WP_Post $post): void
    {
        Assets::registerScript(self::INPUT, 'assignment.js', []);
        wp_enqueue_script(self::INPUT);
        $parent = (int) $post->post_parent;
        $address = admin_url('admin-ajax.php?action=' . self::ACTION . "&post=$post->ID", 'relative');
        printf('<div class="fieldwork-assignment" data-url="%s" data-parent="%d">', esc_url($address), $parent);
        self::printHidden(self::NONCE, wp_create_nonce(self::NONCE . $post->ID));
        $inherited = self::inherited($post, $parent);
        foreach (array_keys(Offer::slots()) as $number => $slot) {
            self::printSlot($number, $slot, Lineage::ownChoice($post->ID, $slot), $inherited[$slot]);
        }
        echo '</div>';
    }

    /** Answers the box's script when the post gets another parent. */
    public static function answer(): void
    {
        $post = get_post(absint($_GET['post'] ?? 0));
        if ($post instanceof WP_Post && self::mayEdit($post->ID)) {
            wp_send_json_success(self::inherited($post, absint(Submission::posted('parent'))));
        }
        wp_send_json_error('This page has expired. Reload it.', 403);
    }

    /** @param mixed $id */
    public static function save($id): void
    {
        $isThisForm = isset($_POST[self::INPUT]) && (int) Submission::posted('post_ID') === (int) $id;
        $isDraftCopy = Submission::posted('wp-preview') === 'dopreview' || wp_doing_ajax();
        if (!$isThisForm || $isDraftCopy || !self::mayEdit((int) $id)) {
            return;
        }
        foreach (array_filter((array) wp_unslash($_POST[self::INPUT]), 'is_array') as $given) {
            [$slot, $choice] = [$given['slot'] ?? null, $given['choice'] ?? null];
            if (is_string($slot) && is_string($choice) && $choice !== ($given['seen'] ?? null)) {
                self::store((int) $id, $slot, $choice);
            }
        }
    }

    /** A menu that was deleted since the page was drawn is stored too: it falls back, and the box says so. */
    private static function store(int $id, string $slot, string $choice): void
    {
        if (!isset(Offer::slots()[$slot]) || strlen($choice) > Defaults::CHOICE_BYTES) {
            return;
        }
        $key = wp_slash(Slot::KEY_PREFIX . $slot);
        if ($choice === '') {
            delete_post_meta($id, $key);
        } else {
            update_post_meta($id, $key, wp_slash($choice));
        }
    }

    private static function mayEdit(int $id): bool
    {
        return wp_verify_nonce(Submission::posted(self::NONCE), self::NONCE . $id)
            && current_user_can('edit_post', $id);
    }

    /** @return array<string, string> For each slot, what inheriting gives and where that comes from. */
    private static function inherited(WP_Post $post, int $parent): array
    {
        $above = Lineage::above($post, $parent);
        $sentences = [];
        foreach (array_keys(Offer::slots()) as $slot) {
            $effect = $above->effect($slot);
            $name = Offer::choices($slot)[$effect->choice] ?? 'None';
            $isUnchosen = $slot === Slot::MENU && $effect->source === Effect::BY_THEME;
            $sentences[$slot] = $isUnchosen ? $name : "$name, " . self::source($effect, $post);
        }
        return $sentences;
    }

    private static function source(Effect $effect, WP_Post $post): string
    {
        if ($effect->source === Effect::BY_DEFAULT) {
            return 'the default for ' . Text::plain(get_post_type_object($post->post_type)->label ?? '');
        }
        $ancestor = is_int($effect->source) ? get_post($effect->source) : null;
        if (!$ancestor instanceof WP_Post) {
            return 'from the theme';
        }
        $title = References::isReadable($ancestor) ? Text::plain($ancestor->post_title) : '';
        return 'from ' . ($title === '' ? 'a page above' : $title);
    }

    private static function printSlot(int $number, string $slot, string $own, string $inherited): void
    {
        $name = self::INPUT . "[$number]";
        $id = self::INPUT . "_$number";
        $options = ['' => 'Inherit', Slot::NONE => 'None'] + Offer::choices($slot);
        $inherits = $own === '' || !isset($options[$own]);
        echo '<p>';
        self::printHidden("{$name}[slot]", $slot);
        self::printHidden("{$name}[seen]", $own);
        printf('<label for="%s"><strong>%s</strong></label><br>', esc_attr($id), esc_html(Offer::slots()[$slot]));
        printf(
            '<select id="%1$s" name="%2$s" aria-describedby="%1$s_effect" style="%3$s">',
            esc_attr($id),
            esc_attr("{$name}[choice]"),
            'width:100%;box-sizing:border-box'
        );
        foreach ($options + [$own => 'Deleted, so it inherits'] as $value => $label) {
            $marks = ((string) $value === $own ? ' selected' : '')
                . ($value === '' || !isset($options[$value]) ? ' data-inherits' : '');
            printf('<option value="%s"%s>%s</option>', esc_attr((string) $value), $marks, esc_html($label));
        }
        printf(
            '</select><span id="%s_effect" class="description" aria-live="polite"%s>%s</span></p>',
            esc_attr($id),
            $inherits ? '' : ' hidden',
            esc_html($inherited)
        );
    }

    private static function printHidden(string $name, string $value): void
    {
        printf('<input type="hidden" name="%s" value="%s">', esc_attr($name), esc_attr($value));
    }
}
