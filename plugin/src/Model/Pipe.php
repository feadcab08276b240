<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** A field's tie to a post column or a relationship. */
final class Pipe
{
    /** A column's name, `relationship` or `p2p`. */
    public string $target = '';
    /** The relationship's key or the connection type. */
    public string $name = '';
    public string $direction = '';
    /** @var list<mixed> Filters, as in the next. */
    public array $read = [];
    /** @var list<mixed> */
    public array $write = [];

    /** @return self|null Null unless the target takes a field of this type. */
    public static function parse(Json $json, Field $field): ?self
    {
        $pipe = new self();
        [$pipe->target, $pipe->name] = explode(':', $json->text('to'), 2) + ['', ''];
        $pipe->direction = $json->oneOf('direction', ['', 'read', 'write', 'both']);
        $pipe->read = $json->items('read');
        $pipe->write = $json->items('write');
        return $pipe->direction !== '' && $pipe->fits($field) ? $pipe : null;
    }

    private function fits(Field $field): bool
    {
        switch ($this->target) {
            case 'title':
            case 'excerpt':
            case 'slug':
                return $field->shape === Field::TEXT && !$field->isList();
            case 'date':
                return $field->type === 'date' || $field->type === 'date_time';
            case 'order':
                return $field->type === 'number' || $field->type === 'slider';
            case 'parent':
                return $field->type === 'post' && !$field->isList();
            default:
                return in_array($this->target, ['relationship', 'p2p'], true) && $this->name !== ''
                    && $field->type === 'post';
        }
    }
}
