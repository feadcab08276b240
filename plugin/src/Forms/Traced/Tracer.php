<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Part;
use Fieldwork\Forms\Screens\Sample;

/** Describes one hand-written box. */
final class Tracer
{
    private const ARRAYS = 30;
    private const REASONS = [
        'unread' => 'It does not show a custom field as that is stored, so Fieldwork cannot tell where its value goes.',
        'script' => 'A script in wp-admin fills it in.',
        'upload' => 'It uploads a file, and Fieldwork cannot tell how the site stores that.',
        'empty' => 'It has nothing to choose from yet.',
        'spent' => 'The box is too large or too slow to be read in full.',
    ];

    private Part $part;
    private Markup $blank;
    private Prober $prober;
    private Candidates $candidates;
    private Appearance $appearance;
    /** @var array<int|string, Control> */
    private array $controls;
    /** @var array<int|string, Finding> By the control's name. */
    private array $findings = [];
    /** @var list<Repeater> */
    private array $repeaters = [];

    /** @param Markup $blank The box for a record without meta. */
    public function __construct(Part $part, Markup $blank)
    {
        $this->part = $part;
        $this->blank = $blank;
        $this->prober = new Prober($part);
        $this->candidates = new Candidates($part, $blank);
        $this->appearance = new Appearance($blank);
        $isEditable = static fn (Control $control): bool => !$control->inputs[0]->isLocked();
        $this->controls = array_filter(Control::allIn($blank), $isEditable);
    }

    /** @return array{title: string, fields: list<mixed>, missing: list<mixed>, keys: list<string>} */
    public function describe(): array
    {
        $this->findRepeaters();
        $slots = fn (): array => array_map(static fn (string $key): Slot => new Slot($key), $this->freeKeys());
        $this->candidates->add($this->prober->draw($slots(), '1'));
        $this->matchAll($slots());
        foreach (array_slice($this->freeKeys(), 0, self::ARRAYS) as $key) {
            // A box that fails on an array takes the key for text.
            $stored = $this->candidates->stored(new Slot($key));
            $isText = $stored !== [] && array_filter($stored, 'is_array') === [];
            if ($this->untraced() !== [] && !$isText && $this->prober->draw([new Slot($key, ['-'])], '')) {
                $members = $this->candidates->members($key, $this->blank);
                $this->matchAll(array_map(static fn (string $member): Slot => new Slot($key, [$member]), $members));
                $this->matchAll(
                    array_map(static fn (array $path): Slot => new Slot($key, $path), $this->candidates->paths())
                );
            }
        }
        $this->findUploads();
        return $this->assemble();
    }

    private function findRepeaters(): void
    {
        foreach (array_slice($this->candidates->named, 0, 100) as $key) {
            $repeater = Repeater::under(new Slot($key), $this->prober, $this->candidates, $this->blank);
            $this->repeaters = $repeater ? [...$this->repeaters, $repeater] : $this->repeaters;
        }
    }

    /** @param list<Slot> $slots */
    private function matchAll(array $slots): void
    {
        $matcher = new Matcher($this->prober, $this->candidates);
        $controls = $this->untraced();
        // A hidden input may only repeat what a visible one shows.
        $hidden = array_filter($controls, static fn (Control $control): bool => $control->kind === 'hidden');
        foreach (array_diff_key($controls, $hidden) + $hidden as $name => $control) {
            $found = $matcher->match($control, $slots);
            $taken = array_map(static fn (Finding $other): string => $other->slot->id(), $this->findings);
            if ($found && !in_array($found->slot->id(), $taken, true)) {
                $this->findings[$name] = $found;
            }
        }
    }

    /** A file input shows nothing, but the box shows the file beside it. */
    private function findUploads(): void
    {
        $uploads = array_filter($this->untraced(), static fn (Control $control): bool => $control->kind === 'file');
        $image = Sample::images()[0];
        $shown = [];
        foreach ($uploads ? $this->freeKeys() : [] as $key) {
            $address = 'https://example.com/shown.png';
            $linked = $this->prober->draw([new Slot($key)], $address);
            if (isset($this->prober->draw([new Slot($key)], (string) $image)->files[$image])) {
                $shown[$key] = [];
            } elseif ($linked && $linked->find("//*[@href='$address' or @src='$address']") !== []) {
                $shown[$key] = ['holds' => 'url'];
            }
        }
        foreach ($uploads as $name => $control) {
            foreach ($shown as $key => $holds) {
                $isOnly = count($uploads) === 1 && count($shown) === 1 && !$holds;
                if ($isOnly || preg_match('/^_?' . preg_quote((string) $name, '/') . '(_id|_url)?$/D', (string) $key)) {
                    $this->findings[$name] = new Finding(new Slot((string) $key), ['type' => 'file'] + $holds);
                }
            }
        }
    }

