<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

use Fieldwork\Forms\Isolation;
use RuntimeException;

/** The fields of a box, those that are missing from it, and the keys that it opens to the account. */
final class Listing
{
    /** @var list<array<string, mixed>> */
    private array $fields = [];
    /** @var list<array<string, string>> */
    private array $missing = [];

    /**
     * Describing a field runs the site's callbacks, whose failure must cost only that field.
     *
     * @param callable(): ?array<string, mixed> $describe
     * @return array<string, mixed>|null
     * @throws Unmappable
     */
    public static function isolated(string $box, string $name, callable $describe): ?array
    {
        /** @var array<string, mixed>|Unmappable|null $outcome */
        $outcome = null;
        try {
            Isolation::capture("$box $name", static function () use ($describe, &$outcome): void {
                try {
                    $outcome = $describe();
                } catch (Unmappable $unmappable) {
                    $outcome = $unmappable;
                }
            });
        } catch (RuntimeException $failure) {
            throw new Unmappable("The site's code for it {$failure->getMessage()}.");
        }
        if ($outcome instanceof Unmappable) {
            throw $outcome;
        }
        return $outcome;
    }

    /**
     * @param mixed[] $field
     * @return list<string> The meta keys, or members of an option, that hold it.
     */
    public static function keysOf(array $field): array
    {
        if (in_array($field['type'], ['heading', 'message'], true) || ($field['storage'] ?? '') === 'taxonomy') {
            return [];
        }
        $key = (string) $field['key'];
        return ($field['holds'] ?? '') === 'url_and_id' ? [$key, "{$key}_id"] : [$key];
    }

    /** @param callable(): ?array<string, mixed> $describe */
    public function add(string $box, string $name, string $label, callable $describe): void
    {
        try {
            $field = self::isolated($box, $name, $describe);
        } catch (Unmappable $unmappable) {
            $this->miss($name, $label, $unmappable->getMessage());
            return;
        }
        if ($field) {
            $this->fields[] = $field;
        }
        foreach ((array) ($field['fields'] ?? []) as $member) {
            if ($member['type'] === 'unknown') {
                $place = implode(' › ', array_filter([$label, $member['label'] ?? $member['key']]));
                $this->miss("{$name}[][{$member['key']}]", $place, 'It stays with its row, and is edited in wp-admin.');
            }
        }
    }

    public function miss(string $name, string $label, string $reason): void
    {
        $this->missing[] = ['name' => $name, 'label' => $label ?: $name, 'reason' => $reason];
    }

    /**
     * @param array<string, mixed> $frame
     * @return array<string, mixed>|null The box, or null if it has nothing to show.
     */
    public function into(array $frame): ?array
    {
        $keys = [];
        foreach ($this->fields as $field) {
            array_push($keys, ...(isset($field['in']) ? [(string) $field['in']] : self::keysOf($field)));
        }
        $contents = array_filter(['fields' => $this->fields, 'missing' => $this->missing]);
        return $contents ? $frame + $contents + ['fields' => [], 'keys' => array_values(array_unique($keys))] : null;
    }
}
