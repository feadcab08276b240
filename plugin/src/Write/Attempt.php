<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Forms\Isolation;
use Fieldwork\Forms\Screens\Screen;
use Fieldwork\Limits;
use Fieldwork\Reader;
use Fieldwork\Refusal;

/** The first run of a write: lock, read, compare, check, save. Its outcome is left on the receipt. */
final class Attempt
{
    private Request $request;
    private Receipt $receipt;
    private ?Lock $recordLock = null;
    private ?Fence $fence = null;
    private ?Save $save = null;

    public function __construct(Request $request, Receipt $receipt)
    {
        $this->request = $request;
        $this->receipt = $receipt;
    }

    /** @return bool False if the record was busy. */
    public function run(): bool
    {
        try {
            $outcome = Sandbox::run(fn (Hooks $hooks): ?array => $this->write($hooks), fn () => $this->release());
        } catch (Refusal $refusal) {
            $id = $this->save->id ?? $this->request->id;
            $this->receipt->mark($this->save && $id ? Receipt::PARTIAL : 'refused', $id, $refusal);
            return true;
        }
        $outcome ? $this->receipt->mark($outcome[0], $outcome[1]) : $this->receipt->withdraw();
        return $outcome !== null;
    }

    /** @return array{string, int}|null The outcome and the record's id. */
    private function write(Hooks $hooks): ?array
    {
        $kind = $this->request->kind;
        $id = $this->request->id;
        $fence = $this->acquire();
        if (!$fence) {
            return null;
        }
        $before = null;
        if ($id) {
            $kind->forget($id);
            $before = (new Reader($kind))->one($id);
            if ($before === null) {
                return ['gone', $id];
            }
            if ($before === false) {
                throw Refusal::forbidden('see this ' . $kind->name());
            }
        }
        $checks = new Checks($this->request, $before);
        $checks->checkAction();
        if ($checks->isStale()) {
            return ['stale', $id];
        }
        $values = $checks->changedValues();
        $twin = $before ? null : $kind->findTwin($values);
        if ($twin) {
            return ['adopted', $twin];
        }
        $checks->checkMeta();
        $kind->check($values, $before);
        if ($this->request->action === 'update' && !$values && !$this->request->meta) {
            return ['done', $id];
        }
        $save = new Save($this->request, $values, $before, $this->receipt, $fence, $hooks);
        $save->prepare();
        $this->save = $save;
        $this->save->run();
        return ['done', $this->save->id];
    }

    /** The record's lock outlasts the fence, so that the next write also waits for this one's hooks. */
    private function acquire(): ?Fence
    {
        $kind = $this->request->kind;
        $id = $this->request->id;
        if ($id) {
            $this->recordLock = Lock::take("record/{$kind->kind()}/$id", Limits::LOCK_SECONDS);
            if (!$this->recordLock) {
                return null;
            }
        }
        $this->fence = Fence::raise($id ? $kind->rowsOf($id) : []);
        return $this->fence;
    }

    private function release(): void
    {
        Isolation::noteDeath();
        Screen::leave();
        $_POST = $_REQUEST = $_FILES = [];
        if ($this->fence) {
            $this->fence->lower();
        }
        if ($this->save && $this->save->id) {
            $this->request->kind->forget($this->save->id);
        }
        if ($this->recordLock) {
            $this->recordLock->release();
        }
    }
}
