<?php

declare(strict_types=1);

namespace Fieldwork\Rest;

use Fieldwork\Fields\RichText;
use Fieldwork\Fields\Rights;
use Fieldwork\Fields\Rows;
use Fieldwork\Fields\Subject;
use Fieldwork\Fields\Value;
use Fieldwork\Model\Field;
use Fieldwork\Model\MetaKeys;
use Fieldwork\Model\Model;
use Fieldwork\Model\Types;
use WP_Error;
use WP_REST_Request;
use WP_REST_Response;

/** Makes wp/v2 keep to the model: its capabilities, private types and hidden rows, and kses. */
final class CoreRoutes
{
    /** How many REST routes, of any namespace, are running. */
    private static int $depth = 0;

    public static function listen(): void
    {
        add_filter('rest_request_before_callbacks', [self::class, 'before'], 10, 3);
        add_filter('rest_request_after_callbacks', static function ($response) {
            self::$depth--;
            return $response;
        }, PHP_INT_MAX);
        add_action('rest_api_init', static function (): void {
            foreach (MetaKeys::each() as [$subject]) {
                add_filter("rest_prepare_$subject->name", [self::class, 'prepare'], 10, 2);
            }
        });
    }

    public static function isServing(): bool
    {
        return self::$depth > 0;
    }

    /**
     * @param mixed $response
     * @param mixed[] $handler
     * @return mixed
     */
    public static function before($response, array $handler, WP_REST_Request $request)
    {
        self::$depth++;
        $route = [];
        if (is_wp_error($response) || !preg_match('#^/wp/v2/([^/]+)#', strtolower($request->get_route()), $route)) {
            return $response;
        }
        // wp/v2 would give visitors the published posts, and the terms, of a type that is not public.
        if (in_array($route[1], Types::$closed, true) && !current_user_can('edit_posts')) {
            $status = ['status' => rest_authorization_required_code()];
            return new WP_Error('rest_forbidden', __('Sorry, you are not allowed to do that.'), $status);
        }
        $meta = $request['meta'];
        $subject = is_array($meta) ? self::subject($route[1], $request) : null;
        return $subject && is_array($meta) ? self::vetMeta($subject, $meta, $request) ?? $response : $response;
    }

    /**
     * @param mixed $response
     * @param mixed $object
     * @return mixed
     */
    public static function prepare($response, $object = null)
    {
        $subject = Subject::of($object);
        if (!$subject || !$response instanceof WP_REST_Response || !is_array($response->data['meta'] ?? null)) {
            return $response;
        }
        $data = (array) $response->data;
        $meta = (array) $data['meta'];
        foreach (Rights::keys($subject) as $key) {
            if (Rights::over($subject, $key) === Rights::CLOSED) {
                unset($meta[$key]);
            } elseif (self::arrayFields($subject, $key)) {
                $meta[$key] = self::shownArray($subject, $key);
            }
        }
        $response->set_data(array_replace($data, ['meta' => $meta]));
        return $response;
    }

    private static function subject(string $base, WP_REST_Request $request): ?Subject
    {
        $isMe = $base === 'users' && str_ends_with(strtolower(rtrim($request->get_route(), '/')), '/me');
        $id = $isMe ? get_current_user_id() : (int) $request['id'];
        foreach (MetaKeys::each() as [$type]) {
            $object = $type->kind === 'post' ? get_post_type_object($type->name) : (get_taxonomy($type->name) ?: null);
            $own = in_array($type->kind, ['user', 'comment'], true) ? "{$type->kind}s" : ($object->rest_base ?? '');
            if (strtolower((string) ($own ?: $type->name)) === $base) {
                return new Subject($type->kind, $type->name, $id);
            }
        }
        return null;
    }

    /** @param mixed[] $meta */
    private static function vetMeta(Subject $subject, array $meta, WP_REST_Request $request): ?WP_Error
    {
        foreach (array_intersect(Rights::keys($subject), array_map('strval', array_keys($meta))) as $key) {
            // WordPress skips its own check when the value is unchanged, which would confirm a guess.
            if (Rights::over($subject, $key) === Rights::CLOSED) {
                $status = ['status' => rest_authorization_required_code()];
                return new WP_Error('rest_cannot_update', "This account may not change the field \"$key\".", $status);
            }
            foreach (Model::current()->fieldsUnder($subject->kind, $subject->name, $key) as $field) {
                $field = array_column($field->halves(), null, 'key')[$key] ?? $field;
                $meta[$key] = RichText::filterRow($field, $meta[$key], (new Rows($subject, true))->of($field)->read());
                // The block editor sends back all that it was given, which must not make rows.
                if (MetaKeys::isOwn($subject, $key) && $meta[$key] === self::shownText($subject, $field)) {
                    unset($meta[$key]);
                    break;
                }
            }
        }
        $request->set_param('meta', $meta);
        return null;
    }

    /** @return mixed */
    private static function shownText(Subject $subject, Field $field)
    {
        return get_metadata($subject->kind, $subject->id, (string) $field->storageKey(), !$field->hasRowPerItem());
    }

    /** @return Field[] Those with `rest` whose key holds a serialized array. They are shown, but not registered so. */
    private static function arrayFields(Subject $subject, string $key): array
    {
        return array_filter(
            MetaKeys::isOwn($subject, $key) ? Model::current()->fieldsUnder($subject->kind, $subject->name, $key) : [],
            static fn (Field $field): bool => $field->json->flag('rest') && !$field->isStoredAsText()
        );
    }

    /** @return mixed The value as a theme gets it; of an `in` array, only the members with `rest`. */
    private static function shownArray(Subject $subject, string $key)
    {
        $members = [];
        foreach (self::arrayFields($subject, $key) as $field) {
            $value = Value::withoutHiddenRows((new Rows($subject, true))->get($field));
            if ($field->within === '') {
                return $value;
            }
            $members[$field->key] = $value;
        }
        return $members;
    }
}
