<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use DOMElement;
use DOMNode;
use DOMText;
use Fieldwork\Forms\Screens\Input;
use Fieldwork\Forms\Screens\Markup;

/** Reads a box as a person does: which words belong to which control. */
final class Labels
{
    private const INLINE = ['a', 'abbr', 'b', 'code', 'i', 'span', 'strong', 'sub', 'sup', 'u', 'font', 'kbd', 'em'];
    private const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
    private const HELP = '/(^|[\s_-])(desc|description|help|howto|hint|note|tip|instructions?)($|[\s_-])/i';
    private const UNREAD = '/\b(button|wp-editor-tools|media-types-required-info|required)\b/';
    private const ROW_ACTION = '/(^|[\s_-])(remove|delete|add)($|[\s_-])/i';
    private const LONGEST = 100;

    private Markup $markup;
    /** @var list<array{text: string, role: string, node: DOMNode, label: ?DOMElement}> In the order of reading. */
    private array $runs = [];
    /** @var array<int, true> */
    private array $used = [];
    private bool $isRunOpen = false;

    public function __construct(Markup $markup)
    {
        $this->markup = $markup;
        $this->walk($markup->document, 'text', null);
        $isWords = static fn (array $run): bool => $run['role'] === 'input'
            || preg_match('/[\p{L}\p{N}]/u', $run['text']);
        $this->runs = array_values(array_filter($this->runs, $isWords));
    }

    public static function tidy(string $text): string
    {
        return (string) preg_replace(['/[\s\x{a0}]+/u', '/^ | ?[:*]* ?[:*]* ?$/u'], [' ', ''], $text);
    }

    public static function fromName(string $name): string
    {
        return ucfirst(trim((string) preg_replace('/[\W_]+/', ' ', $name)));
    }

    /** The heading with which the markup starts, which then labels no control. */
    public function takeTitle(): string
    {
        return ($this->runs[0]['role'] ?? '') === 'heading' ? $this->take(0) : '';
    }

    /** @return array{label: string, help: string, heading: string} Asked for in the order of the controls. */
    public function of(Control $control): array
    {
        $first = $control->inputs[0];
        $isGroup = $first->isTicked() && $control->kind !== 'checkbox';
        $start = $this->position($first);
        $end = $start;
        foreach ($isGroup ? $control->inputs : [] as $input) {
            $this->used += array_fill_keys($this->own($input), true);
            $end = $this->position($input);
        }
        $own = $isGroup ? [] : $this->own($first);
        $label = $own ? $this->take($own[0]) : '';
        $help = array_map([$this, 'take'], array_slice($own, 1));
        $before = $this->neighbours($start, -1, $first);
        $cell = array_filter($before, fn (int $at): bool => $this->isRowHeader($at, $first));
        if ($control->kind === 'checkbox' && $cell !== [] && $label !== '' && $this->isAloneInCell($first)) {
            [$label, $help] = ['', [$label, ...$help]];
        }
        $isName = fn (int $at): bool => $this->runs[$at]['role'] !== 'help'
            && mb_strlen($this->runs[$at]['text']) <= self::LONGEST;
        $inLabel = array_filter($before, fn (int $at): bool => $this->runs[$at]['label'] !== null);
        $named = array_values(array_filter([...array_reverse($cell), ...$inLabel, ...$before], $isName))[0] ?? null;
        if ($label === '' && $named !== null) {
            $label = $this->take($named);
        }
        $labelAt = $own !== [] && $own[0] < $start ? $own[0] : $named ?? $start;
        $heading = '';
        foreach (array_reverse($before) as $at) {
            if ($this->runs[$at]['role'] === 'heading' && !isset($this->used[$at])) {
                $heading = $this->take($at);
            } elseif (!isset($this->used[$at]) && ($at > $labelAt || $this->runs[$at]['role'] === 'help')) {
                $help[] = $this->take($at);
            }
        }
        foreach ($this->neighbours($end, 1, $first) as $at) {
            if ($this->runs[$at]['role'] !== 'help' && !$this->trails($at, $end)) {
                break;
            }
            $help[] = $this->take($at);
        }
        $example = $first->node->getAttribute('placeholder');
        $label = $label ?: $first->node->getAttribute('aria-label')
            ?: (preg_match('/[.:@]/', $example) ? '' : $example);
        return ['label' => $label, 'help' => implode(' ', $help), 'heading' => $heading];
    }

