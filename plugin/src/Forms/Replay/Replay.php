<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Grants;
use Fieldwork\Forms\Saving;
use Fieldwork\Forms\Screens\Screen;
use Fieldwork\Meta\Guard;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\RowWriter;
use Fieldwork\Meta\Table;

/** Gives a save the form that wp-admin would have submitted, and lets the site's handlers store what it carries. */
final class Replay
{
    private Saving $saving;
    private Subject $subject;
    private bool $isNew;
    private Form $form;
    private Handlers $handlers;
    private ?Staging $staging = null;
    private ?Guard $guard = null;
    private ?Grants $grants = null;
    /** @var array<int|string, Edit> */
    private array $edits;
    /** @var array<int|string, Edit> Those that a handler has stored. */
    private array $taken = [];
    /** @var array<int|string, array<int, ?string>> */
    private array $before = [];
    /** @var array<int|string, bool> Whether each key that a hook has tried to write is shown in a control. */
    private array $touched = [];
    /** @var array<int|string, true> Keys that a handler would store, if it could see the form. */
    private array $unseen = [];

    private function __construct(Saving $saving, Screen $screen)
    {
        $this->saving = $saving;
        $this->subject = $saving->subject;
        $this->isNew = $saving->subject->id === 0;
        $this->edits = Edits::of($this->subject, $saving->meta);
        $this->form = new Form($screen, $this->edits);
        $this->handlers = new Handlers($saving->hooks);
    }

    /** Submits the form for the hooks that run before the record is stored. Null for a kind without edit screens. */
    public static function start(Saving $saving): ?self
    {
        $screen = Screen::of($saving->subject->kind, $saving->subject->name, $saving->subject->id);
        if (!$screen) {
            $_POST = $_REQUEST = wp_slash($saving->form);
            return null;
        }
        $replay = new self($saving, $screen);
        foreach ($replay->isFinal() ? $replay->edits : [] as $edit) {
            Edits::check($edit, $replay->form);
        }
        $replay->submit($replay->isNew);
        $replay->handlers->surround($replay->form);
        $isCarried = static fn (Edit $edit): bool => $replay->form->carriersOf($edit->key) !== [];
        if (!$replay->isNew && $screen->kind === 'post' && array_filter($replay->edits, $isCarried) !== []) {
            FilteredColumns::keep($saving->hooks);
        }
        return $replay;
    }

    /** Some handlers run before the record's own row is stored. */
    public function advise(Guard $guard): void
    {
        $this->guard = $guard;
        $this->before = (new Table($this->subject->kind))->read([$this->subject->id])[$this->subject->id] ?? [];
        $guard->consult(fn (string $key, $value, callable $change): ?bool => $this->judge($key, $value, $change));
    }

    /**
     * Called once the record's own row and its terms are stored.
     *
     * @param callable(callable): void $postponing Runs work whose refusal must wait for the end of the save.
     * @return list<int|string> The keys that are now the form's job.
     */
    public function stage(int $id, callable $postponing): array
    {
        if ($this->staging) {
            return [];
        }
        $this->subject = new Subject($this->subject->kind, $this->subject->name, $id);
        $screen = $this->isFinal() ? null : Screen::of($this->subject->kind, $this->subject->name, $id);
        if ($screen) {
            // Boxes and nonces depend on the id, and a box may show values that the write has just changed.
            $this->edits = $this->isNew ? Edits::of($this->subject, $this->saving->meta) : $this->edits;
            $this->handlers->withdraw();
            $this->form = new Form($screen, $this->edits, $this->isNew ? [] : $this->form->parts);
            $this->submit($this->isNew);
            $this->handlers->surround($this->form);
        }
        $this->staging = $staging = new Staging($this->subject->kind, $id, $this->saving->hooks);
        $keys = $this->taken;
        foreach (array_diff_key($this->edits, $this->taken) as $key => $edit) {
            $keys[$key] = true;
            $postponing(function () use ($edit, $staging, &$keys): void {
                Edits::check($edit, $this->form);
                if ($this->form->carriersOf($edit->key)) {
                    $staging->add($edit);
                } else {
                    unset($keys[$edit->key]);
                }
            });
        }
        return array_keys($keys);
    }

    /** Fires the screen's remaining hooks, and settles what the handlers have left. */
    public function finish(): void
    {
        $this->form->screen->announceSave();
        if ($this->isNew && $this->subject->kind !== 'post' && !empty($this->staging->waiting)) {
            $this->submit(false);
            $this->form->screen->announceEdit();
        }
    }

    /** Runs however the save ends. */
    public function end(): void
    {
        $this->handlers->withdraw();
        $refusal = null;
        foreach ($this->staging ? $this->staging->untouched() : [] as $edit) {
            $isDeclined = $this->isDeclined($edit);
            $this->putBack($edit->key);
            if ($isDeclined) {
                continue;
            }
            if (!$edit->needsBox) {
                $this->write($edit->key, $edit->rows);
            } elseif (isset($this->unseen[$edit->key])) {
                $this->write($edit->key, array_map([NewRow::class, 'of'], Edit::decode($edit->filtered())));
            } else {
                $refusal ??= Edits::refusal($edit);
            }
        }
        array_map([$this, 'restoreMembers'], $this->taken);
        if ($refusal) {
            throw $refusal;
        }
    }

