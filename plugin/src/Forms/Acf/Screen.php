<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Fieldwork\Kinds\Catalog;
use Fieldwork\Kinds\PostShape;
use Fieldwork\Meta\Table;
use WP_Post;

/** The edit screen of one type of record, in ACF's terms. */
final class Screen
{
    /** ACF has forms of another build for these. */
    private const OTHER_FORMS = ['nav_menu', 'nav_menu_item'];

    public string $kind;
    public string $name;
    /** What goes before a field's name to make the name of an option. */
    public string $prefix = '';

    /** @var array<string, self> */
    private static array $known = [];
    /** @var array<int|string, Group>|null */
    private ?array $groups = null;

    private function __construct(string $kind, string $name)
    {
        $this->kind = $kind;
        $this->name = $name;
        if ($kind === 'options') {
            $this->prefix = (Pages::all()[$name]['post_id'] ?? '') . '_';
        }
    }

    public static function of(string $kind, string $name): self
    {
        return self::$known[get_current_user_id() . "/$kind/$name"] ??= new self($kind, $name);
    }

    /** @return list<self> Those of the types that the account may list. */
    public static function all(): array
    {
        $screens = [self::of('post', 'attachment')];
        foreach (Catalog::all() as $kind) {
            if ($kind->kind() !== 'options' && $kind->name() !== 'attachment') {
                $screens[] = self::of($kind->kind(), $kind->name());
            }
        }
        foreach (array_keys(Pages::all()) as $slug) {
            $screens[] = self::of('options', (string) $slug);
        }
        return $screens;
    }

    /** @return array<int|string, Group> By key, those that some record of this type may have, for any account. */
    public function groups(): array
    {
        if ($this->groups === null) {
            $hasForm = $this->kind === 'options' ? isset(Pages::all()[$this->name]) : Table::existsFor($this->kind);
            $hasForm = $hasForm && !in_array($this->name, self::OTHER_FORMS, true);
            $active = $hasForm ? wp_list_filter(acf_get_field_groups(), ['active' => true]) : [];
            $active = array_column($active, null, 'key');
            $groups = array_map(fn (array $settings): Group => new Group($settings, $this), $active);
            $applies = static fn (Group $group): bool => $group->location->isOnScreen();
            $this->groups = array_filter($groups, $applies);
        }
        return $this->groups;
    }

    public function isAttachment(): bool
    {
        return $this->kind === 'post' && $this->name === 'attachment';
    }

    /** The name of ACF's form, which is also its nonce's action. */
    public function form(): string
    {
        return $this->isAttachment() ? 'attachment' : ($this->kind === 'term' ? 'taxonomy' : $this->kind);
    }

    /** @return int|string What ACF calls a `post_id`. */
    public function target(int $id)
    {
        if ($this->kind === 'options') {
            return substr($this->prefix, 0, -1);
        }
        return $this->kind === 'post' ? $id : "{$this->kind}_$id";
    }

    /** @return array<string, mixed> What location rules are asked about; 0 is a record yet to be made. */
    public function facts(int $id): array
    {
        switch ($this->form()) {
            case 'attachment':
                return ['attachment' => $id, 'attachment_id' => $id];
            case 'post':
                return ['post_type' => $this->name, 'post_id' => $id];
            case 'taxonomy':
                return ['taxonomy' => $this->name];
            case 'user':
                return ['user_id' => $id ?: 'new', 'user_form' => 'edit'];
            case 'comment':
                return ['comment' => $id ? get_post_type((int) (get_comment($id)->comment_post_ID ?? 0)) : 'post'];
            default:
                return ['options_page' => $this->name];
        }
    }

    /** @return array<string, string> The taxonomies that a record has among its values, by value name. */
    public function taxonomies(): array
    {
        $type = $this->form() === 'post' ? get_post_type_object($this->name) : null;
        return $type ? (new PostShape($type))->taxonomies : [];
    }

    /**
     * Runs the site's filters as on the screen for a new record, since they often ask for the post's type.
     *
     * @template T
     * @param callable(): T $work
     * @return T
     */
    public function asNew(callable $work)
    {
        [$post, $type] = [$GLOBALS['post'] ?? null, $GLOBALS['typenow'] ?? null];
        $blank = ['ID' => 0, 'post_type' => $this->name, 'post_status' => 'auto-draft', 'filter' => 'raw'];
        $GLOBALS['post'] = $this->kind === 'post' ? new WP_Post((object) $blank) : null;
        $GLOBALS['typenow'] = $this->kind === 'post' ? $this->name : '';
        ob_start();
        try {
            return $work();
        } finally {
            ob_end_clean();
            [$GLOBALS['post'], $GLOBALS['typenow']] = [$post, $type];
        }
    }
}
