<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

/** What is in effect in one slot of a post, and who chose it. */
final class Effect
{
    public const BY_DEFAULT = 'default';
    public const BY_THEME = 'theme';

    /** A menu's or sidebar's id, or Slot::NONE. */
    public string $choice;
    /** @var int|string The id of the post that chose, or one of the constants. */
    public $source;

    /** @param int|string $source */
    public function __construct(string $choice, $source)
    {
        $this->choice = $choice;
        $this->source = $source;
    }
}
