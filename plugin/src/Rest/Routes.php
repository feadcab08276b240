<?php

declare(strict_types=1);

namespace Fieldwork\Rest;

use Fieldwork\Feed\Changes;
use Fieldwork\Forms\Description;
use Fieldwork\Kinds\Catalog;
use Fieldwork\Limits;
use Fieldwork\Media\Upload;
use Fieldwork\Plugin;
use Fieldwork\Reader;
use Fieldwork\Refusal;
use Fieldwork\Rendering;
use Fieldwork\Schema;
use Fieldwork\Write\Batch;
use Fieldwork\Write\Sandbox;
use Fieldwork\Writing\Editor;
use WP_Error;
use WP_HTTP_Response;
use WP_REST_Request;

/** The REST namespace: arguments in, replies out. Rights are checked per object, further down. */
final class Routes
{
    public const NAMESPACE = 'fieldwork/v1';

    public static function register(): void
    {
        register_rest_route(self::NAMESPACE, '/ping', [
            'methods' => 'GET',
            'permission_callback' => '__return_true',
            'callback' => static fn (): array => [
                'protocol' => Plugin::PROTOCOL,
                'authorization' => Authorization::hasStandardHeader(),
            ],
        ]);
        $type = array_fill_keys(['kind', 'name'], ['type' => 'string', 'required' => true]);
        self::route('GET', '/site', [Site::class, 'describe']);
        self::route('GET', '/index', [self::class, 'index'], $type + [
            'after' => ['type' => 'integer', 'default' => 0, 'minimum' => 0],
            'limit' => ['type' => 'integer', 'default' => Limits::INDEX_PAGE, 'minimum' => 1],
            'stamps' => ['type' => 'boolean', 'default' => true],
        ]);
        self::route('GET', '/records', [self::class, 'records'], $type + [
            'ids' => [
                'type' => 'array',
                'required' => true,
                'maxItems' => Limits::RECORD_IDS,
                'items' => ['type' => 'integer', 'minimum' => 1],
            ],
        ]);
        $changes = static fn (WP_REST_Request $request): array => Changes::since($request['cursor']);
        self::route('GET', '/changes', $changes, ['cursor' => ['type' => 'string', 'default' => '']]);
        $forms = static fn (WP_REST_Request $request): array => Description::answer($request['cursor']);
        self::route('GET', '/forms', $forms, ['cursor' => ['type' => 'string', 'default' => '']]);
        self::route('GET', '/writing', [Editor::class, 'describe']);
        self::route('POST', '/write', static fn (WP_REST_Request $request): array => [
            'results' => Batch::write(self::listIn($request, 'writes', Limits::WRITES)),
        ]);
        self::route('POST', '/settle', static fn (WP_REST_Request $request): array => [
            'results' => Batch::settle(self::listIn($request, 'keys', Limits::SETTLE_KEYS)),
        ]);
        self::route('GET, POST', '/upload', [Upload::class, 'receive'], Upload::ARGUMENTS);
        add_filter('rest_authentication_errors', [Authorization::class, 'keepPingOpen'], PHP_INT_MAX);
        add_filter('rest_post_dispatch', static function ($response, $server, WP_REST_Request $request) {
            if ($response instanceof WP_HTTP_Response && stripos($request->get_route(), '/' . self::NAMESPACE) === 0) {
                $response->header('Cache-Control', 'no-store');
            }
            return $response;
        }, 10, 3);
    }

    /** @param array<string, array<string, mixed>> $arguments */
    private static function route(string $method, string $path, callable $answer, array $arguments = []): void
    {
        register_rest_route(self::NAMESPACE, $path, [
            'methods' => $method,
            'args' => $arguments,
            'permission_callback' => static fn () => is_user_logged_in()
                ?: new WP_Error('rest_not_logged_in', 'Sign in with an application password.', ['status' => 401]),
            'callback' => static function (WP_REST_Request $request) use ($answer) {
                try {
                    wp_raise_memory_limit('admin');
                    Schema::ensure();
                    return $answer($request);
                } catch (Refusal $refusal) {
                    return new WP_Error($refusal->reason, $refusal->getMessage(), ['status' => $refusal->status]);
                }
            },
        ]);
    }

    /** @return array<string, mixed> */
    private static function index(WP_REST_Request $request): array
    {
        $kind = Catalog::get($request['kind'], $request['name']);
        $limit = min($request['limit'], Limits::INDEX_PAGE);
        $ids = $kind->ids($request['after'], $limit + 1);
        $reader = new Reader($kind);
        $page = array_slice($ids, 0, $limit);
        $deadline = microtime(true) + Limits::READ_SECONDS;
        $items = [];
        $reached = null;
        foreach ($request['stamps'] ? $reader->each($page) : $reader->visibility($page) as $reached => $seen) {
            if ($seen) {
                $items[] = [$reached, $seen === true ? null : $seen->stamp()];
            }
            if (microtime(true) > $deadline) {
                break;
            }
        }
        return ['items' => $items, 'next' => $reached === end($ids) ? null : $reached, 'total' => $kind->total()];
    }

    /** @return array<string, mixed[]> */
    private static function records(WP_REST_Request $request): array
    {
        $reader = new Reader(Catalog::get($request['kind'], $request['name']));
        $deadline = microtime(true) + Limits::READ_SECONDS;
        $reply = ['records' => [], 'deleted' => [], 'hidden' => []];
        $bytes = 0;
        foreach ($reader->each(array_values(array_unique($request['ids']))) as $id => $record) {
            if (!$record) {
                $reply[$record === null ? 'deleted' : 'hidden'][] = $id;
                continue;
            }
            // An error would come again on every retry, and hold up the records behind this one.
            $ifEnded = static function () use (&$reply, $record): void {
                $reply['records'][] = $record->toWire();
                Sandbox::answer(200, $reply);
            };
            $wire = $record->toWire(Rendering::of($request['kind'], $record, $ifEnded));
            $bytes += strlen((string) json_encode($wire));
            if ($reply['records'] !== [] && $bytes > Limits::REPLY_BYTES) {
                break;
            }
            $reply['records'][] = $wire;
            if (microtime(true) > $deadline) {
                break;
            }
        }
        return $reply;
    }

    /** @return mixed[] */
    private static function listIn(WP_REST_Request $request, string $member, int $limit): array
    {
        /** @var mixed $body Any JSON value, whatever WordPress's docblock says. */
        $body = $request->get_json_params();
        $list = is_array($body) ? $body[$member] ?? null : null;
        if (!is_array($list) || array_values($list) !== $list) {
            throw Refusal::invalid($member, 'must be a list, in a JSON body');
        }
        if (count($list) > $limit) {
            throw Refusal::tooLarge($member, "$limit in one request");
        }
        return $list;
    }
}
