<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Subject;
use Fieldwork\Model\Model;
use WP_Term;

/** How a form names the record that it edits, and who may use it. */
final class Access
{
    public static function nameOf(Subject $subject): string
    {
        return "$subject->kind:$subject->name:$subject->id";
    }

    public static function subjectNamed(string $name): Subject
    {
        $parts = explode(':', $name);
        return new Subject($parts[0], $parts[1] ?? '', (int) ($parts[2] ?? 0));
    }

    /**
     * It also vouches for the boxes that were drawn, which take edits even if the same save hides them.
     *
     * @param list<array-key> $boxKeys
     */
    public static function nonce(Subject $subject, array $boxKeys): string
    {
        return implode(',', [wp_create_nonce(self::action($subject, $boxKeys)), ...$boxKeys]);
    }

    /** @return list<string>|null Null if the nonce is not valid. */
    public static function drawnBoxes(Subject $subject, string $nonce): ?array
    {
        $boxKeys = explode(',', $nonce);
        $proof = (string) array_shift($boxKeys);
        return wp_verify_nonce($proof, self::action($subject, $boxKeys)) ? $boxKeys : null;
    }

    public static function mayEdit(Subject $subject): bool
    {
        $id = $subject->id;
        switch ($subject->kind) {
            case 'post':
                return $id > 0 && get_post_type($id) === $subject->name && current_user_can('edit_post', $id);
            case 'term':
                $taxonomy = get_taxonomy($subject->name);
                return $taxonomy && ($id === 0
                    ? current_user_can($taxonomy->cap->edit_terms)
                    : get_term($id, $subject->name) instanceof WP_Term && current_user_can('edit_term', $id));
            case 'user':
                return $id === 0
                    ? current_user_can('create_users')
                    : get_userdata($id) && current_user_can('edit_user', $id);
            case 'comment':
                return $id > 0 && current_user_can('edit_comment', $id);
            case 'options':
                return current_user_can(Model::current()->pageCapability($subject->name) ?? 'do_not_allow');
            default:
                return false;
        }
    }

    /** @param list<array-key> $boxKeys */
    private static function action(Subject $subject, array $boxKeys): string
    {
        return 'fieldwork:' . self::nameOf($subject) . ':' . implode(',', $boxKeys);
    }
}