    /** The words beside one radio button or one checkbox of a list. */
    public function ofChoice(Input $input): string
    {
        $own = $this->own($input);
        $pictures = $this->markup->find(
            'ancestor::label//img | following-sibling::*[1]/descendant-or-self::img',
            $input->node
        );
        $picture = $pictures ? ($pictures[0]->getAttribute('alt') ?: $pictures[0]->getAttribute('title')) : '';
        return ($own ? self::tidy($this->runs[$own[0]]['text']) : $picture) ?: $input->value;
    }

    /** @return list<int> The runs in the input's label; else those that directly follow a checkbox or radio button. */
    private function own(Input $input): array
    {
        $id = $input->node->getAttribute('id');
        $at = $this->position($input);
        $around = $this->runs[$at]['label'] ?? null;
        $isOwn = static fn (array $run): bool => $run['role'] !== 'input' && $run['label'] !== null
            && ($run['label'] === $around || ($id !== '' && $run['label']->getAttribute('for') === $id));
        $own = array_keys(array_filter($this->runs, $isOwn));
        // Where an id is used more than once, or a label wraps several inputs, the nearest words count.
        $near = array_values(array_filter($own, fn (int $run): bool => !$this->hasInputBetween($run, $at)));
        $next = $this->runs[$at + 1] ?? null;
        $follows = $input->isTicked() && $next && $next['role'] === 'text'
            && (
                $this->trails($at + 1, $at, false) || !$near && $next['label'] && $this->isLoose($next['label'], $input)
            );
        if ($input->type === 'radio' && $near !== []) {
            $near = array_values(array_filter($near, static fn (int $run): bool => $run > $at))
                ?: ($follows ? [] : $near);
        }
        return $near ?: ($follows ? [$at + 1] : $own);
    }

    /** @return list<int> The free runs up to the next visible input, nearest first. */
    private function neighbours(int $from, int $step, Input $input): array
    {
        $found = [];
        for ($at = $from + $step; isset($this->runs[$at]) && !$this->isVisibleInput($at); $at += $step) {
            $label = $this->runs[$at]['label'];
            $isAnothers = $label && !$this->isLoose($label, $input) && $step < 0 && !$this->isRowHeader($at, $input);
            if ($this->runs[$at]['role'] !== 'input' && !isset($this->used[$at]) && !$isAnothers) {
                $found[] = $at;
            }
        }
        return $found;
    }

    /** Whether the label is not tied to another input. */
    private function isLoose(DOMElement $label, Input $input): bool
    {
        foreach ($this->markup->inputs as $other) {
            $isFor = $label->hasAttribute('for') && $other->node->getAttribute('id') === $label->getAttribute('for');
            if ($isFor && $other->name !== $input->name) {
                return false;
            }
        }
        return true;
    }

    /** Whether plain words stand in the same cell or paragraph as the input, and introduce no other. */
    private function trails(int $at, int $input, bool $mustBeLast = true): bool
    {
        $block = self::block($this->runs[$input]['node']);
        $isLast = !isset($this->runs[$at + 1]) || self::block($this->runs[$at + 1]['node']) !== $block;
        return $this->runs[$at]['role'] === 'text' && $this->runs[$at]['label'] === null
            && self::block($this->runs[$at]['node']) === $block && ($isLast || !$mustBeLast);
    }

