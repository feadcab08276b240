<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Screens\Input;
use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Sample;

/** What a box's markup says about each control, as members of a field. */
final class Appearance
{
    private const TYPES = [
        'email' => 'email', 'url' => 'url', 'number' => 'number', 'range' => 'slider', 'date' => 'date',
        'time' => 'time', 'datetime-local' => 'date_time', 'color' => 'color', 'textarea' => 'textarea',
        'password' => 'password', 'file' => 'file',
    ];
    private const PICTURE = '/image|img|photo|picture|logo|icon|thumb|banner|avatar|background|cover|portrait|poster/i';
    private const BUTTON = '/upload|media|gallery|image|photo|picture|logo|\bfile/i';

    public Labels $labels;
    private Markup $markup;

    public function __construct(Markup $markup)
    {
        $this->markup = $markup;
        $this->labels = new Labels($markup);
    }

    /** @return array<string, mixed> Without `key`. `heading` is that of a section which starts at the control. */
    public function of(Control $control, ?Finding $finding, string $title = ''): array
    {
        $field = $this->labels->of($control);
        $name = $finding ? $finding->slot->name() : $control->name;
        $field['label'] = $field['label'] ?: $title ?: Labels::fromName($name);
        $found = $finding->members ?? [];
        $input = $control->inputs[0];
        if ($control->kind === 'checkbox') {
            $field += ['type' => 'checkbox'] + $found + ['on' => $input->value, 'off' => (string) $control->standIn];
            $field['default'] = $input->shown() !== [];
        } elseif ($input->isChosenFrom()) {
            $field += $this->choices($control) + $found;
        } elseif (in_array($found['type'] ?? '', ['file', 'gallery'], true) || $control->kind === 'file') {
            $accept = $input->node->getAttribute('accept');
            $words = "{$control->words()} $field[label] {$this->button($control)} $accept";
            $isImage = ($found['type'] ?? '') !== 'gallery' && preg_match(self::PICTURE, $words);
            $field += ($isImage ? ['type' => 'image'] : []) + $found + ['type' => 'file'];
            $field['accept'] = preg_split('/(^|,)\s*\.?/', trim($accept), -1, PREG_SPLIT_NO_EMPTY);
        } else {
            $field += $this->text($control, $found['type'] ?? 'text') + $found;
        }
        return array_filter($field, static fn ($value): bool => !in_array($value, ['', [], false], true));
    }

    /** The words and classes of the media button that is nearest to the control, if there is one. */
    public function button(Control $control): string
    {
        $buttons = 'descendant::*[self::button or self::a or self::input[@type="button" or @type="submit"]]';
        $nearest = $this->markup->find('ancestor::*[position() < 3]', $control->inputs[0]->node);
        foreach (array_reverse($nearest) as $around) {
            foreach ($this->markup->find($buttons, $around) as $button) {
                $words = implode(
                    ' ',
                    [$button->textContent, ...array_map([$button, 'getAttribute'], ['value', 'class', 'id'])]
                );
                if (preg_match(self::BUTTON, $words)) {
                    return $words;
                }
            }
        }
        return '';
    }

    /** @return array<string, mixed> */
    private function text(Control $control, string $otherwise): array
    {
        $input = $control->inputs[0];
        $class = $input->node->getAttribute('class');
        $type = self::TYPES[$input->type]
            ?? (preg_match('/colou?r[_-]?(picker|field)/i', $class) ? 'color' : $otherwise);
        $field = ['type' => strpos($class, 'wp-editor-area') === false ? $type : 'rich_text'];
        $field['placeholder'] = $input->node->getAttribute('placeholder');
        $field['default'] = trim($input->value) === '' || strpos($input->value, (string) Sample::id()) !== false
            ? ''
            : $input->value;
        $field['format'] = $type === 'date_time' ? 'Y-m-d\TH:i' : '';
        foreach (in_array($type, ['number', 'slider'], true) ? ['min', 'max', 'step'] : [] as $limit) {
            $text = $input->node->getAttribute($limit);
            $field[$limit] = is_numeric($text) && ($limit !== 'step' || $text > 0) ? +$text : '';
        }
        return $field;
    }

    /** @return array<string, mixed> */
    private function choices(Control $control): array
    {
        $first = $control->inputs[0];
        $labels = [];
        foreach ($first->options as $option) {
            $labels[Input::valueOf($option)] ??= Labels::tidy($option->textContent);
        }
        foreach ($first->isTicked() ? $control->inputs : [] as $input) {
            $labels[$input->value] ??= $this->labels->ofChoice($input);
        }
        $isList = $control->kind === 'list';
        $known = Choices::recognise($labels, $isList);
        if ($known) {
            return $known;
        }
        $chosen = $first->isTicked()
            ? array_values(array_unique($control->shownIn($this->markup)))
            : $first->submitted();
        $field = ['type' => $first->type === 'checkbox' ? 'checkbox_set' : $first->type, 'choices' => []];
        foreach ($labels as $value => $label) {
            $field['choices'][] = ['value' => (string) $value, 'label' => $label];
        }
        return $field
            + ['multiple' => $isList && !$first->isTicked(), 'default' => $isList ? $chosen : (string) end($chosen)];
    }
}
