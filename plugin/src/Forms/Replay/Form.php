<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Forms\Screens\Input;
use Fieldwork\Forms\Screens\Part;
use Fieldwork\Forms\Screens\Screen;
use RuntimeException;

/** The hand-written boxes of an edit screen, filled in with a write's edits. */
final class Form
{
    public Screen $screen;
    /** @var array<string, Part> */
    public array $parts;
    /** @var list<FilledPart> */
    public array $filled = [];

    /**
     * @param array<int|string, Edit> $edits
     * @param array<string, Part> $earlier Boxes that showed before the write, and would be submitted with it.
     */
    public function __construct(Screen $screen, array $edits, array $earlier = [])
    {
        $this->screen = $screen;
        $this->parts = $screen->load() + $earlier;
        foreach ($this->parts as $part) {
            try {
                $this->filled[] = $filled = new FilledPart($part);
                $filled->fill($edits);
            } catch (RuntimeException $failure) {
                // Its keys are guarded like those of a handler without a box.
                continue;
            }
        }
    }

    /** @return list<FilledPart> */
    public function carriersOf(string $key): array
    {
        return array_values(
            array_filter($this->filled, static fn (FilledPart $part): bool => isset($part->carried[$key]))
        );
    }

    /** @return list<FilledPart> */
    public function readersOf(string $key): array
    {
        return array_values(
            array_filter($this->filled, static fn (FilledPart $part): bool => $part->markup->hasRead($key))
        );
    }

    public function isWhole(): bool
    {
        return count($this->filled) === count($this->parts);
    }

    public function hasControls(): bool
    {
        return $this->inputs() !== [];
    }

    /** @return list<string> The names of its file inputs. */
    public function uploads(): array
    {
        return array_values(array_column(wp_list_filter($this->inputs(), ['type' => 'file']), 'name'));
    }

    /** @return array<int|string, mixed> As PHP would read them from the request. */
    public function fields(): array
    {
        return self::read($this->pairs());
    }

    /** @return array<int|string, mixed> The form for a new record, whose controls get what the edit screen's have. */
    public function fieldsForNew(): array
    {
        $edited = $this->pairs();
        $names = array_column($this->inputs(), 'name');
        $pairs = [];
        foreach ($this->screen->partsForNew() as $part) {
            try {
                $inputs = $part->draw()->inputs;
            } catch (RuntimeException $failure) {
                continue;
            }
            $copied = [];
            foreach ($inputs as $input) {
                $name = $input->name;
                $isNonce = $input->type === 'hidden' && preg_match('/^[0-9a-f]{10}$/D', $input->value);
                if ($isNonce || !in_array($name, $names, true)) {
                    array_push(
                        $pairs,
                        ...array_map(static fn (string $value): array => [$name, $value], $input->submitted())
                    );
                } elseif (!isset($copied[$name])) {
                    $copied[$name] = true;
                    array_push($pairs, ...array_filter($edited, static fn (array $pair): bool => $pair[0] === $name));
                }
            }
        }
        return self::read($pairs);
    }

    /** @return array<int|string, mixed> What PHP makes of file inputs in which no file was chosen. */
    public function files(): array
    {
        $pairs = [];
        $none = ['name' => '', 'type' => '', 'tmp_name' => '', 'error' => UPLOAD_ERR_NO_FILE, 'size' => 0];
        foreach ($this->uploads() as $name) {
            foreach ($none as $member => $value) {
                $pairs[] = [(string) preg_replace('/^[^\[]*/', '$0[' . $member . ']', $name), $value];
            }
        }
        return self::read($pairs);
    }

    /** @return list<array{string, string}> */
    private function pairs(): array
    {
        return array_merge([], ...array_map(static fn (FilledPart $part): array => $part->pairs(), $this->filled));
    }

    /**
     * parse_str() stops at max_input_vars.
     *
     * @param list<array{string, int|string}> $pairs
     * @return array<int|string, mixed>
     */
    private static function read(array $pairs): array
    {
        $fields = [];
        foreach ($pairs as [$name, $value]) {
            $members = [];
            preg_match_all('/\G\[([^\]]*)\]/', $name, $members, PREG_PATTERN_ORDER, strcspn($name, '['));
            $base = $members[1] ? substr($name, 0, strcspn($name, '[')) : $name;
            self::put($fields, [strtr(ltrim($base), ' .[', '___'), ...array_values($members[1])], $value);
        }
        return $fields;
    }

    /**
     * @param mixed[] $fields
     * @param list<string> $path An empty member adds an item.
     * @param int|string $value
     */
    private static function put(array &$fields, array $path, $value): void
    {
        $member = (string) array_shift($path);
        if ($path !== []) {
            $inner = is_array($fields[$member] ?? null) ? (array) $fields[$member] : [];
            self::put($inner, $path, $value);
            $value = $inner;
        }
        if ($member === '') {
            $fields[] = $value;
        } else {
            $fields[$member] = $value;
        }
    }

    /** @return list<Input> */
    private function inputs(): array
    {
        return array_merge(
            [],
            ...array_map(static fn (FilledPart $part): array => $part->markup->inputs, $this->filled)
        );
    }
}
