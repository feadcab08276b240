<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Sample;

/** Controls that a box prints once for each item under a key. */
final class Repeater
{
    public string $key;
    /** @var array<string, mixed> */
    public array $field;
    /** @var list<array{Control, array<string, mixed>}> Controls of a row that could not be traced. */
    public array $untraced = [];
    /** @var array<int|string, Control> */
    private array $controls;

    /** @param array<int|string, Control> $controls */
    private function __construct(string $key, array $controls)
    {
        $this->key = $key;
        $this->controls = $controls;
        $this->field = [];
    }

    public static function under(Slot $slot, Prober $prober, Candidates $candidates, Markup $blank): ?self
    {
        $image = (string) Sample::images()[0];
        $asRows = !$slot->path && empty($blank->reads[$slot->key]) ? [true, false] : [false];
        foreach ($asRows as $isRows) {
            $list = new Slot($slot->key, $slot->path, $isRows);
            // Some boxes print no row, and so no name of a member, until there is one.
            $first = $prober->draw([$list], [array_fill_keys($candidates->members($slot->key, $blank), $image)]);
            $members = $candidates->members($slot->key, $first ?? $blank);
            foreach ([array_fill_keys($members, $image), $image] as $row) {
                [$two, $three] = [$prober->draw([$list], [$row, $row]), $prober->draw([$list], [$row, $row, $row])];
                $controls = $two && $three ? self::growing($two, $three) : [];
                $repeater = new self($slot->key, $controls);
                if ($controls !== [] && $repeater->hasLastingNumbers($prober->draw([$list], [7 => $row]), $blank)) {
                    return null;
                }
                if (
                    $controls !== [] && $repeater->trace($list, is_array($row) ? $members : null, $prober, $candidates)
                ) {
                    return $repeater;
                }
            }
        }
        return null;
    }

    /** Whether the control is one of a row's, or of the pattern from which a script makes new rows. */
    public function covers(Control $control): bool
    {
        foreach (array_keys($this->controls) as $name) {
            $pattern = strtr(preg_quote((string) $name, '/'), ['\#' => '[^\[\]]*', '\[\]' => '\[[^\[\]]*\]']);
            if (preg_match("/^$pattern$/D", $control->name)) {
                return true;
            }
        }
        return false;
    }

    /** Rows that keep numbers of their own, from 1, are referred to by them. The app would number them anew. */
    private function hasLastingNumbers(?Markup $seventh, Markup $blank): bool
    {
        $names = fn (?Markup $markup): string => implode(' ', array_keys(
            array_filter($markup ? Control::allIn($markup) : [], [$this, 'covers'])
        ));
        return strpos($names($seventh), '[7]') !== false
            && strpos($names($blank), '[1]') !== false && strpos($names($blank), '[0]') === false;
    }

    /** @return array<int|string, Control> */
    private static function growing(Markup $two, Markup $three): array
    {
        $fewer = Control::allIn($two, true);
        $grows = static fn (Control $more): bool => count($more->inputs) > count($fewer[$more->name]->inputs ?? []);
        return array_filter(Control::allIn($three, true), $grows);
    }

    /** @param list<string>|null $members Null where a row is one value. */
    private function trace(Slot $list, ?array $members, Prober $prober, Candidates $candidates): bool
    {
        $row = $list->isRows ? [] : [...$list->path, 0];
        $slots = $members === null
            ? [new Slot($this->key, $row)]
            : array_map(fn (string $member): Slot => new Slot($this->key, [...$row, $member]), $members);
        $matcher = new Matcher($prober, $candidates);
        $findings = [];
        // Text first: a box may skip a row whose text is empty.
        foreach ([['text', 'hidden'], ['checkbox', 'choice', 'list']] as $kinds) {
            foreach ($this->controls as $name => $control) {
                $found = in_array($control->kind, $kinds, true) ? $matcher->match($control, $slots) : null;
                if ($found) {
                    $findings[$name] = $found;
                    $slots = array_values(
                        array_filter($slots, static fn (Slot $slot): bool => $slot->id() !== $found->slot->id())
                    );
                    $found->slot->put($prober->base, $kinds[0] === 'text' ? '-' : '');
                }
            }
        }
        $drawn = $findings ? $prober->draw([], '') : null;
        $prober->base = [];
        if (!$drawn || ($members === null && count($this->controls) > 1)) {
            return false;
        }
        $this->describe($drawn, $findings, $members === null);
        $this->field += $list->address() + ['storage' => $list->isRows ? 'rows' : 'row'];
        return isset($this->field['type']);
    }

    /** @param array<int|string, Finding> $findings */
    private function describe(Markup $drawn, array $findings, bool $isBare): void
    {
        $appearance = new Appearance($drawn);
        $fields = [];
        $controls = array_intersect_key(Control::allIn($drawn, true), $this->controls);
        foreach (array_values($controls) as $column => $control) {
            $found = $findings[$control->name] ?? null;
            $field = array_diff_key($appearance->of($control, $found), ['heading' => true, 'default' => true]);
            $headers = $drawn->find(
                'ancestor::table[1]/descendant::tr[1][not(td//*[@name])]/th',
                $control->inputs[0]->node
            );
            $cell = count($drawn->find('ancestor::td[1]/preceding-sibling::*', $control->inputs[0]->node));
            $field['label'] = (isset($headers[$cell]) ? Labels::tidy($headers[$cell]->textContent) : '')
                ?: $field['label'];
            $isMedia = in_array($field['type'], ['image', 'file', 'gallery'], true);
            if ($found && ($control->kind !== 'hidden' || $isMedia)) {
                $fields[] = ['key' => $isBare ? 'value' : $found->slot->name()] + $field;
            } elseif ($control->kind !== 'hidden') {
                $this->untraced[] = [$control, $field];
            }
        }
        $label = ['label' => Labels::fromName($this->key)];
        if ($isBare && in_array($fields[0]['type'] ?? '', ['image', 'file'], true)) {
            $this->field = ['type' => 'gallery'] + $label;
        } elseif ($fields) {
            $this->field = ['type' => 'repeater', 'fields' => $fields] + $label + ($isBare ? ['bare' => true] : []);
        }
    }
}
