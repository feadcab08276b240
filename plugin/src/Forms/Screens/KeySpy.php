<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use ArrayObject;

/**
 * Stands in for the array of all meta, to learn which keys a box looks for in it.
 *
 * @extends ArrayObject<int|string, mixed>
 */
final class KeySpy extends ArrayObject
{
    /** @var array<int|string, true> */
    public array $asked = [];

    /** @param int|string $offset */
    public function offsetExists($offset): bool
    {
        $this->asked[$offset] = true;
        return false;
    }

    /**
     * @param int|string $offset
     * @return mixed[]|null
     */
    public function offsetGet($offset): ?array
    {
        $this->asked[$offset] = true;
        return null;
    }
}
