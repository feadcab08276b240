<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Meta\Table;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use stdClass;
use WP_Post_Type;

/** The site's users. */
final class Users implements Kind
{
    public const COLUMNS = [
        'name' => 'display_name',
        'email' => 'user_email',
        'url' => 'user_url',
        'slug' => 'user_nicename',
        'username' => 'user_login',
    ];
    /** Values that WordPress keeps as meta of the same name. */
    public const PROFILE = ['first_name', 'last_name', 'nickname', 'description', 'locale'];
    /** What neither wp-admin's list of users nor wp/v2's view context shows. */
    private const ONLY_IN_PROFILE = ['nickname', 'locale', 'registered_date'];

    public function kind(): string
    {
        return 'user';
    }

    public function name(): string
    {
        return 'user';
    }

    public function describe(): array
    {
        return [
            'label' => __('Users'),
            'singular' => __('User'),
            'can_edit_others' => current_user_can('edit_users'),
            'values' => [...array_keys($this->writable(true)), 'registered_date'],
        ];
    }

    public function canList(): bool
    {
        return true;
    }

    public function canCreate(): bool
    {
        return current_user_can('create_users');
    }

    public function ids(int $after, int $limit): array
    {
        return Db::integers(
            "SELECT ID FROM {$this->members()} AND {$this->visible()} AND ID > $after ORDER BY ID LIMIT $limit"
        );
    }

    public function total(): int
    {
        return Db::integer("SELECT COUNT(*) FROM {$this->members()} AND {$this->visible()}");
    }

    public function sizes(array $ids): array
    {
        return [];
    }

    public function load(array $ids): array
    {
        $rows = Db::rows(
            'SELECT ID, user_registered, ' . implode(', ', self::COLUMNS) . ", {$this->visible()} AS visible
            FROM {$this->members()} AND ID IN (" . Db::idList($ids) . ')'
        );
        $meta = (new Table('user'))->firstRows($ids, [...self::PROFILE, self::rolesKey()]);
        $canListAll = current_user_can('list_users');
        $records = [];
        foreach ($rows as $row) {
            $id = (int) $row->ID;
            if ($canListAll || $id === get_current_user_id()) {
                $values = self::values($row, $meta[$id] ?? []);
                $canEdit = current_user_can('edit_user', $id);
                $isOpen = $canEdit || $id === get_current_user_id();
                $values = $isOpen ? $values : array_diff_key($values, array_flip(self::ONLY_IN_PROFILE));
                $records[$id] = new Record($id, $values, $canEdit, false);
            } else {
                $byline = ['name' => $row->display_name, 'slug' => $row->user_nicename];
                $records[$id] = $row->visible ? new Record($id, $byline, false, false) : false;
            }
        }
        return $records;
    }

    public function writable(bool $creating): array
    {
        $types = array_fill_keys([...array_keys(self::COLUMNS), ...self::PROFILE], Values::TEXT);
        return array_diff_key($types, $creating ? [] : ['username' => true]) + ['roles' => Values::NAMES];
    }

    public function rowsOf(int $id): array
    {
        global $wpdb;
        return ["$wpdb->users WHERE ID = $id", "$wpdb->usermeta WHERE user_id = $id"];
    }

    public function forget(int $id): void
    {
        Cache::forget($id, ['users', 'user_meta']);
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        UserRules::check($values, $before);
    }

    public function save(Save $save): void
    {
        (new UserSaver($save))->run();
    }

    public function delete(Save $save): void
    {
        throw Refusal::forbidden('delete users from Fieldwork');
    }

    private static function rolesKey(): string
    {
        return $GLOBALS['wpdb']->get_blog_prefix() . 'capabilities';
    }

    private function members(): string
    {
        global $wpdb;
        $isMember = is_multisite()
            ? '(ID = ' . get_current_user_id() . " OR EXISTS (SELECT 1 FROM $wpdb->usermeta WHERE user_id = u.ID
                AND meta_key = " . Db::textList([self::rolesKey()]) . '))'
            : '1';
        return "$wpdb->users u WHERE $isMember";
    }

    /** Those who write see the authors, as wp/v2 counts them: users with a level, or with a published post. */
    private function visible(): string
    {
        global $wpdb;
        $isSelf = 'u.ID = ' . get_current_user_id();
        if (current_user_can('list_users')) {
            return '1';
        }
        $types = get_post_types(['show_ui' => true, 'show_in_rest' => true], 'objects', 'or');
        if (!array_filter($types, static fn (WP_Post_Type $type): bool => current_user_can($type->cap->edit_posts))) {
            return "($isSelf)";
        }
        $level = Db::textList([$wpdb->get_blog_prefix() . 'user_level']);
        $public = Db::textList(array_values(get_post_types(['public' => true])));
        return "($isSelf
            OR EXISTS (SELECT 1 FROM $wpdb->usermeta WHERE user_id = u.ID AND meta_key = $level AND meta_value <> '0')
            OR EXISTS (SELECT 1 FROM $wpdb->posts
                WHERE post_author = u.ID AND post_status = 'publish' AND post_type IN ($public)))";
    }

    /**
     * @param array<int|string, string> $meta
     * @return array<string, mixed>
     */
    private static function values(stdClass $row, array $meta): array
    {
        $values = array_map(static fn (string $column): string => $row->$column, self::COLUMNS);
        foreach (self::PROFILE as $name) {
            $values[$name] = $meta[$name] ?? '';
        }
        $granted = array_map('strval', array_keys((array) maybe_unserialize($meta[self::rolesKey()] ?? '')));
        $values['roles'] = array_values(array_filter($granted, [wp_roles(), 'is_role']));
        $values['registered_date'] = (string) get_date_from_gmt($row->user_registered, 'Y-m-d\TH:i:s');
        return $values;
    }
}
