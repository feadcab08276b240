<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Limits;
use Fieldwork\Refusal;

/** A field in one place of one record's form: the rows that it has there, and what the form sends for them. */
final class Input
{
    private const MOST = 100000;

    public Node $node;
    /** The name under which ACF stores it. */
    public string $name;
    /** Its name in the form, by which ACF reports an error. */
    public string $path;
    /** Its place, for a person. */
    public string $place;
    /** Null if it has no row. */
    public ?string $bytes;
    /** @var mixed */
    public $value;
    /** @var array<int, list<self>> The members of each row. A group or clone is one row. */
    public array $rows = [];
    /** Conditional logic takes it out of the form. */
    public bool $isHidden = false;

    /** @var array<int, array<string, string>> What the form says of each row besides its members. */
    private array $marks = [];

    /** @param int $count The inputs made so far. */
    public function __construct(Node $node, string $name, string $path, string $above, Rows $rows, int &$count)
    {
        $this->node = $node;
        $this->name = $name;
        $this->path = "{$path}[$node->key]";
        $this->place = $above . ($node->text('label') ?: $node->name);
        $this->bytes = $rows->bytes($name);
        $this->value = $rows->value($name) ?? $node->initial();
        if (++$count > self::MOST) {
            throw Refusal::tooLarge($name, self::MOST . ' values in one field');
        }
        foreach ($this->layOut($rows) as $at => $members) {
            [$path, $above] = $node->hasRows()
                ? ["{$this->path}[row-$at]", "$this->place › row " . ($at + 1) . ' › ']
                : [$this->path, "$this->place › "];
            $this->rows[$at] = [];
            foreach (Node::inputs($members) as $member) {
                $inner = $node->nameOf($member, $name, (string) $at);
                $this->rows[$at][] = new self($member, $inner, $path, $above, $rows, $count);
            }
        }
    }

    public function isNest(): bool
    {
        return $this->node->isBundle() || $this->node->hasRows();
    }

    /** @return list<self> It and all inside it. */
    public function all(): array
    {
        $inside = array_map(static fn (self $member): array => $member->all(), array_merge([], ...$this->rows));
        return array_merge([$this], ...$inside);
    }

    /**
     * @param list<self> $inputs Neighbours in a form.
     * @param array<int|string, mixed> $values Those around them, by field key.
     */
    public static function applyLogic(array $inputs, array $values = [], bool $isHidden = false): void
    {
        $values = self::byKey($inputs) + $values;
        foreach ($inputs as $input) {
            $input->isHidden = $isHidden || !Logic::shows($input->node, $values);
            foreach ($input->rows as $at => $members) {
                $isDisabled = !empty($input->marks[$at]['acf_fc_layout_disabled']);
                self::applyLogic($members, $values, $input->isHidden || $isDisabled);
            }
        }
    }

    /**
     * @param callable(self): bool $isSent Which members are in the form.
     * @return mixed
     */
    public function posted(callable $isSent)
    {
        if (!$this->isNest()) {
            return $this->text();
        }
        $rows = [];
        foreach ($this->rows as $at => $members) {
            $rows["row-$at"] = $this->marks[$at] ?? [];
            foreach (array_filter($members, $isSent) as $member) {
                $rows["row-$at"][$member->node->key] = $member->posted($isSent);
            }
        }
        return $this->node->isBundle() ? $rows['row-0'] : ($rows ?: '');
    }

    /**
     * @param list<self> $inputs
     * @return array<int|string, mixed> Also the members of groups, which ACF's rules can name.
     */
    private static function byKey(array $inputs): array
    {
        $values = [];
        $inside = [];
        foreach ($inputs as $input) {
            $value = $input->node->type === 'true_false' ? (bool) $input->value : $input->value;
            $values += [$input->node->key => $value, $input->node->originalKey() => $value];
            $inside += $input->node->isBundle() ? self::byKey($input->rows[0]) : [];
        }
        return $values + $inside;
    }

    /** @return array<int, list<Node>> */
    private function layOut(Rows $rows): array
    {
        $node = $this->node;
        if (!$node->hasRows()) {
            return $node->isBundle() ? [$node->members] : [];
        }
        $layouts = $node->type === 'flexible_content' && is_array($this->value) ? array_values($this->value) : [];
        $count = $node->type === 'repeater' && is_numeric($this->value) ? max(0, (int) $this->value) : count($layouts);
        if ($count > Limits::ROWS_PER_KEY) {
            throw Refusal::tooLarge($this->name, Limits::ROWS_PER_KEY . ' rows');
        }
        if ($node->type === 'repeater') {
            return array_fill(0, $count, $node->members);
        }
        $metaName = $node->layoutMetaName($this->name);
        $meta = $metaName === null ? [] : (array) $rows->value($metaName);
        $members = [];
        foreach ($layouts as $at => $layout) {
            $layout = is_scalar($layout) ? (string) $layout : '';
            $label = ((array) ($meta['renamed'] ?? []))[$at] ?? '';
            $this->marks[$at] = ['acf_fc_layout' => $layout] + ($metaName === null ? [] : [
                'acf_fc_layout_disabled' => in_array($at, wp_parse_id_list($meta['disabled'] ?? []), true) ? '1' : '0',
                'acf_fc_layout_custom_label' => is_scalar($label) ? (string) $label : '',
            ]);
            $members[] = $node->layouts[$layout] ?? [];
        }
        return $members;
    }

    /** @return mixed[]|string A form carries only text. */
    public function text()
    {
        $value = $this->value;
        if ($this->node->type === 'google_map') {
            $isPlace = array_filter(wp_array_slice_assoc((array) $value, ['address', 'lat', 'lng'])) !== [];
            return $isPlace ? (string) wp_json_encode($value) : '';
        }
        if ($this->node->type === 'link') {
            $value = is_array($value) ? $value : ['url' => $value];
            $value = array_replace(['title' => '', 'url' => '', 'target' => ''], $value);
        }
        if ($this->node->type === 'icon_picker') {
            $value = array_replace(['type' => '', 'value' => ''], is_array($value) ? $value : []);
        }
        if ($this->node->type === 'true_false') {
            return $value ? '1' : '0';
        }
        return self::asText($value, 0) ?: (is_scalar($value) ? (string) $value : '');
    }

    /**
     * @param mixed $value
     * @return mixed[]|string
     */
    private static function asText($value, int $depth)
    {
        if (is_array($value) && $depth < Limits::NESTING) {
            return array_map(static fn ($item) => self::asText($item, $depth + 1), $value);
        }
        return is_scalar($value) ? (string) $value : '';
    }
}
