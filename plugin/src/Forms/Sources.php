<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/** The field plugins that are active. */
final class Sources
{
    /** @var list<Source>|null */
    private static ?array $active = null;

    /** @return list<Source> */
    public static function active(): array
    {
        return self::$active ??= array_values(array_filter(
            [new Acf\AcfSource(), new Cmb2\Cmb2Source(), new MetaBox\MetaBoxSource()],
            static fn (Source $source): bool => $source->isActive()
        ));
    }

    public static function claim(string $id, callable $callback): bool
    {
        return array_filter(self::active(), static fn (Source $source): bool => $source->claims($id, $callback)) !== [];
    }
}
