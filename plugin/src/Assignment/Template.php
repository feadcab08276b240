<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use WP_Post;

/** What a theme's templates and the blocks ask for. */
final class Template
{
    /** The post that the page is about. The page for posts is one; an archive has none. */
    public static function viewedPost(): ?WP_Post
    {
        $post = isset($GLOBALS['wp_the_query']) ? $GLOBALS['wp_the_query']->get_queried_object() : null;
        return $post instanceof WP_Post && Offer::covers($post->post_type) ? $post : null;
    }

    /**
     * @param int|WP_Post|null $post
     * @return int|string|null
     */
    public static function assigned(string $slot, $post)
    {
        if (!Slot::isValid($slot)) {
            return null;
        }
        $post = $post === null ? self::viewedPost() : ($post ? get_post($post) : null);
        $isCovered = $post instanceof WP_Post && Offer::covers($post->post_type);
        $choice = $isCovered ? Lineage::of($post)->effect($slot)->choice : Offer::themesOwn($slot);
        if ($choice === Slot::NONE) {
            return null;
        }
        return Slot::takesMenu($slot) ? (int) $choice : $choice;
    }

    /**
     * @param array<string, mixed> $arguments Of wp_nav_menu().
     * @param int|WP_Post|null $post
     */
    public static function menu(array $arguments, $post): string
    {
        $menu = self::assigned(Slot::MENU, $post);
        $fixed = ['menu' => $menu, 'theme_location' => '', 'fallback_cb' => false, 'echo' => false];
        return $menu === null ? '' : (string) wp_nav_menu($fixed + $arguments);
    }
}
