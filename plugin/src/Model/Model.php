<?php

declare(strict_types=1);

namespace Fieldwork\Model;

/** The site's model, parsed. A broken entry is skipped. */
final class Model
{
    /** Maps `SECTION.KEY` to the entry's JSON text. */
    public const OPTION = 'fieldwork_model';
    public const ENTRY_NAME
        = '/^(post_types|taxonomies|options_pages|screens|field_sets|boxes)\.([a-z0-9_-]{1,64})$/D';

    private static ?self $current = null;
    /** @var mixed What the current model was parsed from. */
    private static $source;

    /** @var array<string, array<int|string, mixed[]>> */
    private array $sections = [];
    /** @var array<int|string, Box>|null */
    private ?array $boxes = null;
    /** @var array<string, list<Field>> */
    private array $fields = [];

    /** @param mixed $texts The option's value. */
    public function __construct($texts)
    {
        $texts = is_array($texts) ? $texts : [];
        ksort($texts, SORT_STRING);
        foreach ($texts as $name => $text) {
            $parts = [];
            $entry = is_string($text) ? json_decode($text, true) : null;
            if (is_array($entry) && preg_match(self::ENTRY_NAME, (string) $name, $parts)) {
                $this->sections[$parts[1]][$parts[2]] = $entry;
            }
        }
    }

    public static function current(): self
    {
        // get_option() would unserialize it on each call.
        $source = wp_load_alloptions()[self::OPTION] ?? get_option(self::OPTION);
        if (!self::$current || $source !== self::$source) {
            self::$source = $source;
            self::$current = new self(maybe_unserialize($source));
        }
        return self::$current;
    }

    /** @return array<int|string, mixed[]> */
    public function entries(string $section): array
    {
        return $this->sections[$section] ?? [];
    }

    /** @return string|null Null if there is no such options page. */
    public function pageCapability(string $page): ?string
    {
        $entry = $this->entries('options_pages')[$page] ?? null;
        return $entry === null ? null : (new Json($entry))->text('capability', 'manage_options');
    }

    /** @return array<int|string, Box> With those for the other sides of relationships. */
    public function boxes(): array
    {
        return $this->boxes ??= $this->parseBoxes();
    }

    /** @return array<int|string, Box> Whatever their other rules and capabilities. */
    public function boxesOn(string $kind, string $name): array
    {
        return array_filter(
            $this->boxes(),
            static fn (Box $box): bool => $box->on === $kind && in_array($name, $box->types, true)
        );
    }

    /** @return list<Field> The fields of those boxes that have a value. A key may come twice. */
    public function fieldsOn(string $kind, string $name): array
    {
        return $this->fields["$kind/$name"] ??= array_values(array_filter(
            array_merge([], ...array_column($this->boxesOn($kind, $name), 'fields')),
            static fn (Field $field): bool => $field->shape !== ''
        ));
    }

    /** @return list<Field> Those that are stored under this meta key or option. */
    public function fieldsUnder(string $kind, string $name, string $key): array
    {
        $isUnder = static fn (Field $field): bool => in_array($key, $field->storageKeys(), true);
        return array_values(array_filter($this->fieldsOn($kind, $name), $isUnder));
    }

    public function field(string $kind, string $name, string $key): ?Field
    {
        return Field::byKey($this->fieldsOn($kind, $name))[$key] ?? null;
    }

    /** @return list<string> The post types, taxonomies or options pages that have a box. */
    public function typesWithBoxes(string $kind): array
    {
        $boxes = array_filter($this->boxes(), static fn (Box $box): bool => $box->on === $kind);
        return array_values(array_unique(array_merge([], ...array_column($boxes, 'types'))));
    }

    /** @return array<int|string, Box> */
    private function parseBoxes(): array
    {
        $boxes = [];
        $reverses = [];
        foreach ($this->entries('boxes') as $key => $entry) {
            $json = new Json($entry);
            $box = new Box((string) $key, $json, (new FieldParser($this->entries('field_sets')))->fieldsOf($json));
            if ($box->on !== '') {
                $boxes[$key] = $box;
                $reverses += array_column(array_filter(array_map([$box, 'reverse'], $box->fields)), null, 'key');
            }
        }
        return $boxes + $reverses;
    }
}
