<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Hookup_Base;
use Fieldwork\Forms\Declared\Edits;
use Fieldwork\Forms\Saving;
use Fieldwork\Forms\Source;
use RuntimeException;

/** The boxes of CMB2, whether it is a plugin or part of a theme. */
final class Cmb2Source implements Source
{
    public function isActive(): bool
    {
        return defined('CMB2_LOADED');
    }

    public function stamp(): string
    {
        return Dependencies::stamp();
    }

    public function boxes(): array
    {
        $dependencies = new Dependencies();
        $boxes = [];
        foreach (Placement::all() as $placement) {
            array_push($boxes, ...(new BoxMap($placement, $dependencies))->describe());
        }
        $dependencies->remember();
        return $boxes;
    }

    public function optionsPages(): array
    {
        $pages = [];
        foreach (Placement::all() as $placement) {
            if ($placement->kind === 'options' && $placement->isPermitted()) {
                $pages[$placement->types[0]] ??= $placement->title();
            }
        }
        return $pages;
    }

    public function claims(string $id, callable $callback): bool
    {
        return is_array($callback) && $callback[0] instanceof CMB2_Hookup_Base;
    }

    public function join(Saving $saving): void
    {
        $subject = $saving->subject;
        $placements = array_filter(Placement::all(), static fn (Placement $placement): bool => $placement->isPermitted()
            && $placement->kind === $subject->kind && in_array($subject->name, $placement->types, true));
        $isOwnPage = $subject->kind === 'options' && $placements !== [];
        $edits = $isOwnPage ? Edits::ofOption($saving, $subject->name) : Edits::ofMeta($saving);
        if (!$edits) {
            return;
        }
        $shown = array_filter($placements, static fn (Placement $placement): bool => self::isShown($placement, $edits));
        // The app shows a box as soon as an edit brings it up, which wp-admin does only after a save.
        foreach ($shown + $placements as $position => $placement) {
            if (isset($shown[$position]) || self::isEdited($placement, $edits)) {
                (new BoxSave($placement, $edits))->join(
                    static fn (array $args, array $keys): bool => self::admits($placement, $edits, $args, $keys)
                );
            }
        }
        $edits->refuseUntaken('cmb2');
    }

    private static function isShown(Placement $placement, Edits $edits): bool
    {
        $subject = $edits->saving->subject;
        $visibility = new Visibility($placement);
        $isOnNewForm = ['term' => (bool) $placement->box->prop('new_term_section'), 'comment' => false];
        try {
            return (!$edits->isCreate() || ($isOnNewForm[$subject->kind] ?? true))
                && $visibility->meetsDeclaredRules($subject->id)
                && $visibility->allowsBox($subject->name, $subject->id);
        } catch (RuntimeException $failure) {
            return false;
        }
    }

    private static function isEdited(Placement $placement, Edits $edits): bool
    {
        $isPending = static fn (array $args): bool => $edits->isPending((string) $args['id'])
            || ($args['type'] === 'file' && $edits->isPending("{$args['id']}_id"));
        return array_filter($placement->declared(), $isPending) !== [];
    }

    /**
     * Asks the site's callbacks about this very record: the description may be older, or not have asked about it.
     *
     * @param mixed[] $args
     * @param list<string> $edited The field's keys that the write sets.
     * @return bool Whether the field takes part in the save.
     */
    private static function admits(Placement $placement, Edits $edits, array $args, array $edited): bool
    {
        $subject = $edits->saving->subject;
        $visibility = new Visibility($placement);
        try {
            $shows = (!$edited || $visibility->allowsBox($subject->name, $subject->id))
                && $visibility->allowsField($args, $subject->name, $subject->id);
        } catch (RuntimeException $failure) {
            $shows = false;
        }
        $mayComeUp = $edits->isCreate() || isset($edits->saving->values['template']);
        array_map([$edits, 'checkOpenWithoutField'], $shows || $mayComeUp ? [] : $edited);
        return $shows || $edited !== [];
    }
}
