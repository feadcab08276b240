<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Limits;
use Fieldwork\Refusal;

/** A row that a write asks for: one that is there already, or a value built from typed JSON. */
final class NewRow
{
    private const NON_FINITE = ['INF' => INF, '-INF' => -INF, 'NAN' => NAN];

    public ?int $keep = null;
    /** @var mixed */
    public $value;

    /** @param mixed $value */
    public static function of($value): self
    {
        $row = new self();
        $row->value = $value;
        return $row;
    }

    public static function kept(int $position): self
    {
        $row = new self();
        $row->keep = $position;
        return $row;
    }

    /**
     * @param mixed $rows
     * @return self[]
     */
    public static function parseAll(string $key, $rows): array
    {
        // WordPress cannot store the key "0".
        if ($key === '' || $key === '0' || strpos($key, "\0") !== false) {
            throw Refusal::invalid($key, 'cannot be the name of a field');
        }
        if (mb_strlen($key, 'UTF-8') > Limits::KEY_CHARACTERS) {
            throw Refusal::tooLarge(mb_substr($key, 0, 40, 'UTF-8') . '…', Limits::KEY_CHARACTERS . ' characters');
        }
        if (!is_array($rows) || array_values($rows) !== $rows) {
            throw Refusal::invalid($key, 'must be a list of rows');
        }
        if (count($rows) > Limits::ROWS_PER_KEY) {
            throw Refusal::tooLarge($key, Limits::ROWS_PER_KEY . ' rows');
        }
        return array_map(static fn ($row): self => self::parse($key, $row), $rows);
    }

    /** What WordPress would put in the database, before any sanitising. */
    public function bytes(): ?string
    {
        return $this->value === null ? null : (string) maybe_serialize($this->value);
    }

    /** @param mixed $json */
    private static function parse(string $key, $json): self
    {
        if (is_array($json) && count($json) === 1 && is_int($json['keep'] ?? null)) {
            return self::kept($json['keep']);
        }
        $row = self::of(self::decode($key, $json, 0));
        if (strlen((string) $row->bytes()) > Limits::VALUE_BYTES) {
            throw Refusal::tooLarge($key, '8 MiB');
        }
        return $row;
    }

    /**
     * @param mixed $json
     * @return mixed
     */
    private static function decode(string $key, $json, int $depth)
    {
        $tag = is_array($json) && count($json) === 1 ? key($json) : null;
        $body = $tag === null ? null : $json[$tag];
        if (in_array([$tag, gettype($body)], [['s', 'string'], ['b', 'boolean'], ['n', 'NULL']], true)) {
            return $body;
        }
        if ($tag === 'i' && is_string($body) && (string) (int) $body === $body) {
            return (int) $body;
        }
        if ($tag === 'd' && is_string($body) && (is_numeric($body) || isset(self::NON_FINITE[$body]))) {
            return self::NON_FINITE[$body] ?? (float) $body;
        }
        if ($tag === 'a' && is_array($body)) {
            return self::decodeArray($key, $body, $depth + 1);
        }
        throw Refusal::invalid($key, 'has a row that is not a typed value, such as {"s": "text"}');
    }

    /**
     * @param mixed[] $pairs
     * @return mixed[]
     */
    private static function decodeArray(string $key, array $pairs, int $depth): array
    {
        if ($depth > Limits::NESTING) {
            throw Refusal::tooLarge($key, Limits::NESTING . ' levels of nesting');
        }
        $array = [];
        foreach ($pairs as $pair) {
            $index = is_array($pair) && array_keys($pair) === [0, 1] ? self::decode($key, $pair[0], $depth) : null;
            if (!(is_int($index) || is_string($index)) || array_key_exists($index, $array)) {
                throw Refusal::invalid($key, 'has an array that is not pairs with distinct text or integer keys');
            }
            $array[$index] = self::decode($key, $pair[1], $depth);
        }
        return $array;
    }
}
