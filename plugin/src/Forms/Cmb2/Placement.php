<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use Closure;
use CMB2;
use CMB2_Boxes;
use CMB2_Field;
use Fieldwork\Forms\Declared\Control;

/** A CMB2 box on one kind of screen. */
final class Placement
{
    public CMB2 $box;
    /** `post`, `term`, `user`, `comment` or `options`. */
    public string $kind;
    /** @var list<string> Post types, taxonomies, or the one option. */
    public array $types;

    /** @param mixed[] $types */
    private function __construct(CMB2 $box, string $kind, array $types)
    {
        $this->box = $box;
        $this->kind = $kind;
        $this->types = array_values(array_map('strval', $types));
    }

    /** @return list<self> */
    public static function all(): array
    {
        $all = [];
        foreach (class_exists('CMB2', false) ? CMB2_Boxes::get_all() : [] as $box) {
            array_push($all, ...self::of($box));
        }
        return $all;
    }

    /** @return list<self> */
    private static function of(CMB2 $box): array
    {
        if ($box->is_options_page_mb()) {
            // Before CMB2 drew options pages itself, themes drew them, from boxes that were not hooked up.
            $isDrawn = $box->prop('hookup') || $box->is_old_school_options_page_mb();
            $options = $isDrawn ? array_values(array_filter((array) $box->options_page_keys())) : [];
            return array_map(static fn ($option): self => new self($box, 'options', [$option]), $options);
        }
        $types = $box->prop('hookup') ? $box->box_types() : [];
        $hasFrame = $box->prop('title') || $box->is_alternate_context_box();
        $screens = array_filter([
            'post' => $hasFrame ? array_filter($types, 'post_type_exists') : [],
            'term' => in_array('term', $types, true) ? array_filter((array) $box->prop('taxonomies')) : [],
            'user' => array_intersect(['user'], $types),
            'comment' => $hasFrame ? array_intersect(['comment'], $types) : [],
        ]);
        return array_map(
            static fn (string $kind): self => new self($box, $kind, $screens[$kind]),
            array_keys($screens)
        );
    }

    public function id(): string
    {
        return (string) $this->box->prop('id');
    }

    public function key(): string
    {
        $screen = $this->kind === 'options' ? $this->types[0] : $this->kind;
        return 'cmb2:' . $this->id() . (count(self::of($this->box)) > 1 ? ":$screen" : '');
    }

    public function title(): string
    {
        return Control::words($this->box->prop('title')) ?: ucfirst(strtr($this->id(), '_-', '  '));
    }

    /** Whether the account may open the screen, beyond its right to edit the record. */
    public function isPermitted(): bool
    {
        if ($this->kind === 'options') {
            $isOfNetwork = $this->box->prop('admin_menu_hook') === 'network_admin_menu';
            return !$isOfNetwork && current_user_can((string) $this->box->prop('capability'));
        }
        return $this->kind !== 'comment' || current_user_can('moderate_comments');
    }

    public function objectType(): string
    {
        return $this->kind === 'options' ? 'options-page' : $this->kind;
    }

    /** A copy of the box as wp-admin would set it up for a record, whose id it has as text. 0 is a new record. */
    public function boxFor(int $id): CMB2
    {
        $box = clone $this->box;
        $box->object_type($this->objectType());
        // The setter ignores 0.
        $objectId = $this->objectId($id);
        Closure::bind(static function (CMB2 $own) use ($objectId): void {
            $own->object_id = $objectId;
        }, null, CMB2::class)($box);
        return $box;
    }

    /** @return int|string */
    public function objectId(int $id)
    {
        return $this->kind === 'options' ? $this->types[0] : ($id ? (string) $id : 0);
    }

    /** @return list<mixed[]> */
    public function declared(): array
    {
        return array_values(array_filter((array) $this->box->prop('fields'), 'is_array'));
    }

    /** @param mixed[] $args */
    public function field(array $args, int $id): CMB2_Field
    {
        return new CMB2_Field([
            'field_args' => $args,
            'object_type' => $this->objectType(),
            'object_id' => $this->objectId($id),
            'cmb_id' => $this->id(),
        ]);
    }

    /** @return list<CMB2_Field> */
    public static function members(CMB2_Field $group): array
    {
        return array_map(
            static fn ($args): CMB2_Field => new CMB2_Field(['field_args' => $args, 'group_field' => $group]),
            array_values(array_filter((array) $group->args('fields'), 'is_array'))
        );
    }
}
