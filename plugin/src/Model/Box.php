<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** A box of fields, and the rules for where it shows. */
final class Box
{
    public string $key;
    public string $title;
    public string $on;
    /** @var list<string> As are the next four. */
    public array $types;
    /** @var list<string> */
    public array $templates;
    /** @var list<string> */
    public array $parents;
    /** @var list<string> */
    public array $terms;
    /** @var list<string> */
    public array $roles;
    public string $context;
    public string $priority;
    public bool $tabs;
    public string $preset;
    /** @var list<Field> */
    public array $fields = [];

    private Json $show;

    /** @param Field[] $fields */
    public function __construct(string $key, Json $json, array $fields)
    {
        $this->key = $key;
        $this->title = $json->text('title', $key);
        $this->show = $json->child('show');
        $this->on = $this->show->oneOf('on', ['', 'post', 'term', 'user', 'comment', 'options']);
        $this->types = $this->on === 'user' || $this->on === 'comment' ? [$this->on] : $this->show->texts('types');
        $this->templates = $this->show->texts('templates');
        $this->parents = $this->show->texts('parents');
        $this->terms = $this->show->texts('terms');
        $this->roles = $this->show->texts('roles');
        $this->context = $json->oneOf('context', ['normal', 'side', 'advanced']);
        $this->priority = $json->oneOf('priority', ['default', 'high', 'low']);
        $this->tabs = $json->flag('tabs');
        $this->preset = $json->text('preset');
        foreach ($fields as $field) {
            $this->add($field, $json->text('capability'));
        }
    }

    /** The box that the other side of one of this box's relationships gets. */
    public function reverse(Field $source): ?self
    {
        $reverse = $source->json->child('reverse');
        $key = $reverse->text('key');
        $isLinkable = $this->on === 'post' && $source->type === 'relationship'
            && $source->storageKey() === $source->key;
        if (!$isLinkable || $key === '') {
            return null;
        }
        $label = $reverse->text('label', $key);
        $members = ['key' => $key, 'type' => 'relationship', 'label' => $label, 'types' => $this->types];
        $field = new Field(new Json($members));
        $field->source = $source;
        $field->capabilities = $source->capabilities;
        $json = ['title' => $label, 'context' => 'side', 'show' => ['on' => 'post', 'types' => $source->types]];
        return new self("reverse-$key", new Json($json), [$field]);
    }

    /** @return array<string, mixed> */
    public function toJson(): array
    {
        return [
            'title' => $this->title,
            'show' => $this->show->members,
            'context' => $this->context,
            'priority' => $this->priority,
            'tabs' => $this->tabs,
            'fields' => array_map(static fn (Field $field): array => $field->toJson(), $this->fields),
        ] + ($this->preset === '' ? [] : ['preset' => $this->preset]);
    }

    private function add(Field $field, string $capability): void
    {
        if ($this->on !== 'post') {
            $field->pipe = null;
            $field->storage = $field->storage === 'taxonomy' ? 'row' : $field->storage;
        }
        if ($capability !== '') {
            $field->capabilities[] = $capability;
        }
        $isReserved = fn (string $key): bool => Reserved::isKey($this->on, $key);
        if ($field->shape === '' || !array_filter($field->storageKeys(), $isReserved)) {
            $this->fields[] = $field;
        }
    }
}
