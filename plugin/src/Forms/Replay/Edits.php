<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Replay;

use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Grants;
use Fieldwork\Meta\NewRow;
use Fieldwork\Meta\Table;
use Fieldwork\Refusal;

/** Which of a write's keys a hand-written box may carry, and which the account has no other right to. */
final class Edits
{
    /**
     * @param array<int|string, NewRow[]> $meta
     * @return array<int|string, Edit>
     */
    public static function of(Subject $subject, array $meta): array
    {
        [$kind, $id] = [$subject->kind, $subject->id];
        $stored = $id && $meta !== [] ? (new Table($kind))->read([$id])[$id] ?? [] : [];
        $grants = new Grants($kind, $subject->name);
        $registered = get_registered_meta_keys($kind, $subject->name) + get_registered_meta_keys($kind);
        $isAdministrator = $kind === 'user' && is_multisite() ? is_super_admin() : current_user_can('manage_options');
        $edits = [];
        foreach (array_diff_key($meta, array_flip(Rights::keys($subject))) as $key => $rows) {
            $key = (string) $key;
            $sources = $grants->sourcesOf($key, $id);
            $isOpen = !empty($registered[$key]['show_in_rest'])
                || ($kind === 'post' && !is_protected_meta($key, $kind));
            $isOpen = $isOpen && (!$id || current_user_can("edit_{$kind}_meta", $id, $key));
            $edit = new Edit($key, $stored[$key] ?? [], $rows, $sources !== [] && !$isAdministrator && !$isOpen);
            if (!array_diff($sources, ['traced']) && $edit->wanted() !== array_values($edit->old)) {
                $edits[$key] = $edit;
            }
        }
        return $edits;
    }

    /** A key that only a box opens takes what that box can submit: its controls' values, nothing, or a file. */
    public static function check(Edit $edit, Form $form): void
    {
        $texts = array_filter($edit->newTexts());
        $isFile = static fn (string $text): bool => ctype_digit($text)
            ? get_post_type((int) $text) === 'attachment'
            : attachment_url_to_postid($text) > 0;
        $readers = $form->readersOf($edit->key);
        $isHarmless = $readers !== []
            && (!$texts || ($form->uploads() !== [] && array_filter($texts, $isFile) === $texts));
        if ($edit->needsBox && !$form->carriersOf($edit->key) && !$isHarmless) {
            throw self::refusal($edit);
        }
    }

    public static function refusal(Edit $edit): Refusal
    {
        return Refusal::forbidden("give the field \"$edit->key\" a value that its box in wp-admin does not save");
    }
}
