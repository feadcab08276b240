<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Limits;
use Fieldwork\Text;

/** A field group on one screen, as a box of `/forms`. */
final class Description
{
    private Group $group;
    private Screen $screen;
    /** @var list<array<string, string>> */
    private array $missing = [];

    public function __construct(Group $group, Screen $screen)
    {
        $this->group = $group;
        $this->screen = $screen;
    }

    /** @return array<string, mixed> Without its key and types. */
    public function box(): array
    {
        $settings = $this->group->settings;
        $nodes = $this->group->nodes();
        $fields = $this->fields(self::writtenOut($nodes), [], $this->group->location->isExact());
        $isSide = $settings['position'] === 'side';
        $tabs = array_filter($nodes, static fn (Node $node): bool => $node->isShown && $node->type === 'tab');
        return [
            'source' => 'acf',
            'title' => Text::plain((string) (($settings['display_title'] ?? '') ?: $settings['title'])),
            'show' => ['on' => $this->screen->kind] + $this->group->location->describe(),
            'context' => $isSide ? 'side' : 'normal',
            'priority' => $isSide ? 'default' : 'high',
            'fields' => $fields,
        ] + self::compact([
            'tabs' => $tabs !== [],
            'hide_editor' => $this->hidesEditor(),
            'missing' => $this->missing,
            'problem' => $this->group->problem,
        ]);
    }

    /** ACF heeds only the first group on a screen, and cannot hide the block editor. */
    private function hidesEditor(): bool
    {
        $isAsked = in_array('the_content', (array) $this->group->settings['hide_on_screen'], true)
            && $this->screen->form() === 'post' && $this->group->location->isExact();
        foreach ($isAsked ? $this->screen->groups() : [] as $group) {
            if ($group === $this->group) {
                return !use_block_editor_for_post_type($this->screen->name);
            }
            if ($group->location->isOpenToAccount() && $group->location->describe() === []) {
                break;
            }
        }
        return false;
    }

    /**
     * A clone whose members do not have its name in theirs cannot be a group, and gives way to them.
     *
     * @param list<Node> $nodes
     * @param list<Node> $clones Those that these nodes are written out of.
     * @return list<array{Node, string, list<Node>}> Each with its key in the app, and its clones.
     */
    private static function writtenOut(array $nodes, ?Node $parent = null, array $clones = [], string $own = ''): array
    {
        $entries = [];
        foreach (array_filter($nodes, static fn (Node $node): bool => $node->isShown) as $node) {
            $key = $parent ? $parent->nameOf($node, $own, '0') : $node->name;
            $entries[] = [$node, $key, $clones];
            if (self::givesWay($node)) {
                array_push($entries, ...self::writtenOut($node->members, $node, [...$clones, $node], $key));
            }
        }
        return $entries;
    }

    private static function givesWay(Node $node): bool
    {
        return $node->type === 'clone' && !($node->isOn('prefix_name') && $node->name === $node->field['_name']);
    }

    /**
     * @param list<array{Node, string, list<Node>}> $entries
     * @param list<array<int|string, Node>> $scopes The fields around these, outermost first.
     * @param bool $mayRequire False where the app may show them though wp-admin does not.
     * @return list<array<string, mixed>>
     */
    private function fields(array $entries, array $scopes, bool $mayRequire): array
    {
        $scope = [];
        foreach ($entries as [$node, $key]) {
            if (!$node->isDecoration() && !self::givesWay($node)) {
                $scope[$key] ??= $node;
            }
        }
        $isTop = $scopes === [];
        $scopes[] = $scope;
        $fields = [];
        foreach ($entries as [$node, $key, $clones]) {
            $logic = new Logic($node, $scopes);
            foreach ($clones as $clone) {
                $logic->require(new Logic($clone, $scopes));
            }
            if ($node->isDecoration() || self::givesWay($node)) {
                $field = self::decoration($node, $isTop && !$clones);
            } elseif ($scope[$key] === $node) {
                $field = $this->input($node, $key, $scopes, $mayRequire && $logic->isExact);
            } else {
                $field = $this->miss($node, $key, 'Another field in this box has the same name.');
            }
            if ($field !== null) {
                $fields[] = self::compact($field + $logic->describe());
            }
        }
        return $fields;
    }

