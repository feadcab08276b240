<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Assignment\FieldTypes;
use Fieldwork\Fields\Form;
use Fieldwork\Fields\Subject;
use Fieldwork\Model\Box;
use Fieldwork\Model\Field;
use Fieldwork\Model\Layout;
use Fieldwork\Refusal;

/** Answers the script of an open form. It stores no field. */
final class Endpoint
{
    public const ACTION = 'fieldwork_form';

    public static function handle(): void
    {
        $subject = Access::subjectNamed(Submission::posted('subject'));
        try {
            $drawn = Access::drawnBoxes($subject, Submission::posted('nonce'));
            if ($drawn === null) {
                throw new Refusal('fieldwork_expired', 'This page has expired. Reload it.', 403);
            }
            Refusal::unlessAllowed(Access::mayEdit($subject), 'edit this');
            $details = (array) json_decode(Submission::posted('details'), true);
            wp_send_json_success(self::answer($subject, $drawn, Submission::posted('question'), $details));
        } catch (Refusal $refusal) {
            wp_send_json_error($refusal->getMessage(), $refusal->status);
        }
    }

    /**
     * @param list<string> $drawn
     * @param array<array-key, mixed> $details
     * @return array<array-key, mixed>
     * @throws Refusal
     */
    private static function answer(Subject $subject, array $drawn, string $question, array $details): array
    {
        $form = new Form($subject);
        $edits = new Edits($details['edits'] ?? [], $drawn);
        switch ($question) {
            case 'check':
                return $edits->flaws($subject);
            case 'missing':
                return $form->missing($edits->entered);
            case 'outcome':
                return self::outcome($subject, $drawn);
            case 'search':
            case 'look-up':
                return self::targets($form, $details, $question === 'look-up');
            case 'files':
            case 'file-uses':
            case 'delete-file':
                return Library::answer($subject, $question, $details);
            case 'icons':
                $names = [];
                $styles = (string) file_get_contents(ABSPATH . 'wp-includes/css/dashicons.css');
                preg_match_all('/^\.dashicons-(?!before)([a-z0-9-]+):+before/m', $styles, $names);
                return array_values(array_unique($names[1] ?? []));
            default:
                throw Refusal::invalid('question', 'is unknown');
        }
    }

    /**
     * @param list<string> $drawn
     * @return array<string, mixed>
     */
    private static function outcome(Subject $subject, array $drawn): array
    {
        $form = new Form($subject);
        $outcome = Outcome::take($subject, true);
        $refused = new Edits($outcome->refused ?? [], $drawn);
        return [
            'values' => Edits::valuesOf($form, $drawn),
            'flaws' => $refused->flaws($subject),
            'refused' => $outcome ? $refused->toJson() : null,
            'notice' => implode(' ', $outcome->messages ?? []),
            'boxes' => array_column($form->boxes(), 'key'),
        ];
    }

    /**
     * @param array<array-key, mixed> $details
     * @return array<array-key, mixed>
     * @throws Refusal Unless the form has such a picker.
     */
    private static function targets(Form $form, array $details, bool $byId): array
    {
        $picker = self::picker($form->possibleBoxes(), [$details['type'] ?? null, $details['types'] ?? []]);
        if ($picker === null) {
            throw Refusal::forbidden('search for that here');
        }
        $ids = array_map('intval', array_filter((array) ($details['ids'] ?? []), 'is_numeric'));
        $text = is_string($details['text'] ?? null) ? trim($details['text']) : '';
        if (FieldTypes::has($picker)) {
            return FieldTypes::targets($picker, $text, $byId ? (array) ($details['ids'] ?? []) : null);
        }
        return Targets::find($picker->type, $picker->types, $text, $byId ? $ids : null);
    }

    /**
     * @param array<array-key, Box|Field|Layout> $holders
     * @param array{mixed, mixed} $wanted The picker's type, and the types that it points at.
     */
    private static function picker(array $holders, array $wanted): ?Field
    {
        foreach (array_merge([], ...array_column($holders, 'fields')) as $field) {
            $isIt = ($field->shape === Field::ID || FieldTypes::has($field))
                && [$field->type, $field->types] === $wanted;
            $found = $isIt ? $field : self::picker([$field, ...array_values($field->layouts)], $wanted);
            if ($found !== null) {
                return $found;
            }
        }
        return null;
    }
}
