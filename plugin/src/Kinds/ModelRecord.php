<?php

declare(strict_types=1);

namespace Fieldwork\Kinds;

use Fieldwork\Cache;
use Fieldwork\Fields\Storage;
use Fieldwork\Limits;
use Fieldwork\Model\Model;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use stdClass;

/** The model, with each entry's JSON text as a meta row. */
final class ModelRecord extends Single
{
    private const JSON_DEPTH = 128;

    public function kind(): string
    {
        return 'model';
    }

    public function name(): string
    {
        return 'model';
    }

    public function describe(): array
    {
        $canEdit = current_user_can('manage_options');
        return ['label' => 'Model', 'singular' => 'Model', 'can_edit_others' => $canEdit, 'values' => []];
    }

    public function canList(): bool
    {
        return true;
    }

    public function load(array $ids): array
    {
        return self::record(self::entries(), current_user_can('manage_options'));
    }

    public function rowsOf(int $id): array
    {
        return [Settings::selection([Model::OPTION])];
    }

    public function forget(int $id): void
    {
        Cache::forgetOptions([Model::OPTION]);
    }

    public function hasKey(string $key): bool
    {
        return preg_match(Model::ENTRY_NAME, $key) === 1;
    }

    public function checkRows(array $meta): void
    {
        foreach ($meta as $key => $rows) {
            $row = $rows[0] ?? null;
            if (!$row || $row->keep !== null) {
                continue;
            }
            if (is_string($row->value) && strlen($row->value) > Limits::MODEL_BYTES) {
                throw Refusal::tooLarge((string) $key, '1 MiB');
            }
            if (!is_string($row->value) || !json_decode($row->value, false, self::JSON_DEPTH) instanceof stdClass) {
                throw Refusal::invalid((string) $key, 'must be the text of a JSON object');
            }
        }
        $size = strlen(serialize(self::after(self::entries(), $meta)));
        if ($size > Limits::MODEL_BYTES && $size > strlen(serialize(self::entries()))) {
            throw Refusal::tooLarge('model', '1 MiB');
        }
    }

    public function save(Save $save): void
    {
        $entries = self::after(self::entries(), $save->takeMeta());
        update_option(Model::OPTION, $entries, true);
        if (self::entries() !== $entries) {
            throw new Refusal('fieldwork_not_saved', 'WordPress or one of its plugins declined the change.');
        }
    }

    /** @return array<int|string, string> */
    private static function entries(): array
    {
        $entries = Storage::unserialize(Settings::stored([Model::OPTION])[Model::OPTION] ?? null);
        return is_array($entries) ? array_filter($entries, 'is_string') : [];
    }
}
