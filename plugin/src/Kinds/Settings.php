<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use DateTimeZone;
use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Fields\Rows;
use Fieldwork\Fields\Subject;
use Fieldwork\Forms\Registered;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;

/** The site's general settings, as one record. Its meta is the other options that are registered for REST. */
final class Settings extends Single
{
    /** Each value's option and type; a null type is read-only text. */
    private const VALUES = [
        'title' => ['blogname', Values::TEXT],
        'description' => ['blogdescription', Values::TEXT],
        'timezone' => ['timezone_string', Values::TEXT],
        'date_format' => ['date_format', Values::TEXT],
        'time_format' => ['time_format', Values::TEXT],
        'start_of_week' => ['start_of_week', Values::ID],
        'use_smilies' => ['use_smilies', Values::FLAG],
        'default_category' => ['default_category', Values::ID],
        'default_post_format' => ['default_post_format', Values::TEXT],
        'posts_per_page' => ['posts_per_page', Values::INTEGER],
        'show_on_front' => ['show_on_front', ['posts', 'page']],
        'page_on_front' => ['page_on_front', Values::ID],
        'page_for_posts' => ['page_for_posts', Values::ID],
        'default_ping_status' => ['default_ping_status', Values::OPEN_OR_CLOSED],
        'default_comment_status' => ['default_comment_status', Values::OPEN_OR_CLOSED],
        'url' => ['siteurl', null],
        'email' => ['admin_email', null],
        'language' => ['WPLANG', null],
    ];

    /** @return string[] */
    public static function options(): array
    {
        return array_values(array_map(static fn (array $value): string => $value[0], self::VALUES));
    }

    /**
     * @param string[] $options
     * @return array<int|string, string> The database's text.
     */
    public static function stored(array $options): array
    {
        return Db::pairs('SELECT option_name AS k, option_value AS v FROM ' . self::selection($options));
    }

    public function kind(): string
    {
        return 'settings';
    }

    public function name(): string
    {
        return 'settings';
    }

    public function describe(): array
    {
        return [
            'label' => __('Settings'),
            'singular' => __('Settings'),
            'can_edit_others' => true,
            'values' => array_keys(self::VALUES),
        ];
    }

    public function canList(): bool
    {
        return current_user_can('manage_options');
    }

    public function load(array $ids): array
    {
        $stored = self::stored(self::options()) + ['WPLANG' => 'en_US'];
        $values = [];
        foreach (self::VALUES as $name => [$option, $type]) {
            $text = $stored[$option] ?? '';
            $isNumber = $type === Values::ID || $type === Values::INTEGER;
            $values[$name] = $type === Values::FLAG ? (bool) $text : ($isNumber ? (int) $text : $text);
        }
        $records = self::record(self::stored(Registered::options()), true);
        $records[self::ID]->values = $values;
        return $records;
    }

    public function hasKey(string $key): bool
    {
        return in_array($key, Registered::options(), true);
    }

    public function writable(bool $creating): array
    {
        return array_filter(array_map(static fn (array $value) => $value[1], self::VALUES));
    }

    public function rowsOf(int $id): array
    {
        return [self::selection([...self::options(), ...Registered::options()])];
    }

    public function forget(int $id): void
    {
        Cache::forgetOptions([...self::options(), ...Registered::options()]);
    }

    public function check(array $values, ?Record $before): void
    {
        foreach ($values as $name => $value) {
            $problem = self::problem($name, $value);
            if ($problem !== null) {
                throw Refusal::invalid($name, $problem);
            }
        }
    }

    public function save(Save $save): void
    {
        foreach ($save->values as $name => $value) {
            update_option(self::VALUES[$name][0], is_bool($value) ? (string) (int) $value : $value);
        }
        foreach ($save->takeMeta() as $key => $rows) {
            (new Rows(new Subject('options', $this->name(), self::ID)))->write((string) $key, $rows);
        }
    }

    public function delete(Save $save): void
    {
        throw Refusal::forbidden('delete the settings');
    }

    /**
     * WordPress would store these, or keep the old value without a word.
     *
     * @param mixed $value
     */
    private static function problem(string $name, $value): ?string
    {
        switch ($name) {
            case 'timezone':
                $zones = ['', ...timezone_identifiers_list(DateTimeZone::ALL_WITH_BC)];
                return in_array($value, $zones, true) ? null : 'must be a time zone such as Europe/Lisbon';
            case 'start_of_week':
                return $value <= 6 ? null : 'must be from 0 (Sunday) to 6';
            case 'posts_per_page':
                return $value > 0 || $value === -1 ? null : 'must be 1 or more, or -1 for all';
            case 'default_category':
                return $value > 0 && term_exists($value, 'category') ? null : 'must be a category on this site';
            case 'default_post_format':
                return empty($value) || isset(get_post_format_slugs()[$value]) ? null : 'must be a post format';
            case 'page_on_front':
            case 'page_for_posts':
                return $value === 0 || get_post_type($value) === 'page' ? null : 'must be a page on this site, or 0';
            default:
                return null;
        }
    }

    /** @param string[] $options */
    public static function selection(array $options): string
    {
        return "{$GLOBALS['wpdb']->options} WHERE option_name IN (" . Db::textList($options) . ')';
    }
}
