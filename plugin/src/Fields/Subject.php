<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Kinds\Posts;
use Fieldwork\Meta\Table;
use Fieldwork\Model\Box;
use Fieldwork\Model\Model;
use WP_Comment;
use WP_Post;
use WP_Term;
use WP_User;

/** The record that a form is about, and what the rules of boxes ask of it. */
final class Subject
{
    public string $kind;
    public string $name;
    /** 0 for a record yet to be made. */
    public int $id;

    /** @var array<string, mixed> */
    private array $planned = [];

    public function __construct(string $kind, string $name, int $id)
    {
        $this->kind = $kind;
        $this->name = $name;
        $this->id = $id;
    }

    /** @param mixed $object */
    public static function of($object): ?self
    {
        if ($object instanceof WP_Post) {
            return new self('post', $object->post_type, (int) $object->ID);
        }
        if ($object instanceof WP_Term) {
            return new self('term', $object->taxonomy, (int) $object->term_id);
        }
        if ($object instanceof WP_User) {
            return new self('user', 'user', (int) $object->ID);
        }
        return $object instanceof WP_Comment ? new self('comment', 'comment', (int) $object->comment_ID) : null;
    }

    public static function withId(string $kind, int $id): self
    {
        return new self($kind, (string) get_object_subtype($kind, $id), $id);
    }

    public static function termSlug(int $id): string
    {
        $term = get_term($id);
        return $term instanceof WP_Term ? $term->slug : '';
    }

    /** @param array<string, mixed> $planned Any of `template`, `parent`, `roles`, and `terms` as ids by taxonomy. */
    public function with(array $planned): self
    {
        $subject = clone $this;
        $subject->planned = $planned + $this->planned;
        return $subject;
    }

    /** @return array<int|string, Box> Whatever their rules. */
    public function boxes(): array
    {
        return Model::current()->boxesOn($this->kind, $this->name);
    }

    public function shows(Box $box): bool
    {
        return self::holds($box->roles, fn (): array => $this->roles())
            && self::holds($box->templates, fn (): array => $this->templates())
            && self::holds($box->parents, fn (): array => $this->parents())
            && self::holds($box->terms, fn (): array => $this->terms());
    }

    /** Whether an edit of the record could make the box show. */
    public function mayShow(Box $box): bool
    {
        return $this->kind === 'user' || self::holds($box->roles, fn (): array => $this->roles());
    }

    /**
     * @param string[] $rule
     * @param callable(): array<string> $facts
     */
    private static function holds(array $rule, callable $facts): bool
    {
        return $rule === [] || array_intersect($rule, $facts()) !== [];
    }

    /** @return string[] */
    private function roles(): array
    {
        if ($this->kind !== 'user') {
            return wp_get_current_user()->roles;
        }
        return $this->planned['roles']
            ?? ($this->id ? (new WP_User($this->id))->roles : [(string) get_option('default_role')]);
    }

    /** @return string[] */
    private function templates(): array
    {
        if ($this->kind !== 'post') {
            return [];
        }
        $key = '_wp_page_template';
        $template = $this->planned['template']
            ?? (new Table('post'))->firstRows([$this->id], [$key])[$this->id][$key] ?? '';
        return [(string) $template ?: 'default'];
    }

    /** @return string[] The parent's id and slug. */
    private function parents(): array
    {
        if ($this->kind !== 'post' && $this->kind !== 'term') {
            return [];
        }
        $id = (int) ($this->planned['parent'] ?? ($this->id ? $this->storedParent() : 0));
        if ($id === 0) {
            return ['0'];
        }
        $slug = $this->kind === 'post' ? get_post($id)->post_name ?? '' : self::termSlug($id);
        return [(string) $id, ...self::spellings($slug)];
    }

    private function storedParent(): int
    {
        return (int) ($this->kind === 'post'
            ? wp_get_post_parent_id($this->id)
            : wp_get_term_taxonomy_parent_id($this->id, $this->name));
    }

    /** @return string[] Each as `taxonomy:slug`. */
    private function terms(): array
    {
        if ($this->kind !== 'post') {
            return [];
        }
        $slugs = Posts::termsOf([$this->id])[$this->id] ?? [];
        foreach ((array) ($this->planned['terms'] ?? []) as $taxonomy => $ids) {
            $slugs[$taxonomy] = array_map([self::class, 'termSlug'], wp_parse_id_list($ids));
        }
        $terms = [];
        foreach ($slugs as $taxonomy => $ofTaxonomy) {
            foreach ($ofTaxonomy as $slug) {
                array_push($terms, ...self::spellings("$taxonomy:$slug"));
            }
        }
        return $terms;
    }

    /** @return list<string> WordPress stores a slug percent-encoded, and shows it decoded. */
    private static function spellings(string $slug): array
    {
        return [$slug, rawurldecode($slug)];
    }
}
