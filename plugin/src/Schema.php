<?php

declare(strict_types=1);

namespace Fieldwork;

/** The plugin's two tables, and the option that holds their version and the feed's epoch. */
final class Schema
{
    private const VERSION = 1;
    private const OPTION = 'fieldwork_state';
    private const NETWORK_OPTION = 'fieldwork_network_epoch';

    public static function changes(): string
    {
        return $GLOBALS['wpdb']->prefix . 'fieldwork_changes';
    }

    public static function receipts(): string
    {
        return $GLOBALS['wpdb']->prefix . 'fieldwork_receipts';
    }

    /** Whether a cursor may exist, and so whether changes are worth logging. */
    public static function hasEpoch(): bool
    {
        return self::state('epoch') !== '';
    }

    /** Names an unbroken stretch of the feed. */
    public static function epoch(): string
    {
        return self::state('epoch') . (is_multisite() ? get_site_option(self::NETWORK_OPTION, '') : '');
    }

    /** Declares that the feed has missed something, which resets every cursor. */
    public static function endEpoch(): void
    {
        update_option(self::OPTION, ['schema' => self::state('schema'), 'epoch' => ''], true);
    }

    public static function activate(?bool $networkWide = false): void
    {
        if ($networkWide) {
            update_site_option(self::NETWORK_OPTION, bin2hex(random_bytes(4)));
        }
        self::install();
        Model\Types::flushLater();
    }

    /** The activation hook does not run when the option is edited, and a site can be moved without our tables. */
    public static function ensure(): void
    {
        global $wpdb;
        $tables = Db::rows('SHOW TABLES LIKE %s', $wpdb->esc_like($wpdb->prefix . 'fieldwork_') . '%');
        $names = array_map(static fn (object $row): string => strtolower(current(get_object_vars($row))), $tables);
        $missing = array_diff([strtolower(self::changes()), strtolower(self::receipts())], $names);
        if ($missing !== [] || !self::hasEpoch() || (int) self::state('schema') < self::VERSION) {
            self::install();
        }
    }

    public static function uninstall(): void
    {
        if (!is_multisite()) {
            self::drop();
            return;
        }
        foreach ((array) get_sites(['fields' => 'ids', 'number' => 0]) as $site) {
            switch_to_blog((int) $site);
            self::drop();
            restore_current_blog();
        }
        delete_site_option(self::NETWORK_OPTION);
    }

    private static function state(string $member): string
    {
        $state = get_option(self::OPTION);
        return is_array($state) ? (string) ($state[$member] ?? '') : '';
    }

    private static function install(): void
    {
        $collation = $GLOBALS['wpdb']->get_charset_collate();
        Db::run('CREATE TABLE IF NOT EXISTS ' . self::changes() . " (
            seq bigint unsigned NOT NULL AUTO_INCREMENT PRIMARY KEY,
            kind varchar(16) NOT NULL,
            name varchar(64) NOT NULL,
            object_id bigint unsigned NOT NULL,
            logged bigint unsigned NOT NULL,
            KEY object_id (object_id)
        ) $collation");
        Db::run('CREATE TABLE IF NOT EXISTS ' . self::receipts() . " (
            user_id bigint unsigned NOT NULL,
            write_key varbinary(64) NOT NULL,
            state varchar(16) NOT NULL,
            kind varchar(16) NOT NULL,
            name varchar(64) NOT NULL,
            object_id bigint unsigned NOT NULL,
            refusal text NULL,
            expires bigint unsigned NOT NULL,
            PRIMARY KEY (user_id, write_key),
            KEY expires (expires)
        ) $collation");
        // An option that does not exist costs every page a query.
        add_option(Model\Model::OPTION, [], '', true);
        add_option(Assignment\Defaults::OPTION, [], '', true);
        update_option(self::OPTION, ['schema' => self::VERSION, 'epoch' => bin2hex(random_bytes(6))], true);
    }

    private static function drop(): void
    {
        $GLOBALS['wpdb']->query('DROP TABLE IF EXISTS ' . self::changes() . ', ' . self::receipts());
        // The model stays: without it, the content of its types would be out of reach after a reinstall.
        delete_option(self::OPTION);
        delete_option('fieldwork_flush');
        delete_option('fieldwork_settings');
        Media\Partial::removeAll();
        $wpdb = $GLOBALS['wpdb'];
        $ours = '^(_transient_fieldwork_(outcome_|barred_|detour)|fieldwork_forms_[0-9]+$)';
        $query = $wpdb->prepare("SELECT option_name FROM $wpdb->options WHERE option_name REGEXP %s", $ours);
        foreach ((array) $wpdb->get_col($query) as $name) {
            delete_option((string) $name);
            delete_option(str_replace('_transient_', '_transient_timeout_', (string) $name));
        }
    }
}
