<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Forms\Saving;
use Fieldwork\Refusal;

/** A write's rows, read as the form that wp-admin would have sent for the same edit. */
final class Form
{
    private const FACTS = [
        'template' => 'page_template', 'parent' => 'page_parent', 'status' => 'post_status', 'format' => 'post_format',
    ];

    /** @var array<int|string, Input> The fields at the top, by name. */
    public array $inputs = [];
    /** @var array<int|string, Input> The same before the write. */
    public array $before = [];
    /** @var array<int|string, true> The names of those that the write changes. */
    public array $edited = [];
    /** @var array<int|string, true> The write's keys that the form accounts for. */
    public array $taken = [];

    private Saving $saving;
    private Screen $screen;
    private Rows $stored;
    private Rows $planned;

    public function __construct(Saving $saving, Screen $screen)
    {
        $this->saving = $saving;
        $this->screen = $screen;
        $this->stored = new Rows($screen, $saving->subject->id);
        $this->planned = $this->stored->after($saving->meta);
        $facts = $this->plannedFacts();
        $others = [];
        foreach ($screen->groups() as $group) {
            if ($group->location->shows($facts)) {
                array_map(fn (Node $node) => $this->add($node, true), Node::inputs($group->nodes()));
            } elseif ($saving->meta !== [] && $group->location->mayShow($saving->subject->id)) {
                array_push($others, ...Node::inputs($group->nodes()));
            }
        }
        // An author can fill in a group and then choose what takes it away. The reference says which of two it was.
        $references = array_column(array_merge([], ...array_values($saving->meta)), 'value');
        $isNamed = static fn (Node $node): bool => in_array($node->originalKey(), $references, true);
        foreach ([...array_filter($others, $isNamed), ...$others] as $node) {
            $this->add($node, false);
        }
        Input::applyLogic(array_values($this->inputs));
        Input::applyLogic(array_values($this->before));
    }

    /**
     * @param array<int|string, Input> $inputs
     * @param callable(Input): bool $isSent
     * @return array<int|string, mixed> What goes in `$_POST['acf']`.
     */
    public static function posted(array $inputs, callable $isSent): array
    {
        [$values, $wrapped] = [[], []];
        foreach (array_filter($inputs, $isSent) as $input) {
            $wrapper = $input->node->wrapper();
            if ($wrapper === null) {
                $values[$input->node->key] = $input->posted($isSent);
            } else {
                $wrapped[$wrapper] = ($wrapped[$wrapper] ?? []) + [$input->node->key => $input->posted($isSent)];
                $values[$wrapper] = $wrapped[$wrapper];
            }
        }
        return $values;
    }

    /** Whether it has another value than the field that was stored under its name. */
    public function changes(Input $input): bool
    {
        return $input->bytes !== $this->stored->bytes($input->name);
    }

    /** Whether a row or a reference is missing, as when the field is newer than the record. */
    public function lacksRows(Input $top): bool
    {
        $lacks = fn (Input $input): bool => !$input->isHidden && !$this->stored->hasField($input->name);
        return array_filter($top->all(), $lacks) !== [];
    }

    /** @param bool $isShown If not, it is in the form only if it is edited. */
    private function add(Node $node, bool $isShown): void
    {
        if (isset($this->inputs[$node->name])) {
            return;
        }
        try {
            $before = $this->read($node, $this->stored);
        } catch (Refusal $tooLarge) {
            // Something else lies under its name, which is no reason to refuse an edit of another field.
            if (!isset($this->saving->meta[$this->screen->prefix . $node->name])) {
                return;
            }
            $before = null;
        }
        $input = $this->read($node, $this->planned);
        if ($input->bytes === null && $this->changes($input)) {
            // The write removes it, so its default does not stand in.
            $input->value = '';
        }
        $sent = array_intersect_key($this->keysOf($input), $this->saving->meta);
        $dropsRows = $before && array_intersect_key($this->keysOf($before), $this->saving->meta) !== [];
        $isEdited = $this->loadTerms($input, $isShown) || $sent !== [] || $dropsRows;
        if ($isShown || $isEdited) {
            $this->inputs[$node->name] = $input;
            $this->before += $before ? [$node->name => $before] : [];
            $this->edited += $isEdited ? [$node->name => true] : [];
            $this->taken += $sent;
        }
    }

