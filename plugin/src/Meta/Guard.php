<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Forms\DryRun;
use Fieldwork\Write\Hooks;

/**
 * Decides on each change that a hook makes to the meta of the object being saved. The replayed form is asked first.
 * Where it has no say, a hook may lack the input that it expects and read that as "cleared": so it cannot touch a key
 * that the write set, nor delete or blank one that holds something.
 */
final class Guard
{
    private const BLANK = [null, false, '', 0, 0.0, '0', 'off', 'no', 'false', [], 'a:0:{}'];
    private const BOOKKEEPING = '/^(_edit_(lock|last)|_wp_old_(slug|date)|_wp_trash_meta_.*|_wp_desired_post_slug'
        . '|_(ping|enclose|trackback)me|_oembed_.*|_new_email|default_password_nag)$/';

    private static bool $isLifted = false;

    private string $type;
    private int $id = 0;
    /** @var array<int|string, true> Folded keys, as in the next three. */
    private array $held = [];
    /** @var array<int|string, true> */
    private array $filled = [];
    /** @var array<int|string, callable[]> */
    private array $withheldDeletes = [];
    /** @var array<int|string, true> */
    private array $released = [];
    private ?string $exempt = null;
    /** @var (callable(string, mixed, callable): ?bool)|null */
    private $judge = null;

    public function __construct(string $type, Hooks $hooks)
    {
        $this->type = $type;
        $store = fn ($answer, $id, $key, $value) => $answer ?? $this->onStore(
            (int) $id,
            (string) $key,
            $value,
            static fn () => update_metadata($type, (int) $id, wp_slash($key), wp_slash($value))
        );
        $hooks->last("add_{$type}_metadata", $store);
        $hooks->last("update_{$type}_metadata", $store);
        $hooks->last("delete_{$type}_metadata", fn ($answer, $id, $key, $value) => $answer ?? $this->onDelete(
            (int) $id,
            (string) $key,
            fn (): bool => delete_metadata($type, (int) $id, wp_slash($key), wp_slash($value))
        ));
        $hooks->last("update_{$type}_metadata_by_mid", function ($answer, $rowId, $value) use ($type) {
            [$id, $key] = $this->locate((int) $rowId);
            return $answer ?? $this->onStore($id, $key, $value, fn () => update_metadata_by_mid($type, $rowId, $value));
        });
        $hooks->last("delete_{$type}_metadata_by_mid", function ($answer, $rowId) use ($type) {
            [$id, $key] = $this->locate((int) $rowId);
            return $answer ?? $this->onDelete($id, $key, fn (): bool => delete_metadata_by_mid($type, $rowId));
        });
    }

    /** @param array<int|string, array<int, ?string>> $meta What the object holds before the write. */
    public function watch(int $id, array $meta): void
    {
        $this->id = $id;
        foreach ($meta as $key => $rows) {
            $isFilled = array_filter($rows, static fn (?string $row): bool => !self::isBlank($row));
            if ($isFilled !== [] && !$this->isBookkeeping((string) $key)) {
                $this->filled[Spelling::fold((string) $key)] = true;
            }
        }
    }

    /** @param mixed $value */
    public static function isBlank($value): bool
    {
        return in_array($value, self::BLANK, true);
    }

    public function hold(string $key): void
    {
        $this->held[Spelling::fold($key)] = true;
    }

    public function release(string $key): void
    {
        $this->released[Spelling::fold($key)] = true;
    }

    /** Runs a change that the model itself demands, past every guard. */
    public static function lifted(callable $change): void
    {
        [$outer, self::$isLifted] = [self::$isLifted, true];
        try {
            $change();
        } finally {
            self::$isLifted = $outer;
        }
    }

    /**
     * Runs a save handler guarded, even if a change that was let past every guard has set it off.
     *
     * @return mixed
     */
    public static function enforced(callable $handler)
    {
        [$outer, self::$isLifted] = [self::$isLifted, false];
        try {
            return $handler();
        } finally {
            self::$isLifted = $outer;
        }
    }

    /** @param callable(string, mixed, callable): ?bool $judge Gets a key, its value, and a way to force a wipe. */
    public function consult(callable $judge): void
    {
        $this->judge = $judge;
    }

    /** Runs a change to one key unhindered. */
    public function permit(string $key, callable $change): void
    {
        $outer = $this->exempt;
        $this->exempt = Spelling::fold($key);
        try {
            $change();
        } finally {
            $this->exempt = $outer;
        }
    }

    /**
     * @param mixed $value
     * @param callable(): mixed $store Makes the same change again.
     * @return true|null True stops the change, and tells the hook that it succeeded.
     */
    private function onStore(int $id, string $key, $value, callable $store): ?bool
    {
        $folded = Spelling::fold($key);
        if (!$this->guards($id, $folded)) {
            return null;
        }
        $wipes = isset($this->filled[$folded]) && self::isBlank($value);
        $isAllowed = $this->ask($key, $value, $wipes ? $store : null);
        if (!($isAllowed ?? !(isset($this->held[$folded]) || $wipes))) {
            return true;
        }
        // A delete followed by a real value was a rebuild of the key, which would otherwise double its rows.
        $deletes = $this->withheldDeletes[$folded] ?? [];
        unset($this->withheldDeletes[$folded]);
        foreach ($deletes as $delete) {
            $this->permit($key, $delete);
            unset($this->filled[$folded]);
        }
        return null;
    }

    private function onDelete(int $id, string $key, callable $delete): ?bool
    {
        $folded = Spelling::fold($key);
        if (!$this->guards($id, $folded)) {
            return null;
        }
        $isGuarded = isset($this->held[$folded]) || isset($this->filled[$folded]);
        $unlessRebuilt = fn () => isset($this->withheldDeletes[$folded]) ? $delete() : null;
        if ($this->ask($key, null, $isGuarded ? $unlessRebuilt : null) ?? !$isGuarded) {
            return null;
        }
        $this->withheldDeletes[$folded][] = $delete;
        return true;
    }

    private function guards(int $id, string $folded): bool
    {
        // A box may write while it is drawn, which comes to nothing.
        return !self::$isLifted && !DryRun::isOn() && $id === $this->id
            && $folded !== $this->exempt && !isset($this->released[$folded]);
    }

    /**
     * @param mixed $value
     * @param callable|null $wipe The change, if the guard would stop it for wiping the key.
     */
    private function ask(string $key, $value, ?callable $wipe): ?bool
    {
        $force = fn () => $wipe && !isset($this->held[Spelling::fold($key)]) ? $this->permit($key, $wipe) : null;
        return $this->judge ? ($this->judge)($key, $value, $force) : null;
    }

    /** @return array{int, string} The row's object and key. */
    private function locate(int $rowId): array
    {
        $row = get_metadata_by_mid($this->type, $rowId);
        return $row ? [(int) $row->{$this->type . '_id'}, (string) $row->meta_key] : [-1, ''];
    }

    private function isBookkeeping(string $key): bool
    {
        return preg_match(self::BOOKKEEPING, $key)
            || ($this->type === 'user' && preg_match('/(capabilities|user_level)$/', $key));
    }
}
