<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Fields\Subject;
use Fieldwork\Meta\NewRow;
use Fieldwork\Write\Hooks;

/** One create or update, as a source takes part in it. */
final class Saving
{
    /** The record as it is stored now; its id is 0 in a create. */
    public Subject $subject;
    /** @var array<string, mixed> The values that change, such as `title`. */
    public array $values;
    /** @var array<int|string, NewRow[]> The rows to be written. A source may change, add and remove keys. */
    public array $meta;
    /** @var array<int|string, mixed> What handlers find in `$_POST` and `$_REQUEST`, without slashes. */
    public array $form = [];
    /** Removed when the write ends. */
    public Hooks $hooks;
    /** @var list<string> Keys that hooks may write, blank and delete freely. */
    public array $released = [];
    /** @var list<callable(int): void> Get the id once the rows are stored, before the save hooks. */
    public array $onStored = [];
    /** @var list<callable(int): void> Get the id after the save hooks. A refusal says that part is saved. */
    public array $onSaved = [];

    /**
     * @param array<string, mixed> $values
     * @param array<int|string, NewRow[]> $meta
     */
    public function __construct(Subject $subject, array $values, array $meta, Hooks $hooks)
    {
        $this->subject = $subject;
        $this->values = $values;
        $this->meta = $meta;
        $this->hooks = $hooks;
    }

    /** Leaves a key to the field plugin's own handler: it is neither written nor guarded. */
    public function handOver(string $key): void
    {
        unset($this->meta[$key]);
        $this->released[] = $key;
    }
}
