<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use Fieldwork\Forms\Callback;
use Fieldwork\Forms\DryRun;
use Fieldwork\Forms\Isolation;
use Fieldwork\Forms\Refiring;
use Fieldwork\Forms\Sources;
use Fieldwork\Text;
use Fieldwork\Write\Hooks;
use WP_Screen;

/** wp-admin's edit screen for one record, as far as plugins and themes add to it. */
abstract class Screen
{
    /** A callback on `admin_init` that looks at the request to decide on its boxes. */
    private const PARTICULAR = '/^(?=.*(add_meta_box|save_post|edit_form_|submitbox))'
        . '(?=.*(\$_(GET|POST|REQUEST)\b|\$typenow|\w(?<!register_)(post_type|post_id|template)\w*\s*\())/is';

    public string $kind;
    public string $name;
    public int $id;
    /** @var array<int|string, array<int, ?string>> Rows that stand in for the stored ones throughout. */
    public array $meta = [];
    /** Whether the record seems to have no other meta. */
    public bool $hidesStored = false;
    /** @var array<int|string, bool> The keys that were read to decide on the boxes. */
    public array $reads = [];

    /** @var mixed[]|null Those that were added before any screen was loaded. */
    private static ?array $earlyBoxes = null;
    /** @var mixed[] */
    private array $loadedBoxes = [];

    /** @param array<string, mixed> $columns For a sample, which stands in if the id is 0. */
    public static function of(string $kind, string $name, int $id, array $columns = []): ?self
    {
        $getters = ['post' => 'get_post', 'term' => 'get_term', 'user' => 'get_userdata', 'comment' => 'get_comment'];
        if (!isset($getters[$kind]) || !class_exists('DOMDocument')) {
            return null;
        }
        $record = $id ? $getters[$kind]($id) : Sample::of($kind, $name, $columns);
        $screen = null;
        if ($record instanceof \WP_Post) {
            $screen = new PostScreen($record);
        } elseif ($record instanceof \WP_Term) {
            $screen = new TermScreen($record);
        } elseif ($record instanceof \WP_User) {
            $screen = new UserScreen($record);
        } elseif ($record instanceof \WP_Comment) {
            $screen = new CommentScreen($record);
        }
        return $screen;
    }

    public static function leave(): void
    {
        Sample::forget();
        foreach (['post', 'post_id', 'post_ID', 'tag', 'tag_ID', 'comment', 'user_id', 'current_screen'] as $global) {
            unset($GLOBALS[$global]);
        }
    }

    /** @return array<string, Part> By id, in the screen's order. */
    public function load(): array
    {
        $hooks = new Hooks();
        $overlay = $this->overlay([]);
        $overlay->lay($hooks);
        try {
            return $this->asShown(fn (): array => DryRun::of(function (): array {
                $GLOBALS['wp_meta_boxes'] = self::$earlyBoxes ??= (array) ($GLOBALS['wp_meta_boxes'] ?? []);
                Refiring::fire('admin_menu', [''], self::PARTICULAR);
                Refiring::fire('admin_init', [''], self::PARTICULAR);
                Refiring::fire('current_screen', [get_current_screen()]);
                array_map([Refiring::class, 'fire'], $this->loadHooks());
                $this->loadedBoxes = $GLOBALS['wp_meta_boxes'];
                return $this->renewParts();
            }));
        } finally {
            $hooks->removeAll();
            $this->reads = $overlay->reads;
        }
    }

    /** @return array<string, Part> Added anew, for a screen that is being shown. */
    public function renewParts(): array
    {
        $GLOBALS['wp_meta_boxes'] = $this->loadedBoxes;
        $parts = [];
        foreach ($this->parts() as $part) {
            $parts[$part->id] = $part;
        }
        // A part that prints the boxes of its own context would repeat them.
        $GLOBALS['wp_meta_boxes'] = [];
        return $parts;
    }

    /** @param array<int|string, array<int, ?string>> $meta */
    public function overlay(array $meta): Overlay
    {
        return new Overlay($this->kind, $this->id, $meta + $this->meta, $this->hidesStored);
    }

    /**
     * @template T
     * @param callable(): T $work Runs as if in the request that shows the screen.
     * @return T
     */
    public function asShown(callable $work)
    {
        $request = [$_GET, $_POST, $_REQUEST];
        $_GET = $_REQUEST = array_map('strval', $this->query());
        $_POST = [];
        $this->pose();
        try {
            return $work();
        } finally {
            [$_GET, $_POST, $_REQUEST] = $request;
            $this->pose();
        }
    }