    private function putBack(string $key): void
    {
        if ($this->staging && isset($this->staging->waiting[$key])) {
            $this->staging->putBack($key);
        }
    }

    private function isFinal(): bool
    {
        return !$this->isNew && !$this->saving->values;
    }

    private function submit(bool $asNew): void
    {
        $screen = $this->form->screen;
        $fields = $asNew && $screen->kind !== 'post' ? $this->form->fieldsForNew() : $this->form->fields();
        $own = $screen->ownFields($this->saving->values, $asNew);
        $_POST = $_REQUEST = wp_slash(array_replace($fields, $own, $this->saving->form));
        $_FILES = $this->form->files();
        $screen->pose();
    }

    /**
     * @param mixed $value Null for a delete.
     * @return bool|null Whether a hook may make the change; null leaves it to the guard.
     */
    private function judge(string $key, $value, callable $change): ?bool
    {
        $isEarly = !$this->staging && !$this->isNew && $this->form->carriersOf($key) !== [];
        $edit = $this->staging->waiting[$key] ?? $this->taken[$key] ?? ($isEarly ? $this->edits[$key] : null);
        $this->handlers->noteWrite($edit !== null);
        if ($this->handlers->isBlind() && Guard::isBlank($value)) {
            $this->unseen[$key] = true;
            return null;
        }
        if ($edit) {
            $this->putBack($key);
            $this->taken[$key] = $edit;
            return true;
        }
        $readers = $this->form->readersOf($key);
        $rows = $this->before[$key] ?? [];
        $this->touched[$key] ??= $rows !== [] && $readers !== [] && $this->isInControl($key, $readers);
        $named = array_filter($readers, static fn (FilledPart $part): bool => isset($part->markup->reads[$key]));
        if ($named === [] && !$this->touched[$key] && $this->form->isWhole() && !$this->isTraced($key)) {
            // A handler that has its form may clear what no box shows, such as a value that it worked out.
            $this->handlers->onceTrusted($change);
        }
        $text = is_scalar($value) ? (string) $value : null;
        $isEcho = $text !== null
            && array_filter($named, static fn (FilledPart $part): bool => $part->submits($text)) !== [];
        if (!$rows || isset($this->saving->meta[$key]) || !($this->touched[$key] || $isEcho)) {
            return null;
        }
        $fillsBlank = !Guard::isBlank($value) && !$isEcho && array_values($rows) === [''];
        // A handler may clear a flag on all records by SQL, and then set it again on this one.
        return $fillsBlank || ($value !== null && $this->staging && $this->staging->stored($key) !== $rows);
    }

    /** @param list<FilledPart> $readers */
    private function isInControl(string $key, array $readers): bool
    {
        $feeds = fn (FilledPart $part): bool => $part->feedsOn($key, $this->before[$key]);
        return $this->isTraced($key) || array_filter($readers, $feeds) !== [];
    }

    private function isTraced(string $key): bool
    {
        $this->grants ??= new Grants($this->subject->kind, $this->subject->name);
        return in_array('traced', $this->grants->sourcesOf($key, $this->subject->id), true);
    }

    /** Whether the box's handler has run, and chose not to store the value. */
    private function isDeclined(Edit $edit): bool
    {
        foreach (isset($this->unseen[$edit->key]) ? [] : $this->form->carriersOf($edit->key) as $part) {
            $hasRun = array_intersect_key($part->nonces(), array_filter($this->handlers->checked)) !== []
                || array_intersect_key($part->markup->reads, $this->touched + $this->taken) !== [];
            if ($hasRun && ($part->carried[$edit->key] || $edit->needsBox)) {
                return true;
            }
        }
        return false;
    }

    private function restoreMembers(Edit $edit): void
    {
        $stored = Edit::decode($this->staging ? $this->staging->stored($edit->key) : []);
        [$old, $wanted] = [Edit::decode($edit->old), Edit::decode($edit->wanted())];
        // A handler may delete an array in which it finds nothing of its own.
        $isEmptied = !$stored && count($wanted) === 1 && is_array($wanted[0]);
        $restored = (array) Unedited::restore($old, $wanted, $isEmptied ? [[]] : $stored);
        if ($restored !== $stored && !($isEmptied && !array_filter((array) $restored[0]))) {
            $this->write($edit->key, array_map([NewRow::class, 'of'], $restored));
        }
    }

    /** @param NewRow[] $rows */
    private function write(string $key, array $rows): void
    {
        $writer = new RowWriter(new Table($this->subject->kind), $this->subject->id, $key);
        if ($this->guard) {
            $this->guard->permit($key, static fn () => $writer->write($rows));
        }
    }
}
