<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Cache;
use Fieldwork\Fields\Storage;
use Fieldwork\Kinds\Settings;
use Fieldwork\Kinds\Single;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;

/** The choices of each post type: one record, with a meta key `TYPE.SLOT` for each, so that they merge one by one. */
final class Defaults extends Single
{
    /** No options page of the model has a dot in its key. */
    public const NAME = 'assignment.defaults';
    public const OPTION = 'fieldwork_defaults';
    public const CAPABILITY = 'edit_theme_options';
    private const MOST_CHOICES = 2000;
    public const CHOICE_BYTES = 255;

    /** @return array<int|string, string> */
    public static function all(): array
    {
        return self::choicesIn(get_option(self::OPTION));
    }

    public function kind(): string
    {
        return 'options';
    }

    public function name(): string
    {
        return self::NAME;
    }

    public function describe(): array
    {
        $label = 'Default menus and sidebars';
        return ['label' => $label, 'singular' => $label, 'can_edit_others' => true, 'values' => []];
    }

    public function canList(): bool
    {
        return current_user_can(self::CAPABILITY);
    }

    public function load(array $ids): array
    {
        return self::record(self::stored(), true);
    }

    public function rowsOf(int $id): array
    {
        return [Settings::selection([self::OPTION])];
    }

    public function forget(int $id): void
    {
        Cache::forgetOptions([self::OPTION]);
    }

    public function hasKey(string $key): bool
    {
        $parts = [];
        return preg_match('/^[a-z0-9_-]{1,20}\.(.+)$/D', $key, $parts) && Slot::isValid($parts[1]);
    }

    public function checkRows(array $meta): void
    {
        foreach ($meta as $key => $rows) {
            $row = $rows[0] ?? null;
            if ($row && $row->keep === null && (!is_string($row->value) || strlen($row->value) > self::CHOICE_BYTES)) {
                throw Refusal::invalid((string) $key, 'must be "none" or the id of a menu or sidebar, as text');
            }
        }
        if (count(self::after(self::stored(), $meta)) > self::MOST_CHOICES) {
            throw Refusal::tooLarge('defaults', '2,000 choices');
        }
    }

    public function save(Save $save): void
    {
        $choices = self::after(self::stored(), $save->takeMeta());
        update_option(self::OPTION, $choices, true);
        if (self::stored() !== $choices) {
            throw new Refusal('fieldwork_not_saved', 'WordPress or one of its plugins declined the change.');
        }
    }

    /** @return array<int|string, string> Past every cache. */
    private static function stored(): array
    {
        return self::choicesIn(Storage::unserialize(Settings::stored([self::OPTION])[self::OPTION] ?? null));
    }

    /**
     * @param mixed $option
     * @return array<int|string, string>
     */
    private static function choicesIn($option): array
    {
        return is_array($option) ? array_filter($option, 'is_string') : [];
    }
}
