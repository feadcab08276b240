<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

/** What `/forms` last found out for the account, for the routes that cannot look for themselves. */
final class Memory
{
    private const OPTION = 'fieldwork_forms_';

    /** @var array<int, mixed[]> By account. */
    private static array $loaded = [];

    /** @return mixed[] Empty once the account's rights, the plugins or the theme are no longer the same. */
    public static function get(string $member): array
    {
        return (array) (self::all()[$member] ?? []);
    }

    /** @param array<string, mixed[]> $members */
    public static function update(array $members): void
    {
        $account = get_current_user_id();
        self::$loaded[$account] = $members + self::all();
        update_option(self::OPTION . $account, ['basis' => Stamp::basis()] + self::$loaded[$account], false);
    }

    /** @return mixed[] */
    private static function all(): array
    {
        $account = get_current_user_id();
        if (!isset(self::$loaded[$account])) {
            $stored = $account ? get_option(self::OPTION . $account) : null;
            self::$loaded[$account] = is_array($stored) && ($stored['basis'] ?? '') === Stamp::basis() ? $stored : [];
        }
        return self::$loaded[$account];
    }
}
