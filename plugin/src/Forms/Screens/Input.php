<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use DOMElement;

/** One input, select or textarea. */
final class Input
{
    public DOMElement $node;
    public string $name;
    /** An input's own type, or `select` or `textarea`. */
    public string $type;
    public string $value;
    /** @var list<DOMElement> */
    public array $options = [];

    public function __construct(DOMElement $node, string $text)
    {
        $this->node = $node;
        $this->name = $node->getAttribute('name');
        $this->type = $node->tagName === 'input' ? (strtolower($node->getAttribute('type')) ?: 'text') : $node->tagName;
        $value = $node->hasAttribute('value') || !$this->isTicked() ? $node->getAttribute('value') : 'on';
        $value = $this->type === 'hidden' ? $value : str_replace(["\r", "\n"], '', $value);
        $this->value = $this->type === 'textarea' ? $text : $value;
        foreach ($node->getElementsByTagName('option') as $option) {
            if (!$option->hasAttribute('disabled')) {
                $this->options[] = $option;
            }
        }
    }

    public static function valueOf(DOMElement $option): string
    {
        return $option->hasAttribute('value') ? $option->getAttribute('value') : trim($option->textContent);
    }

    public function has(string $attribute): bool
    {
        return $this->node->hasAttribute($attribute);
    }

    /** Some inputs are read-only because a picker fills them in. */
    public function isLocked(): bool
    {
        $words = "$this->name {$this->node->getAttribute('id')} {$this->node->getAttribute('class')}";
        return $this->has('readonly') && !preg_match('/picker|upload|media/i', $words);
    }

    public function isTicked(): bool
    {
        return $this->type === 'checkbox' || $this->type === 'radio';
    }

    /** Whether sending nothing is one of its states. */
    public function isOfList(): bool
    {
        return $this->type === 'checkbox' || $this->has('multiple');
    }

    public function isChosenFrom(): bool
    {
        return $this->isTicked() || $this->type === 'select';
    }

    /** @return list<string> What the markup itself fills in or marks as chosen. */
    public function shown(): array
    {
        if ($this->type !== 'select') {
            return $this->type === 'file' || ($this->isTicked() && !$this->has('checked')) ? [] : [$this->value];
        }
        $chosen = array_filter($this->options, static fn (DOMElement $one): bool => $one->hasAttribute('selected'));
        $values = array_values(array_map([self::class, 'valueOf'], $chosen));
        return $this->has('multiple') ? $values : array_slice($values, -1);
    }

    /** @return list<string> What a browser sends, but for the form of line breaks. */
    public function submitted(): array
    {
        $shown = $this->shown();
        return !$shown && $this->options !== [] && !$this->has('multiple')
            ? [self::valueOf($this->options[0])]
            : $shown;
    }
}
