<?php

const WP_ADMIN_ONLY = '/^(_edit_(lock|last)|_(ping|enclose)me|_wp_old_(slug|date)|_wp_page_template|_wp_attachment_image_alt|nickname'
    . '|session_tokens|_application_passwords|wp_user-settings.*|wp_dashboard.*|default_password_nag|dismissed_wp_pointers)$/';

// Runs the real command as an account, with a local copy for each set of active plugins. Gives its JSON.
function fieldwork($arguments, $as = 'administrator', $status = 0)
{
    $folder = getenv('FIELDWORK_SITE_DIR') . '/copy-' . md5($as . cell("SELECT option_value FROM wp_options WHERE option_name = 'active_plugins'"));
    [$login, $password] = explode(':', base64_decode(substr(account($as)['authorization'], 6)));
    if (!is_dir($folder)) {
        mkdir($folder);
        fieldwork(['site', 'add', home_url(), '--user', $login], $as);
    }
    $command = [getenv('FIELDWORK_COMMAND'), '--data-dir', $folder, '--json', ...array_map('strval', $arguments)];
    $errors = tmpfile();
    $process = proc_open($command, [1 => ['pipe', 'w'], 2 => $errors], $pipes, null, ['FIELDWORK_PASSWORD' => $password] + getenv());
    $output = stream_get_contents($pipes[1]);
    $exit = proc_close($process);
    rewind($errors);
    same($status, $exit, 'fieldwork ' . implode(' ', $arguments) . ": $output" . stream_get_contents($errors));
    wp_cache_flush();
    return json_decode($output, true);
}

// Meta by key, and for a post its terms under "taxonomy:NAME".
function storedRows($kind, $id, $ignored = '/^$/')
{
    $rows = [];
    foreach (sql("SELECT * FROM wp_{$kind}meta WHERE {$kind}_id = $id ORDER BY 1") as $row) {
        $rows[$row['meta_key']][] = $row['meta_value'];
    }
    $terms = "SELECT * FROM wp_term_relationships JOIN wp_term_taxonomy USING (term_taxonomy_id) WHERE object_id = $id ORDER BY term_id";
    foreach ($kind === 'post' ? sql($terms) : [] as $row) {
        $rows["taxonomy:$row[taxonomy]"][] = $row['term_id'];
    }
    ksort($rows);
    return array_filter($rows, fn ($key) => !preg_match(WP_ADMIN_ONLY, $key) && !preg_match($ignored, $key), ARRAY_FILTER_USE_KEY);
}

// Without an id it makes the record, and gives its id.
function editInWpAdmin($type, $id, $changes, $as = 'administrator')
{
    ['kind' => $kind, 'name' => $name] = typed($type);
    [$path, $form] = [
        'post' => [$id ? "post.php?post=$id&action=edit" : "post-new.php?post_type=$name", 'post'],
        'term' => $id ? ["term.php?taxonomy=$name&tag_ID=$id", 'edittag'] : ["edit-tags.php?taxonomy=$name", 'addtag'],
        'user' => $id ? [$id === account($as)['id'] ? 'profile.php' : "user-edit.php?user_id=$id", 'your-profile'] : ['user-new.php', 'createuser'],
        'comment' => ["comment.php?action=editcomment&c=$id", 'post'],
    ][$kind];
    submitForm($as, $path, "//form[@id='$form']", $changes);
    wp_cache_flush();
    return $id ?: newest($type);
}

function newest($type)
{
    ['kind' => $kind, 'name' => $name] = typed($type);
    $queries = ['post' => "MAX(ID) FROM wp_posts WHERE post_type = '$name'", 'term' => 'MAX(term_id) FROM wp_terms', 'user' => 'MAX(ID) FROM wp_users'];
    return (int) cell("SELECT $queries[$kind]");
}

function sameRows($inWpAdmin, $inFieldwork, $expected)
{
    $differing = fn ($rows, $others) => array_filter($rows, fn ($of, $key) => $of !== ($others[$key] ?? null), ARRAY_FILTER_USE_BOTH);
    same($differing($inWpAdmin, $inFieldwork), $differing($inFieldwork, $inWpAdmin), "wp-admin's rows:");
    foreach ($expected as $key => $rows) {
        same((array) $rows, $inFieldwork[$key] ?? [], "$key:");
    }
}

// One edit, made on twins. $type is as for typed(). The members of $case:
//   make       a function that makes one twin and gives its id; without it, the edit is a create
//   admin      the changes to wp-admin's form, as for submitForm()
//   fieldwork  the arguments of `fieldwork set TYPE ID`, or of `fieldwork create TYPE`
//   expect     rows by key that both must end with, so that two edits that did nothing do not pass
//   as         a role;  ignore  a pattern for keys that may differ;  status  the exit status of the sync
//   then       a function that gets the id of Fieldwork's twin, and of wp-admin's
function differential($name, $type, $case)
{
    test($name, function () use ($type, $case) {
        $case += ['make' => fn () => 0, 'as' => 'administrator', 'ignore' => '/^$/', 'status' => 0, 'then' => fn () => null];
        ['kind' => $kind, 'name' => $typeName] = typed($type);
        [$theirs, $ours] = [$case['make'](), $case['make']()];
        $theirs = editInWpAdmin($type, $theirs, $case['admin'], $case['as']);
        $inWpAdmin = storedRows($kind, $theirs, $case['ignore']);
        fieldwork(['pull'], $case['as']);
        fieldwork([...($ours ? ['set', $typeName, $ours] : ['create', $typeName]), ...$case['fieldwork']], $case['as']);
        fieldwork(['sync'], $case['as'], $case['status']);
        $ours = $ours ?: newest($type);
        same(false, $ours === $theirs, 'the twins are one:');
        if ($case['status'] !== 0) {
            fieldwork(['revert', $typeName, $ours], $case['as']);
        }
        sameRows($inWpAdmin, storedRows($kind, $ours, $case['ignore']), $case['expect']);
        $case['then']($ours, $theirs);
    });
}

// An options page has no twin, so its options are put back in between. Beside admin, fieldwork, expect and as:
//   path     the page under wp-admin/;  form  an XPath of its form;  button  the [name, value] that is pressed
//   options  a regular expression for the names of its options
function differentialOptions($name, $page, $case)
{
    test($name, function () use ($page, $case) {
        global $wpdb;
        $case += ['as' => 'administrator', 'form' => '//*[@id="wpbody-content"]//form[@method="post"][not(@id="adv-settings")]'];
        $selection = $wpdb->prepare('FROM wp_options WHERE option_name REGEXP %s', $case['options']);
        $stored = fn () => array_map(fn ($value) => [$value], array_column(sql("SELECT * $selection ORDER BY option_name"), 'option_value', 'option_name'));
        $before = sql("SELECT * $selection");
        submitForm($case['as'], $case['path'], $case['form'], $case['admin'], isset($case['button']) ? [$case['button']] : []);
        $inWpAdmin = $stored();
        sql("DELETE $selection");
        array_map(fn ($row) => $wpdb->insert('wp_options', $row), $before);
        fieldwork(['pull'], $case['as']);
        fieldwork(['set', "options:$page", 1, ...$case['fieldwork']], $case['as']);
        fieldwork(['sync'], $case['as']);
        sameRows($inWpAdmin, $stored(), $case['expect']);
    });
}
