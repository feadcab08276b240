<?php

// Runs within the differential harness, with ACF loaded. ACF_CASES narrows it to some files of cases/.

require __DIR__ . '/seed.php';
require __DIR__ . '/form.php';
require __DIR__ . '/browser.php';

echo 'ACF ', acf_get_setting('version'), ' on WordPress ', get_bloginfo('version'), "\n";
update_option('page_on_front', 912);
foreach (array_filter(explode(' ', (string) getenv('ACF_CASES'))) ?: ['recording', 'saving', 'rights', 'oddities', 'twins', 'builder'] as $cases) {
    require __DIR__ . "/cases/$cases.php";
}
