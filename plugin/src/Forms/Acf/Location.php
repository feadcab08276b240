<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Acf;

use Throwable;
use WP_Term;

/** A field group's location rules on one screen: branches of which one must hold, each with all of its rules. */
final class Location
{
    /** The options that say which page has each of these types. */
    public const PAGES = ['front_page' => 'page_on_front', 'posts_page' => 'page_for_posts'];

    private const ACCOUNT = ['current_user', 'current_user_role'];
    /** Rules that have one answer for a whole screen, as do those below on other screens than their own. */
    private const SCREEN = [
        'post_type', 'taxonomy', 'options_page', 'user_form', 'widget', 'block', 'nav_menu', 'nav_menu_item',
    ];
    /** ACF shows the group as soon as the author picks one of these in the form, without a save. */
    private const CHOSEN = [
        'post_template' => ['post'], 'page_template' => ['post'], 'post_status' => ['post'], 'post_format' => ['post'],
        'page_parent' => ['post'], 'post_category' => ['post', 'attachment'], 'post_taxonomy' => ['post', 'attachment'],
    ];
    private const FIXED = [
        'post' => ['post'], 'page' => ['post'], 'page_type' => ['post'], 'user_role' => ['user'],
        'attachment' => ['attachment'], 'comment' => ['comment'],
    ];
    private const MEMBERS = [
        'post_template' => 'templates', 'page_template' => 'templates', 'post_status' => 'statuses',
        'post_format' => 'formats', 'page_parent' => 'parents', 'page_type' => 'page_types', 'user_role' => 'roles',
        'attachment' => 'mime_types', 'comment' => 'post_types',
    ];

    /** @var mixed[] */
    private array $group;
    private Screen $screen;
    private bool $isOnScreen = false;
    /** @var list<list<mixed[]>> Of the branches open to the account, the rules about the record. */
    private array $branches = [];

    /** @param mixed[] $group */
    public function __construct(array $group, Screen $screen)
    {
        $this->group = $group;
        $this->screen = $screen;
        foreach (array_filter((array) $group['location']) as $rules) {
            $this->addBranch((array) $rules);
        }
    }

    public function isOnScreen(): bool
    {
        return $this->isOnScreen;
    }

    public function isOpenToAccount(): bool
    {
        return $this->branches !== [];
    }

    /** Whether the account's form for this record has the group, or would after a choice in that form. */
    public function mayShow(int $id): bool
    {
        return $this->anyBranch(fn (array $rule): bool => self::isChosen($rule) || self::isCustom($rule)
            || $this->holds($rule, $this->screen->facts($id)));
    }

    /** @param array<string, mixed> $facts */
    public function shows(array $facts): bool
    {
        return $this->anyBranch(fn (array $rule): bool => $this->holds($rule, $facts));
    }

    /** False if a rule of the site's own making decides, which the app cannot follow. */
    public function isExact(): bool
    {
        $isCustom = static fn (array $rule): bool => self::isCustom($rule);
        $custom = array_filter(array_merge([], ...$this->branches), $isCustom);
        return $custom === [] || in_array([], $this->branches, true);
    }

    /** @return array<string, mixed> Members of a box's `show`. */
    public function describe(): array
    {
        $any = [];
        foreach ($this->branches as $rules) {
            [$all, $not] = [[], []];
            foreach (array_filter($rules, static fn (array $rule): bool => !self::isCustom($rule)) as $rule) {
                $shown = self::translate($rule);
                if ($rule['operator'] === '!=') {
                    $not[] = $shown;
                } else {
                    // A member holds if any of its items does, so a second one of its kind goes a level down.
                    $all = array_intersect_key($shown, $all) ? $shown + ['any' => [$all]] : $all + $shown;
                }
            }
            $any[] = $all + array_filter(['not' => $not]);
        }
        return in_array([], $any, true) ? [] : (count($any) === 1 ? $any[0] : ['any' => $any]);
    }

