<?php

// These tests call ACF's functions and fix ids, so they get a site of their own, and a process that has ACF loaded.
$acf = ['secure-custom-fields/secure-custom-fields.php', 'secure-custom-fields/acf.php', 'advanced-custom-fields-pro/acf.php'];
withPlugins('ACF and Secure Custom Fields', [dirname(__DIR__, 2) . '/acf/site.php', $acf], function () {
    test('ACF and Secure Custom Fields', function () {
        [$harness, $site] = [dirname(__DIR__), dirname(__DIR__, 4) . '/scripts/site.sh'];
        $command = getenv('ACF_OWN_SITE')
            ? [$site, 'php', getenv('FIELDWORK_SITE_DIR'), "$harness/main.php", "$harness/../acf/main.php"]
            : ['env', 'ACF_OWN_SITE=1', "$harness/run.sh", 'acf'];
        passthru(implode(' ', array_map('escapeshellarg', $command)), $status);
        same(0, $status, 'the exit status:');
    });
});
