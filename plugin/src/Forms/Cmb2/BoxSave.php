<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Field;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Declared\Edits;
use Fieldwork\Forms\Declared\Listing;
use Fieldwork\Forms\Declared\Unmappable;

/** Has CMB2 save one box from the form that wp-admin would send, with the fields that were not edited held still. */
final class BoxSave
{
    private Placement $placement;
    private Edits $edits;
    /** @var mixed[] By input name. */
    private array $form = [];
    /** @var mixed[] Each field's arguments for this save, by id. */
    private array $fields = [];
    /** @var list<string> CMB2 saves a group whenever its data has it. */
    private array $stillGroups = [];

    public function __construct(Placement $placement, Edits $edits)
    {
        $this->placement = $placement;
        $this->edits = $edits;
    }

    /** @param callable(mixed[], list<string>): bool $shows Gets a field's arguments and the keys that the write sets. */
    public function join(callable $shows): void
    {
        $saving = $this->edits->saving;
        foreach ($this->placement->declared() as $args) {
            $this->fields[$args['id']] = $this->plan($args, $shows) ?? $this->still($args);
        }
        $saving->form += $this->form;
        $this->edits->schedule('save_post', fn (int $id) => $this->save($id));
    }

    /**
     * @param mixed[] $args
     * @param callable(mixed[], list<string>): bool $shows
     * @return mixed[]|null Its arguments, if it is to be saved.
     */
    private function plan(array $args, callable $shows): ?array
    {
        $placement = $this->placement;
        $edits = $this->edits;
        $id = (string) $args['id'];
        $field = $placement->field($args, $edits->saving->subject->id);
        try {
            $described = Listing::isolated(
                $placement->key(),
                $id,
                static fn (): ?array => (new FieldMap($placement))->describe($placement->field($args, 0))
            );
        } catch (Unmappable $unmappable) {
            $described = null;
        }
        $described = isset($described['read_only']) ? null : $described;
        $keys = $described ? Listing::keysOf($described) : [];
        if (!$shows($args, array_values(array_filter($keys, [$edits, 'isPending'])))) {
            return null;
        }
        if (!$described) {
            return $this->carry($field) ? $args : null;
        }
        if (($described['storage'] ?? '') === 'taxonomy') {
            return $this->assignsTerms($field, isset($described['multiple'])) ? $args : null;
        }
        $values = [];
        foreach ($keys as $key) {
            $values[$key] = $edits->value($key, $key === $id ? $described : ['type' => 'text']);
        }
        $isSet = static fn ($value, $key): bool => $value !== null || $edits->isPending((string) $key);
        $this->form += Inputs::of($field, array_filter($values, $isSet, ARRAY_FILTER_USE_BOTH));
        if (!array_filter($keys, [$edits, 'isDue'])) {
            return null;
        }
        if ($args['type'] === 'group') {
            $args = (new GroupSave($edits->stored($id)[0] ?? null, $values[$id]))->arguments($args, $described);
        }
        array_map([$edits, 'take'], $keys);
        return $args;
    }

    /**
     * The form also sends hidden and read-only inputs. They are the site's to fill: with a default, or by a callback.
     *
     * @return bool Whether it is to be saved.
     */
    private function carry(CMB2_Field $field): bool
    {
        $id = (string) $field->id(true);
        if (!Customised::isCarried($field) || $this->edits->isPending($id)) {
            return false;
        }
        $stored = $this->edits->stored($id);
        $this->form += Inputs::of($field, $stored ? [$id => $stored[0]] : []);
        $isFilledBySite = $this->edits->isCreate() || $field->maybe_callback('sanitization_cb');
        $isSaved = $isFilledBySite && !is_array($stored[0] ?? null);
        if ($isSaved) {
            $this->edits->take($id);
        }
        return $isSaved;
    }

    /** @return bool Whether it is to be saved. A control for one term must not strip a post that has several. */
    private function assignsTerms(CMB2_Field $field, bool $multiple): bool
    {
        [$ids, $isEdited] = $this->edits->terms((string) $field->args('taxonomy'));
        $slugs = array_map([Subject::class, 'termSlug'], $ids);
        $takesDefault = $this->edits->isCreate() && !$ids && $field->get_default();
        $shown = [(string) $field->id(true) => $multiple ? $slugs : $slugs[0] ?? ''];
        $this->form += Inputs::of($field, $takesDefault ? [] : $shown);
        return $takesDefault || ($isEdited && $ids !== [] && ($multiple || count($ids) === 1));
    }

    /**
     * @param mixed[] $args
     * @return mixed[] Arguments with which the field fires its actions and stores nothing.
     */
    private function still(array $args): array
    {
        if ($args['type'] === 'group') {
            $this->stillGroups[] = (string) $args['id'];
            return $args;
        }
        return ['save_field' => false, 'sanitization_cb' => false] + $args;
    }

    private function save(int $id): void
    {
        $placement = $this->placement;
        $box = $placement->boxFor($id);
        if (!apply_filters('cmb2_can_save', (bool) $box->prop('save_fields'), $box)) {
            return;
        }
        $box->set_prop('fields', $this->fields);
        if ($placement->kind === 'options') {
            self::loadOption($placement->types[0]);
        }
        // CMB2 reads $_POST instead if the data is empty.
        $data = wp_slash(array_diff_key($this->form, array_flip($this->stillGroups))) + [$box->nonce() => ''];
        $box->save_fields($placement->kind === 'options' ? $placement->types[0] : $id, $placement->objectType(), $data);
    }

    /** CMB2 keeps its copy for the whole request, and strips slashes from every member when it saves. */
    private static function loadOption(string $name): void
    {
        $stored = (array) (get_option($name) ?: []);
        $copy = cmb2_options($name);
        foreach ($stored as $member => $value) {
            $copy->update($member, wp_slash($value));
        }
        foreach (array_keys(array_diff_key((array) $copy->get_options(), $stored)) as $member) {
            $copy->remove($member);
        }
    }
}
