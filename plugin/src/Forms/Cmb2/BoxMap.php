<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use Fieldwork\Forms\Declared\Control;
use Fieldwork\Forms\Declared\Listing;
use Fieldwork\Forms\Declared\Unmappable;
use RuntimeException;

/** Describes a CMB2 box. A field that decides for itself where it shows becomes a box of its own, after it. */
final class BoxMap
{
    private const RECORDS_COMPARED = 3;

    private Placement $placement;
    private Visibility $visibility;
    private Dependencies $dependencies;
    private Survey $survey;

    public function __construct(Placement $placement, Dependencies $dependencies)
    {
        $this->placement = $placement;
        $this->visibility = new Visibility($placement);
        $this->dependencies = $dependencies;
        $this->survey = new Survey($placement->kind, $dependencies);
    }

    /** @return list<array<string, mixed>> */
    public function describe(): array
    {
        $declared = $this->visibility->declaredRules();
        if ($declared === null || !$this->placement->isPermitted()) {
            return [];
        }
        $allowsBox = fn (string $type, int $id): bool => $this->visibility->allowsBox($type, $id);
        try {
            $rules = $this->visibility->hasCallbacks() ? $this->survey->rules($this->placement->types, $allowsBox) : [];
        } catch (RuntimeException $failure) {
            $problem = "The site's code that says where it shows {$failure->getMessage()}.";
            return [$this->frame($declared, []) + ['fields' => [], 'problem' => $problem]];
        }
        return $rules === null ? [] : $this->boxes($declared, $rules);
    }

    /**
     * @param array<string, mixed> $declared
     * @param array<string, mixed> $rules
     * @return list<array<string, mixed>>
     */
    private function boxes(array $declared, array $rules): array
    {
        $main = new Listing();
        $apart = [];
        foreach ($this->placement->declared() as $args) {
            $name = (string) $args['id'];
            $label = Control::words($args['name'] ?? '');
            try {
                $own = is_callable($args['show_on_cb'] ?? null) ? $this->rulesOfField($args) : $rules;
            } catch (RuntimeException $failure) {
                $main->miss($name, $label, "The site's code that says where it shows {$failure->getMessage()}.");
                continue;
            }
            if ($own === $rules) {
                $this->list($main, $args);
            } elseif ($own !== null) {
                $frame = $this->frame($declared, $own);
                $frame['key'] .= ":$name";
                $frame['title'] .= ': ' . ($label ?: $name);
                $apart[] = $this->list(new Listing(), $args)->into($frame);
            }
        }
        return array_values(array_filter([$main->into($this->frame($declared, $rules)), ...$apart]));
    }

    /**
     * @param mixed[] $args
     * @return array<string, mixed>|null
     */
    private function rulesOfField(array $args): ?array
    {
        $visibility = $this->visibility;
        return $this->survey->rules(
            $this->placement->types,
            static fn (string $type, int $id): bool => $visibility->allowsBox($type, $id)
                && $visibility->allowsField($args, $type, $id)
        );
    }

    /** @param mixed[] $args */
    private function list(Listing $listing, array $args): Listing
    {
        $placement = $this->placement;
        $describe = function () use ($args, $placement): ?array {
            $described = (new FieldMap($placement))->describe($placement->field($args, 0));
            $this->checkChoices($args);
            return $described;
        };
        $listing->add($placement->key(), (string) $args['id'], Control::words($args['name'] ?? ''), $describe);
        return $listing;
    }

    /**
     * Notes what a field's choices are made from. The app has one list for all records, that of a new record, so it
     * must hold what a stored record is offered.
     *
     * @param mixed[] $args
     */
    private function checkChoices(array $args): void
    {
        $placement = $this->placement;
        $withMembers = static function (int $id) use ($placement, $args): array {
            $field = $placement->field($args, $id);
            return [$field, ...Placement::members($field)];
        };
        foreach ($withMembers(0) as $position => $field) {
            if (FieldMap::isTaxonomy($field) && $placement->kind !== 'post') {
                $this->dependencies->add('term', (string) $field->args('taxonomy'));
            }
            if (!is_callable($field->args('options_cb'))) {
                continue;
            }
            $this->dependencies->during(static fn () => $field->options());
            foreach ($this->survey->records($placement->types[0], self::RECORDS_COMPARED) as $id) {
                if (array_diff_key((array) $withMembers($id)[$position]->options(), (array) $field->options())) {
                    throw new Unmappable('Its choices differ from record to record.');
                }
            }
        }
    }

    /**
     * @param array<string, mixed> $declared
     * @param array<string, mixed> $surveyed
     * @return array<string, mixed>
     */
    private function frame(array $declared, array $surveyed): array
    {
        $placement = $this->placement;
        $types = $placement->kind === 'user' || $placement->kind === 'comment' ? [] : ['types' => $placement->types];
        $rules = array_intersect_key($declared, $surveyed) ? ['any' => [$surveyed]] : $surveyed;
        return [
            'key' => $placement->key(),
            'source' => 'cmb2',
            'title' => $placement->title(),
            'show' => ['on' => $placement->kind] + $types + $declared + $rules,
        ] + Control::position($placement->box->prop('context'), $placement->box->prop('priority'));
    }
}
