<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Forms\Screens\Input;
use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Part;
use RuntimeException;

/**
 * A box, filled in as its user would fill it in. It is drawn as if an edit were stored already; if its controls then
 * show that edit, they carry it to the site's handler. This needs no description, so it serves assigned controls too.
 */
final class FilledPart
{
    private const SWITCHES = ['', '0', '1', 'on', 'off', 'yes', 'no', 'true', 'false', 'y', 'n'];

    /** @var array<string, Markup> Each box's first drawing in this request. */
    private static array $first = [];
    /** @var array<string, true> Boxes that cannot be drawn again, and those that plainly can. */
    private static array $spent = [];
    /** @var array<string, true> */
    private static array $sound = [];

    public Markup $markup;
    /** @var array<int|string, bool> The keys that it carries; false if only in a hidden input. */
    public array $carried = [];

    private Part $part;
    private Markup $earliest;
    /** @var array<int|string, array<int, ?string>> */
    private array $meta = [];
    /** @var array<int|string, string> Texts that the box would not print as they are, by their stand-ins. */
    private array $typed = [];
    /** @var array<int|string, string> Hidden copies of what was stored, by name. */
    private array $copies = [];

    /** @throws RuntimeException If the box fails. */
    public function __construct(Part $part)
    {
        $this->part = $part;
        $this->markup = $part->draw();
        $id = "{$part->screen->name} $part->id";
        $this->earliest = self::$first[$id] ??= $this->markup;
        // It keeps what it read the first time, or includes its template only once. No other record may get that.
        if (isset(self::$spent[$id]) || (!isset(self::$sound[$id]) && !$part->canBeRedrawn($this->markup))) {
            $this->markup = $this->earliest;
            Handlers::$areSpent = self::$spent[$id] = true;
        } elseif (!$part->keepsReads) {
            self::$sound[$id] = true;
        }
    }

    /** @param array<int|string, Edit> $edits */
    public function fill(array $edits): void
    {
        // An edit may bring out the control for another.
        while ($due = array_filter($edits, fn (Edit $edit): bool => $this->markup->hasRead($edit->key))) {
            $edit = reset($due);
            unset($edits[$edit->key]);
            $this->enter($edit);
        }
    }

    /** @return list<array{string, string}> The names and values that a browser would send. */
    public function pairs(): array
    {
        $pairs = [];
        foreach ($this->markup->inputs as $input) {
            foreach ($input->submitted() as $value) {
                $value = $input->type === 'hidden' ? $this->copies[$input->name] ?? $value : $value;
                $value = $this->typed[$value] ?? $value;
                $pairs[] = [$input->name, (string) preg_replace('/\r\n|\r|\n/', "\r\n", $value)];
            }
        }
        // Some boxes print their nonce only once in a request.
        $first = $this->earliest;
        foreach ($first->nonces !== [] && !$this->markup->nonces ? $first->inputs : [] as $input) {
            if ($input->type === 'hidden' && !in_array($input->name, array_column($pairs, 0), true)) {
                $pairs[] = [$input->name, $input->value];
                Handlers::$areSpent = true;
            }
        }
        return $pairs;
    }

    /** @return array<int|string, true> The actions of its nonces. */
    public function nonces(): array
    {
        return $this->markup->nonces + $this->earliest->nonces;
    }

    /**
     * Whether what the box submits depends on the key.
     *
     * @param array<int, ?string> $rows
     */
    public function feedsOn(string $key, array $rows): bool
    {
        $drawn = array_map(
            fn (array $other): ?Markup => $this->draw([$key => $other]),
            [$rows, [], [self::standIn(0, false)]]
        );
        $sent = array_map(static fn (?Markup $markup): ?array => $markup ? $markup->submitted() : null, $drawn);
        return $sent[0] !== $sent[1] || ($sent[2] !== null && $sent[0] !== $sent[2]);
    }

    public function submits(string $text): bool
    {
        return in_array($text, array_merge([], ...array_values($this->markup->submitted())), true);
    }

    private function enter(Edit $edit): void
    {
        $wanted = $edit->wanted();
        $asNumbers = $edit->mapNew(static fn (string $text) => (string) (int) $text === $text ? (int) $text : $text);
        $plain = $this->draw([$edit->key => $wanted]);
        if ($plain && $plain->reads === []) {
            return;
        }
        $isIn = $this->tryOut($edit, $wanted, $plain)
            || (
                array_diff($asNumbers, $wanted) !== []
                    && $this->tryOut($edit, $asNumbers, $this->draw([$edit->key => $asNumbers]))
            )
            || $this->typeIn($edit, $plain, false) || $this->typeIn($edit, $plain, true);
        if (!$isIn && $plain) {
            [$this->meta[$edit->key], $this->markup] = [$wanted, $plain];
        }
    }

