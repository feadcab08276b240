<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Fields\Connections;
use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Rows;
use Fieldwork\Fields\Subject;
use Fieldwork\Kinds\Single;
use Fieldwork\Meta\Access;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;

/** What is asked of every write, whatever its kind, before anything is stored. */
final class Checks
{
    private Request $request;
    private ?Record $before;
    private ?Subject $plan = null;
    private ?Access $access = null;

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
        foreach ($this->request->expectedMeta as $key => $rows) {
            $canRead = $this->before->canEdit && $this->canRead((string) $key);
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
        $meta = $this->request->meta;
        if (!$meta) {
            return;
        }
        $kind = $this->request->kind;
        $present = $this->before->meta ?? [];
        if ($kind instanceof Single) {
            self::checkSingle($kind, $meta);
        } else {
            $id = $this->request->id;
            $present += $id ? (new Table($kind->kind()))->read([$id])[$id] ?? [] : [];
            $presentKeys = array_map('strval', array_keys($present));
            foreach ($meta as $key => $rows) {
                $this->access()->checkWrite((string) $key, $id, $presentKeys, $rows === []);
                if (str_starts_with((string) $key, Connections::PREFIX)) {
                    ConnectionRows::check($this->plan(), (string) $key, $rows);
                }
            }
        }
        foreach ($meta as $key => $rows) {
            foreach ($rows as $row) {
                if ($row->keep !== null && ($row->keep < 0 || $row->keep >= count($present[$key] ?? []))) {
                    throw Refusal::invalid((string) $key, "has no row $row->keep to keep");
                }
            }
        }
    }

    /** @param array<int|string, NewRow[]> $meta */
    private static function checkSingle(Single $kind, array $meta): void
    {
        foreach ($meta as $key => $rows) {
            if ($kind->kind() === 'model' && !$kind->hasKey((string) $key)) {
                throw Refusal::invalid((string) $key, 'is not a section of the model, a dot and a key');
            }
            Refusal::unlessAllowed($kind->hasKey((string) $key), "change the field \"$key\"");
            if (count($rows) > 1) {
                throw Refusal::invalid((string) $key, 'takes one row at most');
            }
        }
        $kind->checkRows($meta);
    }

    private function canRead(string $key): bool
    {
        $kind = $this->request->kind;
        if ($kind instanceof Single) {
            return $kind->hasKey($key);
        }
        if ($this->access()->canRead($key, $this->request->id)) {
            return true;
        }
        $isBroughtOut = Rights::over($this->plan(), $key) === Rights::OPEN;
        // "stale" would not help, since the record that comes with it lacks the key.
        if ($isBroughtOut && (new Rows($this->plan()))->read($key) !== []) {
            throw Refusal::invalid($key, 'already has a value, which this account sees once its box shows on the site');
        }
        return $isBroughtOut;
    }

    private function plan(): Subject
    {
        return $this->plan ??= Plan::subject($this->request, $this->request->id);
    }

    private function access(): Access
    {
        return $this->access ??= new Access($this->request->kind->kind(), $this->request->kind->name(), $this->plan());
    }
}
