<?php

declare(strict_types=1);

namespace Fieldwork\Feed;

use Fieldwork\Schema;

/** A reader's place in the feed. */
final class Cursor
{
    /** The reader has seen every entry up to this one, and none can still appear beneath it. */
    public int $settled;
    /** When that entry was logged, by which a restored backup is noticed even after the feed has grown again. */
    public int $logged;
    /** How far the current run of pages has come; it may be ahead, among entries that must be read again. */
    public int $scanned;

    public function __construct(int $settled, int $logged, int $scanned)
    {
        $this->settled = $settled;
        $this->logged = $logged;
        $this->scanned = $scanned;
    }

    /** @return self|null Null unless it is from this epoch. */
    public static function parse(string $text): ?self
    {
        $parts = [];
        $isCursor = preg_match('/^(\w+)-(\d{1,18})-(\d{1,18})-(\d{1,18})$/D', $text, $parts);
        if (!$isCursor || $parts[1] !== Schema::epoch()) {
            return null;
        }
        return new self((int) $parts[2], (int) $parts[3], (int) $parts[4]);
    }

    public function toText(): string
    {
        return Schema::epoch() . "-$this->settled-$this->logged-$this->scanned";
    }
}
