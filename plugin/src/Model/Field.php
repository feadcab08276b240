<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** One field of the model. docs/fields.md explains the members. */
final class Field
{
    public const TEXT = 'text';
    public const FLAG = 'flag';
    public const ID = 'id';
    public const LINK = 'link';
    /** A file's id and URL. */
    public const PAIR = 'pair';
    public const GROUP = 'group';
    public const ROWS = 'rows';
    /** The shape of each type's value, or of its items. */
    public const SHAPES = [
        'heading' => '',
        'text' => self::TEXT,
        'textarea' => self::TEXT,
        'rich_text' => self::TEXT,
        'code' => self::TEXT,
        'number' => self::TEXT,
        'slider' => self::TEXT,
        'email' => self::TEXT,
        'url' => self::TEXT,
        'date' => self::TEXT,
        'time' => self::TEXT,
        'date_time' => self::TEXT,
        'color' => self::TEXT,
        'icon' => self::TEXT,
        'checkbox' => self::FLAG,
        'toggle' => self::FLAG,
        'checkbox_set' => self::TEXT,
        'radio' => self::TEXT,
        'select' => self::TEXT,
        'picture_choice' => self::TEXT,
        'link' => self::LINK,
        'image' => self::ID,
        'file' => self::ID,
        'gallery' => self::ID,
        'post' => self::ID,
        'term' => self::ID,
        'user' => self::ID,
        'relationship' => self::ID,
        'menu' => self::ID,
        'sidebar' => self::TEXT,
        'group' => self::GROUP,
        'repeater' => self::ROWS,
    ];

    public string $key;
    public string $type;
    public string $shape;
    public string $label;
    /** @var mixed */
    public $default;
    public bool $required;
    public bool $multiple;
    public string $on;
    public string $off;
    public string $storage;
    public string $holds = 'id';
    /** The model's `in`. */
    public string $within;
    /** @var list<string> */
    public array $types;
    public ?Pipe $pipe;
    /** @var list<string> Its own, and those of its set and box. */
    public array $capabilities;
    /** @var list<Json> */
    public array $when;
    /** @var list<Field> */
    public array $fields = [];
    /** @var array<int|string, Layout> */
    public array $layouts = [];
    public string $rowTitle;
    /** The relationship of which this is the other side. */
    public ?Field $source = null;
    /** The members that have no property. */
    public Json $json;

    public function __construct(Json $json)
    {
        $this->json = $json;
        $this->key = $json->text('key');
        $this->type = $json->text('type') === 'colour' ? 'color' : $json->text('type');
        $this->shape = self::SHAPES[$this->type] ?? '';
        $this->label = $json->text('label');
        $this->default = $json->members['default'] ?? null;
        $this->required = $json->flag('required');
        $this->multiple = $json->flag('multiple') && ($this->type === 'select' || $this->shape === self::ID);
        if ($this->isMedia()) {
            $this->multiple = $this->type === 'gallery';
            $this->holds = $json->oneOf('holds', ['id', 'url', 'pair', $this->multiple ? 'url_by_id' : 'url_and_id']);
            $this->shape = ['id' => self::ID, 'url' => self::TEXT][$this->holds] ?? self::PAIR;
        }
        $this->on = is_string($json->members['on'] ?? null) ? $json->text('on') : '1';
        $this->off = $json->text('off');
        $this->within = $json->text('in');
        $this->types = $json->texts('types');
        $this->pipe = Pipe::parse($json->child('pipe'), $this);
        $this->capabilities = $json->text('capability') === '' ? [] : [$json->text('capability')];
        $this->when = $json->children('when');
        $this->rowTitle = $json->text('row_title');
        $this->storage = $this->type === 'relationship' ? 'rows' : $json->oneOf('storage', [
            'row',
            ...($this->isList() ? ['rows', 'comma'] : []),
            ...($this->shape === self::ROWS ? ['rows'] : []),
            ...($this->type === 'term' && $this->types !== [] ? ['taxonomy'] : []),
        ]);
    }

