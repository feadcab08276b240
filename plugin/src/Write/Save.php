<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Fields\Connections;
use Fieldwork\Fields\RichText;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Replay\Replay;
use Fieldwork\Forms\Saving;
use Fieldwork\Forms\Sources;
use Fieldwork\Meta\Access;
use Fieldwork\Meta\Guard;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\RowWriter;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;

/** A write that passed every check and is under way. A kind carries it out as one or more calls to WordPress. */
final class Save
{
    /** 0 until a create has made its row. */
    public int $id;
    /** @var array<string, mixed> The values that differ from what is stored. */
    public array $values;
    public ?Record $before;
    public Hooks $hooks;

    private Request $request;
    private Receipt $receipt;
    private Fence $fence;
    private ?Guard $guard = null;
    private ?Saving $saving = null;
    private ?Replay $replay = null;
    /** @var array<int|string, NewRow[]> */
    private array $unwrittenMeta;
    private ?Refusal $postponed = null;

    /** @param array<string, mixed> $values */
    public function __construct(
        Request $request,
        array $values,
        ?Record $before,
        Receipt $receipt,
        Fence $fence,
        Hooks $hooks
    ) {
        $this->id = $request->id;
        $this->values = $values;
        $this->before = $before;
        $this->hooks = $hooks;
        $this->request = $request;
        $this->receipt = $receipt;
        $this->fence = $fence;
        $this->unwrittenMeta = $request->meta;
    }

    /** Lets the site's forms take part. Nothing is stored yet, so they may still refuse. */
    public function prepare(): void
    {
        if ($this->request->action === 'delete') {
            return;
        }
        $saving = new Saving($this->subject(), $this->values, $this->unwrittenMeta, $this->hooks);
        foreach (Sources::active() as $source) {
            $source->join($saving);
        }
        $this->saving = $saving;
        $this->unwrittenMeta = $saving->meta;
        $this->replay = Replay::start($saving);
    }

    public function run(): void
    {
        $kind = $this->request->kind;
        if ($this->before) {
            $this->receipt->mark(Receipt::WRITING, $this->id);
        }
        if ($this->request->action === 'delete') {
            $kind->delete($this);
        } else {
            $this->saveWithForm();
        }
        $this->lowerFence();
        if ($this->receipt->wasRolledBack()) {
            throw new Refusal('fieldwork_rolled_back', "The site's database undid this change, or part of it.");
        }
        if ($this->postponed) {
            throw $this->postponed;
        }
    }

    /** Whether there is more to do than a change of status. */
    public function editsBesidesStatus(): bool
    {
        return $this->request->meta !== [] || array_diff_key($this->values, ['status' => true]) !== [];
    }

    /**
     * @param array<string, string> $columns Column by value name.
     * @return array<string, mixed> The changed values under their columns.
     */
    public function columns(array $columns): array
    {
        $changed = [];
        foreach (array_intersect_key($columns, $this->values) as $name => $column) {
            $changed[$column] = $this->values[$name];
        }
        return $changed;
    }

    /**
     * Announces that the next step inserts the record into this table.
     *
     * @param (callable(int): int)|null $recordId Finds the record's id from the row's, where they differ.
     */
    public function expectInsert(string $table, ?callable $recordId = null): void
    {
        $watcher = new InsertWatcher($table, fn (int $rowId) => $this->created($recordId ? $recordId($rowId) : $rowId));
        $this->hooks->first('all', [$watcher, 'onHook']);
    }

    /**
     * Makes one call to WordPress. At the first action after the row is stored, and ahead of other plugins, it writes
     * the meta and runs `$alongside`; in the last step it then lowers the fence.
     *
     * @param callable(): mixed $call Gives an error or false if it fails, and the id if it creates.
     * @param string $stored The action, which has the id or the post among its arguments.
     */
    public function step(callable $call, string $stored, bool $isLast = true, ?callable $alongside = null): void
    {
        /** @var bool $isDue */
        $isDue = true;
        $complete = function () use (&$isDue, $isLast, $alongside): void {
            if ($isDue) {
                $isDue = false;
                $this->writeRest($alongside);
                if ($isLast) {
                    $this->lowerFence();
                }
            }
        };
        $this->hooks->first($stored, function ($first, $second = null, $third = null) use ($stored, $complete): void {
            if ((int) ($stored === 'transition_post_status' ? $third->ID : $first) === $this->id) {
                $complete();
            }
        });
        $isCreating = $this->id === 0;
        $result = $call();
        if (is_wp_error($result)) {
            throw Refusal::fromError($result);
        }
        if (!$result) {
            throw new Refusal('fieldwork_not_saved', 'WordPress or one of its plugins declined the change.');
        }
        if ($isCreating && (int) $result !== $this->id) {
            $this->created((int) $result);
        }
        $complete();
    }

