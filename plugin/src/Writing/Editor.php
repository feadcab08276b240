<?php

declare(strict_types=1);

namespace Fieldwork\Writing;

use Fieldwork\Forms\Context;
use Fieldwork\Forms\DryRun;
use Fieldwork\Forms\Isolation;
use Fieldwork\Forms\Memory;
use RuntimeException;
use WP_Block_Editor_Context;
use WP_Block_Styles_Registry;
use WP_Block_Type;
use WP_Block_Type_Registry;
use WP_Post;

/** The reply to `/writing`: what wp-admin would give its editor. */
final class Editor
{
    /** The settings that decide what can be chosen. Others hold style sheets, or whatever plugins add. */
    private const SETTINGS = [
        '__experimentalFeatures', 'alignWide', 'colors', 'disableCustomColors', 'disableCustomFontSizes',
        'disableCustomGradients', 'disableCustomSpacingSizes', 'disableLayoutStyles', 'enableCustomLineHeight',
        'enableCustomSpacing', 'enableCustomUnits', 'fontSizes', 'gradients', 'imageDefaultSize', 'imageDimensions',
        'spacingSizes', 'supportsLayout', 'canLockBlocks',
    ];

    /** @var mixed[] */
    private array $settings = [];
    /** @var list<string> */
    private array $classic = [];
    /** @var array<string, mixed[]> */
    private array $allowed = [];

    /** @return array<string, mixed> */
    public static function describe(): array
    {
        $editor = new self();
        $types = self::editableTypes();
        if ($types !== []) {
            Isolation::survive(
                array_values(Memory::get('fatal')),
                static function () use ($editor, $types): void {
                    Context::open();
                    DryRun::of(static fn () => $editor->gather($types));
                },
                static fn (): array => ['blocks' => null]
            );
        }
        $blocks = $types === [] ? [] : WP_Block_Type_Registry::get_instance()->get_all_registered();
        return [
            'blocks' => array_map([self::class, 'block'], array_values($blocks)),
            'classic_types' => $editor->classic,
            'allowed_blocks' => (object) $editor->allowed,
            'settings' => (object) array_intersect_key($editor->settings, array_flip(self::SETTINGS)),
            'image_sizes' => $editor->settings['imageSizes'] ?? [],
        ];
    }

    /** @return list<string> Empty for an account that is never shown an editor. */
    public static function editableTypes(): array
    {
        $names = [];
        foreach (get_post_types([], 'objects') as $type) {
            if (($type->show_ui || $type->show_in_rest) && current_user_can($type->cap->edit_posts)) {
                $names[] = $type->name;
            }
        }
        return $names;
    }

    /** @param non-empty-list<string> $types */
    private function gather(array $types): void
    {
        foreach ($types as $type) {
            self::attempt("editor of $type", function () use ($type): void {
                $post = self::newPost($type);
                // WordPress edits its own types, such as navigation menus, as blocks but on another screen.
                if (!use_block_editor_for_post($post) && strpos($type, 'wp_') !== 0) {
                    $this->classic[] = $type;
                }
                $allowed = get_allowed_block_types(self::context($post));
                if ($allowed !== true) {
                    $this->allowed[$type] = array_values(array_filter((array) $allowed, 'is_string'));
                }
            });
        }
        self::attempt('editor settings', function () use ($types): void {
            $hasLayout = is_readable(get_theme_file_path('theme.json'));
            $context = self::context(self::newPost($types[0]));
            $this->settings = get_block_editor_settings(['supportsLayout' => $hasLayout], $context);
        });
    }

    /** Other people's filters run here. One that fails costs only its piece. */
    private static function attempt(string $name, callable $piece): void
    {
        try {
            Isolation::capture($name, $piece);
        } catch (RuntimeException $failure) {
            error_log("Fieldwork: the $name " . $failure->getMessage());
        }
    }

    /** Poses as the screen for a new post, without making one. */
    private static function newPost(string $type): WP_Post
    {
        $post = new WP_Post((object) [
            'ID' => 0,
            'post_type' => $type,
            'post_status' => 'auto-draft',
            'post_author' => (string) get_current_user_id(),
            'filter' => 'raw',
        ]);
        $GLOBALS['post'] = $post;
        $GLOBALS['typenow'] = $type;
        set_current_screen($type);
        return $post;
    }

    private static function context(WP_Post $post): WP_Block_Editor_Context
    {
        return new WP_Block_Editor_Context(['name' => 'core/edit-post', 'post' => $post]);
    }

    /** @return array<string, mixed> As in `wp/v2/block-types`. */
    private static function block(WP_Block_Type $block): array
    {
        $added = WP_Block_Styles_Registry::get_instance()->get_registered_styles_for_block($block->name);
        $named = static fn ($style): array => array_intersect_key((array) $style, ['name' => 1, 'label' => 1]);
        return [
            'name' => $block->name,
            'title' => $block->title,
            'description' => $block->description,
            'category' => $block->category,
            'is_dynamic' => $block->is_dynamic(),
            'attributes' => (object) $block->get_attributes(),
            'supports' => (object) $block->supports,
            'styles' => array_map($named, [...array_values((array) $block->styles), ...array_values($added)]),
            'parent' => $block->parent,
            'ancestor' => $block->ancestor,
        ];
    }
}
