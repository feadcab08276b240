<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Meta\NewRow;
use Fieldwork\Refusal;
use Fieldwork\Text;
use Fieldwork\Write\Save;

/** Saves a post through WordPress, and undoes what WordPress would do to the parts that were not edited. */
final class PostSaver
{
    private const STORED = 'transition_post_status';

    private string $type;
    private PostShape $shape;
    private Save $save;
    /** @var array<string, int[]> The terms that the post is to have, by taxonomy. */
    private array $terms = [];

    public function __construct(string $type, PostShape $shape, Save $save)
    {
        $this->type = $type;
        $this->shape = $shape;
        $this->save = $save;
    }

    public function run(): void
    {
        $save = $this->save;
        $status = $save->values['status'] ?? null;
        $isTrashing = $status === 'trash';
        $save->hooks->last('wp_insert_post_data', static function ($data, $sanitized, $given) use ($save) {
            $stored = $save->id && (int) ($given['ID'] ?? 0) === $save->id ? get_post($save->id) : null;
            return $stored ? PostColumns::keepUnedited($data, $given, $stored) : $data;
        });
        if (!$save->before) {
            $this->create(!$isTrashing);
        } else {
            $this->protectUnedited();
            if ($status !== null && $save->before->values['status'] === 'trash') {
                $this->restore($status);
            } elseif (!$isTrashing || $save->editsBesidesStatus()) {
                $this->update(!$isTrashing);
            }
        }
        if ($isTrashing) {
            $this->step(static fn () => wp_trash_post($save->id), true);
        }
    }

    private function create(bool $isLast): void
    {
        $this->save->expectInsert($GLOBALS['wpdb']->posts);
        $fields = ['post_type' => $this->type] + $this->fields();
        $this->step(static fn () => wp_insert_post($fields, true), $isLast, true);
    }

    private function update(bool $isLast): void
    {
        // Left out, the last two are filled from the post: a template that the theme has lost then fails the save.
        $fields = ['ID' => $this->save->id] + $this->fields() + ['page_template' => '', 'tags_input' => null];
        $this->step(static fn () => wp_update_post($fields, true), $isLast, true);
    }

    /** As in wp-admin, the post comes back as a draft and is then saved with its status. */
    private function restore(string $status): void
    {
        $isEnough = $status === 'draft' && !$this->save->editsBesidesStatus();
        $this->save->hooks->lastOnce('wp_untrash_post_status', static fn (): string => 'draft');
        $this->step(fn () => wp_untrash_post($this->save->id), $isEnough);
        if (!$isEnough) {
            $this->update(true);
        }
    }

    private function step(callable $call, bool $isLast, bool $withValues = false): void
    {
        $this->save->step($call, self::STORED, $isLast, function () use ($withValues): void {
            if ($withValues) {
                $this->storeOtherValues();
            }
            $this->storeTerms();
        });
    }

    /** @return array<string, mixed> Slashed, as WordPress wants them. */
    private function fields(): array
    {
        $fields = $this->save->columns(PostShape::COLUMNS);
        if (($fields['post_status'] ?? '') === 'trash') {
            unset($fields['post_status']);
        }
        if (isset($fields['post_date'])) {
            $fields['post_date'] = Text::storedDate($fields['post_date']);
            $fields['post_date_gmt'] = get_gmt_from_date($fields['post_date']);
            $fields['edit_date'] = true;
        }
        return wp_slash($fields);
    }

    private function protectUnedited(): void
    {
        $save = $this->save;
        $present = Posts::termsOf([$save->id])[$save->id] ?? [];
        // Every save gives default terms to a post that has none, and sets tags again by name.
        foreach (get_object_taxonomies($this->type, 'objects') as $name => $taxonomy) {
            if ($name === 'category' || $name === 'post_tag' || !empty($taxonomy->default_term)) {
                $this->terms[$name] = array_keys($present[$name] ?? []);
            }
        }
        // Trashing resets a template that the theme no longer has.
        if (($save->before->values['template'] ?? '') !== '') {
            $save->holdMeta('_wp_page_template');
        }
        if (!array_intersect_key($save->values, array_flip(['title', 'content', 'excerpt']))) {
            $save->hooks->last(
                'wp_insert_post_empty_content',
                static fn ($isEmpty, $post) => (int) ($post['ID'] ?? 0) === $save->id ? false : $isEmpty
            );
        }
    }

    private function storeOtherValues(): void
    {
        $save = $this->save;
        // An empty value on a new post leaves WordPress's default.
        $values = $save->before ? $save->values : array_filter($save->values);
        foreach (array_intersect_key($this->shape->taxonomies, $values) as $name => $taxonomy) {
            $this->terms[$taxonomy] = $values[$name];
        }
        if (isset($values['template'])) {
            $save->setMeta('_wp_page_template', [NewRow::of($values['template'] ?: 'default')]);
        }
        if (isset($values['featured_media'])) {
            $save->setMeta('_thumbnail_id', $values['featured_media'] ? [NewRow::of($values['featured_media'])] : []);
        }
        if (isset($values['format'])) {
            set_post_format($save->id, $values['format']);
        }
        if (isset($values['sticky'])) {
            Cache::forgetOptions(['sticky_posts']);
            $values['sticky'] ? stick_post($save->id) : unstick_post($save->id);
        }
    }

    private function storeTerms(): void
    {
        $id = $this->save->id;
        $present = Posts::termsOf([$id])[$id] ?? [];
        foreach ($this->terms as $taxonomy => $wanted) {
            $held = array_keys($present[$taxonomy] ?? []);
            if (array_diff($held, $wanted) !== [] || array_diff($wanted, $held) !== []) {
                $result = wp_set_object_terms($id, $wanted, (string) $taxonomy);
                if (is_wp_error($result)) {
                    throw Refusal::fromError($result);
                }
            }
        }
    }
}
