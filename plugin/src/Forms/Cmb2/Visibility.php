<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Cmb2;

use CMB2_Show_Filters;
use Fieldwork\Forms\Isolation;
use Throwable;
use WP_Screen;

/** Asks whether wp-admin shows a CMB2 box, or one of its fields, for a record. */
final class Visibility
{
    private const SCREENS = [
        'post' => ['post.php', 'post'],
        'term' => ['term.php', 'tag_ID'],
        'user' => ['user-edit.php', 'user_id'],
        'comment' => ['comment.php', 'c'],
        'options' => ['admin.php', 'page'],
    ];

    private Placement $placement;

    public function __construct(Placement $placement)
    {
        $this->placement = $placement;
    }

    /** @return array<string, mixed>|null The rules that `show_on` states; null if no record can meet them. */
    public function declaredRules(): ?array
    {
        [$key, $values] = $this->showOn();
        if ($key === 'id') {
            $ids = array_values(array_filter(array_map('intval', $values)));
            return $ids ? ['ids' => $ids] : null;
        }
        if ($key === 'page-template') {
            $templates = array_values(array_filter(array_map('strval', $values)));
            return $templates !== [] && $this->placement->kind === 'post' ? ['templates' => $templates] : null;
        }
        return [];
    }

    public function meetsDeclaredRules(int $id): bool
    {
        $rules = $this->declaredRules();
        $template = isset($rules['templates']) && $id ? get_post_meta($id, '_wp_page_template', true) : '';
        return $rules === [] || in_array($id, $rules['ids'] ?? [], true)
            || in_array($template, $rules['templates'] ?? [], true);
    }

    /** Whether the site's code has a say. */
    public function hasCallbacks(): bool
    {
        $filters = array_merge([], ...array_values($GLOBALS['wp_filter']['cmb2_show_on']->callbacks ?? []));
        $isOwn = static fn ($filter): bool => is_array($filter) && $filter[0] === CMB2_Show_Filters::class;
        $foreign = array_filter(array_column($filters, 'function'), static fn ($filter): bool => !$isOwn($filter));
        return $foreign !== [] || is_callable($this->placement->box->prop('show_on_cb'));
    }

    /** What the site's code says, leaving aside the rules that `show_on` states. */
    public function allowsBox(string $type, int $id): bool
    {
        return !$this->hasCallbacks() || $this->onScreen($type, $id, function () use ($id): bool {
            $box = $this->placement->boxFor($id);
            $settings = (array) $box->meta_box;
            if (in_array($this->showOn()[0], ['id', 'page-template'], true)) {
                $settings['show_on'] = [];
            }
            return (bool) apply_filters('cmb2_show_on', $box->should_show(), $settings, $box);
        });
    }

    /** @param mixed[] $args */
    public function allowsField(array $args, string $type, int $id): bool
    {
        $shows = fn (): bool => (bool) $this->placement->field($args, $id)->should_show();
        return !is_callable($args['show_on_cb'] ?? null) || $this->onScreen($type, $id, $shows);
    }

    /** @return array{mixed, mixed[]} */
    private function showOn(): array
    {
        $rule = (array) $this->placement->box->prop('show_on');
        $values = (array) ($rule['value'] ?? reset($rule));
        return [$rule['key'] ?? array_key_first($rule), array_filter($values, 'is_scalar')];
    }

    /**
     * Callbacks look for the record in the address and in globals as often as in their argument.
     *
     * @param callable(): bool $ask
     */
    private function onScreen(string $type, int $id, callable $ask): bool
    {
        $kind = $this->placement->kind;
        [$page, $parameter] = self::SCREENS[$kind];
        $screen = ['post' => $type, 'term' => "edit-$type"][$kind] ?? basename($page, '.php');
        $request = [$_GET, $_REQUEST];
        $globals = [
            'pagenow' => $page,
            'typenow' => $kind === 'post' ? $type : '',
            'post' => $kind === 'post' && $id ? get_post($id) : null,
            'current_screen' => WP_Screen::get($screen),
        ];
        $outer = [];
        foreach ($globals as $name => $value) {
            [$outer[$name], $GLOBALS[$name]] = [$GLOBALS[$name] ?? null, $value];
        }
        $_GET = $_REQUEST = array_filter([$parameter => $this->placement->objectId($id)]);
        try {
            /** @var bool $answer */
            $answer = false;
            Isolation::capture("{$this->placement->key()} show_on", static function () use ($ask, $id, &$answer): void {
                try {
                    $answer = $ask();
                } catch (Throwable $error) {
                    // wp-admin has a draft by now, so a callback need not expect to find nothing.
                    if ($id !== 0) {
                        throw $error;
                    }
                }
            });
            return $answer;
        } finally {
            [$_GET, $_REQUEST] = $request;
            foreach ($outer as $name => $value) {
                $GLOBALS[$name] = $value;
            }
        }
    }
}
