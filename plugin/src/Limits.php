<?php

declare(strict_types=1);

namespace Fieldwork;

/** Every bound that the protocol states. */
final class Limits
{
    public const INDEX_PAGE = 2000;
    public const RECORD_IDS = 500;
    public const REPLY_BYTES = 8 * 1024 * 1024;
    public const WRITES = 50;
    public const SETTLE_KEYS = 100;
    public const VALUE_BYTES = 8 * 1024 * 1024;
    public const NESTING = 32;
    public const ROWS_PER_KEY = 10000;
    public const KEY_CHARACTERS = 255;
    public const MODEL_BYTES = 1024 * 1024;
    public const FIELD_NESTING = 8;
    public const FIELDS_PER_BOX = 2000;
    public const FEED_ROWS = 50000;
    public const FEED_PAGE = 500;
    public const READ_SECONDS = 10;
    public const WRITE_SECONDS = 20;
    public const LOCK_SECONDS = 5;
}