    /** @return array<int|string, NewRow[]> The rows that are yet to be written, now the caller's job. */
    public function takeMeta(): array
    {
        $meta = [];
        foreach ($this->unwrittenMeta as $key => $rows) {
            $meta[$key] = RichText::filterRows($this->subject(), (string) $key, $rows);
        }
        $this->unwrittenMeta = [];
        return $meta;
    }

    /** @param NewRow[] $rows */
    public function setMeta(string $key, array $rows): void
    {
        $writer = new RowWriter(new Table($this->request->kind->kind()), $this->id, $key);
        $this->holdMeta($key);
        $this->guard()->permit($key, static fn () => $writer->write($rows));
    }

    /** Keeps hooks, WordPress's own included, from changing a key. */
    public function holdMeta(string $key): void
    {
        $this->guard()->hold($key);
    }

    public function announceStored(): void
    {
        while ($this->saving && $this->saving->onStored !== []) {
            $listener = array_shift($this->saving->onStored);
            $this->postponingRefusal(fn () => $listener($this->id));
        }
    }

    private function saveWithForm(): void
    {
        $replay = $this->replay;
        try {
            $this->guardMeta();
            $this->request->kind->save($this);
            $this->lowerFence();
            if ($replay) {
                $replay->finish();
            }
            foreach ($this->saving->onSaved ?? [] as $listener) {
                $this->postponingRefusal(fn () => $listener($this->id));
            }
        } finally {
            $this->postponingRefusal(static fn () => $replay ? $replay->end() : null);
        }
    }

    private function subject(): Subject
    {
        return new Subject($this->request->kind->kind(), $this->request->kind->name(), $this->id);
    }

    private function guard(): Guard
    {
        return $this->guard ??= new Guard($this->request->kind->kind(), $this->hooks);
    }

    private function guardMeta(): void
    {
        $type = $this->request->kind->kind();
        if (!Table::existsFor($type)) {
            return;
        }
        $guard = $this->guard();
        if ($this->before) {
            $guard->watch($this->id, (new Table($type))->read([$this->id])[$this->id] ?? []);
        }
        foreach (array_keys($this->unwrittenMeta) as $key) {
            $this->holdMeta((string) $key);
        }
        array_map([$guard, 'release'], $this->saving->released ?? []);
        if ($this->replay) {
            $this->replay->advise($guard);
        }
    }

    /** The row and its receipt are committed together, so that not even a killed process can part them. */
    private function created(int $id): void
    {
        $this->id = $id;
        $this->receipt->mark(Receipt::WRITING, $id);
        $this->fence->lower();
        $this->guard()->watch($id, []);
    }

    private function writeRest(?callable $alongside): void
    {
        if ($alongside) {
            $this->postponingRefusal($alongside);
        }
        $meta = $this->takeMeta();
        if ($this->replay) {
            $staged = $this->replay->stage($this->id, fn ($work) => $this->postponingRefusal($work));
            $meta = array_diff_key($meta, array_flip($staged));
        }
        $kind = $this->request->kind;
        $access = $meta !== [] && !$this->before
            ? new Access($kind->kind(), $kind->name(), Plan::subject($this->request, $this->id))
            : null;
        foreach ($meta as $key => $rows) {
            $this->postponingRefusal(function () use ($access, $key, $rows): void {
                if ($access) {
                    $access->checkWrite((string) $key, $this->id, [], false);
                }
                str_starts_with((string) $key, Connections::PREFIX)
                    ? ConnectionRows::write($this->subject(), (string) $key, $rows)
                    : $this->setMeta((string) $key, $rows);
            });
        }
        $this->announceStored();
    }

    /** The row is stored by now, so WordPress must get to finish: it has yet to schedule, count and tell plugins. */
    private function postponingRefusal(callable $work): void
    {
        try {
            $work();
        } catch (Refusal $refusal) {
            $this->postponed ??= $refusal;
        }
    }

    /** Until the commit, another request could put the old row back in a shared cache. */
    private function lowerFence(): void
    {
        $this->fence->lower();
        $this->request->kind->forget($this->id);
    }
}
