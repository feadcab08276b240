<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Traced;

use Fieldwork\Forms\Callback;
use Fieldwork\Forms\Screens\Markup;
use Fieldwork\Forms\Screens\Part;
use Fieldwork\Forms\Screens\Sample;
use Fieldwork\Forms\Screens\Screen;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Kinds\Kind;
use RuntimeException;
use Throwable;

/** The hand-written boxes of one type of record, and the records for which each shows. */
final class Survey
{
    /** @var array<string, array<string, mixed>|null> By part and controls. Null for one with nothing to edit. */
    private array $boxes = [];
    /** @var array<int|string, bool> */
    private array $reads = [];
    /** @var array<string, Part> */
    private array $parts = [];
    /** @var array<string, string> The last drawing of each part that had controls. */
    private array $last = [];

    /** @return list<Kind> The types whose edit screen the account can open. */
    public static function types(): array
    {
        return array_values(array_filter(Catalog::all(), static function (Kind $type): bool {
            $object = $type->kind() === 'post' ? get_post_type_object($type->name()) : get_taxonomy($type->name());
            if ($type->kind() === 'post' || $type->kind() === 'term') {
                return $object && $object->show_ui
                    && current_user_can($object->cap->edit_posts ?? $object->cap->edit_terms);
            }
            return $type->kind() === 'user' || ($type->kind() === 'comment' && current_user_can('edit_posts'));
        }));
    }

    /** @return list<array<string, mixed>> */
    public static function boxes(Kind $type): array
    {
        try {
            Sample::addImages();
            $plain = Screen::of($type->kind(), $type->name(), 0);
            return $plain ? (new self())->run($plain) : [];
        } finally {
            Screen::leave();
        }
    }

    /** @return list<array<string, mixed>> */
    private function run(Screen $plain): array
    {
        $isOwnOnly = $plain->kind === 'user' && !current_user_can('edit_users');
        $usual = $isOwnOnly ? [] : $this->visit($plain);
        $seen = [];
        foreach (Variants::of($plain, $this->parts, $this->reads) as [$rule, $item, $screen]) {
            if ($screen && (!$isOwnOnly || $rule === 'ids')) {
                $seen[] = [$rule, $item, $this->visit($screen)];
            }
        }
        $boxes = [];
        foreach (array_filter($this->boxes) as $id => $box) {
            $isUsual = in_array($id, $usual, true);
            $rules = [];
            foreach ($seen as [$rule, $item, $shown]) {
                if (in_array($id, $shown, true) !== $isUsual) {
                    $rules[$rule][] = $item;
                }
            }
            $hasTypes = in_array($plain->kind, ['post', 'term'], true);
            $show = ['on' => $plain->kind] + ($hasTypes ? ['types' => [$plain->name]] : [])
                + self::show($rules, $isUsual);
            $key = "traced:$plain->name:$box[key]";
            $key .= isset($boxes[$key]) ? ':' . substr(md5($id), 0, 6) : '';
            $boxes[$key] = ['key' => $key, 'source' => 'traced', 'show' => $show] + $box;
        }
        return array_values($boxes);
    }

    /**
     * @param array<string, list<int|string>> $rules Where the box does the opposite of what it usually does.
     * @return array<string, mixed>
     */
    private static function show(array $rules, bool $isUsual): array
    {
        if (isset($rules['page_types'])) {
            unset($rules['parents']);
        }
        $each = array_map(static fn (string $rule): array => [$rule => $rules[$rule]], array_keys($rules));
        return $rules !== [] && ($isUsual || count($rules) > 1) ? [$isUsual ? 'not' : 'any' => $each] : $rules;
    }

    /** @return list<string> The boxes that the screen has. */
    private function visit(Screen $screen): array
    {
        $parts = $screen->load();
        $this->parts += $parts;
        $this->reads += $screen->reads;
        $shown = [];
        foreach ($parts as $part) {
            try {
                $blank = $part->draw();
                $this->reads += $blank->reads;
                $names = str_replace((string) $screen->id, '', implode(' ', array_keys(Control::allIn($blank))));
                $id = "$part->id $names";
                // A template that is included only once prints nothing from then on.
                $isSpent = !$blank->inputs && isset($this->last[$part->id])
                    && strpos(Callback::source($part->callback), '_once');
                $id = $isSpent ? $this->last[$part->id] : $id;
                $this->last[$part->id] = $id;
                if (!array_key_exists($id, $this->boxes)) {
                    $this->boxes[$id] = self::describe($part, $blank);
                }
            } catch (Throwable $failure) {
                $id = "$part->id failed";
                $deed = $failure instanceof RuntimeException ? $failure->getMessage() : 'is of an unknown kind';
                $problem = 'This box could not be read. It ' . rtrim($deed, '.') . '.';
                $this->boxes[$id] ??= self::frame($part, '') + ['fields' => [], 'problem' => $problem];
            }
            $shown[] = $id;
        }
        return $shown;
    }

    /** @return array<string, mixed>|null */
    private static function describe(Part $part, Markup $blank): ?array
    {
        $part->canBeRedrawn($blank);
        $traced = (new Tracer($part, $blank))->describe();
        $frame = self::frame($part, $traced['title']);
        if ($traced['keys'] !== [] || $traced['missing'] !== []) {
            return $frame + $traced;
        }
        $isMount = $part->title !== '' && $blank->find('//div[@id][not(node())]') !== []
            && !$blank->find('//text()[normalize-space()]');
        return $isMount ? $frame + ['fields' => [], 'problem' => 'A script in wp-admin draws this box.'] : null;
    }

    /** @return array<string, string> */
    private static function frame(Part $part, string $heading): array
    {
        $title = $part->title ?: $heading ?: Callback::owner($part->callback) ?: 'More fields';
        return ['key' => $part->id, 'title' => $title, 'context' => $part->context, 'priority' => $part->priority];
    }
}
