<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Settings;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;

/** The theme's sidebars, the custom ones, and the one of inactive widgets. */
final class Sidebars implements Kind
{
    use FewRecords;

    private const OPTIONS = [Placement::OPTION, CustomSidebars::OPTION];
    /** The names are loaded with every page. */
    private const TEXT_BYTES = 1000;

    public function kind(): string
    {
        return 'sidebar';
    }

    public function describe(): array
    {
        $values = ['id', 'name', 'description', 'status', ...($this->canCreate() ? ['widgets'] : [])];
        return ['label' => 'Sidebars', 'singular' => 'Sidebar', 'values' => $values];
    }

    public function canList(): bool
    {
        return Navigation::showsNames();
    }

    public function writable(bool $creating): array
    {
        $texts = ['name' => Values::TEXT, 'description' => Values::TEXT];
        return $texts + ($creating ? ['id' => Values::TEXT] : ['widgets' => Values::NAMES]);
    }

    public function rowsOf(int $id): array
    {
        return [Settings::selection(self::OPTIONS)];
    }

    public function forget(int $id): void
    {
        Placement::forget(self::OPTIONS);
    }

    public function findTwin(array $values): ?int
    {
        $id = $values['id'] ?? '';
        return CustomSidebars::isCustomId($id) && isset(Placement::sidebars()[$id]) ? Navigation::numberOf($id) : null;
    }

    public function check(array $values, ?Record $before): void
    {
        if (!$before && !CustomSidebars::isCustomId($values['id'] ?? '')) {
            throw Refusal::invalid('id', 'must be "fieldwork-" and then a-z, 0-9 or "-", 64 characters at most');
        }
        foreach (array_intersect_key($values, ['name' => true, 'description' => true]) as $name => $text) {
            if ($before && !$before->canDelete) {
                throw Refusal::invalid($name, "is the theme's to choose");
            }
            if (strlen($text) > self::TEXT_BYTES) {
                throw Refusal::tooLarge($name, self::TEXT_BYTES . ' bytes');
            }
        }
        if (trim($values['name'] ?? ($before ? 'kept' : '')) === '') {
            throw Refusal::invalid('name', 'must not be empty');
        }
        $unknown = isset($values['widgets']) ? array_diff($values['widgets'], array_keys(Widgets::homes())) : [];
        if ($unknown) {
            throw Refusal::invalid('widgets', 'names a widget that the site does not have: ' . current($unknown));
        }
    }

    public function save(Save $save): void
    {
        $save->step(static function () use ($save): int {
            Placement::lock(self::OPTIONS);
            $values = $save->values + ($save->before->values ?? []);
            $id = (string) ($values['id'] ?? '');
            if (array_diff_key($save->values, ['widgets' => true])) {
                $sidebar = ['name' => $values['name'] ?? '', 'description' => $values['description'] ?? ''];
                CustomSidebars::store($id, $sidebar);
            }
            // A widget that the list leaves out stays, at the top: only a write to the widget deactivates it.
            Placement::append($id, array_values(array_unique($save->values['widgets'] ?? [])));
            return Navigation::numberOf($id);
        }, 'rest_save_sidebar');
    }

    public function delete(Save $save): void
    {
        $save->step(static function () use ($save): bool {
            $id = (string) ($save->before->values['id'] ?? '');
            Placement::append(Placement::INACTIVE, Placement::stored()[$id] ?? [], $id);
            CustomSidebars::store($id, null);
            return true;
        }, 'rest_save_sidebar');
    }

    protected function records(): array
    {
        $canEdit = $this->canCreate();
        $homes = $canEdit ? Widgets::homes() : [];
        $records = [];
        foreach (Placement::sidebars() as $id => $sidebar) {
            $id = (string) $id;
            $values = [
                'id' => $id,
                'name' => (string) ($sidebar['name'] ?? ''),
                'description' => (string) ($sidebar['description'] ?? ''),
                'status' => $id === Placement::INACTIVE ? 'inactive' : 'active',
            ] + ($canEdit ? ['widgets' => new Exact(array_map('strval', array_keys($homes, $id, true)))] : []);
            $number = Navigation::numberOf($id);
            $records[$number] = new Record($number, $values, $canEdit, $canEdit && CustomSidebars::isCustomId($id));
        }
        return $records;
    }
}
