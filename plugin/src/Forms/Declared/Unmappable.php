<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

use RuntimeException;

/** Says, in a sentence for the editor, why a field is left to wp-admin. */
final class Unmappable extends RuntimeException
{
    public static function type(string $type): self
    {
        return new self("Fieldwork does not know the field type \"$type\".");
    }

    public static function storedElsewhere(): self
    {
        return new self("The site's own code decides where it is stored.");
    }

    public static function converted(): self
    {
        return new self("The site's own code converts its value for the form.");
    }
}