    /** Sets the globals that the screen's script sets. */
    public function pose(): void
    {
        Sample::renew();
        $globals = $this->globals();
        $globals += ['hook_suffix' => $globals['pagenow'], 'typenow' => '', 'taxnow' => ''];
        foreach ($globals as $name => $value) {
            $GLOBALS[$name] = $value;
        }
    }

    /** @return array<string, Part> Those of the form for a new record, where wp-admin has a separate one. */
    public function partsForNew(): array
    {
        return [];
    }

    /** Fires the hooks that wp-admin's script fires for a saved form, and WordPress's functions do not. */
    public function announceSave(): void
    {
    }

    /** Fires the hooks of an edit, for a new record with values that only the edit screen has controls for. */
    public function announceEdit(): void
    {
    }

    /**
     * @param array<string, mixed> $values What is about to change.
     * @return mixed[] WordPress's own part of the submitted form.
     */
    abstract public function ownFields(array $values, bool $isNew): array;

    /** @return list<string> The hooks on which handlers save the form. */
    abstract public function saveHooks(): array;

    /** @return array<string, int|string> */
    abstract protected function query(): array;

    /** @return array<string, mixed> */
    abstract protected function globals(): array;

    /** @return list<string> */
    abstract protected function loadHooks(): array;

    /** @return list<Part> */
    abstract protected function parts(): array;

    protected static function named(string $id, string $base): WP_Screen
    {
        $screen = WP_Screen::get($id);
        $screen->base = $base;
        return $screen;
    }

    /** @param mixed ...$arguments */
    protected function register(string $hook, ...$arguments): void
    {
        Isolation::markFired($hook);
        foreach (Isolation::listeners($hook) as [$callback, $count]) {
            if (!Sources::claim($hook, $callback)) {
                Isolation::call($hook, $callback, array_slice($arguments, 0, $count));
            }
        }
    }

    /**
     * @param list<string> $hooks
     * @param mixed[] $arguments
     * @return list<Part> One for each callback. A filter's prints what it returns.
     */
    protected function onHooks(array $hooks, array $arguments, string $context = 'normal'): array
    {
        $parts = [];
        foreach ($hooks as $hook) {
            $seen = [];
            // One's own profile and another's are the same form.
            $place = preg_replace('/^(show|edit)_(?=user_profile)/', '', $hook);
            foreach (Isolation::listeners($hook) as [$callback, $count]) {
                $id = "$place:" . Callback::name($callback);
                $seen[$id] = ($seen[$id] ?? 0) + 1;
                $print = fn () => $this->printHook($hook, $callback, array_slice($arguments, 0, $count));
                $part = new Part($this, $id . ($seen[$id] > 1 ? "-$seen[$id]" : ''), $callback, $print);
                $part->context = $context;
                $parts = Sources::claim($hook, $callback) ? $parts : [...$parts, $part];
            }
        }
        return $parts;
    }

    /** @param mixed[] $arguments */
    protected function printHook(string $hook, callable $callback, array $arguments): void
    {
        Isolation::enter($hook);
        $returned = $callback(...$arguments);
        echo $hook === 'admin_post_thumbnail_html' && is_string($returned) ? $returned : '';
    }

    /** @return list<Part> */
    protected function metaBoxes(string $screen, object $record): array
    {
        $parts = [];
        $contexts = (array) ($GLOBALS['wp_meta_boxes'][$screen] ?? []);
        foreach (array_replace(['normal' => [], 'advanced' => [], 'side' => []], $contexts) as $context => $levels) {
            foreach (['high', 'sorted', 'core', 'default', 'low'] as $priority) {
                foreach (array_filter($levels[$priority] ?? []) as $box) {
                    [$id, $callback] = [(string) $box['id'], $box['callback']];
                    if (!is_callable($callback) || !Callback::isForeign($callback) || Sources::claim($id, $callback)) {
                        continue;
                    }
                    $parts[] = $part = new Part($this, $id, $callback, static fn () => $callback(clone $record, $box));
                    $part->title = trim(Text::plain((string) $box['title']));
                    $part->context = in_array($context, ['side', 'advanced'], true) ? $context : 'normal';
                    $part->priority = in_array($priority, ['high', 'low'], true) ? $priority : 'default';
                }
            }
        }
        return $parts;
    }
}
