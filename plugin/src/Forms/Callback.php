<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Closure;
use ReflectionException;
use ReflectionFunction;

/** What can be told about a hook's callback without running it. */
final class Callback
{
    /** @var array<string, string> By place. */
    private static array $sources = [];
    /** @var list<string|false>|null */
    private static ?array $ownFolders = null;

    /** For a key that outlasts edits to the callback's file. */
    public static function name(callable $callback): string
    {
        $function = self::reflect($callback);
        $name = $function ? $function->getShortName() : '';
        $class = $function ? $function->getClosureScopeClass() : null;
        $isClosure = $function && strpos($name, '{closure') !== false;
        $owner = $class && !$class->isAnonymous() ? $class->getShortName() . '.' : '';
        return $isClosure ? basename((string) $function->getFileName(), '.php') : $owner . $name;
    }

    /** The name of the plugin or theme that it belongs to. */
    public static function owner(callable $callback): string
    {
        $place = self::place($callback);
        foreach (get_plugins() as $file => $plugin) {
            $file = (string) $file;
            $home = realpath(WP_PLUGIN_DIR . '/' . (dirname($file) === '.' ? $file : dirname($file)));
            if ($home && preg_match('#^' . preg_quote($home, '#') . '[/\\\\:]#', $place)) {
                return (string) $plugin['Name'];
            }
        }
        $themes = array_map('realpath', [get_stylesheet_directory(), get_template_directory()]);
        $holds = static fn ($folder): bool => $folder && str_starts_with($place, $folder);
        return array_filter($themes, $holds) ? (string) wp_get_theme() : '';
    }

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
        return $function ? (string) $function->getFileName() . ':' . (string) $function->getStartLine() : '';
    }

    /**
     * Whether it is a plugin's or a theme's, and neither WordPress's nor ours.
     *
     * @param mixed $callback
     */
    public static function isForeign($callback): bool
    {
        $place = self::place($callback);
        $folders = self::$ownFolders ??= [
            realpath(ABSPATH . 'wp-includes'),
            realpath(ABSPATH . 'wp-admin'),
            dirname(__DIR__),
        ];
        $holds = static fn ($folder): bool => str_starts_with($place, $folder . DIRECTORY_SEPARATOR);
        return $place !== '' && $place !== ':' && array_filter($folders, $holds) === [];
    }

    /** Whether its file reads the request itself, where no replayed form is. */
    public static function readsPastPost(callable $callback): bool
    {
        $function = self::reflect($callback);
        $file = $function ? (string) $function->getFileName() : '';
        $text = self::$sources[$file] ??= is_readable($file) ? (string) file_get_contents($file) : '';
        return strpos($text, 'INPUT_POST') !== false;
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
        $count = (int) $function->getEndLine() - $first;
        return self::$sources["$file:$first:$count"] ??= implode('', array_slice((array) file($file), $first, $count));
    }
}
