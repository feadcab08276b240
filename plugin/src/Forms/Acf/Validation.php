<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Forms\Saving;
use Fieldwork\Refusal;
use Fieldwork\Text;

/** ACF's validation and the site's own, run before anything is stored. */
final class Validation
{
    private const UNCHECKED = ['draft', 'pending', 'auto-draft', 'trash'];

    /** A value that was invalid before and is not edited holds up only a record that is about to go live. */
    public static function check(Form $form, Saving $saving, Screen $screen): void
    {
        $id = $saving->subject->id;
        $status = $id && $screen->form() === 'post' ? get_post_status($id) : 'draft';
        $wasLive = $screen->form() === 'post' ? !in_array($status, self::UNCHECKED, true) : $id > 0;
        if ($screen->form() === 'post' && in_array($saving->values['status'] ?? $status, self::UNCHECKED, true)) {
            return;
        }
        $errors = self::errors($form->inputs, $saving);
        if ($errors === []) {
            return;
        }
        $old = $wasLive ? self::errors($form->before, $saving) : [];
        $inputs = array_merge([], ...array_map(static fn (Input $top) => $top->all(), array_values($form->inputs)));
        $inputs = array_column($inputs, null, 'path');
        $messages = [];
        foreach ($errors as $error) {
            $input = $inputs[$error['input']] ?? null;
            if (!in_array($error, $old, true) || ($input && $input->bytes !== null && $form->changes($input))) {
                $message = rtrim(Text::plain((string) $error['message']), '.');
                $messages[] = ($input ? Text::plain($input->place) . ': ' : '') . "$message.";
            }
        }
        if ($messages) {
            throw new Refusal('fieldwork_invalid', implode(' ', array_slice($messages, 0, 10)));
        }
    }

    /**
     * @param array<int|string, Input> $inputs
     * @return list<array{input: string, message: string}>
     */
    private static function errors(array $inputs, Saving $saving): array
    {
        $outer = [$_POST, $_REQUEST];
        $values = Form::posted($inputs, static fn (Input $input): bool => !$input->isHidden);
        $_POST = $_REQUEST = wp_slash(['acf' => $values] + $saving->form);
        try {
            acf_reset_validation_errors();
            acf_validate_save_post();
            return acf_get_validation_errors() ?: [];
        } finally {
            acf_reset_validation_errors();
            [$_POST, $_REQUEST] = $outer;
        }
    }
}
