<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use JsonSerializable;

/** A value that is a tree or an ordered list, where other lists are sets. */
final class Exact implements JsonSerializable
{
    /** @var mixed */
    private $value;

    /** @param mixed $value */
    public function __construct($value)
    {
        // As a client gets it, which also keeps any object in it out of the record's stamp.
        $flags = JSON_INVALID_UTF8_SUBSTITUTE | JSON_PARTIAL_OUTPUT_ON_ERROR;
        $this->value = json_decode((string) json_encode($value, $flags));
    }

    /** @param mixed $given */
    public function equals($given): bool
    {
        return self::canonical($this->value) === self::canonical((new self($given))->value);
    }

    /** @return mixed */
    #[\ReturnTypeWillChange]
    public function jsonSerialize()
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