    /** @param mixed[] $rules */
    private function addBranch(array $rules): void
    {
        $isOpen = true;
        $isPlaced = false;
        $left = [];
        foreach ($rules as $rule) {
            $param = (string) $rule['param'];
            if (in_array($param, self::ACCOUNT, true)) {
                $isOpen = $isOpen && $this->admitsAccount($rule);
                continue;
            }
            if ($this->dependsOnRecord($rule)) {
                $left[] = $rule;
            } elseif (!$this->holds($rule, $this->screen->facts(0))) {
                return;
            }
            $isPlaced = $isPlaced || !self::isCustom($rule);
        }
        // Rules of the site's own are nearly always about posts, unless they say otherwise.
        foreach ($isPlaced || $this->screen->form() === 'post' ? [] : $left as $rule) {
            if (!$this->holds($rule, $this->screen->facts(0))) {
                return;
            }
        }
        $this->isOnScreen = true;
        if ($isOpen) {
            $this->branches[] = $left;
        }
    }

    /** @param mixed[] $rule */
    private function admitsAccount(array $rule): bool
    {
        // The app stands for wp-admin, also where a plugin keeps this request from posing as it.
        return in_array($rule['value'], ['viewing_back', 'viewing_front'], true)
            ? ($rule['value'] === 'viewing_back') === ($rule['operator'] !== '!=')
            : $this->holds($rule, $this->screen->facts(0));
    }

    /** @param mixed[] $rule */
    private function dependsOnRecord(array $rule): bool
    {
        [$param, $value, $type] = [(string) $rule['param'], (string) $rule['value'], $this->screen->name];
        if (self::isCustom($rule)) {
            return in_array($this->screen->kind, ['post', 'user', 'comment'], true);
        }
        if ($value === 'all' || !in_array($this->screen->form(), (self::CHOSEN + self::FIXED)[$param] ?? [], true)) {
            return false;
        }
        switch ($param) {
            case 'page_template':
            case 'post_template':
                $isForPages = $param === 'page_template' && $value === 'default';
                return isset(acf_get_post_templates()[$type]) && ($type === 'page' || !$isForPages);
            case 'post_category':
            case 'post_taxonomy':
                $term = acf_get_term($value);
                return $term instanceof WP_Term && is_object_in_taxonomy($type, $term->taxonomy);
            case 'post_format':
                return post_type_supports($type, 'post-formats');
            case 'post':
            case 'page':
                return get_post_type((int) $value) === $type;
            case 'page_type':
                return !isset(self::PAGES[$value]) || ($type === 'page' && get_option(self::PAGES[$value]) > 0);
            default:
                return true;
        }
    }

    /**
     * @param mixed[] $rule
     * @return array<string, mixed>
     */
    private static function translate(array $rule): array
    {
        [$param, $value] = [(string) $rule['param'], (string) $rule['value']];
        if ($param === 'page_type' && isset(self::PAGES[$value])) {
            return ['ids' => [(int) get_option(self::PAGES[$value])]];
        }
        if (isset(self::MEMBERS[$param])) {
            return [self::MEMBERS[$param] => [$value]];
        }
        $term = isset(self::CHOSEN[$param]) ? acf_get_term($value) : null;
        return $term instanceof WP_Term ? ['terms' => ["$term->taxonomy:$term->slug"]] : ['ids' => [(int) $value]];
    }

    /** @param mixed[] $rule */
    private static function isChosen(array $rule): bool
    {
        return isset(self::CHOSEN[$rule['param']])
            || ($rule['param'] === 'page_type' && in_array($rule['value'], ['top_level', 'child'], true));
    }

    /** @param mixed[] $rule */
    private static function isCustom(array $rule): bool
    {
        return !isset((self::CHOSEN + self::FIXED)[$rule['param']]) && !in_array($rule['param'], self::SCREEN, true);
    }

    /** @param callable(mixed[]): bool $holds */
    private function anyBranch(callable $holds): bool
    {
        foreach ($this->branches as $rules) {
            if (count(array_filter($rules, $holds)) === count($rules)) {
                return true;
            }
        }
        return false;
    }

    /**
     * @param mixed[] $rule
     * @param array<string, mixed> $facts
     */
    private function holds(array $rule, array $facts): bool
    {
        // ACF finds no page type for a post that is yet to be made.
        if ($rule['param'] === 'page_type' && ($facts['post_id'] ?? null) === 0) {
            $isOfType = $rule['value'] === (empty($facts['page_parent']) ? 'top_level' : 'child');
            return $isOfType !== ($rule['operator'] === '!=');
        }
        try {
            return (bool) acf_match_location_rule($rule, acf_get_location_screen($facts), $this->group);
        } catch (Throwable $failure) {
            // A rule of the site's own may count on a screen or a post that is not there. That costs only its group.
            return false;
        }
    }
}
