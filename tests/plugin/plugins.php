<?php

// Activates plugins for the web server while $body runs. Each is the absolute path of a file of ours, or a pattern
// (or a list of alternatives) for the main file of one in FIELDWORK_PLUGINS. Without one of those, $name is skipped.
function withPlugins($name, $plugins, $body)
{
    $active = [];
    foreach ($plugins as $plugin) {
        if (is_string($plugin) && $plugin[0] === '/') {
            $active[] = $link = 'a-' . basename(dirname($plugin)) . '/' . basename($plugin);
            is_link(dirname(WP_PLUGIN_DIR . "/$link")) || symlink(dirname($plugin), dirname(WP_PLUGIN_DIR . "/$link"));
            continue;
        }
        $found = array_merge(...array_map(fn ($pattern) => glob(WP_PLUGIN_DIR . "/$pattern"), (array) $plugin));
        if (!$found) {
            echo "SKIPPED $name: FIELDWORK_PLUGINS has no ", implode(' or ', (array) $plugin), "\n";
            return;
        }
        $active[] = substr($found[0], strlen(WP_PLUGIN_DIR) + 1);
    }
    wp_cache_flush();
    $before = get_option('active_plugins');
    update_option('active_plugins', [...$active, ...$before]);
    try {
        $body();
    } finally {
        wp_cache_flush();
        update_option('active_plugins', $before);
    }
}

// The boxes of /forms, by key.
function describedBoxes($as = 'administrator')
{
    $boxes = [];
    for ($cursor = ''; $cursor !== null; $cursor = $page['next'] ?? null) {
        $page = ask("forms?cursor=$cursor", null, ['as' => $as]);
        $boxes += array_column($page['boxes'], null, 'key');
    }
    return $boxes;
}
