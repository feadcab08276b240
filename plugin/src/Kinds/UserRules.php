<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Values;

/** What wp-admin demands of a new user, or of a change to one. */
final class UserRules
{
    /** @param array<string, mixed> $values */
    public static function check(array $values, ?Record $before): void
    {
        if (!$before && !validate_username($values['username'] ?? '')) {
            throw Refusal::invalid('username', 'is needed, in plain letters, digits, spaces and _ . - @');
        }
        if (!$before || isset($values['email'])) {
            self::checkEmail($values['email'] ?? '', $before->id ?? 0);
        }
        if (!$before && is_multisite()) {
            $errors = wpmu_validate_user_signup($values['username'], $values['email'])['errors'];
            if ($errors->has_errors()) {
                throw Refusal::fromError($errors);
            }
        }
        if (isset($values['locale'])) {
            Values::check('locale', ['', 'en_US', ...array_values(get_available_languages())], $values['locale']);
        }
        if (isset($values['roles']) && ($before || $values['roles'])) {
            self::checkRoles($values['roles'], $before);
        }
    }

    private static function checkEmail(string $email, int $id): void
    {
        if (!is_email($email)) {
            throw Refusal::invalid('email', 'must be an email address');
        }
        if (!in_array((int) email_exists($email), [0, $id], true)) {
            throw Refusal::invalid('email', 'belongs to another user');
        }
    }

    /** @param string[] $roles */
    private static function checkRoles(array $roles, ?Record $before): void
    {
        $canPromote = $before ? current_user_can('promote_user', $before->id) : current_user_can('promote_users');
        Refusal::unlessAllowed($canPromote, 'change "roles"');
        $held = $before->values['roles'] ?? [];
        $removed = array_diff($held, $roles);
        foreach ([...array_values(array_diff($roles, $held)), ...array_values($removed)] as $role) {
            if (!wp_roles()->is_role($role)) {
                throw Refusal::invalid('roles', "names \"$role\", which is not a role on this site");
            }
            Refusal::unlessAllowed(isset(get_editable_roles()[$role]), "give or take \"$role\" in \"roles\"");
        }
        $isOwn = $before && $before->id === get_current_user_id();
        Refusal::unlessAllowed(!$removed || !$isOwn, 'remove any of its own "roles"');
    }
}
