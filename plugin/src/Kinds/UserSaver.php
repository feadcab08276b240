<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Meta\NewRow;
use Fieldwork\Write\Save;
use WP_User;

/** Saves a user through WordPress, which on its own would sanitise and rewrite the whole profile. */
final class UserSaver
{
    private Save $save;
    /** @var array<int|string, mixed> The edited profile values, once WordPress has sanitised them. */
    private array $profile = [];

    public function __construct(Save $save)
    {
        $this->save = $save;
    }

    public function run(): void
    {
        $save = $this->save;
        $edited = array_intersect_key($save->values, array_flip(Users::PROFILE));
        $save->hooks->lastOnce('insert_user_meta', function (array $meta) use ($save, $edited): array {
            $this->profile = wp_unslash(array_intersect_key($meta, $edited));
            return $save->before ? [] : array_diff_key($meta, $edited);
        });
        $fields = wp_slash($save->columns(Users::COLUMNS) + $edited);
        $save->before ? $this->update($fields) : $this->create($fields);
    }

    /** @param array<string, mixed> $fields */
    private function create(array $fields): void
    {
        $fields['user_pass'] = wp_generate_password(32);
        $fields['role'] = $this->save->values['roles'][0] ?? get_option('default_role');
        $this->save->expectInsert($GLOBALS['wpdb']->users);
        $insert = static fn () => wp_insert_user($fields);
        $this->save->step($insert, 'user_register', true, function () use ($fields): void {
            if (is_multisite()) {
                add_user_to_blog(get_current_blog_id(), $this->save->id, $fields['role']);
            }
            $this->storeOtherValues();
        });
    }

    /** @param array<string, mixed> $fields */
    private function update(array $fields): void
    {
        $user = new WP_User($this->save->id);
        $unedited = array_diff_key($user->to_array(), $fields);
        $this->save->hooks->lastOnce(
            'wp_pre_insert_user_data',
            static fn ($data) => is_array($data) ? array_intersect_key($unedited, $data) + $data : $data
        );
        // Left out, each contact method is stored again, as an empty row if there was none.
        $fields += ['ID' => $user->ID] + array_fill_keys(array_keys(wp_get_user_contact_methods($user)), null);
        $update = static fn () => wp_update_user($fields);
        $this->save->step($update, 'profile_update', true, fn () => $this->storeOtherValues());
    }

    private function storeOtherValues(): void
    {
        foreach ($this->profile as $key => $value) {
            $this->save->setMeta((string) $key, [NewRow::of($value)]);
        }
        $roles = $this->save->values['roles'] ?? null;
        if ($roles === null || (!$roles && !$this->save->before)) {
            return;
        }
        $user = new WP_User($this->save->id);
        if (array_diff($user->roles, $roles)) {
            $user->set_role($roles[0] ?? '');
        }
        foreach (array_diff($roles, $user->roles) as $role) {
            $user->add_role($role);
        }
    }
}
