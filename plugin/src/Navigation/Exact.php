<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use JsonSerializable;

/** A value that is a tree or an ordered list, where other lists are sets. */
final class Exact implements JsonSerializable
{
    /** @var mixed[] */
    private array $value;

    /** @param mixed[] $value */
    public function __construct(array $value)
    {
        // As a client gets it, which also keeps any object in it out of the record's stamp.
        $flags = JSON_INVALID_UTF8_SUBSTITUTE | JSON_PARTIAL_OUTPUT_ON_ERROR;
        $this->value = (array) json_decode((string) json_encode($value, $flags));
    }

    /** @param mixed $given */
    public function equals($given): bool
    {
        return is_array($given) && self::canonical($this->value) === self::canonical((new self($given))->value);
    }

    /** @return mixed[] */
    public function jsonSerialize(): array
    {
        return $this->value;
    }

    /**
     * @param mixed $value
     * @return mixed
     */
    private static function canonical($value)
    {
        if (!is_array($value) && !is_object($value)) {
            return $value;
        }
        $members = array_map([self::class, 'canonical'], (array) $value);
        ksort($members, SORT_STRING);
        return $members;
    }
}
