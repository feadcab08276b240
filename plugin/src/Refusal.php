<?php

declare(strict_types=1);

namespace Fieldwork;

use RuntimeException;
use WP_Error;

/** Why a request or a write is turned down, in words for the person who made it. */
final class Refusal extends RuntimeException
{
    public string $reason;
    public int $status;

    public function __construct(string $reason, string $message, int $status = 400)
    {
        parent::__construct(Text::scrub($message));
        $this->reason = $reason;
        $this->status = $status;
    }

    public static function invalid(string $name, string $problem): self
    {
        return new self('fieldwork_invalid', "\"$name\" $problem.");
    }

    public static function tooLarge(string $name, string $limit): self
    {
        return new self('fieldwork_too_large', "\"$name\" is over the limit of $limit.");
    }

    public static function forbidden(string $deed): self
    {
        return new self('fieldwork_forbidden', "This account may not $deed.", 403);
    }

    public static function unlessAllowed(bool $allowed, string $deed): void
    {
        if (!$allowed) {
            throw self::forbidden($deed);
        }
    }

    public static function fromError(WP_Error $error): self
    {
        return new self((string) $error->get_error_code(), Text::plain($error->get_error_message()));
    }
}
