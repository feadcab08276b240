<?php

declare(strict_types=1);

namespace Fieldwork\Navigation;

use Fieldwork\Kinds\Kind;
use Fieldwork\Kinds\Settings;
use Fieldwork\Record;
use Fieldwork\Refusal;
use Fieldwork\Write\Save;
use Fieldwork\Write\Values;
use WP_Widget;

/** Widgets, as wp/v2 presents them. */
final class Widgets implements Kind
{
    use FewRecords;

    /** @return array<string, WP_Widget> By `id_base`. */
    public static function classes(): array
    {
        /** @var array<string, WP_Widget> */
        return array_column($GLOBALS['wp_widget_factory']->widgets ?? [], null, 'id_base');
    }

    /** @return array<string, string> The names of those whose settings can be written, by `id_base`. */
    public static function types(): array
    {
        $writable = array_filter(self::classes(), [self::class, 'showsSettings']);
        return array_map(static fn (WP_Widget $class): string => $class->name, $writable);
    }

    /**
     * A widget that no present sidebar holds is inactive. One whose plugin is off does not exist.
     *
     * @return array<int|string, string> Each widget's sidebar, in the sidebars' order.
     */
    public static function homes(): array
    {
        $instances = self::instances();
        $sidebars = Placement::sidebars();
        $homes = [];
        foreach (Placement::homes(Placement::stored()) as $id => $sidebar) {
            $isOldStyle = isset($GLOBALS['wp_registered_widgets'][$id]) && !self::classOf((string) $id);
            if (isset($instances[$id]) || $isOldStyle) {
                $homes[$id] = isset($sidebars[$sidebar]) ? $sidebar : Placement::INACTIVE;
            }
        }
        // The first instance is a template, unless it is placed.
        $isLost = static fn (string $id): bool => (wp_parse_widget_id($id)['number'] ?? 0) > 1;
        return $homes + array_fill_keys(array_filter(array_keys($instances), $isLost), Placement::INACTIVE);
    }

    public function kind(): string
    {
        return 'widget';
    }

    public function describe(): array
    {
        return ['label' => 'Widgets', 'singular' => 'Widget', 'values' => ['id', 'id_base', 'sidebar', 'instance']];
    }

    public function canList(): bool
    {
        return $this->canCreate();
    }

    public function writable(bool $creating): array
    {
        return ['sidebar' => Values::TEXT, 'instance' => Values::TREE] + ($creating ? ['id_base' => Values::TEXT] : []);
    }

    public function rowsOf(int $id): array
    {
        return [Settings::selection(self::options())];
    }

    public function forget(int $id): void
    {
        Placement::forget(self::options());
    }

    public function findTwin(array $values): ?int
    {
        return null;
    }

    public function check(array $values, ?Record $before): void
    {
        if (!isset(Placement::sidebars()[$values['sidebar'] ?? Placement::INACTIVE])) {
            throw Refusal::invalid('sidebar', 'is not a sidebar that the site has');
        }
        if (!$before && !isset(self::classes()[$values['id_base'] ?? ''])) {
            throw Refusal::invalid('id_base', 'is not a type of widget that the site has');
        }
        $instance = $values['instance'] ?? ['raw' => []];
        if (!is_array($instance['raw'] ?? null) && !is_string($instance['encoded'] ?? null)) {
            throw Refusal::invalid('instance', 'must have the settings in "raw"');
        }
    }

    public function save(Save $save): void
    {
        $save->step(static function () use ($save) {
            Placement::lock(self::options());
            $id = $save->before->values['id'] ?? null;
            if ($id === null || isset($save->values['instance'])) {
                $id = (new WidgetSaver())->store($id, $save->values + ($save->before->values ?? []));
            }
            if (is_string($id) && (!$save->before || isset($save->values['sidebar']))) {
                Placement::append($save->values['sidebar'] ?? Placement::INACTIVE, [$id]);
            }
            return is_string($id) ? Navigation::numberOf($id) : $id;
        }, 'rest_after_save_widget');
    }

    public function delete(Save $save): void
    {
        $id = (string) ($save->before->values['id'] ?? '');
        $save->step(static fn () => (new WidgetSaver())->remove($id), 'rest_delete_widget');
    }

    private static function showsSettings(WP_Widget $class): bool
    {
        return !empty($class->widget_options['show_instance_in_rest']);
    }

    private static function classOf(string $id): ?WP_Widget
    {
        return self::classes()[wp_parse_widget_id($id)['id_base']] ?? null;
    }

    /** @return string[] */
    private static function options(): array
    {
        return [Placement::OPTION, ...array_column(self::classes(), 'option_name')];
    }

    /** @return array<string, mixed> Settings by widget id. */
    private static function instances(): array
    {
        Placement::forget(self::options());
        $instances = [];
        foreach (self::classes() as $base => $class) {
            foreach ($class->get_settings() as $number => $instance) {
                if (is_int($number)) {
                    $instances["$base-$number"] = $instance;
                }
            }
        }
        return $instances;
    }

    protected function records(): array
    {
        $instances = self::instances();
        $records = [];
        foreach (self::homes() as $id => $sidebar) {
            $id = (string) $id;
            $class = self::classOf($id);
            $instance = [];
            if ($class && self::showsSettings($class) && is_array($instances[$id] ?? null)) {
                $instance = ['raw' => (object) $instances[$id]];
            } elseif ($class) {
                $serialized = serialize($instances[$id] ?? []);
                $instance = ['encoded' => base64_encode($serialized), 'hash' => wp_hash($serialized)];
            }
            $number = Navigation::numberOf($id);
            $values = ['id' => $id, 'id_base' => wp_parse_widget_id($id)['id_base'], 'sidebar' => $sidebar];
            $records[$number] = new Record($number, $values + ['instance' => new Exact($instance)], true, true);
        }
        return $records;
    }
}
