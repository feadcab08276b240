<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

use Fieldwork\Forms\Grants;
use Fieldwork\Forms\Saving;
use Fieldwork\Kinds\PostShape;
use Fieldwork\Meta\Guard;
use Fieldwork\Meta\NewRow;
use Fieldwork\Refusal;

/** A write as a field plugin sees it: the values that each field id has, and is to have. */
final class Edits
{
    public Saving $saving;

    /** @var array<int|string, NewRow[]> */
    private array $rows;
    /** @var mixed[]|null For the members of an option, what it holds now. */
    private ?array $option = null;
    /** @var array<int|string, true> */
    private array $taken = [];

    private function __construct(Saving $saving)
    {
        $this->saving = $saving;
        $this->rows = $saving->meta;
    }

    /** @return self|null Null for a write that wp-admin makes without its form. */
    public static function ofMeta(Saving $saving): ?self
    {
        $isTrashing = ($saving->values['status'] ?? '') === 'trash';
        return $isTrashing && !$saving->meta ? null : new self($saving);
    }

    /** @return self|null The members of one option, or null if the write leaves it alone. */
    public static function ofOption(Saving $saving, string $name): ?self
    {
        if (!isset($saving->meta[$name])) {
            return null;
        }
        $row = $saving->meta[$name][0] ?? NewRow::of([]);
        $stored = (array) (get_option($name) ?: []);
        $wanted = $row->keep === null ? $row->value : $stored;
        if (!is_array($wanted)) {
            throw Refusal::invalid($name, 'must be an array of its fields');
        }
        $edits = new self($saving);
        $edits->option = $stored;
        $edits->rows = [];
        foreach (array_keys($wanted + $stored) as $member) {
            if (serialize($wanted[$member] ?? null) !== serialize($stored[$member] ?? null)) {
                $edits->rows[$member] = isset($wanted[$member]) ? [NewRow::of($wanted[$member])] : [];
            }
        }
        $saving->handOver($name);
        return $edits;
    }

    public function isCreate(): bool
    {
        return $this->saving->subject->id === 0;
    }

    /** Whether the write changes the key, and no box has taken it yet. */
    public function isPending(string $key): bool
    {
        return isset($this->rows[$key]) && !isset($this->taken[$key]);
    }

    /** A key that the source opened must not be stored without its sanitising, should its field be gone by now. */
    public function refuseUntaken(string $source): void
    {
        $subject = $this->saving->subject;
        $grants = new Grants($subject->kind, $subject->name);
        foreach (array_map('strval', array_keys(array_diff_key($this->rows, $this->taken))) as $key) {
            if ($this->option !== null) {
                throw Refusal::invalid($key, 'is not a field of this page that Fieldwork can edit');
            }
            if (array_unique($grants->sourcesOf($key, $subject->id)) === [$source]) {
                $this->checkOpenWithoutField($key);
            }
        }
    }

    public function checkOpenWithoutField(string $key): void
    {
        $isCustomField = $this->saving->subject->kind === 'post' && !is_protected_meta($key, 'post');
        Refusal::unlessAllowed($isCustomField || current_user_can('manage_options'), "change the field \"$key\"");
    }

    /** Whether a box is to save the key. A create has nothing to keep, so all its fields are saved. */
    public function isDue(string $key): bool
    {
        return !isset($this->taken[$key]) && (isset($this->rows[$key]) || $this->isCreate());
    }

    /** Leaves the key to the field plugin. */
    public function take(string $key): void
    {
        $this->taken[$key] = true;
        if ($this->option === null) {
            $this->saving->handOver($key);
        }
    }

    /** @return list<mixed> */
    public function stored(string $key): array
    {
        if ($this->option !== null) {
            return isset($this->option[$key]) ? [$this->option[$key]] : [];
        }
        $subject = $this->saving->subject;
        return $subject->id ? array_values((array) get_metadata($subject->kind, $subject->id, $key)) : [];
    }

    /**
     * @param mixed[] $described A top-level field.
     * @return mixed Its value after the write, or null for none.
     */
    public function value(string $key, array $described)
    {
        $stored = $this->stored($key);
        $rows = !isset($this->rows[$key]) ? $stored : array_map(
            static fn (NewRow $row) => $row->keep === null ? $row->value : $stored[$row->keep] ?? null,
            $this->rows[$key]
        );
        $inRows = ($described['storage'] ?? '') === 'rows';
        $value = $inRows ? ($rows === [''] ? [] : $rows) : $rows[0] ?? null;
        $hasNewRows = !$inRows && count($rows) > 1
            && serialize(array_slice($rows, 1)) !== serialize(array_slice($stored, 1));
        if ($this->isPending($key) && ($hasNewRows || !Shape::fits($described, $value))) {
            throw Refusal::invalid($key, 'does not have the form that its field on the site stores');
        }
        return $rows === [] ? null : $value;
    }

    /** @return array{int[], bool} The post's terms after the write, and whether it sets them. */
    public function terms(string $taxonomy): array
    {
        $subject = $this->saving->subject;
        $type = get_post_type_object($subject->name);
        $name = $type ? array_search($taxonomy, (new PostShape($type))->taxonomies, true) : false;
        $given = $name === false ? null : $this->saving->values[$name] ?? null;
        $ids = $given ?? ($subject->id ? wp_get_object_terms($subject->id, $taxonomy, ['fields' => 'ids']) : []);
        return [is_array($ids) ? array_map('intval', $ids) : [], $given !== null];
    }

    /**
     * Runs a box's save once: for a post where the plugin's own handler would, else as soon as the record is stored.
     *
     * @param string $postHook The action on which the plugin saves a post that is not an attachment.
     * @param callable(int): void $save
     */
    public function schedule(string $postHook, callable $save): void
    {
        $saving = $this->saving;
        // The plugin's callbacks have the form that they expect, so what they clear is meant.
        $run = static fn (int $id) => Guard::lifted(static fn () => $save($id));
        if ($saving->subject->kind !== 'post') {
            $saving->onStored[] = $run;
            return;
        }
        /** @var int $due */
        $due = 0;
        $saving->onStored[] = static function (int $id) use (&$due): void {
            $due = $id;
        };
        $once = static function ($id) use (&$due, $run): void {
            if ($due !== 0 && (int) $id === $due) {
                $due = 0;
                $run((int) $id);
            }
        };
        $attachmentHook = $this->isCreate() ? 'add_attachment' : 'edit_attachment';
        $saving->hooks->add($saving->subject->name === 'attachment' ? $attachmentHook : $postHook, $once, 10);
        $saving->onSaved[] = $once;
    }
}
