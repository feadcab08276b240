<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Closure;
use ReflectionException;
use ReflectionFunction;

/** What can be told about a hook's callback without running it. */
final class Callback
{
    /** @param mixed $callback */
    public static function reflect($callback): ?ReflectionFunction
    {
        try {
            return is_callable($callback) ? new ReflectionFunction(Closure::fromCallable($callback)) : null;
        } catch (ReflectionException $error) {
            return null;
        }
    }

    /**
     * The same in every request, which a closure's identity is not.
     *
     * @param mixed $callback
     */
    public static function place($callback): string
    {
        $function = self::reflect($callback);
        return $function ? $function->getFileName() . ':' . $function->getStartLine() : '';
    }

    /**
     * Whether it is a plugin's or a theme's, and neither WordPress's nor ours.
     *
     * @param mixed $callback
     */
    public static function isForeign($callback): bool
    {
        $place = self::place($callback);
        $folders = [realpath(ABSPATH . WPINC), realpath(ABSPATH . 'wp-admin'), dirname(__DIR__)];
        $holds = static fn ($folder): bool => str_starts_with($place, $folder . DIRECTORY_SEPARATOR);
        return $place !== '' && $place !== ':' && array_filter($folders, $holds) === [];
    }

    /** @param mixed $callback */
    public static function source($callback): string
    {
        $function = self::reflect($callback);
        $file = $function ? (string) $function->getFileName() : '';
        if (!$function || !is_readable($file)) {
            return '';
        }
        $first = (int) $function->getStartLine() - 1;
        return implode('', array_slice((array) file($file), $first, (int) $function->getEndLine() - $first));
    }
}
