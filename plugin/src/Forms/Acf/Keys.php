<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

/** The meta keys or options that a group uses: values, references and those of rows, with `#` for a row's number. */
final class Keys
{
    /** @var list<string> Of the fields that the account is shown. */
    public array $shown = [];
    /** @var list<string> */
    public array $withheld = [];

    private string $prefix;

    public function __construct(Group $group, Screen $screen)
    {
        $this->prefix = $screen->prefix;
        $isOpen = $group->location->isOpenToAccount();
        foreach ($group->nodes() as $node) {
            $this->add($node, $node->name, $isOpen);
            $wrapper = $node->wrapper() === null ? null : acf_get_field($node->wrapper());
            if (is_array($wrapper)) {
                $this->note(self::pair($this->prefix . $wrapper['name']), $isOpen);
            }
        }
        $this->shown = array_values(array_unique($this->shown));
        $this->withheld = array_values(array_diff(array_unique($this->withheld), $this->shown));
    }

    /**
     * @param list<string> $patterns
     * @param list<string> $keys
     * @return list<string> The keys that fit one of the patterns.
     */
    public static function among(array $patterns, array $keys): array
    {
        $outline = static fn (string $key): string => (string) preg_replace('/[0-9#]+/', '#', $key);
        $expressions = [];
        foreach ($patterns as $pattern) {
            $expressions[$outline($pattern)][] = str_replace('\#', '[0-9]+', preg_quote($pattern, '/'));
        }
        $fits = static fn (string $key): bool => isset($expressions[$outline($key)])
            && preg_match('/^(?:' . implode('|', $expressions[$outline($key)]) . ')$/D', $key) === 1;
        return array_values(array_filter($keys, $fits));
    }

    /** @return list<string> A value's key and that of its reference. */
    public static function pair(string $key): array
    {
        return [$key, "_$key"];
    }

    private function add(Node $node, string $name, bool $isShown): void
    {
        if ($node->isDecoration() || $node->isReserved) {
            return;
        }
        $isShown = $isShown && $node->isShown;
        $this->note(self::pair($this->prefix . $name), $isShown);
        $layoutMeta = $node->layoutMetaName($name);
        $this->note($layoutMeta === null ? [] : [$this->prefix . $layoutMeta], $isShown);
        foreach (array_merge($node->members, ...array_values($node->layouts)) as $member) {
            $this->add($member, $node->nameOf($member, $name, '#'), $isShown);
        }
    }

    /** @param list<string> $keys */
    private function note(array $keys, bool $isShown): void
    {
        $isShown ? array_push($this->shown, ...$keys) : array_push($this->withheld, ...$keys);
    }
}
