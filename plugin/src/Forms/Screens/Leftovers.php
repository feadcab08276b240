<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use Fieldwork\Forms\Callback;
use ReflectionProperty;

/** A box expects to be drawn once, and may leave a record's values in its class. They must not show in the next. */
final class Leftovers
{
    /** @var list<array{ReflectionProperty, mixed}> */
    private array $before = [];
    private ?object $owner;

    public function __construct(callable $callback)
    {
        $function = Callback::reflect($callback);
        $this->owner = $function ? $function->getClosureThis() : null;
        $class = $function ? $function->getClosureScopeClass() : null;
        foreach ($class ? $class->getProperties() : [] as $property) {
            if (PHP_VERSION_ID < 80100) {
                // @mago-expect analysis:deprecated-method
                $property->setAccessible(true);
            }
            if (($this->owner !== null || $property->isStatic()) && $property->isInitialized($this->owner)) {
                $this->before[] = [$property, $property->getValue($this->owner)];
            }
        }
    }

    /** Flags and objects stay, since they may stand for a file that must not be loaded twice. */
    public function clear(): void
    {
        foreach ($this->before as [$property, $value]) {
            $now = $property->getValue($this->owner);
            if ((is_array($now) || is_string($now)) && $now !== $value) {
                $property->setValue($this->owner, $value);
            }
        }
    }
}
