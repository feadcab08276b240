<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Input;
use Fieldwork\Forms\Screens\Markup;

/** The inputs that share a name, or in repeating rows a name but for the row's number. */
final class Control
{
    /** The inputs of WordPress's own boxes, which some plugins move into theirs. */
    private const WORDPRESS = '/^(_wp_http_referer|post_(title|name|excerpt|author\w*|parent|category\[\]|format)'
        . '|post_status|content|excerpt|menu_order|parent_id|page_template|(tax_input|newtag)\[.*|(comment|ping)_status'
        . '|_thumbnail_id|attachments\[\d+\]\[menu_order\])$/D';

    public string $name;
    /** One of `text`, `hidden`, `checkbox`, `choice`, `list`, `file`, `several`. */
    public string $kind;
    /** @var non-empty-list<Input> Without a hidden input that stands in for an unticked box. */
    public array $inputs;
    public ?string $standIn = null;

    private bool $isInRows;

    /** @param non-empty-list<Input> $inputs */
    private function __construct(string $name, array $inputs, bool $isInRows)
    {
        $this->name = $name;
        $this->isInRows = $isInRows;
        $visible = array_values(array_filter($inputs, static fn (Input $input): bool => $input->type !== 'hidden'));
        $this->inputs = $visible ?: $inputs;
        $first = $this->inputs[0];
        $this->standIn = $visible !== [] && $inputs[0]->type === 'hidden' ? $inputs[0]->value : null;
        $values = array_unique(array_column($this->inputs, 'value'));
        if ($first->type === 'checkbox') {
            $isList = count($values) > 1 || (!$isInRows && str_ends_with($name, '[]'));
            $this->kind = $isList ? 'list' : 'checkbox';
        } elseif ($first->type !== 'radio' && count($visible) > 1 && !$isInRows) {
            $this->kind = 'several';
        } elseif ($first->isChosenFrom()) {
            $this->kind = $first->has('multiple') ? 'list' : 'choice';
        } else {
            $this->kind = in_array($first->type, ['hidden', 'file'], true) ? $first->type : 'text';
        }
    }

    /** @return array<int|string, self> By name. */
    public static function allIn(Markup $markup, bool $isInRows = false): array
    {
        $groups = [];
        foreach ($markup->inputs as $input) {
            if (!preg_match(self::WORDPRESS, $input->name) && stripos($input->name, 'nonce') === false) {
                $groups[$isInRows ? self::outline($input->name) : $input->name][] = $input;
            }
        }
        $controls = [];
        foreach ($groups as $name => $inputs) {
            $controls[$name] = new self((string) $name, $inputs, $isInRows);
        }
        return $controls;
    }

    public static function outline(string $name): string
    {
        return (string) preg_replace('/(?<=\[)\d+(?=\])|(?<=[_-])\d+(?=$|[_\[-])/', '#', $name);
    }

    /** @return list<string> */
    public function shownIn(Markup $markup): array
    {
        $shown = [];
        foreach ($markup->inputs as $input) {
            $name = $this->isInRows ? self::outline($input->name) : $input->name;
            if ($name === $this->name && ($input->type === 'hidden') === ($this->kind === 'hidden')) {
                array_push($shown, ...$input->shown());
            }
        }
        return $shown;
    }

    /** @return list<string> The values that can be chosen. */
    public function values(): array
    {
        $options = $this->inputs[0]->options;
        $values = $this->inputs[0]->type === 'select'
            ? array_map([Input::class, 'valueOf'], $options)
            : array_column($this->inputs, 'value');
        return array_values(array_unique($values));
    }

    public function resembles(string $key): bool
    {
        $own = (string) preg_replace('/[\W_]+/', '', $this->name);
        $other = (string) preg_replace('/[\W_]+/', '', $key);
        return $other !== '' && (str_ends_with($own, $other) || str_ends_with($other, $own));
    }

    /** Its name, id and classes. */
    public function words(): string
    {
        $node = $this->inputs[0]->node;
        return "$this->name {$node->getAttribute('id')} {$node->getAttribute('class')}";
    }
}
