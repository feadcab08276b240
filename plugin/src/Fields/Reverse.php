<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Db;
use Fieldwork\Model\Field;

/** The other side of a relationship: the posts whose rows point to this one. */
final class Reverse
{
    private Field $source;
    /** @var string[] */
    private array $types;
    private int $id;

    /** @param string[] $types The post types that have the source field. */
    public function __construct(Field $source, array $types, int $id)
    {
        $this->source = $source;
        $this->types = $types;
        $this->id = $id;
    }

    /** @return list<int> Those that the account may read, outside the trash. */
    public function read(): array
    {
        if ($this->id === 0) {
            return [];
        }
        global $wpdb;
        $ids = array_map('intval', $wpdb->get_col($wpdb->prepare(
            "SELECT DISTINCT ID FROM $wpdb->posts JOIN $wpdb->postmeta ON post_id = ID
            WHERE meta_key = %s AND meta_value = %s AND post_status NOT IN ('trash', 'auto-draft')",
            $this->source->key,
            (string) $this->id
        ) . ' AND post_type IN (' . Db::textList($this->types) . ') ORDER BY ID'));
        _prime_post_caches($ids, false, false);
        return array_values(array_filter($ids, static function (int $id): bool {
            $post = get_post($id);
            return $post !== null && References::isReadable($post);
        }));
    }

    /**
     * @param int[] $ids
     * @return array{string, string}|null
     */
    public function problem(array $ids): ?array
    {
        foreach ($this->changes($ids) as $id => $links) {
            $title = get_post($id)->post_title ?? $id;
            if (!current_user_can('edit_post', $id) || !$this->source->isPermitted()) {
                return ['forbidden', "would change \"$title\", which this account may not edit"];
            }
            $problem = Rules::check($this->source, $links);
            if ($problem && $problem[0] === 'max') {
                return ['max', "cannot take \"$title\", whose {$this->source->name()} $problem[1]"];
            }
        }
        return null;
    }

    /** @param int[] $ids */
    public function write(array $ids): void
    {
        foreach ($this->changes($ids) as $id => $links) {
            (new Rows(Subject::withId('post', $id)))->set($this->source, $links);
        }
    }

    /**
     * @param int[] $ids
     * @return array<int, list<int>> The new links of each post that joins or leaves.
     */
    private function changes(array $ids): array
    {
        $before = $this->read();
        $changes = [];
        foreach ([...array_diff($ids, $before), ...array_diff($before, $ids)] as $id) {
            $links = Value::ids((new Rows(Subject::withId('post', $id)))->of($this->source)->read());
            $changes[$id] = array_values(
                in_array($id, $ids, true) ? array_unique([...$links, $this->id]) : array_diff($links, [$this->id])
            );
        }
        return $changes;
    }
}