    /** @return array<string, mixed>|null */
    private static function decoration(Node $node, bool $mayBeTab): ?array
    {
        $label = Text::plain($node->text('label'));
        if ($node->type === 'message') {
            return ['type' => 'message', 'label' => $label, 'help' => Text::plain($node->text('message'))];
        }
        $isEnd = $node->type === 'accordion' && $node->isOn('endpoint');
        if ($label === '' || $isEnd || !in_array($node->type, ['tab', 'accordion', 'separator', 'clone'], true)) {
            return null;
        }
        $help = Text::plain($node->text('instructions'));
        $isTab = $mayBeTab && $node->type === 'tab';
        return ['type' => 'heading', 'label' => $label, 'help' => $help, 'section' => !$isTab];
    }

    /**
     * @param list<array<int|string, Node>> $scopes
     * @return array<string, mixed>|null
     */
    private function input(Node $node, string $key, array $scopes, bool $mayRequire): ?array
    {
        $isTop = count($scopes) === 1;
        if ($node->isReserved) {
            return $this->miss($node, $key, 'Its name is not one that Fieldwork writes to.');
        }
        $isNest = $node->isBundle() || $node->hasRows();
        if ($isNest && count($scopes) >= Limits::FIELD_NESTING) {
            return $this->miss($node, $key, 'It lies more than ' . Limits::FIELD_NESTING . ' levels deep.');
        }
        $control = $isNest ? $this->nest($node, $key, $scopes, $mayRequire) : Control::describe($node);
        if ($control === null) {
            $this->miss($node, $key, "Fieldwork cannot edit fields of the type \"$node->type\".");
            if ($isTop) {
                return null;
            }
        }
        $field = ['key' => $key] + ($control ?? ['type' => 'unknown']) + [
            'label' => Text::plain($node->text('label')),
            'help' => self::help($node),
            'required' => $mayRequire && $control !== null && $node->isOn('required'),
        ];
        if ($node->isOwnTerms) {
            return ['storage' => 'taxonomy', 'default' => null] + $field;
        }
        $prefix = $isTop ? $this->screen->prefix : '';
        return $field + ['reference' => $node->reference, 'storage' => 'acf', 'prefix' => $prefix];
    }

    /**
     * @param list<array<int|string, Node>> $scopes
     * @return array<string, mixed>
     */
    private function nest(Node $node, string $key, array $scopes, bool $mayRequire): array
    {
        $members = function (array $nodes) use ($node, $key, $scopes, $mayRequire): array {
            /** @var list<Node> $nodes */
            $entries = self::writtenOut($nodes, $node, [], $key);
            foreach ($entries as $at => [, $name]) {
                $entries[$at][1] = (string) substr($name, strlen($node->hasRows() ? "{$key}_0_" : "{$key}_"));
            }
            return $this->fields($entries, $scopes, $mayRequire);
        };
        if ($node->isBundle()) {
            return ['type' => 'group', 'required' => false, 'fields' => $members($node->members)];
        }
        $rows = ['type' => 'repeater', 'add_label' => Text::plain($node->text('button_label'))]
            + ($mayRequire ? Control::counts($node->text('min'), $node->text('max')) : []);
        if ($node->type === 'repeater') {
            $fields = $members($node->members);
            $collapsed = wp_list_filter($fields, ['reference' => $node->text('collapsed')]);
            return $rows + ['row_title' => current($collapsed)['key'] ?? '', 'fields' => $fields];
        }
        $layouts = [];
        foreach ((array) $node->settings['layouts'] as $layout) {
            $layouts[] = [
                'key' => (string) $layout['name'],
                'label' => Text::plain((string) $layout['label']),
                'fields' => $members($node->layouts[$layout['name']] ?? []),
            ] + Control::counts((string) ($layout['min'] ?? ''), (string) ($layout['max'] ?? ''));
        }
        return $rows + ['layouts' => $layouts, 'layout_meta' => $node->layoutMetaName($key) !== null];
    }

    private static function help(Node $node): string
    {
        $affixes = trim(Text::plain($node->text('prepend') . ' … ' . $node->text('append')));
        $parts = [
            $node->type === 'true_false' ? $node->text('message') : '',
            $node->text('instructions'),
            $affixes === '…' ? '' : "($affixes)",
        ];
        return implode(' ', array_filter(array_map([Text::class, 'plain'], $parts)));
    }

    /** @return null */
    private function miss(Node $node, string $key, string $reason)
    {
        $this->missing[] = ['name' => $key, 'label' => Text::plain($node->text('label')), 'reason' => $reason];
        return null;
    }

    /**
     * @param array<string, mixed> $members
     * @return array<string, mixed> Without those that say nothing.
     */
    private static function compact(array $members): array
    {
        return array_filter($members, static fn ($member): bool => !in_array($member, [null, false, '', []], true));
    }
}
