<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use Fieldwork\Write\Hooks;

/** Answers for one record's meta in the database's place, and notes what is asked for. */
final class Overlay
{
    /** @var array<int|string, array<int, ?string>> Rows by key. */
    public array $meta;
    /** @var array<int|string, bool> */
    public array $reads = [];
    /** Given to whoever asks for all of the meta. */
    public ?KeySpy $spy = null;

    private string $kind;
    private int $id;
    private bool $hidesStored;

    /** @param array<int|string, array<int, ?string>> $meta */
    public function __construct(string $kind, int $id, array $meta, bool $hidesStored = false)
    {
        $this->kind = $kind;
        $this->id = $id;
        $this->meta = $meta;
        $this->hidesStored = $hidesStored;
    }

    /** One that is laid later lies on top. */
    public function lay(Hooks $hooks): void
    {
        $hooks->first("get_{$this->kind}_metadata", function ($answer, $id, $key, $isSingle) {
            if ((int) $id !== $this->id || !is_scalar($key)) {
                return $answer;
            }
            $this->reads[$key ? (string) $key : ''] ??= (bool) $isSingle;
            return $key
                ? $this->one((string) $key, (bool) $isSingle) ?? $answer
                : $this->all($answer, (bool) $isSingle);
        });
    }

    /** @return mixed[]|null */
    private function one(string $key, bool $isSingle): ?array
    {
        // WordPress keeps a user's rights and language in meta.
        $isOwn = $this->kind === 'user' && ($key === 'locale' || str_starts_with($key, $GLOBALS['wpdb']->base_prefix));
        $rows = $this->meta[$key] ?? ($this->hidesStored && !$isOwn ? [] : null);
        if ($rows === []) {
            $default = get_metadata_default($this->kind, $this->id, $key, $isSingle);
            return $isSingle ? [$default] : (array) $default;
        }
        return $rows === null ? null : array_map('maybe_unserialize', array_values($rows));
    }

    /**
     * @param mixed $beneath What an earlier overlay answered.
     * @return mixed
     */
    private function all($beneath, bool $isSingle)
    {
        $beneath = $isSingle ? $beneath[0] ?? null : $beneath;
        $stored = $this->hidesStored ? [] : $beneath ?? update_meta_cache($this->kind, [$this->id])[$this->id] ?? [];
        $all = $this->spy ?? array_filter(array_map('array_values', array_replace((array) $stored, $this->meta)));
        return $isSingle ? [$all] : $all;
    }
}
