<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use WP_Term;

/** term.php, and for a new term the form of edit-tags.php. */
final class TermScreen extends Screen
{
    private WP_Term $term;

    public function __construct(WP_Term $term)
    {
        $this->term = $term;
        [$this->kind, $this->name, $this->id] = ['term', $term->taxonomy, $term->term_id];
    }

    public function ownFields(array $values, bool $isNew): array
    {
        $term = $values + $this->term->to_array();
        $fields = ['taxonomy' => $this->name, 'slug' => $term['slug'], 'description' => $term['description']];
        $fields['parent'] = $term['parent'] ?: -1;
        return array_map('strval', $fields + ($isNew ? [
            'action' => 'add-tag',
            '_wpnonce_add-tag' => wp_create_nonce('add-tag'),
            'screen' => "edit-$this->name",
            'tag-name' => $term['name'],
        ] : [
            'action' => 'editedtag',
            '_wpnonce' => wp_create_nonce("update-tag_$this->id"),
            'tag_ID' => $this->id,
            'name' => $term['name'],
        ]));
    }

    public function saveHooks(): array
    {
        $hooks = ['edit_terms', 'edited_terms'];
        foreach (['create', 'created', 'edit', 'edited', 'saved'] as $moment) {
            array_push($hooks, "{$moment}_term", "{$moment}_$this->name");
        }
        return $hooks;
    }

    public function partsForNew(): array
    {
        $hooks = ["{$this->name}_add_form_fields", "{$this->name}_add_form"];
        return array_column($this->onHooks($hooks, [$this->name]), null, 'id');
    }

    public function announceEdit(): void
    {
        foreach (['edit', 'edited'] as $moment) {
            do_action("{$moment}_term", $this->id, $this->term->term_taxonomy_id, $this->name, $_POST);
            do_action("{$moment}_$this->name", $this->id, $this->term->term_taxonomy_id, $_POST);
        }
    }

    protected function query(): array
    {
        return ['taxonomy' => $this->name, 'tag_ID' => $this->id];
    }

    protected function globals(): array
    {
        return [
            'pagenow' => 'term.php',
            'current_screen' => self::named("edit-$this->name", 'term'),
            'taxnow' => $this->name,
            'taxonomy' => $this->name,
            'tag' => clone $this->term,
            'tag_ID' => $this->id,
        ];
    }

    protected function loadHooks(): array
    {
        return ['load-term.php', 'load-edit-tags.php'];
    }

    protected function parts(): array
    {
        $older = $this->name === 'category' ? 'edit_category_form' : 'edit_tag_form';
        $hooks = ["{$this->name}_term_edit_form_top", "{$this->name}_edit_form_fields", "{$this->name}_edit_form"];
        return [
            ...$this->onHooks(["{$older}_fields", $older], [clone $this->term]),
            ...$this->onHooks($hooks, [clone $this->term, $this->name]),
        ];
    }
}
