<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use Fieldwork\Db;
use Fieldwork\Forms\Memory;
use Fieldwork\Write\Hooks;

/**
 * The content that callbacks read to choose choices and screens. They cannot be asked outside wp-admin, so the stamp
 * watches that content instead.
 */
final class Dependencies
{
    private const MEMBER = 'cmb2';
    private const RECORD_READS = [
        'get_post_metadata', 'get_term_metadata', 'get_comment_metadata', 'get_the_terms', 'get_object_terms',
        'get_post_status', 'get_post_ancestors',
    ];
    /** Options that change by themselves. */
    private const RESTLESS = '/^(_(site_)?transient_|cron$|fieldwork_)/';

    /** @var array<string, array<int|string, true>> Types or option names, by kind. */
    private array $read = [];

    /** Stays as it was through a first description, which would otherwise be asked for twice. */
    public static function stamp(): string
    {
        $known = Memory::get(self::MEMBER);
        $state = self::state((array) ($known['read'] ?? []));
        $stamp = (string) ($known['stamp'] ?? '');
        return $state === ($known['state'] ?? '') ? $stamp : md5($stamp . $state);
    }

    public function remember(): void
    {
        $known = ['stamp' => self::stamp(), 'read' => $this->read, 'state' => self::state($this->read)];
        // Nothing can be stored yet. It is kept, and stored with the rest of the description.
        Memory::update([self::MEMBER => $known]);
    }

    public function add(string $kind, string $type): void
    {
        $this->read[$kind][$type] = true;
    }

    /** @return bool Whether the work looked into a record. */
    public function during(callable $work): bool
    {
        /** @var bool $readsRecord */
        $readsRecord = false;
        $hooks = new Hooks();
        foreach (self::RECORD_READS as $filter) {
            $hooks->first($filter, static function ($value) use (&$readsRecord) {
                $readsRecord = true;
                return $value;
            });
        }
        $hooks->first('pre_get_posts', fn ($query) => $this->addAll('post', $query->get('post_type') ?: 'post'));
        $hooks->first('pre_get_terms', fn ($query) => $this->addAll('term', $query->query_vars['taxonomy']));
        $hooks->first('pre_get_users', fn () => $this->add('user', 'user'));
        $hooks->first('get_pages', function ($pages, $query) {
            $this->addAll('post', $query['post_type']);
            return $pages;
        });
        $hooks->first('pre_option', function ($value, $name) {
            $this->addAll('options', preg_grep(self::RESTLESS, [(string) $name], PREG_GREP_INVERT));
            return $value;
        });
        try {
            $work();
        } finally {
            $hooks->removeAll();
        }
        return $readsRecord;
    }

    /** @param mixed $types */
    private function addAll(string $kind, $types): void
    {
        foreach (array_filter((array) $types, 'is_string') as $type) {
            $this->add($kind, $type);
        }
    }

    /** @param mixed[] $read */
    private static function state(array $read): string
    {
        global $wpdb;
        $sources = [
            'post' => [
                'ID, post_modified, post_status, post_title, post_name, post_parent',
                "$wpdb->posts WHERE post_status <> 'auto-draft' AND post_type IN",
            ],
            'term' => [
                'term_id, name, slug, parent',
                "$wpdb->terms JOIN $wpdb->term_taxonomy USING (term_id) WHERE taxonomy IN",
            ],
            'user' => ['ID, display_name', "$wpdb->users WHERE 'user' IN"],
            'comment' => ['comment_ID, comment_approved', "$wpdb->comments WHERE 'comment' IN"],
            'options' => ['option_name, option_value', "$wpdb->options WHERE option_name IN"],
        ];
        $sums = [];
        foreach (array_intersect_key($sources, $read) as $kind => [$columns, $from]) {
            $names = Db::textList(array_map('strval', array_keys((array) $read[$kind])));
            $sums[] = $wpdb->get_var("SELECT SUM(CRC32(CONCAT_WS('|', $columns))) FROM $from ($names)");
        }
        return implode(' ', $sums);
    }
}
