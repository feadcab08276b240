<?php

// These tests call ACF's functions, so they run in a process that starts once it is active.
$acf = ['secure-custom-fields/secure-custom-fields.php', 'secure-custom-fields/acf.php', 'advanced-custom-fields-pro/acf.php'];
withPlugins('ACF and Secure Custom Fields', [dirname(__DIR__, 2) . '/acf/site.php', $acf], function () {
    test('ACF and Secure Custom Fields', function () {
        $command = [
            dirname(__DIR__, 4) . '/scripts/site.sh', 'php', getenv('FIELDWORK_SITE_DIR'),
            dirname(__DIR__) . '/main.php', dirname(__DIR__, 2) . '/acf/main.php',
        ];
        passthru(implode(' ', array_map('escapeshellarg', $command)), $status);
        same(0, $status, 'the exit status:');
    });
});
