<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use Fieldwork\Forms\Callback;
use Fieldwork\Forms\DryRun;
use Fieldwork\Forms\Isolation;
use Fieldwork\Write\Hooks;

/** What one callback adds to an edit screen: a meta box, or fields on one of the screen's hooks. */
final class Part
{
    public string $id;
    /** Empty for fields on a hook. */
    public string $title = '';
    public string $context = 'normal';
    public string $priority = 'default';
    /** @var callable */
    public $callback;
    public Screen $screen;
    /** Whether its object keeps what it has read, so that each drawing needs a new one. */
    public bool $keepsReads = false;
    /** @var callable(): mixed */
    private $print;

    /** @param callable(): mixed $print */
    public function __construct(Screen $screen, string $id, callable $callback, callable $print)
    {
        $this->screen = $screen;
        $this->id = $id;
        $this->callback = $callback;
        $this->print = $print;
    }

    /**
     * Draws the box again to see whether it looks at its record each time.
     *
     * @param Markup $first Its first drawing.
     */
    public function canBeRedrawn(Markup $first): bool
    {
        foreach ([false, true] as $keepsReads) {
            $this->keepsReads = $keepsReads;
            if (array_diff_key($first->reads, $this->draw()->reads) === []) {
                return true;
            }
        }
        return $this->keepsReads = false;
    }

    /**
     * @param array<int|string, array<int, ?string>> $meta Rows that stand in for the stored ones.
     * @throws \RuntimeException With what the box did instead.
     */
    public function draw(array $meta = [], ?KeySpy $spy = null): Markup
    {
        $overlay = $this->screen->overlay($meta);
        $overlay->spy = $spy;
        $hooks = new Hooks();
        $overlay->lay($hooks);
        [$files, $nonces] = [[], []];
        $hooks->first('get_post_metadata', static function ($answer, $id, $key) use (&$files) {
            if ($key === '_wp_attached_file' || $key === '_wp_attachment_metadata') {
                $files[(int) $id] = true;
            }
            return is_string($key) ? Sample::imageMeta((int) $id, $key) ?? $answer : $answer;
        });
        $hooks->last('nonce_life', static function ($seconds, $action = -1) use (&$nonces) {
            $nonces[is_scalar($action) ? (string) $action : ''] = true;
            return $seconds;
        });
        // The media library's scripts take several queries to set up.
        $hooks->last('wp_editor_settings', static fn ($given): array => ['media_buttons' => false] + (array) $given);
        $name = "part $this->id " . Callback::place($this->callback);
        $leftovers = new Leftovers($this->callback);
        $capture = fn (): string => Isolation::capture(
            $name,
            ($this->keepsReads ? $this->screen->renewParts()[$this->id] ?? $this : $this)->print
        );
        try {
            $html = $this->screen->asShown(static fn (): string => DryRun::of($capture));
        } finally {
            $leftovers->clear();
            $hooks->removeAll();
        }
        $markup = new Markup($html);
        [$markup->reads, $markup->files, $markup->nonces] = [$overlay->reads, $files, $nonces];
        return $markup;
    }
}
