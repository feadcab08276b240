<?php

declare(strict_types=1);

namespace Fieldwork\Rest;

/** Lets an application password arrive in a second header, for hosts that drop `Authorization`. */
final class Authorization
{
    private static bool $hasStandardHeader = false;

    /** Fills in the variables that WordPress reads, so that its own checks apply, on every route. */
    public static function adoptFallbackHeader(): void
    {
        self::$hasStandardHeader = isset($_SERVER['PHP_AUTH_USER'])
            || !empty($_SERVER['HTTP_AUTHORIZATION'])
            || !empty($_SERVER['REDIRECT_HTTP_AUTHORIZATION']);
        $match = [];
        if (!preg_match('/^Basic +(\S+)$/iD', $_SERVER['HTTP_X_FIELDWORK_AUTHORIZATION'] ?? '', $match)) {
            return;
        }
        $credentials = explode(':', (string) base64_decode($match[1], true), 2);
        if (count($credentials) === 2) {
            [$_SERVER['PHP_AUTH_USER'], $_SERVER['PHP_AUTH_PW']] = $credentials;
        }
    }

    public static function hasStandardHeader(): bool
    {
        return self::$hasStandardHeader;
    }

    /**
     * `/ping` tells a dropped header from a wrong password, so a wrong password must not close it.
     *
     * @param mixed $error
     * @return mixed
     */
    public static function keepPingOpen($error)
    {
        $route = $GLOBALS['wp']->query_vars['rest_route'] ?? '';
        $isBadPassword = is_wp_error($error) && $error === ($GLOBALS['wp_rest_application_password_status'] ?? null);
        return $isBadPassword && $route === '/' . Routes::NAMESPACE . '/ping' ? true : $error;
    }
}
