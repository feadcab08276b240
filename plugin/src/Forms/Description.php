<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Forms\Traced\Survey;
use Fieldwork\Limits;
use RuntimeException;

/** The reply to `/forms`: the field plugins' boxes, then the hand-written ones of each type, for as long as time lasts. */
final class Description
{
    /** @var list<array<string, mixed>> */
    private array $boxes = [];
    /** @var array<string, string> */
    private array $pages = [];
    /** 0 for the field plugins, then each type's position from 1; null at the end. */
    private ?int $step;

    private function __construct(int $step)
    {
        $this->step = $step;
    }

    /**
     * @param string $cursor The step to go on from, and the count of pieces that have ended a request.
     * @return array<string, mixed>
     */
    public static function answer(string $cursor): array
    {
        $first = max(0, (int) $cursor);
        $description = new self($first);
        Isolation::survive(
            $cursor === '' ? [] : array_values(Memory::get('fatal')),
            static function () use ($description): void {
                Context::open();
                DryRun::of(static fn () => $description->gather());
            },
            static fn (): array => ['boxes' => [], 'next' => self::cursor($first)]
        );
        return $description->publish($first > 0 ? Memory::get('gathered') : []);
    }

    private static function cursor(int $step): string
    {
        return "$step-" . count(Isolation::fatal());
    }

    private function gather(): void
    {
        $deadline = microtime(true) + Limits::READ_SECONDS;
        foreach ($this->step === 0 ? Sources::active() : [] as $source) {
            try {
                Isolation::capture(get_class($source), function () use ($source): void {
                    array_push($this->boxes, ...$source->boxes());
                    $this->pages += $source->optionsPages();
                });
            } catch (RuntimeException $failure) {
                error_log('Fieldwork: ' . get_class($source) . ' ' . $failure->getMessage());
            }
        }
        $this->step = max(1, (int) $this->step);
        foreach (array_slice(Survey::types(), $this->step - 1) as $type) {
            if (microtime(true) > $deadline) {
                return;
            }
            array_push($this->boxes, ...Survey::boxes($type));
            $this->step++;
        }
        $this->step = null;
    }

    /**
     * @param mixed[] $gathered What the pages before this one found.
     * @return array<string, mixed>
     */
    private function publish(array $gathered): array
    {
        $found = [
            'grants' => (array) ($gathered['grants'] ?? []),
            'pages' => $this->pages + ($gathered['pages'] ?? []),
        ];
        $boxes = [];
        foreach ($this->boxes as $box) {
            $found['grants'][] = array_intersect_key($box, array_flip(['show', 'keys', 'withheld', 'source']));
            if (isset($box['fields'])) {
                $boxes[] = array_diff_key($box, ['keys' => true, 'withheld' => true]);
            }
        }
        $isLast = $this->step === null;
        Memory::update(['fatal' => Isolation::fatal(), 'gathered' => $isLast ? [] : $found] + ($isLast ? $found : []));
        return ['boxes' => $boxes] + ($isLast ? [] : ['next' => self::cursor((int) $this->step)]);
    }
}
