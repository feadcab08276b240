<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use Fieldwork\Cache;
use Fieldwork\Db;
use Fieldwork\Fields\Rows;
use Fieldwork\Fields\Subject;
use Fieldwork\Kinds\Single;
use Fieldwork\Write\Save;

/** A field plugin's options page. Its meta is the options that its boxes use. */
final class SourcePage extends Single
{
    private string $name;
    private Grants $grants;

    private function __construct(string $name)
    {
        $this->name = $name;
        $this->grants = new Grants('options', $name);
    }

    /** @return list<string> */
    public static function names(): array
    {
        return array_map('strval', array_keys(Memory::get('pages')));
    }

    public static function named(string $name): ?self
    {
        return isset(Memory::get('pages')[$name]) ? new self($name) : null;
    }

    /** @return list<array<string, mixed>> Every page's entry for the feed, which does not watch their options. */
    public static function changes(): array
    {
        return array_map(static fn (string $name): array => [
            'kind' => 'options',
            'name' => $name,
            'id' => self::ID,
            'stamp' => (new self($name))->load([self::ID])[self::ID]->stamp(),
        ], self::names());
    }

    public function kind(): string
    {
        return 'options';
    }

    public function name(): string
    {
        return $this->name;
    }

    public function describe(): array
    {
        $title = htmlspecialchars((string) Memory::get('pages')[$this->name]);
        return ['label' => $title, 'singular' => $title, 'can_edit_others' => true, 'values' => []];
    }

    public function canList(): bool
    {
        return true;
    }

    /** @return array<int, \Fieldwork\Record> */
    public function load(array $ids): array
    {
        return self::record($this->stored(), true);
    }

    public function rowsOf(int $id): array
    {
        return [$this->selection()];
    }

    public function forget(int $id): void
    {
        Cache::forgetOptions(array_map('strval', array_keys($this->stored())));
    }

    public function hasKey(string $key): bool
    {
        return $this->grants->open($key, self::ID);
    }

    public function save(Save $save): void
    {
        $options = new Rows(new Subject('options', $this->name, self::ID));
        foreach ($save->takeMeta() as $key => $rows) {
            $options->write((string) $key, $rows);
        }
        $save->announceStored();
    }

    /** @return array<int|string, string> */
    private function stored(): array
    {
        $rows = Db::pairs("SELECT option_name AS k, option_value AS v FROM {$this->selection()}");
        return array_filter($rows, fn ($key): bool => $this->hasKey((string) $key), ARRAY_FILTER_USE_KEY);
    }

    private function selection(): string
    {
        global $wpdb;
        $tests = array_map(
            static fn (string $key): string => 'option_name LIKE '
                . Db::textList([strtr($wpdb->esc_like($key), '#', '%')]),
            $this->grants->patterns()
        );
        return "$wpdb->options WHERE " . implode(' OR ', $tests ?: ['0']);
    }
}
