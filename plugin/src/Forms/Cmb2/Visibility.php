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
    /** An id that no post has. */
    private const DRAFT = 2147483647;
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
        return !$this->hasCallbacks() || $this->onScreen('', $type, $id, function (int $id): bool {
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
        $shows = fn (int $id): bool => (bool) $this->placement->field($args, $id)->should_show();
        return !is_callable($args['show_on_cb'] ?? null) || $this->onScreen((string) $args['id'], $type, $id, $shows);
    }

    /** wp-admin stores a draft before it shows a new post's screen. This one is only in the cache. */
    private static function draft(string $type): int
    {
        $columns = ['post_type' => $type, 'post_status' => 'auto-draft', 'post_author' => get_current_user_id()];
        wp_cache_set(self::DRAFT, (object) (['ID' => self::DRAFT, 'filter' => 'raw'] + $columns), 'posts');
        return self::DRAFT;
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
     * @param string $field Empty for the box itself.
     * @param callable(int): bool $ask
     */
    private function onScreen(string $field, string $type, int $id, callable $ask): bool
    {
        $kind = $this->placement->kind;
        $isNew = $id === 0;
        $id = $isNew && $kind === 'post' ? self::draft($type) : $id;
        [$page, $parameter] = self::SCREENS[$kind];
        $screen = ['post' => $type, 'term' => "edit-$type"][$kind] ?? basename($page, '.php');
        $request = [$_GET, $_REQUEST];
        $globals = [
            'pagenow' => $id === self::DRAFT ? 'post-new.php' : $page,
            'typenow' => $kind === 'post' ? $type : '',
            'post' => $kind === 'post' && $id ? get_post($id) : null,
            'current_screen' => WP_Screen::get($screen),
        ];
        $outer = [];
        foreach ($globals as $name => $value) {
            [$outer[$name], $GLOBALS[$name]] = [$GLOBALS[$name] ?? null, $value];
        }
        $_GET = $_REQUEST = $id === self::DRAFT
            ? ['post_type' => $type]
            : array_filter([$parameter => $this->placement->objectId($id)]);
        try {
            /** @var bool $answer */
            $answer = false;
            $name = "{$this->placement->key()} shows $field";
            Isolation::capture($name, static function () use ($ask, $id, $isNew, &$answer): void {
                try {
                    $answer = $ask($id);
                } catch (Throwable $error) {
                    // It may have looked in the database for a record that is not there yet.
                    if (!$isNew) {
                        throw $error;
                    }
                }
            });
            return $answer;
        } finally {
            [$_GET, $_REQUEST] = $request;
            wp_cache_delete(self::DRAFT, 'posts');
            foreach ($outer as $name => $value) {
                $GLOBALS[$name] = $value;
            }
        }
    }
}
