<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Meta\Access;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;

/** What is asked of every write, whatever its kind, before anything is stored. */
final class Checks
{
    private Request $request;
    private ?Record $before;

    public function __construct(Request $request, ?Record $before)
    {
        $this->request = $request;
        $this->before = $before;
    }

    public function checkAction(): void
    {
        $action = $this->request->action;
        $name = $this->request->kind->name();
        if (!$this->before) {
            Refusal::unlessAllowed($this->request->kind->canCreate(), "create a $name");
        } elseif ($action === 'delete') {
            Refusal::unlessAllowed($this->before->canDelete, "delete this $name");
        } else {
            Refusal::unlessAllowed($this->before->canEdit, "edit this $name");
        }
    }

    /** Expecting what the account cannot read is refused whatever is stored, so that it cannot be guessed at. */
    public function isStale(): bool
    {
        if (!$this->before) {
            return false;
        }
        $isStale = false;
        foreach ($this->request->expectedValues as $name => $value) {
            if (!array_key_exists($name, $this->before->values)) {
                throw Refusal::invalid((string) $name, 'is not a value that this account can read here');
            }
            $isStale = $isStale || !Values::same($this->before->values[$name], $value);
        }
        $access = $this->request->expectedMeta ? $this->access() : null;
        foreach ($this->request->expectedMeta as $key => $rows) {
            $canRead = $this->before->canEdit && $access && $access->canRead((string) $key, $this->before->id);
            Refusal::unlessAllowed($canRead, "read the field \"$key\"");
            if (!is_array($rows)) {
                throw Refusal::invalid((string) $key, 'must be expected as a list of rows');
            }
            $isStale = $isStale || $rows !== ($this->before->meta[$key] ?? []);
        }
        return $isStale;
    }

    /** @return array<string, mixed> The values that differ from what is stored; the rest need no right and no write. */
    public function changedValues(): array
    {
        $stored = $this->before->values ?? [];
        return array_filter(
            $this->request->values,
            static fn ($value, $name): bool => !isset($stored[$name]) || !Values::same($stored[$name], $value),
            ARRAY_FILTER_USE_BOTH
        );
    }

    public function checkMeta(): void
    {
        if (!$this->request->meta) {
            return;
        }
        $id = $this->request->id;
        $access = $this->access();
        $present = $id ? (new Table($this->request->kind->kind()))->read([$id])[$id] ?? [] : [];
        $presentKeys = array_map('strval', array_keys($present));
        foreach ($this->request->meta as $key => $rows) {
            $access->checkWrite((string) $key, $id, $presentKeys, $rows === []);
            foreach ($rows as $row) {
                if ($row->keep !== null && ($row->keep < 0 || $row->keep >= count($present[$key] ?? []))) {
                    throw Refusal::invalid((string) $key, "has no row $row->keep to keep");
                }
            }
        }
    }

    private function access(): Access
    {
        return new Access($this->request->kind->kind(), $this->request->kind->name());
    }
}
