<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Refusal;
use Fieldwork\Write\Hooks;
use Fieldwork\Write\Sandbox;
use RuntimeException;
use Throwable;

/**
 * Runs pieces of other people's code so that a failure costs only that piece. PHP cannot catch an exit, so the piece
 * that ended a request is remembered, and the next request leaves it out.
 */
final class Isolation
{
    /** @var list<string> */
    private static array $fatal = [];
    private static ?string $running = null;

    /**
     * @template T
     * @param list<string> $fatal The pieces to leave out.
     * @param callable(): T $work
     * @param callable(): array<string, mixed> $askAgain The reply, should a piece end the request.
     * @return T
     */
    public static function survive(array $fatal, callable $work, callable $askAgain)
    {
        self::$fatal = $fatal;
        return Sandbox::run(static fn () => $work(), [DryRun::class, 'end'], static function () use ($askAgain): void {
            self::noteDeath() ? Sandbox::answer(200, $askAgain()) : Sandbox::reportDeath();
        });
    }

    /** @return bool Whether the request ended inside a piece, which is then left out from now on. */
    public static function noteDeath(): bool
    {
        if (self::$running === null) {
            return false;
        }
        DryRun::end();
        self::$fatal[] = self::$running;
        self::$running = null;
        Memory::update(['fatal' => self::$fatal]);
        return true;
    }

    /** @return list<string> */
    public static function fatal(): array
    {
        return self::$fatal;
    }

    /**
     * @param string $name The same for this piece in every request.
     * @return string What it printed.
     * @throws RuntimeException With what it did instead, to follow "It".
     */
    public static function capture(string $name, callable $piece): string
    {
        global $wp_current_filter;
        if (in_array($name, self::$fatal, true)) {
            throw new RuntimeException('ended the request');
        }
        [$outer, $filters, $level] = [self::$running, $wp_current_filter, ob_get_level()];
        self::$running = $name;
        $hooks = new Hooks();
        $hooks->first('wp_redirect', static function (): void {
            throw new RuntimeException('it sends the browser elsewhere');
        });
        // A warning that is printed inside an attribute would pass for a value.
        set_error_handler(static fn (int $type): bool => $type !== E_USER_ERROR);
        ob_start();
        try {
            $piece();
            for ($open = ob_get_level(); $open > $level + 1; $open--) {
                ob_end_flush();
            }
            return ob_get_level() > $level ? (string) ob_get_contents() : '';
        } catch (Throwable $error) {
            $deed = $error instanceof Refusal ? 'stopped the page' : 'failed: ' . $error->getMessage();
            throw new RuntimeException($deed);
        } finally {
            for ($open = ob_get_level(); $open > $level; $open--) {
                ob_end_clean();
            }
            restore_error_handler();
            $hooks->removeAll();
            [self::$running, $wp_current_filter] = [$outer, $filters];
        }
    }

    /** Makes a hook the current one until the present piece ends. */
    public static function enter(string $hook): void
    {
        $GLOBALS['wp_current_filter'] = [...(array) $GLOBALS['wp_current_filter'], $hook];
    }

    public static function markFired(string $hook): void
    {
        $GLOBALS['wp_actions'] = (array) $GLOBALS['wp_actions'] + [$hook => 1];
    }

    /** @return array<int, array<string, array{function: callable, accepted_args: int}>> By priority and id. */
    public static function callbacks(string $hook): array
    {
        return $GLOBALS['wp_filter'][$hook]->callbacks ?? [];
    }

    public static function isFatal(string $occasion, callable $callback): bool
    {
        return in_array("$occasion " . Callback::place($callback), self::$fatal, true);
    }

    /** @param mixed[] $arguments */
    public static function call(string $hook, callable $callback, array $arguments, string $occasion = ''): void
    {
        $name = ($occasion ?: $hook) . ' ' . Callback::place($callback);
        try {
            self::capture($name, static function () use ($hook, $callback, $arguments): void {
                self::enter($hook);
                $callback(...$arguments);
            });
        } catch (RuntimeException $failure) {
            // What it had registered by then stays.
            return;
        }
    }

    /**
     * A hook's callbacks from plugins and themes, those added meanwhile included. WordPress's own check for updates.
     *
     * @return \Generator<int, array{callable, int}> With their counts of arguments.
     */
    public static function listeners(string $hook): \Generator
    {
        $done = null;
        while (true) {
            $all = self::callbacks($hook);
            $later = array_filter(array_keys($all), static fn ($priority): bool => $done === null || $priority > $done);
            if (!$later) {
                return;
            }
            $done = min($later);
            foreach ($all[$done] as $entry) {
                if (Callback::isForeign($entry['function'])) {
                    yield [$entry['function'], (int) $entry['accepted_args']];
                }
            }
        }
    }
}
