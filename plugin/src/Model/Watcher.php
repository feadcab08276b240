<?php

declare(strict_types=1);

namespace Fieldwork\Model;

use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Subject;
use Fieldwork\Schema;
use WP_Post;

/** Follows up a change of the model, or of a slug that its rules name. */
final class Watcher
{
    public static function listen(): void
    {
        add_action('update_option_' . Model::OPTION, [self::class, 'modelChanged'], 10, 2);
        add_action('add_option_' . Model::OPTION, static fn ($name, $new) => self::modelChanged([], $new), 10, 2);
        add_action('delete_option_' . Model::OPTION, [Schema::class, 'endEpoch'], 10, 0);
        add_action('post_updated', static function ($id = 0, $after = null, $before = null): void {
            if ($after instanceof WP_Post && $before instanceof WP_Post) {
                self::renamed('', $before->post_name, $after->post_name);
            }
        }, 10, 3);
        add_filter('wp_update_term_data', static function ($data, $id, $taxonomy) {
            self::renamed("$taxonomy:", Subject::termSlug((int) $id), (string) ($data['slug'] ?? ''));
            return $data;
        }, PHP_INT_MAX, 3);
    }

    /**
     * @param mixed $old
     * @param mixed $new
     */
    public static function modelChanged($old, $new): void
    {
        [$before, $after] = [new Model($old), new Model($new)];
        $types = static fn (Model $model): array => [$model->entries('post_types'), $model->entries('taxonomies')];
        if ($types($before) !== $types($after)) {
            Types::flushLater();
        }
        // Any record's stamp may have moved, and the feed cannot list them all.
        if (self::visibility($before) !== self::visibility($after)) {
            Schema::endEpoch();
        }
    }

    /** @return mixed[] All that decides which keys and values an account sees. */
    private static function visibility(Model $model): array
    {
        $deciding = [];
        foreach ($model->boxes() as $box) {
            $rules = [$box->on, $box->types, $box->templates, $box->parents, $box->terms, $box->roles];
            foreach ($box->fields as $field) {
                foreach (Rights::keysOf($field) as $key) {
                    $deciding[] = serialize([$key, $field->key, $field->capabilities, $rules]);
                }
            }
        }
        sort($deciding);
        $shaping = array_flip(['supports', 'public', 'hierarchical', 'taxonomies', 'post_types', 'capability']);
        foreach (['post_types', 'taxonomies', 'options_pages'] as $section) {
            $deciding[] = array_map(
                static fn (array $entry): array => array_intersect_key($entry, $shaping),
                $model->entries($section)
            );
        }
        return $deciding;
    }

    private static function renamed(string $prefix, string $old, string $new): void
    {
        $slugs = array_map('rawurldecode', [$old, $new, $prefix . $old, $prefix . $new]);
        foreach ($old === $new ? [] : Model::current()->boxes() as $box) {
            if (array_intersect(array_map('rawurldecode', [...$box->parents, ...$box->terms]), $slugs)) {
                Schema::endEpoch();
            }
        }
    }
}