    /**
     * @param Field[] $fields
     * @return array<int|string, Field> Those that have a value, by key; of two with one key, the first.
     */
    public static function byKey(array $fields): array
    {
        $byKey = [];
        foreach ($fields as $field) {
            if ($field->shape !== '') {
                $byKey[$field->key] ??= $field;
            }
        }
        return $byKey;
    }

    public function name(): string
    {
        return $this->label === '' ? $this->key : $this->label;
    }

    /** Whether the value is a list of texts or ids. */
    public function isList(): bool
    {
        return $this->multiple || $this->type === 'checkbox_set' || $this->type === 'relationship';
    }

    /** The meta key or option that holds the value; null if it is held elsewhere. */
    public function storageKey(): ?string
    {
        $isElsewhere = $this->source !== null || $this->storage === 'taxonomy'
            || ($this->pipe !== null && $this->pipe->direction === 'both');
        return $isElsewhere ? null : ($this->within === '' ? $this->key : $this->within);
    }

    public function isMedia(): bool
    {
        return in_array($this->type, ['image', 'file', 'gallery'], true);
    }

    /** @return list<Field> A field of two keys as two plain ones, the URL's and the id's; of any other, none. */
    public function halves(): array
    {
        $half = fn (array $members): self => new self(new Json($members + $this->json->members));
        $url = is_array($this->default) ? $this->default['url'] ?? null : $this->default;
        return $this->holds !== 'url_and_id' ? [] : [
            $half(['key' => $this->key, 'holds' => 'url', 'default' => $url]),
            $half(['key' => "{$this->key}_id", 'holds' => 'id', 'default' => null]),
        ];
    }

    /** @return list<string> Every meta key or option that it writes. */
    public function storageKeys(): array
    {
        $keys = array_map(static fn (self $part): ?string => $part->storageKey(), $this->halves() ?: [$this]);
        return array_values(array_unique(array_filter($keys, 'is_string')));
    }

    public function hasRowPerItem(): bool
    {
        return $this->storage === 'rows' && $this->within === '';
    }

    /** Whether its rows are text rather than serialized arrays. */
    public function isStoredAsText(): bool
    {
        return $this->within === '' && !in_array($this->shape, [self::LINK, self::GROUP, self::ROWS], true)
            && !in_array($this->holds, ['pair', 'url_by_id'], true) && (!$this->isList() || $this->storage !== 'row');
    }

    public function isPermitted(): bool
    {
        return array_filter($this->capabilities, static fn (string $needed): bool => !current_user_can($needed)) === [];
    }

    /** @return array<int|string, string> Labels by value. */
    public function choices(): array
    {
        $labels = [];
        foreach ($this->json->children('choices') as $choice) {
            $labels[$choice->text('value')] = $choice->text('label', $choice->text('value'));
        }
        return $labels;
    }

    /**
     * @param mixed[] $object A link, group or row, as a value or as stored.
     * @return array<int|string, Field>|null Null for a row of an unknown layout.
     */
    public function membersOf(array $object): ?array
    {
        if ($this->shape === self::LINK) {
            $text = static fn (string $key): self => new self(new Json(['key' => $key, 'type' => 'text']));
            return self::byKey(array_map($text, ['url', 'title', 'target']));
        }
        if (!$this->layouts) {
            return self::byKey($this->fields);
        }
        $name = is_scalar($object['_layout'] ?? null) ? (string) $object['_layout'] : '';
        return array_key_exists($name, $this->layouts) ? self::byKey($this->layouts[$name]->fields) : null;
    }

    /** @return array<int|string, mixed> As in the model, with field sets expanded. */
    public function toJson(): array
    {
        $expanded = [
            'when' => array_column($this->when, 'members'),
            'row_title' => $this->rowTitle,
            'fields' => array_map(static fn (self $field): array => $field->toJson(), $this->fields),
            'layouts' => array_map(static fn (Layout $one): array => $one->toJson(), array_values($this->layouts)),
        ];
        return ['key' => $this->key, 'type' => $this->type]
            + array_filter($expanded, static fn ($member): bool => $member !== [] && $member !== '')
            + array_diff_key($this->json->members, $expanded);
    }
}
