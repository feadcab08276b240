<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use RuntimeException;

/** The reply to `/forms`. */
final class Description
{
    /**
     * @param string $cursor Not empty after a box has ended the request before this one.
     * @return array<string, mixed>
     */
    public static function answer(string $cursor): array
    {
        $found = Isolation::survive(
            $cursor === '' ? [] : array_values(Memory::get('fatal')),
            static function (): array {
                Context::open();
                return DryRun::of(static fn (): array => self::gather());
            },
            static fn (): array => ['boxes' => [], 'next' => (string) count(Isolation::fatal())]
        );
        $grants = [];
        $boxes = [];
        foreach ($found['boxes'] as $box) {
            $grants[] = array_intersect_key($box, array_flip(['show', 'keys', 'withheld', 'source']));
            if (isset($box['fields'])) {
                $boxes[] = array_diff_key($box, ['keys' => true, 'withheld' => true]);
            }
        }
        Memory::update(['grants' => $grants, 'pages' => $found['pages'], 'fatal' => Isolation::fatal()]);
        return ['boxes' => $boxes];
    }

    /** @return array{boxes: list<array<string, mixed>>, pages: array<string, string>} */
    private static function gather(): array
    {
        $found = ['boxes' => [], 'pages' => []];
        foreach (Sources::active() as $source) {
            try {
                Isolation::capture(get_class($source), static function () use ($source, &$found): void {
                    array_push($found['boxes'], ...$source->boxes());
                    $found['pages'] += $source->optionsPages();
                });
            } catch (RuntimeException $failure) {
                error_log('Fieldwork: ' . get_class($source) . ' ' . $failure->getMessage());
            }
        }
        return $found;
    }
}
