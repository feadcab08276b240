<?php

declare(strict_types=1);

namespace Fieldwork\Meta;

use Fieldwork\Db;

/** Tells which spellings of a meta key WordPress or MySQL would take for the same key. */
final class Spelling
{
    private Table $table;
    /** @var array<int|string, string> */
    private array $weights = [];

    public function __construct(Table $table)
    {
        $this->table = $table;
    }

    /** A quick approximation that needs no query: no case, accents, slashes, control characters or padding. */
    public static function fold(string $key): string
    {
        $bare = preg_replace('/[\\\\\p{C}\p{M}]/u', '', $key) ?? $key;
        return strtolower(trim(remove_accents($bare, 'en_US')));
    }

    /**
     * @param string[] $candidates
     * @return string[] Those that the key could pass for.
     */
    public function matches(string $key, array $candidates): array
    {
        $this->weigh([$key, ...$candidates]);
        $folded = self::fold($key);
        return array_values(array_filter(
            $candidates,
            fn (string $other): bool => $this->weight($other) === $this->weight($key) || self::fold($other) === $folded
        ));
    }

    public function startsWith(string $key, string $start): bool
    {
        return str_starts_with(self::fold($key), $start) || str_starts_with($this->weight($key), $this->weight($start));
    }

    public function endsWith(string $key, string $end): bool
    {
        return str_ends_with(self::fold($key), $end) || str_ends_with($this->weight($key), $this->weight($end));
    }

    /** The bytes by which the column's collation compares this text, less trailing spaces. */
    private function weight(string $text): string
    {
        $this->weigh([' ', $text]);
        $weight = $this->weights[$text];
        $space = $this->weights[' '];
        while ($space !== '' && str_ends_with($weight, $space)) {
            $weight = substr($weight, 0, -strlen($space));
        }
        return (string) $weight;
    }

    /** @param string[] $texts */
    private function weigh(array $texts): void
    {
        // Joining the text to an empty value of the column gives it the column's collation.
        $column = "IFNULL((SELECT meta_key FROM {$this->table->name} WHERE 0), '')";
        $unknown = array_filter($texts, fn (string $text): bool => !isset($this->weights[$text]));
        foreach (array_chunk($unknown, 50) as $chunk) {
            $select = array_map(
                static fn (int $at): string => "HEX(WEIGHT_STRING(CONCAT($column, %s))) AS w$at",
                array_keys($chunk)
            );
            $row = Db::rows('SELECT ' . implode(',', $select), ...array_map('stripslashes', $chunk))[0];
            foreach ($chunk as $at => $text) {
                $this->weights[$text] = (string) hex2bin((string) $row->{"w$at"});
            }
        }
    }
}
