<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;
use Fieldwork\Model\Model;
use Fieldwork\Model\Pipe;
use Fieldwork\Refusal;
use WP_Post;

/** Reads and writes a record's fields wherever they are held: meta, options, terms, columns or other posts. */
final class Store
{
    private Subject $subject;
    private Rows $rows;

    public function __construct(Subject $subject, bool $isCached = false)
    {
        $this->subject = $subject;
        $this->rows = new Rows($subject, $isCached);
    }

    /** @return mixed */
    public function read(Field $field)
    {
        $pipe = $field->pipe;
        $post = $pipe ? $this->post() : null;
        $showsTarget = $pipe && $pipe->direction !== 'write'
            && ($pipe->direction === 'both' || !$this->rows->of($field)->isStored());
        return $pipe && $post && $showsTarget ? $this->readTarget($field, $pipe, $post) : $this->readOwn($field);
    }

    /**
     * @param mixed $value
     * @return array{string, string}|null Why this account cannot put a valid value where it goes.
     */
    public function problem(Field $field, $value): ?array
    {
        $ids = Value::ids($value);
        $pipe = $field->pipe && $field->pipe->direction !== 'read' ? $field->pipe : null;
        $id = $this->subject->id;
        $parent = $pipe && $pipe->target === 'parent' ? $ids[0] ?? 0 : 0;
        if ($parent && in_array($id, [$parent, ...get_post_ancestors($parent)], true)) {
            return ['reference', 'cannot be the post itself or one beneath it'];
        }
        if ($pipe && $pipe->target === 'p2p' && $pipe->direction === 'both' && !Connections::named($pipe->name)) {
            return ['reference', "needs the Posts 2 Posts connection type \"$pipe->name\", which this site lacks"];
        }
        $relationship = $pipe ? $this->relationship($pipe) : null;
        if ($relationship) {
            return $relationship->isPermitted()
                ? $this->ownProblem($relationship, $ids)
                : ['forbidden', 'cannot be changed by this account'];
        }
        return $this->ownProblem($field, $ids);
    }

    /** @param mixed $value */
    public function write(Field $field, $value): void
    {
        $pipe = $field->pipe;
        $post = $pipe ? $this->post() : null;
        if ($pipe && $post && $pipe->direction !== 'read') {
            $this->writeTarget($field, $pipe, $post, $value);
        }
        if (!$pipe || $pipe->direction !== 'both') {
            $this->writeOwn($field, $value);
        }
    }

    /** For a new record. A field that shows its pipe's target goes on doing so. */
    public function storeDefault(Field $field): void
    {
        $field = $field->halves()[0] ?? $field;
        $key = $field->storageKey();
        $default = Cleaner::initial($field);
        if (Value::isEmpty($default) || ($field->pipe && $field->pipe->direction !== 'write')) {
            return;
        }
        if ($key !== null && !$this->rows->of($field)->isStored()) {
            $this->rows->write($key, $this->rows->of($field)->write($default));
        } elseif ($field->storage === 'taxonomy' && Value::isEmpty($this->readOwn($field))) {
            $this->writeOwn($field, $default);
        }
    }

    private function post(): ?WP_Post
    {
        return $this->subject->id ? get_post($this->subject->id) : null;
    }

    /**
     * @param int[] $ids
     * @return int[]|int|null
     */
    private static function shaped(Field $field, array $ids)
    {
        return $field->isList() ? $ids : $ids[0] ?? null;
    }

    /** @return mixed */
    private function readOwn(Field $field)
    {
        if ($field->source) {
            return (new Reverse($field->source, $field->types, $this->subject->id))->read();
        }
        if ($field->storage === 'taxonomy' && $this->subject->id) {
            $terms = get_the_terms($this->subject->id, $field->types[0]);
            $ids = is_array($terms) ? array_map('intval', array_column($terms, 'term_id')) : [];
            sort($ids);
            return self::shaped($field, $ids);
        }
        return $this->rows->get($field);
    }

    /**
     * @param int[] $ids
     * @return array{string, string}|null
     */
    private function ownProblem(Field $field, array $ids): ?array
    {
        if ($field->source) {
            return (new Reverse($field->source, $field->types, $this->subject->id))->problem($ids);
        }
        if ($field->storage !== 'taxonomy') {
            return null;
        }
        $taxonomy = get_taxonomy($field->types[0]);
        $isAssignable = $taxonomy && current_user_can($taxonomy->cap->assign_terms);
        return $isAssignable ? null : ['forbidden', 'cannot be changed by this account'];
    }

    /** @param mixed $value */
    private function writeOwn(Field $field, $value): void
    {
        if ($field->source) {
            (new Reverse($field->source, $field->types, $this->subject->id))->write(Value::ids($value));
        } elseif ($field->storage === 'taxonomy') {
            $result = wp_set_object_terms($this->subject->id, Value::ids($value), $field->types[0]);
            if (is_wp_error($result)) {
                throw Refusal::fromError($result);
            }
        } else {
            $this->rows->set($field, $value);
        }
    }

    private function relationship(Pipe $pipe): ?Field
    {
        $field = Model::current()->field('post', $this->subject->name, $pipe->name);
        return $pipe->target === 'relationship' && $field && $field->type === 'relationship' ? $field : null;
    }

    /** @return mixed */
    private function readTarget(Field $field, Pipe $pipe, WP_Post $post)
    {
        if ($pipe->target === 'p2p') {
            $connections = Connections::named($pipe->name);
            return self::shaped($field, $connections ? $connections->read([$post->ID])[$post->ID] : []);
        }
        if ($pipe->target === 'relationship') {
            $relationship = $this->relationship($pipe);
            return self::shaped($field, $relationship ? Value::ids($this->readOwn($relationship)) : []);
        }
        return Columns::read($field, $pipe, $post);
    }

    /** @param mixed $value */
    private function writeTarget(Field $field, Pipe $pipe, WP_Post $post, $value): void
    {
        if ($pipe->target === 'p2p') {
            $connections = Connections::named($pipe->name);
            if ($connections) {
                $connections->write($post->ID, Value::ids($value));
            }
        } elseif ($pipe->target === 'relationship') {
            $relationship = $this->relationship($pipe);
            if ($relationship) {
                $this->writeOwn($relationship, Value::ids($value));
            }
        } else {
            Columns::write($pipe, $post, $value);
        }
    }
}
