<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use Fieldwork\Fields\Subject;
use Fieldwork\Kinds\PostShape;

/** Tells what a write will make of the things that the rules of boxes look at. */
final class Plan
{
    public static function subject(Request $request, int $id): Subject
    {
        $kind = $request->kind;
        // A create's empty value leaves WordPress's default.
        $values = $request->id ? $request->values : array_filter($request->values);
        $planned = array_intersect_key($values, array_flip(['template', 'parent', 'roles']));
        $terms = [];
        $type = $kind->kind() === 'post' ? get_post_type_object($kind->name()) : null;
        foreach ($type ? (new PostShape($type))->taxonomies : [] as $name => $taxonomy) {
            if (isset($values[$name])) {
                $terms[$taxonomy] = $values[$name];
            } elseif (!$request->id && $taxonomy === 'category' && $kind->name() === 'post') {
                $terms[$taxonomy] = [(int) get_option('default_category')];
            }
        }
        return (new Subject($kind->kind(), $kind->name(), $id))->with($planned + ['terms' => $terms]);
    }
}
