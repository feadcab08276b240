<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Refusal;
use Fieldwork\Text;
use Throwable;

/** Runs other plugins' hooks so that their output, exceptions and wp_die() cost one record and not the reply. */
final class Sandbox
{
    private const DIE_HANDLERS = [
        'wp_die_handler', 'wp_die_ajax_handler', 'wp_die_json_handler', 'wp_die_jsonp_handler',
    ];

    /**
     * @param callable(Hooks): mixed $work The hooks that it adds are removed when it ends.
     * @param callable(): void $cleanUp Runs however the work ends, even by a fatal error or exit.
     * @param (callable(): void)|null $ifEnded Answers the request in that case; by default with an error.
     * @return mixed
     */
    public static function run(callable $work, callable $cleanUp, ?callable $ifEnded = null)
    {
        global $wp_current_filter;
        $runningFilters = $wp_current_filter;
        $bufferLevel = ob_get_level();
        $hooks = new Hooks();
        $leave = static function () use ($hooks, $cleanUp, $bufferLevel): void {
            $hooks->removeAll();
            $cleanUp();
            for ($level = ob_get_level(); $level > $bufferLevel; $level--) {
                ob_end_clean();
            }
        };
        foreach (self::DIE_HANDLERS as $filter) {
            $hooks->last($filter, static fn (): array => [self::class, 'throwInsteadOfDying']);
        }
        // Kept out of $hooks: WordPress skips the next priority when a running callback removes itself.
        $onDeath = static function () use ($leave, $ifEnded): void {
            $leave();
            $ifEnded ? $ifEnded() : self::reportDeath();
        };
        add_action('shutdown', $onDeath, PHP_INT_MIN);
        ob_start(static fn (): string => '');
        try {
            return $work($hooks);
        } catch (Refusal $refusal) {
            throw $refusal;
        } catch (Throwable $error) {
            throw new Refusal('fieldwork_hook_failed', 'The site failed while saving: ' . $error->getMessage());
        } finally {
            remove_action('shutdown', $onDeath, PHP_INT_MIN);
            $wp_current_filter = $runningFilters;
            $leave();
        }
    }

    /** @param mixed $message */
    public static function throwInsteadOfDying($message): void
    {
        $text = is_wp_error($message) ? $message->get_error_message() : (is_scalar($message) ? (string) $message : '');
        throw new Refusal('fieldwork_hook_failed', 'The site stopped the save: ' . Text::plain($text));
    }

    /**
     * Replies in WordPress's place, once the request has been ended.
     *
     * @param array<string, mixed> $body
     */
    public static function answer(int $status, array $body): void
    {
        if (!headers_sent()) {
            header_remove('Location');
            status_header($status);
            header('Content-Type: application/json; charset=UTF-8');
            header('Cache-Control: no-store');
        }
        echo json_encode($body);
    }

    public static function reportDeath(): void
    {
        self::answer(500, [
            'code' => 'fieldwork_interrupted',
            'message' => 'A plugin or theme ended the request in the middle of a save.',
            'data' => ['status' => 500],
        ]);
    }
}
