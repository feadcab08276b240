<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Values;
use WP_Post_Type;
use WP_Term;

/** What wp-admin demands of a change to a post's values. */
final class PostRules
{
    private WP_Post_Type $type;
    /** @var array<string, mixed> */
    private array $values;
    private ?Record $before;

    /** @param array<string, mixed> $values */
    public function __construct(WP_Post_Type $type, array $values, ?Record $before)
    {
        $this->type = $type;
        $this->before = $before;
        // A create may spell out the defaults, which take no right.
        $defaults = $before ? [] : ['password' => '', 'sticky' => false, 'author' => get_current_user_id()];
        $this->values = array_filter(
            $values,
            static fn ($value, $name): bool => $value !== ($defaults[$name] ?? null),
            ARRAY_FILTER_USE_BOTH
        );
    }

    public function check(PostShape $shape): void
    {
        $values = $this->values;
        if (isset($values['status'])) {
            $this->checkStatus($values['status']);
        }
        if (isset($values['author'])) {
            $this->need('edit_others_posts', 'set "author" to someone else');
            if (!get_userdata($values['author'])) {
                throw Refusal::invalid('author', 'is not a user of this site');
            }
        }
        if (isset($values['password']) || isset($values['sticky'])) {
            $this->checkVisibility();
        }
        if (!empty($values['parent'])) {
            $this->checkParent($values['parent']);
        }
        if (!empty($values['featured_media']) && !wp_get_attachment_image($values['featured_media'])) {
            throw Refusal::invalid('featured_media', 'is not an image in the media library');
        }
        if (isset($values['template'])) {
            $post = $this->before ? get_post($this->before->id) : null;
            $templates = array_map('strval', array_keys(wp_get_theme()->get_page_templates($post, $this->type->name)));
            Values::check('template', ['', ...$templates], $values['template']);
        }
        if (isset($values['format'])) {
            Values::check('format', array_values(get_post_format_slugs()), $values['format']);
        }
        foreach (array_intersect_key($shape->taxonomies, $values) as $name => $taxonomy) {
            $this->checkTerms((string) $name, $taxonomy);
        }
    }

    private function checkStatus(string $status): void
    {
        Values::check('status', [...array_values(get_post_stati(['internal' => false])), 'trash'], $status);
        if ($status === 'trash' && !EMPTY_TRASH_DAYS) {
            throw new Refusal('fieldwork_no_trash', 'This site has no trash: "status" cannot be "trash".');
        }
        if ($status === 'trash' || ($this->before->values['status'] ?? '') === 'trash') {
            $canDelete = $this->before->canDelete ?? current_user_can($this->type->cap->delete_posts ?? 'delete_posts');
            Refusal::unlessAllowed($canDelete, 'change "status" to or from "trash"');
        }
        $details = get_post_status_object($status);
        if ($status === 'future' || !empty($details->public) || !empty($details->private)) {
            $this->need('publish_posts', "set \"status\" to \"$status\"");
        }
    }

    private function checkVisibility(): void
    {
        if (isset($this->values['password'])) {
            $this->need('publish_posts', 'change "password"');
        }
        if (isset($this->values['sticky'])) {
            $this->need('publish_posts', 'change "sticky"');
            $this->need('edit_others_posts', 'change "sticky"');
        }
        $after = $this->values + ($this->before->values ?? []);
        if (!empty($after['sticky']) && ($after['password'] ?? '') !== '') {
            throw Refusal::invalid('sticky', 'cannot be set on a post with a "password"');
        }
    }

    private function checkParent(int $parent): void
    {
        if (get_post_type($parent) !== $this->type->name) {
            throw Refusal::invalid('parent', "is not a {$this->type->name} on this site");
        }
        if ($this->before && in_array($this->before->id, [$parent, ...get_post_ancestors($parent)], true)) {
            throw Refusal::invalid('parent', 'cannot be the record itself or one beneath it');
        }
    }

    private function checkTerms(string $name, string $taxonomy): void
    {
        if (!$this->before && !$this->values[$name]) {
            return;
        }
        $details = get_taxonomy($taxonomy);
        Refusal::unlessAllowed($details && current_user_can($details->cap->assign_terms), "change \"$name\"");
        foreach (array_diff($this->values[$name], $this->before->values[$name] ?? []) as $id) {
            if ($id < 1 || !get_term($id, $taxonomy) instanceof WP_Term) {
                throw Refusal::invalid($name, "names the term $id, which does not exist");
            }
            Refusal::unlessAllowed(current_user_can('assign_term', $id), "add the term $id to \"$name\"");
        }
    }

    private function need(string $capability, string $deed): void
    {
        Refusal::unlessAllowed(current_user_can($this->type->cap->$capability), $deed);
    }
}
