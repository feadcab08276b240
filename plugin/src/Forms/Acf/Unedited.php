<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

/**
 * ACF stores every field of a form, through kses and the site's filters. This keeps it off the values that the write
 * does not change, also those that only move to another row.
 */
final class Unedited
{
    /** @var array<string, mixed> What the form sends for fields that ACF is to leave alone, by place(). */
    private array $skipped = [];
    /** @var array<string, Input> Values that are to be stored as they are, by place(). */
    private array $carried = [];
    /** @var int|string|null */
    private $target = null;

    /** @param callable(Input): bool $isSent */
    public function __construct(Form $form, callable $isSent)
    {
        $edited = array_intersect_key($form->inputs, $form->edited);
        $taxonomies = array_merge([], ...array_map([self::class, 'savedTaxonomies'], array_values($edited)));
        $wrappers = [];
        foreach (array_filter($form->inputs, $isSent) as $name => $input) {
            // ACF gives a post the terms of all its fields for one taxonomy together, so none can be left out.
            $setsTerms = array_intersect(self::savedTaxonomies($input), $taxonomies) !== [];
            // As in wp-admin, an edit of one field gives the others the rows that they lack.
            if (isset($edited[$name]) || $setsTerms || ($edited !== [] && $form->lacksRows($input))) {
                $this->carry($input, $form->before[$name] ?? null, $form, $setsTerms);
                $wrappers[(string) $input->node->wrapper()] = true;
            } else {
                $this->skipped[self::place($input->name, $input->node->type)] = $input->posted($isSent);
            }
        }
        foreach (array_diff_key(Form::posted($form->inputs, $isSent), $wrappers) as $key => $values) {
            $field = acf_get_field($key);
            if (is_array($field) && $field['type'] === 'clone' && $field['display'] === 'seamless') {
                $this->skipped[self::place($field['name'], 'clone')] = $values;
            }
        }
    }

    /** @param int|string|null $target The record whose form ACF is storing; null once it has. */
    public function watch($target): void
    {
        $this->target = $target;
    }

    /**
     * For `acf/pre_update_value`. A value that one of the site's handlers has changed in the form is stored as usual.
     *
     * @param mixed $answer
     * @param mixed $value
     * @param int|string $target
     * @param array<string, mixed> $field
     * @return mixed
     */
    public function onUpdate($answer, $value, $target, array $field)
    {
        if ($answer !== null || $target !== $this->target) {
            return $answer;
        }
        $place = self::place($field['name'], $field['type']);
        if (isset($this->skipped[$place]) && self::isStill($value, $this->skipped[$place])) {
            return true;
        }
        $input = $this->carried[$place] ?? null;
        if ($input && self::isStill($value, $input->text())) {
            if (maybe_serialize(acf_get_metadata($target, $field['name'])) !== ($input->bytes ?? false)) {
                $stored = $input->bytes === null ? $input->text() : $input->value;
                acf_update_metadata($target, $field['name'], wp_slash($stored));
            }
            acf_update_metadata($target, $field['name'], $field['key'], true);
            acf_flush_value_cache($target, $field['name']);
            return true;
        }
        if ($field['type'] === 'repeater' && !empty($field['pagination'])) {
            // A paginated repeater's form lists changes to rows. Ours lists the rows.
            return acf_update_value($value, $target, ['pagination' => false] + $field);
        }
        return null;
    }

    private function carry(Input $top, ?Input $before, Form $form, bool $setsTerms): void
    {
        $held = [];
        foreach ($before ? $before->all() : [] as $input) {
            $held[spl_object_id($input->node) . "/$input->bytes"] = $input->bytes !== null;
        }
        foreach ($top->all() as $input) {
            $isHeld = $input->bytes !== null && !empty($held[spl_object_id($input->node) . "/$input->bytes"]);
            // A blank in a new place is an entry, which a filter may fill in.
            $isEntered = !$isHeld || ($input->bytes === '' && $form->changes($input));
            if ($input->node->savedTaxonomy() === null ? !$isEntered && !$input->isNest() : !$setsTerms) {
                $this->carried[self::place($input->name, $input->node->type)] = $input;
            }
        }
    }

    /** @return list<string> */
    private static function savedTaxonomies(Input $top): array
    {
        return array_values(array_filter(array_map(static fn (Input $in) => $in->node->savedTaxonomy(), $top->all())));
    }

    /** A clone may have the name of one of its members. */
    private static function place(string $name, string $type): string
    {
        return "$type/$name";
    }

    /**
     * @param mixed $value As ACF hands it over.
     * @param mixed $posted
     */
    private static function isStill($value, $posted): bool
    {
        return $value === wp_slash($posted) || $value === wp_kses_post_deep(wp_slash($posted));
    }
}
