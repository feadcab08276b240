<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Screens;

use WP_User;

/** profile.php for the account itself, user-edit.php for others, and user-new.php. */
final class UserScreen extends Screen
{
    private const FIELDS = [
        'username' => 'user_login', 'first_name' => 'first_name', 'last_name' => 'last_name', 'nickname' => 'nickname',
        'name' => 'display_name', 'email' => 'user_email', 'url' => 'user_url', 'description' => 'description',
    ];

    private WP_User $user;
    private bool $isOwn;

    public function __construct(WP_User $user)
    {
        $this->user = $user;
        [$this->kind, $this->name, $this->id] = ['user', 'user', $user->ID];
        $this->isOwn = $user->ID === get_current_user_id();
    }

    public function ownFields(array $values, bool $isNew): array
    {
        $fields = $isNew
            ? ['action' => 'createuser', '_wpnonce_create-user' => wp_create_nonce('create-user')]
            : ['action' => 'update', '_wpnonce' => wp_create_nonce("update-user_$this->id"), 'user_id' => $this->id];
        foreach (self::FIELDS as $name => $property) {
            $input = in_array($name, ['email', 'url'], true) ? $name : $property;
            $fields[$input] = $values[$name] ?? $this->user->$property;
        }
        $fields['role'] = current($values['roles'] ?? $this->user->roles);
        return array_map('strval', $fields + ['from' => 'profile', 'checkuser_id' => get_current_user_id()]);
    }

    public function saveHooks(): array
    {
        return ['personal_options_update', 'edit_user_profile_update', 'profile_update', 'user_register'];
    }

    public function partsForNew(): array
    {
        return array_column($this->onHooks(['user_new_form'], ['add-new-user']), null, 'id');
    }

    public function announceSave(): void
    {
        if (($_POST['action'] ?? '') === 'update') {
            $this->announceEdit();
        }
    }

    public function announceEdit(): void
    {
        // WordPress's own callback would take a changed address for one that is yet to be confirmed by mail.
        $wasHooked = remove_action('personal_options_update', 'send_confirmation_on_profile_email');
        try {
            do_action($this->isOwn ? 'personal_options_update' : 'edit_user_profile_update', $this->id);
        } finally {
            if ($wasHooked) {
                add_action('personal_options_update', 'send_confirmation_on_profile_email');
            }
        }
        foreach (array_intersect_key($_POST, wp_get_user_contact_methods($this->user)) as $key => $text) {
            update_user_meta($this->id, (string) $key, sanitize_text_field(is_string($text) ? $text : ''));
        }
    }

    protected function query(): array
    {
        return $this->isOwn ? [] : ['user_id' => $this->id];
    }

    protected function globals(): array
    {
        $page = $this->isOwn ? 'profile' : 'user-edit';
        $user = ['user_id' => $this->id, 'profile_user' => $this->user, 'profileuser' => $this->user];
        return ['pagenow' => "$page.php", 'current_screen' => self::named($page, $page)] + $user;
    }

    protected function loadHooks(): array
    {
        return [$this->isOwn ? 'load-profile.php' : 'load-user-edit.php'];
    }

    protected function parts(): array
    {
        $contact = new Part($this, 'contact-methods', 'wp_get_user_contact_methods', fn () => $this->printContacts());
        $contact->title = __('Contact Info');
        $hooks = $this->isOwn ? ['profile_personal_options', 'show_user_profile'] : ['edit_user_profile'];
        return [
            ...$this->onHooks(['personal_options'], [$this->user]),
            $contact,
            ...$this->onHooks($hooks, [$this->user]),
        ];
    }

    private function printContacts(): void
    {
        foreach (wp_get_user_contact_methods($this->user) as $key => $label) {
            $value = get_user_meta($this->id, (string) $key, true);
            $text = esc_attr(is_string($value) ? $value : '');
            printf('<label>%s<input name="%s" value="%s"></label>', $label, esc_attr((string) $key), $text);
        }
    }
}
