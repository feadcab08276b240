<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/** The field plugins that are active. */
final class Sources
{
    private const CLASSES = ['Acf\\AcfSource', 'Cmb2\\Cmb2Source', 'MetaBox\\MetaBoxSource'];

    /** @var list<Source>|null */
    private static ?array $active = null;

    /** @return list<Source> */
    public static function active(): array
    {
        if (self::$active === null) {
            self::$active = [];
            foreach (self::CLASSES as $name) {
                $class = __NAMESPACE__ . "\\$name";
                $source = class_exists($class) ? new $class() : null;
                if ($source instanceof Source && $source->isActive()) {
                    self::$active[] = $source;
                }
            }
        }
        return self::$active;
    }

    public static function claim(string $id, callable $callback): bool
    {
        return array_filter(self::active(), static fn (Source $source): bool => $source->claims($id, $callback)) !== [];
    }
}
