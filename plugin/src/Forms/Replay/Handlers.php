<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Forms\Callback;
use Fieldwork\Forms\Isolation;
use Fieldwork\Meta\Guard;
use Fieldwork\Refusal;
use Fieldwork\Write\Hooks;

/** Stands around each of the site's save handlers for one write, to know which is running and what it did. */
final class Handlers
{
    /** Whether a handler or a box has shown that it works only once in a request. */
    public static bool $areSpent = false;

    /** @var array<int|string, bool> The actions of the nonces that were checked; false by a handler that is blind. */
    public array $checked = [];
    /** @var list<callable(): void> Run when the present handler returns, if it has stored an edited key. */
    private array $ifTrusted = [];
    private bool $isTrusted = false;
    private int $deeds = 0;
    /** @var array<int|string, true> Those of the form's own nonces. */
    private array $issued = [];
    private bool $lacksNonce = false;
    private bool $hasForm = false;
    /** @var list<callable> */
    private array $running = [];
    /** @var list<array{string, int, string, array{function: callable, accepted_args: int}}> */
    private array $originals = [];

    public function __construct(Hooks $hooks)
    {
        $hooks->last('nonce_life', function ($seconds, $action = -1) {
            if ($this->running !== [] && is_scalar($action)) {
                $this->checked[(string) $action] = !$this->isBlind();
                $this->lacksNonce = $this->lacksNonce || !isset($this->issued[(string) $action]);
                $this->deeds++;
            } elseif (is_scalar($action)) {
                $this->issued[(string) $action] = true;
            }
            return $seconds;
        });
        foreach (['check_admin_referer', 'check_ajax_referer'] as $check) {
            $hooks->first($check, function ($action, $result): void {
                if ($this->running !== [] && !$result) {
                    $this->lacksNonce = true;
                    throw new Refusal('fieldwork_hook_failed', 'A handler wants a form that was not submitted.');
                }
            });
        }
    }

    public function surround(Form $form): void
    {
        $this->hasForm = $form->hasControls();
        foreach ($form->filled as $part) {
            $this->issued += $part->nonces();
        }
        foreach ($form->screen->saveHooks() as $hook) {
            foreach (Isolation::callbacks($hook) as $priority => $entries) {
                foreach ($entries as $id => $entry) {
                    if (Callback::isForeign($entry['function'])) {
                        $this->originals[] = [$hook, (int) $priority, (string) $id, $entry];
                        $wrapped = fn (...$arguments) => $this->run($entry['function'], $arguments);
                        // Under its own id, so that it can still be unhooked.
                        /** @var \WP_Hook $list */
                        $list = $GLOBALS['wp_filter'][$hook];
                        $list->callbacks = array_replace_recursive($list->callbacks, [
                            $priority => [$id => ['function' => $wrapped]],
                        ]);
                    }
                }
            }
        }
    }

    /** This also puts back a handler that unhooked itself to save the post again, for the next write. */
    public function withdraw(): void
    {
        foreach ($this->originals as [$hook, $priority, $id, $entry]) {
            add_filter($hook, $entry['function'], $priority, $entry['accepted_args']);
        }
        $this->originals = [];
    }

    /** Whether the present handler may take the controls for empty, whatever they hold. */
    public function isBlind(): bool
    {
        return $this->running !== [] && Callback::readsPastPost($this->running[count($this->running) - 1]);
    }

    public function noteWrite(bool $isOfEdit): void
    {
        $this->deeds++;
        $this->isTrusted = $this->isTrusted || ($this->running !== [] && $isOfEdit && !$this->isBlind());
    }

    public function onceTrusted(callable $change): void
    {
        if ($this->running) {
            $this->ifTrusted[] = $change;
        }
    }

    /**
     * @param mixed[] $arguments
     * @return mixed
     */
    private function run(callable $handler, array $arguments)
    {
        $outer = [$this->isTrusted, $this->ifTrusted, $this->lacksNonce];
        $this->forgetDeeds();
        [$deeds, $filters] = [$this->deeds, $GLOBALS['wp_current_filter']];
        $state = $this->hasForm ? self::state($handler) : [];
        $this->running[] = $handler;
        try {
            $result = Guard::enforced(static fn () => $handler(...$arguments));
            array_map('call_user_func', $this->isTrusted ? $this->ifTrusted : []);
            return $result;
        } catch (Refusal $stopped) {
            // It wanted the form of a box that is not on this screen, or could not be drawn.
            if (!$this->lacksNonce) {
                throw $stopped;
            }
            $GLOBALS['wp_current_filter'] = $filters;
            return $arguments[0] ?? null;
        } finally {
            array_pop($this->running);
            [$this->isTrusted, $this->ifTrusted, $this->lacksNonce] = $outer;
            if ($this->hasForm && $this->deeds > $deeds) {
                $countsRuns = preg_match('/\b(did_action|define)\s*\(/', Callback::source($handler));
                self::$areSpent = self::$areSpent || $countsRuns || self::state($handler) !== $state;
            }
        }
    }

    private function forgetDeeds(): void
    {
        [$this->isTrusted, $this->ifTrusted, $this->lacksNonce] = [false, [], false];
    }

    /** @return mixed[] The places in which a handler may note that it has run. */
    private static function state(callable $handler): array
    {
        $function = Callback::reflect($handler);
        $class = $function ? $function->getClosureScopeClass() : null;
        $isFlag = static fn ($value): bool => is_bool($value) || is_int($value);
        $source = Callback::source($handler);
        $globals = [];
        preg_match_all('/(?<=\$|GLOBALS\[.)\w+/', stripos($source, 'global') === false ? '' : $source, $globals);
        return [
            array_filter($function ? $function->getStaticVariables() : [], $isFlag),
            array_filter($function ? (array) $function->getClosureThis() : [], 'is_bool'),
            array_filter($class ? (array) $class->getStaticProperties() : [], 'is_bool'),
            array_filter(array_map(static fn (string $name) => $GLOBALS[$name] ?? null, $globals[0]), 'is_bool'),
        ];
    }
}
