<?php

// wp-admin as a browser without JavaScript uses it. This shares no code with the plugin's own reading of forms.

function browse($as, $path, $body = null)
{
    static $sessions = [];
    if (!isset($sessions[$as])) {
        $user = account($as)['id'];
        // A new password would end the sessions of another process.
        wp_check_password('in the browser', get_userdata($user)->user_pass) || wp_set_password('in the browser', $user);
        $sessions[$as] = curl_init();
        curl_setopt_array($sessions[$as], [CURLOPT_COOKIEFILE => '', CURLOPT_RETURNTRANSFER => true, CURLOPT_PROXY => '']);
        $login = browse($as, '/wp-login.php', http_build_query(['log' => get_userdata($user)->user_login, 'pwd' => 'in the browser']));
        same(302, $login['status'], 'signing in:');
    }
    curl_setopt($sessions[$as], CURLOPT_URL, home_url($path));
    curl_setopt_array($sessions[$as], $body === null ? [CURLOPT_HTTPGET => true] : [CURLOPT_POSTFIELDS => $body]);
    $text = (string) curl_exec($sessions[$as]);
    return ['status' => curl_getinfo($sessions[$as], CURLINFO_RESPONSE_CODE), 'text' => $text];
}

// The name and value of each control that the form would submit, in order.
function submitted($xpath, $form)
{
    $pairs = [];
    // Where a box's markup is unbalanced, libxml ends the form sooner than a browser does.
    $controls = '*[self::input or self::select or self::textarea][@name][not(@disabled)][not(ancestor::template)]';
    foreach ($xpath->query("descendant::$controls | following::{$controls}[not(ancestor::form)]", $form) as $node) {
        [$name, $type] = [$node->getAttribute('name'), strtolower($node->getAttribute('type'))];
        if ($node->nodeName === 'textarea') {
            $pairs[] = [$name, preg_replace('/\r?\n/', "\r\n", preg_replace('/^\r?\n/', '', $node->textContent))];
        } elseif ($node->nodeName === 'select') {
            $chosen = iterator_to_array($xpath->query('.//option[@selected]', $node));
            if (!$node->hasAttribute('multiple')) {
                $chosen = array_filter([end($chosen) ?: $xpath->query('.//option[not(@disabled)]', $node)[0]]);
            }
            foreach ($chosen as $option) {
                $pairs[] = [$name, $option->hasAttribute('value') ? $option->getAttribute('value') : trim($option->textContent)];
            }
        } elseif ($type === 'checkbox' || $type === 'radio') {
            if ($node->hasAttribute('checked')) {
                $pairs[] = [$name, $node->hasAttribute('value') ? $node->getAttribute('value') : 'on'];
            }
        } elseif (!in_array($type, ['submit', 'button', 'reset', 'image', 'file'], true)) {
            $pairs[] = [$name, str_replace(["\r", "\n"], '', $node->getAttribute('value'))];
        }
    }
    return $pairs;
}

// Loads a screen and submits its form. $changes maps an input's name to all that is then sent under it: a value, a
// list, or null for nothing. A name that the form lacks is a mistake, unless it starts with "+", as for a new row.
// $changes may also be a function from the list of [name, value] to the list to send.
function submitForm($as, $path, $formQuery, $changes, $added = [])
{
    $page = browse($as, "/wp-admin/$path");
    same(200, $page['status'], "$path " . substr(wp_strip_all_tags($page['text']), -300));
    $document = new DOMDocument();
    $markup = preg_replace('#<script\b.*?</script>#is', '', $page['text']);
    $markup = preg_replace_callback('#(<textarea\b[^>]*>)(.*?)(?=</textarea>)#is', fn ($m) => $m[1] . str_replace('<', '&lt;', $m[2]), $markup);
    $document->loadHTML('<?xml encoding="UTF-8">' . $markup, LIBXML_NOERROR | LIBXML_NOWARNING);
    $xpath = new DOMXPath($document);
    $form = $xpath->query($formQuery)[0] ?? null;
    same(true, $form !== null, "$formQuery in $path:");
    $pairs = submitted($xpath, $form);
    $names = array_map(fn ($name) => $name->value, iterator_to_array($xpath->query('//@name')));
    $id = array_column($pairs, 1, 0)['post_ID'] ?? '';
    foreach (is_array($changes) ? $changes : [] as $name => $values) {
        $name = str_replace('{id}', $id, $name);
        same(true, $name[0] === '+' || in_array($name, $names, true), "the input $name in $path:");
        $name = ltrim($name, '+');
        $place = array_search($name, array_column($pairs, 0), true);
        $pairs = array_values(array_filter($pairs, fn ($pair) => $pair[0] !== $name));
        array_splice($pairs, $place === false ? count($pairs) : $place, 0, array_map(fn ($value) => [$name, (string) $value], (array) $values));
    }
    $pairs = is_array($changes) ? $pairs : $changes($pairs);
    $body = implode('&', array_map(fn ($pair) => urlencode($pair[0]) . '=' . urlencode($pair[1]), [...$pairs, ...$added]));
    $action = preg_replace('#^.*/wp-admin/#', '', $form->getAttribute('action')) ?: $path;
    $reply = browse($as, "/wp-admin/$action", $body);
    $isSaved = in_array($reply['status'], [302, 303], true) || ($reply['status'] === 200 && str_starts_with($path, 'admin.php'));
    same(true, $isSaved, "saving $path gave $reply[status] " . substr(wp_strip_all_tags($reply['text']), -300));
}
