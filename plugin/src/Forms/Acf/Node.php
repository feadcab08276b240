<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Limits;
use RuntimeException;

/** One of ACF's fields with those inside it, and the names under which ACF stores them. */
final class Node
{
    private const DECORATIONS = ['tab', 'accordion', 'message', 'separator', 'output'];

    /** @var mixed[] The field as ACF saves it. */
    public array $field;
    /** @var mixed[] The field as the site prepares it for this account's form. */
    public array $settings;
    public string $type;
    public string $name;
    /** Its name in the form. */
    public string $key;
    /** What ACF stores in its reference row. */
    public string $reference;
    /** False where the site keeps it out of this account's form. */
    public bool $isShown;
    /** Its name is one that guards the site. */
    public bool $isReserved = false;
    /** It loads and saves the post's terms, so the app edits those. */
    public bool $isOwnTerms = false;
    /** @var list<self> */
    public array $members = [];
    /** @var array<int|string, list<self>> Members by the name of their layout. */
    public array $layouts = [];

    /** @param mixed[] $field */
    private function __construct(array $field, int $depth)
    {
        if ($depth > Limits::NESTING) {
            throw new RuntimeException('they nest more than ' . Limits::NESTING . ' levels deep');
        }
        $this->field = $field;
        $this->type = (string) $field['type'];
        $this->name = (string) $field['name'];
        $this->key = (string) $field['key'];
        $this->reference = $depth === 0 ? $this->originalKey() : $this->key;
        $prepared = acf_prepare_field(['value' => $field['value'] ?? $field['default_value'] ?? null] + $field);
        $this->isShown = is_array($prepared) && $prepared !== [];
        $this->settings = $this->isShown ? (array) $prepared : $field;
        if ($this->isBundle() || $this->type === 'repeater') {
            $this->members = self::all($field['sub_fields'] ?? [], $depth + 1);
        }
        // A seamless clone gives its members keys of their own, which only a clone takes back when it saves.
        foreach ($this->type === 'clone' ? $this->members : [] as $member) {
            $member->reference = $member->originalKey();
        }
        foreach ($this->type === 'flexible_content' ? (array) $field['layouts'] : [] as $layout) {
            $this->layouts[(string) $layout['name']] = self::all($layout['sub_fields'] ?? [], $depth + 1);
        }
    }

    /**
     * @param mixed $fields
     * @return list<self>
     */
    public static function all($fields, int $depth = 0): array
    {
        $fields = array_values(array_filter((array) $fields, 'is_array'));
        return array_map(static fn (array $field): self => new self($field, $depth), $fields);
    }

    /**
     * @param list<self> $nodes
     * @return list<self> Those in which the account enters something.
     */
    public static function inputs(array $nodes): array
    {
        $isInput = static fn (self $node): bool => $node->isShown && !$node->isReserved && !$node->isDecoration();
        return array_values(array_filter($nodes, $isInput));
    }

    public function isOn(string $setting): bool
    {
        return !empty($this->settings[$setting]);
    }

    public function text(string $setting): string
    {
        $value = $this->settings[$setting] ?? '';
        return is_scalar($value) ? (string) $value : '';
    }

    public function isDecoration(): bool
    {
        return $this->name === '' || in_array($this->type, self::DECORATIONS, true);
    }

    /** Whether it has one value for each member. */
    public function isBundle(): bool
    {
        return $this->type === 'group' || $this->type === 'clone';
    }

    public function hasRows(): bool
    {
        return $this->type === 'repeater' || $this->type === 'flexible_content';
    }

    public function isList(): bool
    {
        if ($this->type === 'taxonomy') {
            return in_array($this->text('field_type'), ['checkbox', 'multi_select'], true);
        }
        return in_array($this->type, ['checkbox', 'gallery', 'relationship'], true) || $this->isOn('multiple');
    }

    public function savedTaxonomy(): ?string
    {
        return $this->type === 'taxonomy' && $this->isOn('save_terms') ? $this->text('taxonomy') : null;
    }

    /** The key of the field that this one is, or is a clone of. */
    public function originalKey(): string
    {
        return (string) ($this->field['__key'] ?? $this->key);
    }

    /** At the top of a form, the seamless clone through which ACF saves this field. */
    public function wrapper(): ?string
    {
        return $this->key === $this->originalKey() ? null : (string) $this->field['_clone'];
    }

    /**
     * @param string $own The name under which this field is stored.
     * @param string $row The row's number, if it has rows.
     */
    public function nameOf(self $member, string $own, string $row = ''): string
    {
        if ($this->type === 'group') {
            return "{$own}_{$member->field['_name']}";
        }
        if ($this->type !== 'clone') {
            return "{$own}_{$row}_$member->name";
        }
        // A clone's members lie beside it, and have its name in theirs only if it asks for that.
        $short = (string) $this->field['_name'];
        return (str_ends_with($own, $short) ? substr($own, 0, strlen($own) - strlen($short)) : '') . $member->name;
    }

    /** Since ACF 6.5, flexible content records which of its rows are disabled or renamed. */
    public function layoutMetaName(string $own): ?string
    {
        $type = $this->type === 'flexible_content' ? acf_get_field_type($this->type) : null;
        return $type && method_exists($type, 'get_layout_meta') ? "_{$own}_layout_meta" : null;
    }

    /** @return array<int|string, string> Labels by value, with groups of choices flattened. */
    public function choices(): array
    {
        $choices = [];
        $given = (array) ($this->settings['choices'] ?? []);
        array_walk_recursive($given, static function ($label, $value) use (&$choices): void {
            $choices[$value] = (string) $label;
        });
        return $choices;
    }

    /** @return mixed What wp-admin's form sends for a field that has never been saved. */
    public function initial()
    {
        $value = $this->settings['value'] ?? $this->settings['default_value'] ?? '';
        if ($this->type === 'true_false') {
            return $value ? '1' : '0';
        }
        if ($this->type === 'range') {
            $least = max(is_numeric($value) ? (float) $value : 0, (float) $this->text('min'));
            return (string) min($least, (float) $this->text('max') ?: 100);
        }
        if ($this->isList()) {
            return array_values(array_diff(array_map('strval', array_filter((array) $value, 'is_scalar')), [''])) ?: '';
        }
        if (!in_array($this->type, ['select', 'radio', 'button_group'], true)) {
            return is_scalar($value) ? (string) $value : $value;
        }
        $value = (string) (is_array($value) ? current($value) : $value);
        if (isset($this->choices()[$value]) || ($value !== '' && $this->isOn('other_choice'))) {
            return $value;
        }
        return $this->isOn('allow_null') || ($this->isOn('ui') && $this->isOn('ajax'))
            ? ''
            : (string) array_key_first($this->choices());
    }
}
