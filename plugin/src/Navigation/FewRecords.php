<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Record;

/** For a kind that lives in options, is read whole, and whose records have text ids. */
trait FewRecords
{
    abstract public function kind(): string;

    /** @return array<int, Record> By the number that stands for each one's id. */
    abstract protected function records(): array;

    public function name(): string
    {
        return $this->kind();
    }

    public function canCreate(): bool
    {
        return current_user_can(Navigation::RIGHT);
    }

    /** @return int[] */
    public function ids(int $after, int $limit): array
    {
        $ids = array_filter(array_keys($this->records()), static fn (int $id): bool => $id > $after);
        sort($ids);
        return array_slice($ids, 0, $limit);
    }

    public function total(): int
    {
        return count($this->records());
    }

    /**
     * @param int[] $ids
     * @return array<int, string>
     */
    public function sizes(array $ids): array
    {
        return [];
    }

    /**
     * @param int[] $ids
     * @return array<int, Record>
     */
    public function load(array $ids): array
    {
        return array_intersect_key($this->records(), array_flip($ids));
    }
}