    private function read(Node $node, Rows $rows): Input
    {
        $count = 0;
        $path = $node->wrapper() === null ? 'acf' : "acf[{$node->wrapper()}]";
        return new Input($node, $node->name, $path, '', $rows, $count);
    }

    /** @return array<int|string, true> */
    private function keysOf(Input $top): array
    {
        $keys = [];
        foreach ($top->all() as $input) {
            $layoutMeta = $input->node->layoutMetaName($input->name);
            array_push($keys, ...Keys::pair($this->screen->prefix . $input->name));
            array_push($keys, ...($layoutMeta === null ? [] : [$this->screen->prefix . $layoutMeta]));
        }
        return array_fill_keys($keys, true);
    }

    /**
     * Fields that show the post's terms send those, whatever their own rows say.
     *
     * @return bool Whether the write changes the terms of a field that the app stores there.
     */
    private function loadTerms(Input $top, bool $isShown): bool
    {
        $isEdited = false;
        foreach ($isShown && $this->screen->kind === 'post' ? $top->all() : [] as $input) {
            $taxonomy = $input->node->savedTaxonomy();
            if ($taxonomy === null || !$input->node->isOn('load_terms') || $this->changes($input)) {
                continue;
            }
            $planned = $this->plannedTerms()[$taxonomy] ?? null;
            $held = $planned ?? wp_get_object_terms($this->saving->subject->id, $taxonomy, ['fields' => 'ids']);
            $terms = array_map('strval', is_array($held) ? $held : []);
            $ordered = array_intersect(array_filter((array) $input->value, 'is_scalar'), $terms);
            $terms = array_values(array_unique([...$ordered, ...$terms]));
            $input->value = $input->node->isList() ? $terms : $terms[0] ?? '';
            // A field that holds one term would take the post's others away.
            $isEdited = $isEdited || ($planned !== null && $input->node->isOwnTerms
                && ($input->node->isList() || count($terms) < 2));
        }
        return $isEdited;
    }

    /** @return array<string, int[]> The terms that the write gives, by taxonomy. */
    private function plannedTerms(): array
    {
        $terms = [];
        foreach (array_intersect_key($this->screen->taxonomies(), $this->saving->values) as $name => $taxonomy) {
            $terms[$taxonomy] = $this->saving->values[$name];
        }
        return $terms;
    }

    /** @return array<string, mixed> As ACF's script reports them while the form is edited. */
    private function plannedFacts(): array
    {
        [$id, $values] = [$this->saving->subject->id, $this->saving->values];
        $facts = $this->screen->facts($id);
        if ($this->screen->kind === 'user') {
            return $facts + (empty($values['roles']) ? [] : ['user_role' => current($values['roles'])]);
        }
        if ($this->screen->kind === 'comment') {
            return isset($values['post']) ? ['comment' => get_post_type($values['post'])] : $facts;
        }
        $values += $id ? [] : ['status' => 'draft', 'parent' => 0, 'format' => 'standard', 'template' => ''];
        foreach ($this->screen->form() === 'post' ? array_intersect_key(self::FACTS, $values) : [] as $value => $fact) {
            $facts[$fact] = $values[$value];
        }
        $terms = $this->plannedTerms();
        foreach ($terms ? get_object_taxonomies($this->screen->name) : [] as $taxonomy) {
            $terms[(string) $taxonomy] ??= (array) wp_get_object_terms($id, $taxonomy, ['fields' => 'ids']);
        }
        return $facts + array_filter(['post_terms' => $terms]);
    }
}
