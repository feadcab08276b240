<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

/** For a kind whose only record always exists. */
trait OneRecord
{
    public function canCreate(): bool
    {
        return false;
    }

    /** @return int[] */
    public function ids(int $after, int $limit): array
    {
        return $after < Single::ID ? [Single::ID] : [];
    }

    public function total(): int
    {
        return 1;
    }

    /**
     * @param int[] $ids
     * @return array<int, string>
     */
    public function sizes(array $ids): array
    {
        return [];
    }

    /** @param array<string, mixed> $values */
    public function findTwin(array $values): ?int
    {
        return null;
    }
}