    /** A box may escape a text wrongly, tidy it, or show a default in its place; so it is given a stand-in. */
    private function typeIn(Edit $edit, ?Markup $plain, bool $asAddress): bool
    {
        $shown = $plain ? self::texts($this->changedIn($plain)) : [];
        $typed = [];
        $rows = $edit->mapNew(function (string $text) use ($shown, $asAddress, &$typed): string {
            if (in_array(self::normal($text), $shown, true)) {
                return $text;
            }
            $standIn = self::standIn(count($this->typed) + count($typed), $asAddress);
            $typed[$standIn] = $text;
            return $standIn;
        });
        return $typed !== [] && $this->tryOut($edit, $rows, $this->draw([$edit->key => $rows]), $typed);
    }

    /**
     * @param array<int, ?string> $rows
     * @param array<int|string, string> $typed
     */
    private function tryOut(Edit $edit, array $rows, ?Markup $drawn, array $typed = []): bool
    {
        $changed = $drawn ? $this->changedIn($drawn) : [];
        $types = array_column($changed, 'type');
        $isSwitched = in_array('checkbox', $types, true);
        // A default that is chosen outright changes nothing on the screen.
        $looked = !$changed && $drawn && $edit->needsBox && !$typed ? $drawn->inputs : $changed;
        $shown = self::texts($looked);
        $isNone = array_filter($looked, static fn (Input $input): bool => $input->isChosenFrom()) !== [];
        $isShown = static fn (string $text): bool => in_array(self::normal($text), $shown, true)
            || ($text === '' && $isNone) || ($isSwitched && in_array(strtolower($text), self::SWITCHES, true))
            || ($edit->needsBox && array_unique($types) === ['checkbox']);
        $texts = [...array_diff($edit->newTexts(), $typed), ...array_map('strval', array_keys($typed))];
        $isRemoval = $rows === [] && !array_filter($changed, static fn (Input $input): bool => $input->isOfList());
        if (!$drawn || !$looked || $isRemoval || count(array_filter($texts, $isShown)) < count($texts)) {
            return false;
        }
        $isVisible = array_diff($types, ['hidden']) !== [];
        foreach ($isVisible && count($edit->old) < 2 ? $this->markup->inputs : [] as $input) {
            if ($input->type === 'hidden' && $input->value === (string) current($edit->old) && count($texts) === 1) {
                $this->copies += substr($input->name, -2) === '[]' ? [] : [$input->name => $input->value];
            }
        }
        $this->carried[$edit->key] = $isVisible;
        [$this->meta[$edit->key], $this->markup] = [$rows, $drawn];
        $this->typed += $typed;
        return true;
    }

    /** @return list<Input> Those that can be edited and send something else than before, or are gone. */
    private function changedIn(Markup $drawn): array
    {
        [$before, $after] = [$this->markup->submitted(), $drawn->submitted()];
        $gone = array_filter($this->markup->inputs, static fn (Input $input): bool => !isset($after[$input->name]));
        $differs = static fn (Input $input): bool => ($before[$input->name] ?? null) !== $after[$input->name];
        $emptied = array_map(static function (Input $input): Input {
            $input = clone $input;
            [$input->value, $input->options] = ['', []];
            return $input;
        }, $gone);
        $changed = [...array_filter($drawn->inputs, $differs), ...$emptied];
        return array_values(array_filter($changed, static fn (Input $input): bool => !$input->isLocked()));
    }

    /**
     * @param list<Input> $inputs
     * @return list<string> What they send, and the items of ids that are joined by commas.
     */
    private static function texts(array $inputs): array
    {
        $texts = [];
        foreach ($inputs as $input) {
            foreach ($input->submitted() as $text) {
                array_push($texts, self::normal($text), ...($input->type === 'hidden' ? explode(',', $text) : []));
            }
        }
        $isList = array_filter($inputs, static fn (Input $input): bool => $input->isOfList()) !== [];
        return $isList ? [...$texts, self::normal(implode(',', array_diff($texts, [''])))] : $texts;
    }

    /** Line breaks are a browser's to choose, and so is the order of the items in a list. */
    private static function normal(string $text): string
    {
        $items = explode(',', str_replace("\r\n", "\n", $text));
        sort($items, SORT_STRING);
        return implode(',', $items);
    }

    private static function standIn(int $count, bool $asAddress): string
    {
        return ($asAddress ? 'https://example.com/' : '') . (1908172000 + $count);
    }

    /** @param array<int|string, array<int, ?string>> $meta */
    private function draw(array $meta): ?Markup
    {
        try {
            return $this->part->draw($meta + $this->meta);
        } catch (RuntimeException $failure) {
            return null;
        }
    }
}
