<?php

differential('a custom field on a site without boxes', 'post/page', [
    'make' => fn () => newPost(['post_type' => 'page'], [], ['kept' => 'as it is']),
    'admin' => ['metakeyinput' => 'price', 'metavalue' => '12'],
    'fieldwork' => ['meta.price=12'],
    'expect' => ['price' => '12', 'kept' => 'as it is'],
]);

differential('a profile on a site without boxes', 'user', [
    'make' => fn () => newUser(),
    'admin' => ['first_name' => 'Ada'],
    'fieldwork' => ['first_name=Ada'],
    'expect' => ['first_name' => 'Ada'],
]);
