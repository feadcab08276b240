<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

/** For a kind whose records are posts with values of their own. */
trait StoredAsPosts
{
    private Posts $posts;

    /** @return int[] */
    public function ids(int $after, int $limit): array
    {
        return $this->posts->ids($after, $limit);
    }

    public function total(): int
    {
        return $this->posts->total();
    }

    /**
     * @param int[] $ids
     * @return array<int, string>
     */
    public function sizes(array $ids): array
    {
        return $this->posts->sizes($ids);
    }

    /** @return string[] */
    public function rowsOf(int $id): array
    {
        return $this->posts->rowsOf($id);
    }

    public function forget(int $id): void
    {
        $this->posts->forget($id);
    }
}
