<?php

declare(strict_types=1);

namespace Fieldwork\Theme;

use Fieldwork\Fields\Store;
use Fieldwork\Fields\Subject;
use Fieldwork\Fields\Value;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;

/** Values as themes get them. */
final class Template
{
    /** @param mixed $object */
    public static function subject($object): ?Subject
    {
        if ($object === null) {
            return Subject::of(get_post(null));
        }
        return Subject::of(is_numeric($object) && (int) $object > 0 ? get_post((int) $object) : $object);
    }

    /** The options page with this key, or else the first that has the field. */
    public static function page(string $key, ?string $page): ?Subject
    {
        $model = Model::current();
        foreach (array_map('strval', array_keys($model->entries('options_pages'))) as $name) {
            if (($page ?? $name) === $name && $model->field('options', $name, $key)) {
                return new Subject('options', $name, 1);
            }
        }
        return null;
    }

    /** Of several fields with one key, the one whose box shows. */
    public static function field(Subject $subject, string $key): ?Field
    {
        $found = [];
        foreach ($subject->boxes() as $box) {
            $field = Field::byKey($box->fields)[$key] ?? null;
            if ($field) {
                $found[] = [$box, $field];
            }
        }
        foreach (count($found) > 1 ? $found : [] as [$box, $field]) {
            if ($subject->shows($box)) {
                return $field;
            }
        }
        return $found[0][1] ?? null;
    }

    /** @return mixed */
    public static function value(?Subject $subject, string $key)
    {
        $field = $subject ? self::field($subject, $key) : null;
        return $subject && $field ? Value::withoutHiddenRows((new Store($subject, true))->read($field)) : null;
    }
}
