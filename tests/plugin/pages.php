<?php

// Pages as a browser without JavaScript gets them.

// The model has these entries for one test.
function testWithModel($name, $entries, $body)
{
    test($name, fn () => withModel($entries, $body));
}

function withPlugin($code, $body)
{
    $file = WPMU_PLUGIN_DIR . '/' . unique() . '.php';
    file_put_contents($file, "<?php $code");
    try {
        return $body();
    } finally {
        unlink($file);
    }
}

function cookiesOf($role)
{
    static $cookies = [];
    if (!isset($cookies[$role])) {
        [$id, $expiry] = [account($role)['id'], time() + DAY_IN_SECONDS];
        $token = WP_Session_Tokens::get_instance($id)->create($expiry);
        $cookie = fn ($scheme) => rawurlencode(wp_generate_auth_cookie($id, $expiry, $scheme, $token));
        $cookies[$role] = AUTH_COOKIE . '=' . $cookie('auth') . '; ' . LOGGED_IN_COOKIE . '=' . $cookie('logged_in');
    }
    return $cookies[$role];
}

function visit($path, $as = 'administrator', $form = null, $hook = '')
{
    $url = parse_url(home_url());
    $body = http_build_query($form ?? []);
    $headers = [
        ($form === null ? 'GET' : 'POST') . " $path HTTP/1.0",
        "Host: $url[host]:$url[port]",
        'Content-Type: application/x-www-form-urlencoded',
        'Content-Length: ' . strlen($body),
        "X-Test-Hook: $hook",
        'Cookie: ' . ($as ? cookiesOf($as) : ''),
    ];
    $socket = stream_socket_client("tcp://$url[host]:$url[port]");
    fwrite($socket, implode("\r\n", $headers) . "\r\n\r\n$body");
    return receive($socket);
}

function nodes($page, $xpath)
{
    $document = new DOMDocument();
    $document->loadHTML('<?xml encoding="UTF-8">' . $page['text'], LIBXML_NOERROR | LIBXML_NOWARNING);
    return iterator_to_array((new DOMXPath($document))->query($xpath));
}

function found($page, $xpath)
{
    return array_map(fn ($node) => $node->textContent, nodes($page, $xpath));
}
