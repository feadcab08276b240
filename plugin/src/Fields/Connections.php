<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Db;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;
use Fieldwork\Refusal;

/** One connection type of the Posts 2 Posts plugin, between posts. */
final class Connections
{
    /** Starts the virtual meta key that stands for a connection type. */
    public const PREFIX = '_p2p.';

    private string $name;
    /** @var mixed Its P2P_Connection_Type. */
    private $type;

    /** @param mixed $type */
    private function __construct(string $name, $type)
    {
        $this->name = $name;
        $this->type = $type;
    }

    /** @return self|null Null if the site lacks the plugin or the type. */
    public static function named(string $name): ?self
    {
        $type = function_exists('p2p_type') && isset($GLOBALS['wpdb']->p2p) ? p2p_type($name) : null;
        $isOfPosts = $type && $type->side['from']->get_object_type() === 'post'
            && $type->side['to']->get_object_type() === 'post';
        return $isOfPosts ? new self($name, $type) : null;
    }

    public static function keyOf(Field $field): ?string
    {
        return $field->pipe && $field->pipe->target === 'p2p' ? self::PREFIX . $field->pipe->name : null;
    }

    /** @return array<string, self> Those that the post type's pipes name, by virtual key. */
    public static function piped(string $postType): array
    {
        $piped = [];
        $fields = Model::current()->fieldsOn('post', $postType);
        foreach (array_filter(array_map([self::class, 'keyOf'], $fields)) as $key) {
            $piped[$key] = self::named(substr($key, strlen(self::PREFIX)));
        }
        return array_filter($piped);
    }

    /**
     * @param int[] $ids
     * @return array<int, list<int>> The posts connected to each, in either direction, oldest connection first.
     */
    public function read(array $ids): array
    {
        $connected = array_fill_keys($ids, []);
        foreach ($this->rows($ids) as $row) {
            $connected[(int) $row->p2p_from][] = (int) $row->p2p_to;
            $connected[(int) $row->p2p_to][] = (int) $row->p2p_from;
        }
        $distinct = static fn (array $others): array => array_values(array_unique($others));
        return array_map($distinct, array_intersect_key($connected, array_flip($ids)));
    }

    /** @param int[] $others */
    public function write(int $id, array $others): void
    {
        $new = array_diff(array_unique($others), $this->read([$id])[$id]);
        foreach ($this->rows([$id]) as $row) {
            if (!in_array((int) ((int) $row->p2p_from === $id ? $row->p2p_to : $row->p2p_from), $others, true)) {
                p2p_delete_connection((int) $row->p2p_id);
            }
        }
        foreach ($new as $other) {
            $result = $this->type->connect($id, $other);
            if (is_wp_error($result)) {
                $reason = rtrim($result->get_error_message(), '.');
                throw Refusal::invalid(self::PREFIX . $this->name, "cannot connect the post $other: $reason");
            }
        }
    }

    /**
     * @param int[] $ids
     * @return \stdClass[]
     */
    private function rows(array $ids): array
    {
        $list = Db::idList($ids);
        return Db::rows(
            "SELECT * FROM {$GLOBALS['wpdb']->p2p} WHERE p2p_type = %s AND (p2p_from IN ($list) OR p2p_to IN ($list))
            ORDER BY p2p_id",
            $this->name
        );
    }
}
