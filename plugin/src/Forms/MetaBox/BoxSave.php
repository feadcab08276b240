<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Edits;
use Fieldwork\Forms\Declared\Listing;
use Fieldwork\Forms\Declared\Shape;
use Fieldwork\Forms\Declared\Unmappable;
use RW_Meta_Box;

/** Has Meta Box save one box from the form that wp-admin would send, with the fields that were not edited held still. */
final class BoxSave
{
    private RW_Meta_Box $box;
    private Edits $edits;
    /** @var mixed[] By input name. */
    private array $form = [];
    /** @var list<mixed[]> The settings of the fields that take part. */
    private array $fields = [];

    public function __construct(RW_Meta_Box $box, Edits $edits)
    {
        $this->box = $box;
        $this->edits = $edits;
    }

    public function join(): void
    {
        $settings = $this->box->meta_box;
        $map = new FieldMap($settings);
        foreach ((array) $settings['fields'] as $field) {
            try {
                $describe = static fn (): ?array => $map->describe($field);
                $described = Listing::isolated("meta_box:{$settings['id']}", (string) $field['id'], $describe);
            } catch (Unmappable $unmappable) {
                $described = null;
            }
            if (!$described || isset($described['read_only'])) {
                $this->carry($field);
            } elseif (($described['storage'] ?? '') === 'taxonomy') {
                $this->assignTerms($field, $described);
            } elseif (!in_array($described['type'], ['heading', 'message'], true)) {
                $this->post($field, $described);
            }
        }
        $saving = $this->edits->saving;
        $saving->form += $this->form;
        $this->edits->schedule("save_post_{$saving->subject->name}", fn (int $id) => $this->save($id));
    }

    /**
     * @param mixed[] $field
     * @param mixed[] $described
     */
    private function post(array $field, array $described): void
    {
        $edits = $this->edits;
        $id = (string) $field['id'];
        $value = $edits->value($id, $described);
        if (!Shape::fits($described, $value)) {
            return;
        }
        // The app puts the defaults that it knows in a new record, so one of those that is absent was cleared.
        if ($edits->isCreate() && !$edits->isPending($id) && !isset($described['default'])) {
            $value = $field['clone'] ? Inputs::clonesWhenNew($field, $described) : Inputs::shownWhenNew($field);
        }
        $isSaved = $edits->isDue($id);
        $this->include($field, Inputs::of($field, $described, $value), $isSaved);
        if ($isSaved) {
            $edits->take($id);
        }
    }

    /**
     * The form also sends hidden and read-only inputs. They are the site's to fill: with a default, or by a callback.
     *
     * @param mixed[] $field
     */
    private function carry(array $field): void
    {
        $id = (string) $field['id'];
        if (!FieldMap::isCarried($field) || $this->edits->isPending($id)) {
            return;
        }
        $isCreate = $this->edits->isCreate();
        $value = $isCreate ? $field['std'] : $this->edits->stored($id)[0] ?? '';
        $isSaved = $isCreate || is_callable($field['sanitize_callback']) || has_filter("rwmb_{$id}_value");
        if (is_scalar($value)) {
            $this->include($field, [$id => (string) $value], $isSaved);
            if ($isSaved) {
                $this->edits->take($id);
            }
        }
    }

    /**
     * A control for one term must not strip a post that has several.
     *
     * @param mixed[] $field
     * @param mixed[] $described
     */
    private function assignTerms(array $field, array $described): void
    {
        [$ids, $isEdited] = $this->edits->terms((string) $described['types'][0]);
        $takesDefault = $this->edits->isCreate() && !$ids && $field['std'];
        $value = $takesDefault ? $field['std'] : ($field['multiple'] ? $ids : $ids[0] ?? '');
        $isSaved = $takesDefault || ($isEdited && $ids !== [] && ($field['multiple'] || count($ids) === 1));
        $this->include($field, Inputs::of($field, $described, $value), $isSaved);
    }

    /**
     * @param mixed[] $field
     * @param mixed[] $inputs
     */
    private function include(array $field, array $inputs, bool $isSaved): void
    {
        $this->form += $inputs;
        $this->fields[] = ['save_field' => $isSaved && $field['save_field']] + $field;
    }

    /** @return int[] */
    private function unattachedFiles(): array
    {
        $ids = [];
        foreach (array_filter($this->fields, static fn (array $field): bool => isset($field['add_to'])) as $field) {
            foreach ((array) ($this->form[$field['id']] ?? []) as $item) {
                array_push($ids, ...wp_parse_id_list($item));
            }
        }
        return array_filter($ids, static fn (int $id): bool => $id && wp_get_post_parent_id($id) === 0);
    }

    /** Meta Box reads its own copy of the request, which can only be added to, and saves each box once a request. */
    private function save(int $id): void
    {
        $box = $this->box;
        $settings = $box->meta_box;
        $own = wp_slash($this->form) + ["nonce_{$settings['id']}" => wp_create_nonce("rwmb-save-{$settings['id']}")];
        $absent = array_fill_keys(array_map('strval', array_column($this->fields, 'id')), null);
        $posted = $own + $absent + wp_slash($this->edits->saving->form);
        rwmb_request()->set_post_data($posted);
        $box->meta_box['fields'] = $this->fields;
        $box->saved = false;
        $unattached = $this->unattachedFiles();
        try {
            $box->save_post($id);
            // Meta Box attaches them in SQL, which neither the caches nor the change feed would see.
            array_map('clean_post_cache', $unattached);
        } finally {
            $box->meta_box = $settings;
            rwmb_request()->set_post_data(array_fill_keys(array_keys($posted), null));
        }
    }
}
