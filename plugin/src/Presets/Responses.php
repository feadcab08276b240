<?php

declare(strict_types=1);

namespace Fieldwork\Presets;

use WP_Post;

/** The "Likes and replies" box: microformat links at the top of the content. */
final class Responses
{
    private const KINDS = [
        '_fieldwork_like_of' => ['u-like-of', 'Likes'],
        '_fieldwork_in_reply_to' => ['u-in-reply-to', 'In reply to'],
    ];

    /**
     * @param mixed $content
     * @return mixed
     */
    public static function prepend($content)
    {
        $post = get_post(null);
        if (!$post || !is_string($content) || doing_filter('get_the_excerpt') || post_password_required($post)) {
            return $content;
        }
        $links = '';
        foreach (self::addresses($post) as $key => $address) {
            [$class, $words] = self::KINDS[$key];
            $links .= sprintf(
                "<p class=\"fieldwork-response\">%s <a class=\"%s\" href=\"%s\">%s</a></p>\n",
                $words,
                $class,
                Presets::escape($address),
                Presets::escape((string) preg_replace('#^https?://#i', '', $address))
            );
        }
        return $links . $content;
    }

    /**
     * The Webmention plugin looks for links in the stored content, where ours are not.
     *
     * @param mixed $addresses
     * @param mixed $id
     * @return mixed
     */
    public static function addTargets($addresses, $id = 0)
    {
        $post = $id ? get_post((int) $id) : null;
        $ours = $post && $post->post_password === '' ? array_values(self::addresses($post)) : [];
        return $ours ? array_values(array_unique(array_merge((array) $addresses, $ours))) : $addresses;
    }

    /** @return array<string, string> By meta key. */
    private static function addresses(WP_Post $post): array
    {
        $addresses = [];
        foreach (Presets::covers('responses', $post) ? array_keys(self::KINDS) : [] as $key) {
            $addresses[$key] = Presets::webAddress(Presets::meta($post, $key));
        }
        return array_filter($addresses);
    }
}
