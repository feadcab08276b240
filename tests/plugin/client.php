<?php

// Options: as (a role, or null for nobody), hook (a misbehaviour of fixture.php), headers.
function send($route, $body = null, $options = [])
{
    $options += ['as' => 'administrator', 'hook' => '', 'headers' => []];
    $url = parse_url(home_url());
    $json = $body === null ? '' : json_encode($body);
    $path = $route[0] === '/' ? $route : "/fieldwork/v1/$route";
    $headers = [
        ($body === null ? 'GET' : 'POST') . ' /?rest_route=' . strtr($path, '?', '&') . ' HTTP/1.0',
        "Host: $url[host]:$url[port]",
        'Content-Type: application/json',
        'Content-Length: ' . strlen($json),
        "X-Test-Hook: $options[hook]",
        ...$options['headers'],
        ...($options['as'] ? ['Authorization: ' . account($options['as'])['authorization']] : []),
    ];
    $socket = stream_socket_client("tcp://$url[host]:$url[port]");
    fwrite($socket, implode("\r\n", $headers) . "\r\n\r\n$json");
    return $socket;
}

function receive($socket)
{
    [$head, $text] = explode("\r\n\r\n", stream_get_contents($socket), 2) + ['', ''];
    return ['status' => (int) substr($head, 9, 3), 'head' => $head, 'text' => $text, 'json' => json_decode($text, true)];
}

function call($route, $body = null, $options = [])
{
    return receive(send($route, $body, $options));
}

function ask($route, $body = null, $options = [])
{
    $reply = call($route, $body, $options);
    same([200, true], [$reply['status'], is_array($reply['json'])], substr($reply['text'], 0, 300));
    return $reply['json'];
}

// A type is written "post/page"; "user" is short for "user/user".
function typed($type)
{
    $parts = explode('/', $type);
    return ['kind' => $parts[0], 'name' => $parts[1] ?? $parts[0]];
}

function records($type, $ids, $as = 'administrator')
{
    return ask('records?' . http_build_query(typed($type) + ['ids' => implode(',', $ids)]), null, ['as' => $as]);
}

function record($type, $id, $as = 'administrator')
{
    return records($type, [$id], $as)['records'][0] ?? null;
}

function change($type, $id, $members)
{
    $target = $id ? ['id' => $id, 'action' => 'update'] : ['action' => 'create'];
    return $members + $target + typed($type) + ['key' => wp_generate_uuid4()];
}

function writeAll($writes, $options = [])
{
    return ask('write', ['writes' => $writes], $options)['results'];
}

function write($type, $id, $members, $options = [])
{
    return writeAll([change($type, $id, $members)], $options)[0];
}

function setValues($type, $id, $values, $options = [])
{
    return write($type, $id, ['values' => $values], $options);
}

function settle($key, $as = 'administrator')
{
    return ask('settle', ['keys' => [$key]], ['as' => $as])['results'][0];
}

function texts(...$texts)
{
    return array_map(fn ($text) => ['s' => $text], $texts);
}