    private function isRowHeader(int $at, Input $input): bool
    {
        $cells = $this->markup->find('ancestor::td[1]/preceding-sibling::*[1]', $input->node);
        for ($node = $this->runs[$at]['node']; $cells !== [] && $node; $node = $node->parentNode) {
            if ($node === $cells[0]) {
                return true;
            }
        }
        return false;
    }

    private function isAloneInCell(Input $input): bool
    {
        return count($this->markup->find('ancestor::td[1]//input[not(@type="hidden")]', $input->node)) === 1;
    }

    private function hasInputBetween(int $one, int $other): bool
    {
        return abs($one - $other) > 1
            && array_filter(range(min($one, $other) + 1, max($one, $other) - 1), [$this, 'isVisibleInput']) !== [];
    }

    private function isVisibleInput(int $at): bool
    {
        $node = $this->runs[$at]['node'];
        return $this->runs[$at]['role'] === 'input' && $node instanceof DOMElement
            && $node->getAttribute('type') !== 'hidden';
    }

    private function position(Input $input): int
    {
        return (int) array_search($input->node, array_column($this->runs, 'node'), true);
    }

    private function take(int $at): string
    {
        $this->used[$at] = true;
        return self::tidy($this->runs[$at]['text']);
    }

    private static function block(DOMNode $node): ?DOMNode
    {
        $parent = $node->parentNode;
        return $parent && in_array($parent->nodeName, [...self::INLINE, 'label'], true)
            ? self::block($parent)
            : $parent;
    }

    private function walk(DOMNode $parent, string $role, ?DOMElement $label): void
    {
        foreach ($parent->childNodes as $node) {
            if ($node instanceof DOMText && $this->isRunOpen) {
                $this->runs[count($this->runs) - 1]['text'] .= $node->data;
            } elseif ($node instanceof DOMText && trim($node->data) !== '') {
                $this->runs[] = ['text' => $node->data, 'role' => $role, 'node' => $node, 'label' => $label];
                $this->isRunOpen = true;
            } elseif ($node instanceof DOMElement) {
                $this->enter($node, $role, $label);
            }
        }
    }

    private function enter(DOMElement $node, string $role, ?DOMElement $label): void
    {
        [$tag, $class] = [$node->tagName, $node->getAttribute('class')];
        $holdsInputs = $this->markup->find('descendant::*[@name][1]', $node) !== [];
        if (in_array($tag, ['input', 'select', 'textarea'], true)) {
            $this->isRunOpen = false;
            if ($node->hasAttribute('name') && !in_array($node->getAttribute('type'), ['button', 'submit'], true)) {
                $this->runs[] = ['text' => '', 'role' => 'input', 'node' => $node, 'label' => $label];
            }
            return;
        }
        if (
            in_array($tag, ['button', 'template', 'thead'], true) || (!$holdsInputs && preg_match(self::UNREAD, $class))
        ) {
            return;
        }
        if (!$holdsInputs && !$label && in_array($tag, ['a', 'span'], true) && preg_match(self::ROW_ACTION, $class)) {
            return;
        }
        $tip = $node->getAttribute('data-tip') ?: $node->getAttribute('title');
        if ($tip !== '' && !$holdsInputs && preg_match('/tips?\b|help/', $class)) {
            $this->runs[] = ['text' => strip_tags($tip), 'role' => 'help', 'node' => $node, 'label' => $label];
            $this->isRunOpen = false;
            return;
        }
        $isHelp = $tag === 'small' || ($tag === 'em' && !$this->isRunOpen) || preg_match(self::HELP, $class);
        $inner = in_array($tag, self::HEADINGS, true) ? 'heading' : ($isHelp && !$holdsInputs ? 'help' : $role);
        $breaks = $inner !== $role || !in_array($tag, self::INLINE, true);
        $this->isRunOpen = $this->isRunOpen && !$breaks;
        $this->walk($node, $inner, $tag === 'label' ? $node : $label);
        $this->isRunOpen = $this->isRunOpen && !$breaks;
    }
}
