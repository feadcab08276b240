<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** The value of a field that holds both a file's id and its URL, and the ways to store that. */
final class Pair
{
    /**
     * @param mixed $given An id, a URL or both.
     * @return mixed Null if it is empty; as given if it is none of those.
     */
    public static function clean($given)
    {
        $isPair = Value::isObject($given);
        $id = Value::text($isPair ? $given['id'] ?? null : $given);
        $url = $isPair ? Value::text($given['url'] ?? null) : '';
        if ($id === null || $url === null) {
            return $given;
        }
        $id = $isPair ? $id : trim($id);
        if (preg_match('/^[0-9]{0,18}$/D', $id)) {
            return self::join(trim($url), (int) $id ?: null);
        }
        return $isPair ? self::join(trim($url), $id) : self::join($id, null);
    }

    /**
     * @param mixed $stored
     * @return array{id: mixed, url: string}|null
     */
    public static function read($stored): ?array
    {
        $pair = self::clean(Decoder::plain($stored));
        $isPair = is_array($pair) && is_string($pair['url'] ?? null);
        return $isPair ? self::join($pair['url'], is_int($pair['id'] ?? null) ? $pair['id'] : null) : null;
    }

    /**
     * @param mixed $id
     * @return array{id: mixed, url: string}|null
     */
    public static function join(string $url, $id): ?array
    {
        return $url === '' && $id === null ? null : ['id' => $id, 'url' => $url];
    }

    /**
     * @param mixed $pair
     * @return array{mixed, mixed} The URL and the id, in the order of Field::halves().
     */
    public static function split($pair): array
    {
        return is_array($pair) ? [$pair['url'] ?? '', $pair['id'] ?? null] : ['', null];
    }

    /** @param mixed $pair */
    public static function fits(Field $field, $pair): bool
    {
        return is_array($pair) && is_string($pair['url'] ?? null)
            && (is_int($pair['id'] ?? null) || (!isset($pair['id']) && $field->holds !== 'url_by_id'));
    }

    /**
     * @param mixed $stored
     * @return mixed
     */
    public static function decode(Field $field, $stored)
    {
        if (!$field->isList()) {
            return self::read($stored);
        }
        if ($field->holds !== 'url_by_id') {
            return Cleaner::distinct(array_map([self::class, 'read'], Decoder::items($field, $stored)));
        }
        $pairs = [];
        foreach (is_array($stored) ? $stored : [] as $id => $url) {
            $pairs[] = is_int($id) && $id > 0 ? self::read(['id' => $id, 'url' => is_string($url) ? $url : '']) : null;
        }
        return Cleaner::distinct($pairs);
    }

    /**
     * @param mixed $value
     * @param mixed $old
     * @return mixed
     */
    public static function encode(Field $field, $value, $old)
    {
        $old = is_array($old) ? $old : [];
        if (!$field->isList()) {
            return is_array($value) ? self::over($old, $value) : '';
        }
        $known = [];
        foreach ($old as $item) {
            $known[Value::fingerprint(self::read($item))] ??= $item;
        }
        $stored = [];
        foreach (is_array($value) ? $value : [] as $pair) {
            if ($field->holds === 'url_by_id') {
                $stored[$pair['id']] ??= $pair['url'];
            } else {
                $stored[] = $known[Value::fingerprint($pair)] ?? self::over([], $pair);
            }
        }
        return $stored;
    }

    /**
     * @param mixed[] $stored A group or row.
     * @return array{id: mixed, url: string}|null Of a member with two keys.
     */
    public static function readMembers(Field $field, array $stored): ?array
    {
        $read = static fn (Field $half) => array_key_exists($half->key, $stored)
            ? Decoder::decode($half, $stored[$half->key])
            : Cleaner::initial($half);
        [$url, $id] = array_map($read, $field->halves());
        return self::join((string) $url, $id);
    }

    /**
     * @param mixed[] $stored
     * @param mixed $pair
     * @return mixed[] The group or row with both members set.
     */
    public static function writeMembers(Field $field, array $stored, $pair): array
    {
        return self::put($stored, array_combine(array_column($field->halves(), 'key'), self::split($pair)));
    }

    /**
     * Other members, such as a caption, stay.
     *
     * @param mixed[] $stored
     * @param mixed[] $pair
     * @return mixed[]
     */
    private static function over(array $stored, array $pair): array
    {
        return self::put($stored, ['id' => $pair['id'] ?? null, 'url' => $pair['url'] ?? '']);
    }

    /**
     * @param mixed[] $stored
     * @param mixed[] $members
     * @return mixed[] With each member as text, unless it reads so already.
     */
    private static function put(array $stored, array $members): array
    {
        foreach ($members as $key => $value) {
            if (!array_key_exists($key, $stored) || Value::text($stored[$key]) !== Value::text($value)) {
                $stored[$key] = (string) Value::text($value);
            }
        }
        return $stored;
    }
}
