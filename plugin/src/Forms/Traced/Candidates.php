<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Db;
use Fieldwork\Forms\Callback;
use Fieldwork\Forms\Screens\KeySpy;
use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Part;
use Fieldwork\Meta\Table;
use Fieldwork\Model\Reserved;
use RuntimeException;

/** The places worth trying for a box's controls. A place is only ever taken once a control has shown its value. */
final class Candidates
{
    private const MOST = 400;
    private const SAMPLES = 20;
    private const WORDPRESS = '/^(_wp_page_template|_edit_(lock|last)|nickname|(first|last)_name|description|locale'
        . '|rich_editing|_thumbnail_id)$/D';

    /** @var list<string> Those that the box asks for by name. */
    public array $named;
    /** @var list<string> Those and, if it takes all of the meta at once, any that it might look at. */
    public array $keys;

    private Part $part;
    private Markup $blank;
    /** @var array<int|string, list<mixed>> */
    private array $samples = [];

    public function __construct(Part $part, Markup $blank)
    {
        $this->part = $part;
        $this->blank = $blank;
        $spy = new KeySpy();
        $guessed = [];
        if (isset($blank->reads[''])) {
            try {
                $part->draw([], $spy);
            } catch (RuntimeException $failure) {
                // The box needs a real array.
            }
            $names = array_map(static fn ($input): string => explode('[', $input->name)[0], $blank->inputs);
            $hidden = array_map(static fn (string $name): string => "_$name", $names);
            $guessed = [...$names, ...$hidden, ...$this->literals(Callback::source($part->callback))];
        }
        $this->named = $this->usable(array_keys($blank->reads + $spy->asked));
        $this->keys = $this->usable([...$this->named, ...$guessed]);
    }

    /** Keys that the box reads only once another has a value. */
    public function add(?Markup $markup): void
    {
        $this->keys = $this->usable([...$this->keys, ...array_keys($markup->reads ?? [])]);
    }

    /** @return list<string> Names that members of the key's array, or of its rows, may have. */
    public function members(string $key, Markup $markup): array
    {
        $members = [];
        foreach ($markup->inputs as $input) {
            foreach ([...self::segments($input->name), $input->node->getAttribute('id')] as $word) {
                $word = (string) preg_replace('/[_-]\d+$/', '', $members[] = $word);
                for (; $word !== ''; $word = (string) preg_replace('/^[^_-]*[_-]?/', '', $word)) {
                    array_push($members, $word, "_$word");
                }
            }
        }
        foreach (array_filter($this->samples($key), 'is_array') as $sample) {
            $first = current($sample);
            array_push($members, ...array_keys($sample), ...array_keys(is_array($first) ? $first : []));
        }
        $subscripts = [];
        preg_match_all('/\[\s*[\'"]([\w-]+)[\'"]\s*\]/', Callback::source($this->part->callback), $subscripts);
        $members = array_filter(
            [...$subscripts[1], ...$members],
            static fn ($name) => $name !== '' && !is_numeric($name)
        );
        return array_slice(array_values(array_unique(array_map('strval', $members))), 0, self::MOST);
    }

    /** @return list<list<string>> Paths of two members or more, as the names of the inputs suggest them. */
    public function paths(): array
    {
        $paths = [];
        foreach ($this->blank->inputs as $input) {
            $segments = self::segments($input->name);
            for (; count($segments) > 1; array_shift($segments)) {
                $paths[implode("\0", $segments)] = $segments;
            }
        }
        return array_slice(array_values($paths), 0, self::MOST);
    }

    /** @return list<mixed> What records hold in this place. */
    public function stored(Slot $slot): array
    {
        $values = $this->samples($slot->key);
        foreach ($slot->path as $member) {
            $values = array_column(array_filter($values, 'is_array'), $member);
        }
        return array_values($values);
    }

    /** @return list<mixed> */
    private function samples(string $key): array
    {
        $table = new Table($this->part->screen->kind);
        $query = "SELECT meta_value FROM $table->name WHERE meta_key = %s
            AND LENGTH(meta_value) BETWEEN 1 AND 65536 LIMIT " . self::SAMPLES;
        return $this->samples[$key] ??= array_map(
            static fn (string $row) => is_serialized($row) ? @unserialize($row, ['allowed_classes' => false]) : $row,
            array_values(array_unique(array_column(Db::rows($query, $key), 'meta_value')))
        );
    }

    /** @return list<string> */
    private static function segments(string $name): array
    {
        return preg_split('/[\[\]]+/', $name, -1, PREG_SPLIT_NO_EMPTY) ?: [];
    }

    /** @return list<string> */
    private function literals(string $source): array
    {
        $found = [];
        preg_match_all('/[\'"]([\w-]+)[\'"]/', $source, $found);
        return array_values($found[1]);
    }

    /**
     * @param array<int|string> $keys
     * @return list<string>
     */
    private function usable(array $keys): array
    {
        $isUsable = fn (string $key): bool => !Reserved::isKey($this->part->screen->kind, $key)
            && !preg_match(self::WORDPRESS, $key);
        return array_slice(
            array_values(array_filter(array_unique(array_map('strval', $keys)), $isUsable)),
            0,
            self::MOST
        );
    }
}
