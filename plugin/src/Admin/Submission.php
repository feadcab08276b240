<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Subject;

/** What a form posted: one JSON input for each box, holding only the fields that the user changed. */
final class Submission
{
    /** Fields nest 8 deep, each a list of rows. */
    private const DEPTH = 32;

    public Edits $edits;
    /** Why none of it may be stored, or nothing. */
    public string $fault = '';

    private function __construct(Subject $subject)
    {
        $all = [];
        foreach (array_filter((array) wp_unslash($_POST['fieldwork'] ?? []), 'is_string') as $json) {
            $all += (array) json_decode($json, true, self::DEPTH);
            if ($json !== '' && json_last_error() !== JSON_ERROR_NONE) {
                $this->fault = 'The fields did not arrive whole.';
            }
        }
        $drawn = Access::drawnBoxes($subject, self::posted('fieldwork_nonce'));
        $this->edits = new Edits($all, $drawn ?? []);
        if ($all !== [] && $drawn === null) {
            $this->fault = 'The page had expired.';
        }
    }

    /** Null unless this request is the subject's own form, sent by someone who may edit it. */
    public static function of(Subject $subject): ?self
    {
        $isOwn = self::posted('fieldwork_subject') === Access::nameOf($subject);
        return $isOwn && Access::mayEdit($subject) ? new self($subject) : null;
    }

    public static function posted(string $name): string
    {
        $value = $_POST[$name] ?? '';
        return is_string($value) ? wp_unslash($value) : '';
    }

    /** Saving may fire the hook that led to it again. */
    public static function close(): void
    {
        unset($_POST['fieldwork_subject']);
    }
}