    /** @return array{title: string, fields: list<mixed>, missing: list<mixed>, keys: list<string>} */
    private function assemble(): array
    {
        $title = $this->part->title ?: $this->appearance->labels->takeTitle();
        $box = ['title' => $title, 'fields' => [], 'missing' => [], 'keys' => []];
        $waiting = $this->repeaters;
        foreach ($this->controls as $name => $control) {
            $repeater = $this->repeaterOf($control);
            $found = $this->findings[$name] ?? null;
            if ($repeater && in_array($repeater, $waiting, true)) {
                $waiting = array_filter($waiting, static fn (Repeater $other): bool => $other !== $repeater);
                $this->addRepeater($box, $repeater);
            } elseif (!$repeater && ($found || $control->kind !== 'hidden')) {
                $this->addControl($box, $control, $found);
            }
        }
        foreach ($waiting as $repeater) {
            $this->addRepeater($box, $repeater);
        }
        return $box;
    }

    /** @param array{title: string, fields: list<mixed>, missing: list<mixed>, keys: list<string>} $box */
    private function addControl(array &$box, Control $control, ?Finding $found): void
    {
        if ($found && $control->kind === 'hidden') {
            $found->members = $this->behindButton($control, $found);
        }
        $visible = array_filter($this->controls, static fn (Control $other): bool => $other->kind !== 'hidden');
        $field = $this->appearance->of($control, $found, count($visible) < 2 ? $this->part->title : '');
        if (isset($field['heading'])) {
            $box['fields'][] = ['type' => 'heading', 'label' => $field['heading']];
            unset($field['heading']);
        }
        if (!$found || ($control->kind === 'hidden' && !$found->members)) {
            $box['missing'][] = $this->missing($control, $field, true);
            return;
        }
        // Emptying a control is then told apart from removing its key.
        $keepsEmpty = !in_array($field['storage'] ?? '', ['rows'], true)
            && ($control->kind !== 'checkbox' || isset($field['default']));
        $box['fields'][] = $found->slot->address() + $field + ($keepsEmpty ? ['keep_empty' => true] : []);
        $box['keys'][] = $found->slot->key;
    }

    /** @param array{title: string, fields: list<mixed>, missing: list<mixed>, keys: list<string>} $box */
    private function addRepeater(array &$box, Repeater $repeater): void
    {
        $isAlone = count($this->repeaters) === 1 && !$this->findings && $box['title'] !== '';
        $keepsEmpty = $repeater->field['storage'] === 'row' ? ['keep_empty' => true] : [];
        $box['fields'][] = ($isAlone ? ['label' => $box['title']] : []) + $repeater->field + $keepsEmpty;
        $box['keys'][] = $repeater->key;
        foreach ($repeater->untraced as [$control, $field]) {
            $box['missing'][] = $this->missing($control, $field, false);
        }
    }

    /** @return array<string, mixed> Empty unless the hidden input is known to hold files. */
    private function behindButton(Control $control, Finding $found): array
    {
        if (in_array($found->members['type'] ?? '', ['file', 'gallery'], true)) {
            return $found->members;
        }
        $button = $this->appearance->button($control);
        $stored = implode(' ', array_filter($this->candidates->stored($found->slot), 'is_scalar'));
        $names = "$control->name {$found->slot->name()} ";
        $address = 'https://example.com/a';
        $drawn = $this->prober->draw([$found->slot], $address);
        if ($button === '') {
            return [];
        }
        if (str_starts_with($stored, 'http') || ($drawn && $drawn->find("//img[@src='$address']") !== [])) {
            return ['type' => 'file', 'holds' => 'url'];
        }
        if (preg_match('/^[\d, ]*$/D', $stored) && preg_match('/\d,\d|ids\b|gallery/i', "$stored $names")) {
            return ['type' => 'gallery', 'storage' => 'comma'];
        }
        return preg_match('/^[\d ]*$/D', $stored) && preg_match('/^\d|[_-]id\b/i', "$stored $names")
            ? ['type' => 'file']
            : [];
    }

    /**
     * @param array<string, mixed> $field
     * @return array<string, mixed>
     */
    private function missing(Control $control, array $field, bool $isAssignable): array
    {
        $isEmpty = $control->inputs[0]->isChosenFrom() && !array_filter($control->values());
        $cause = ['hidden' => 'script', 'file' => 'upload'][$control->kind] ?? ($isEmpty ? 'empty' : 'unread');
        return [
            'name' => str_replace((string) $this->part->screen->id, 'ID', $control->name),
            'label' => $field['label'],
            'reason' => self::REASONS[$this->prober->isSpent() ? 'spent' : $cause],
        ] + ($isAssignable && $control->kind !== 'several' && $cause !== 'empty' ? ['control' => $field] : []);
    }

    private function repeaterOf(Control $control): ?Repeater
    {
        return current(array_filter($this->repeaters, static fn (Repeater $one): bool => $one->covers($control)))
            ?: null;
    }

    /** @return array<int|string, Control> */
    private function untraced(): array
    {
        $isFree = fn (Control $control): bool => !$this->repeaterOf($control);
        return array_filter(array_diff_key($this->controls, $this->findings), $isFree);
    }

    /** @return list<string> */
    private function freeKeys(): array
    {
        $taken = [
            ...array_column(array_column($this->findings, 'slot'), 'key'),
            ...array_column($this->repeaters, 'key'),
        ];
        return array_values(array_diff($this->candidates->keys, $taken));
    }
}
