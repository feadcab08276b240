<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

/** Where a control's value is stored. */
final class Finding
{
    public Slot $slot;
    /** @var array<string, mixed> What else was learnt, as members of a field. */
    public array $members;

    /** @param array<string, mixed> $members */
    public function __construct(Slot $slot, array $members = [])
    {
        $this->slot = $slot;
        $this->members = $members;
    }
}
