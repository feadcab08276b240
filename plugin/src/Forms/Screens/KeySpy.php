<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use ArrayObject;
use ReturnTypeWillChange;

/**
 * Stands in for the array of all meta, to learn which keys a box looks for in it.
 *
 * @extends ArrayObject<int|string, mixed>
 */
final class KeySpy extends ArrayObject
{
    /** @var array<int|string, true> */
    public array $asked = [];

    /** @param int|string $key */
    public function offsetExists($key): bool
    {
        $this->asked[$key] = true;
        return false;
    }

    /**
     * @param int|string $key
     * @return mixed
     */
    #[ReturnTypeWillChange]
    public function offsetGet($key)
    {
        $this->asked[$key] = true;
        return null;
    }
}
