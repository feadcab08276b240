<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

/** What is wrong with one value. */
final class Flaw
{
    /** @var string[] Keys and row numbers. */
    public array $path;
    public string $code;
    public string $message;

    /** @param string[] $path */
    public function __construct(array $path, string $code, string $message)
    {
        $this->path = $path;
        $this->code = $code;
        $this->message = $message;
    }
}
