<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Meta\NewRow;

/** A change to the rows of one key. */
final class Edit
{
    public string $key;
    /** @var array<int, ?string> By row id. */
    public array $old;
    /** @var NewRow[] */
    public array $rows;
    /** Whether the account may change the key only as far as a box lets it. */
    public bool $needsBox;

    /**
     * @param array<int, ?string> $old
     * @param NewRow[] $rows
     */
    public function __construct(string $key, array $old, array $rows, bool $needsBox)
    {
        $this->key = $key;
        $this->old = $old;
        $this->rows = $rows;
        $this->needsBox = $needsBox;
    }

    /** @return list<?string> */
    public function wanted(): array
    {
        $old = array_values($this->old);
        $bytes = static fn (NewRow $row): ?string => $row->keep === null ? $row->bytes() : $old[$row->keep] ?? null;
        return array_values(array_map($bytes, $this->rows));
    }

    /** @return list<?string> The wanted rows, as far as the account may store them without a handler's sanitising. */
    public function filtered(): array
    {
        return current_user_can('unfiltered_html') ? $this->wanted() : $this->mapNew('wp_kses_post');
    }

    /**
     * @param array<int, ?string> $rows
     * @return list<mixed>
     */
    public static function decode(array $rows): array
    {
        return array_values(array_map(static fn (?string $row) => maybe_unserialize((string) $row), $rows));
    }

    /**
     * @param mixed[] $values
     * @return list<string>
     */
    public static function encode(array $values): array
    {
        return array_values(array_map(static fn ($value): string => (string) maybe_serialize($value), $values));
    }

    /** @return list<string> The texts that the edit puts where they were not before. */
    public function newTexts(): array
    {
        $texts = [];
        $this->mapNew(static function (string $text) use (&$texts): string {
            return $texts[] = $text;
        });
        return $texts;
    }

    /**
     * @param callable(string): mixed $change
     * @return list<string> The wanted rows, with each new text changed.
     */
    public function mapNew(callable $change): array
    {
        return self::encode((array) self::walk(self::decode($this->wanted()), self::decode($this->old), $change));
    }

    /**
     * @param mixed $new
     * @param mixed $old
     * @return mixed
     */
    private static function walk($new, $old, callable $change)
    {
        if (!is_array($new)) {
            $changed = is_scalar($new) && $new !== $old ? $change((string) $new) : null;
            return $changed === null || $changed === (string) $new ? $new : $changed;
        }
        foreach ($new as $member => $value) {
            $new[$member] = self::walk($value, is_array($old) ? $old[$member] ?? null : null, $change);
        }
        return $new;
    }
}
