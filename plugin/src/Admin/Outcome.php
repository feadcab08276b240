<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Fields\Subject;

/** What a save refused, kept for the user until their next page, or the block editor, asks. */
final class Outcome
{
    /** @var object|array<array-key, mixed> Edits, as JSON has them. */
    public $refused = [];
    /** @var list<string> */
    public array $messages = [];

    /** The block editor also loads the edit page after a save, unseen, so it has a shelf of its own. */
    public function keep(Subject $subject, bool $forBlockEditor): void
    {
        if ($this->messages !== [] || $forBlockEditor) {
            $json = wp_json_encode([$this->refused, $this->messages]);
            set_transient(self::name($subject, $forBlockEditor), $json, (int) DAY_IN_SECONDS);
        }
    }

    public static function take(Subject $subject, bool $forBlockEditor): ?self
    {
        $name = self::name($subject, $forBlockEditor);
        $kept = json_decode((string) get_transient($name), true);
        if (!is_array($kept)) {
            return null;
        }
        delete_transient($name);
        $outcome = new self();
        $outcome->refused = $kept[0];
        $outcome->messages = $kept[1];
        return $outcome;
    }

    private static function name(Subject $subject, bool $forBlockEditor): string
    {
        $owner = [get_current_user_id(), Access::nameOf($subject), $forBlockEditor];
        return 'fieldwork_outcome_' . md5(serialize($owner));
    }
}
