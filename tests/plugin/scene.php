<?php

function account($role)
{
    static $accounts = [];
    if (!isset($accounts[$role])) {
        $id = $role === 'administrator' ? 1 : newUser(['role' => $role]);
        $password = WP_Application_Passwords::create_new_application_password($id, ['name' => unique()])[0];
        $login = get_userdata($id)->user_login;
        $accounts[$role] = ['id' => $id, 'authorization' => 'Basic ' . base64_encode("$login:$password")];
    }
    return $accounts[$role];
}

function unique()
{
    static $count = 0;
    // A case may start another process on the same site.
    return 'name' . getmypid() . 'n' . ++$count;
}

function newUser($fields = [])
{
    $login = unique();
    return wp_insert_user($fields + ['user_login' => $login, 'user_email' => "$login@example.com", 'user_pass' => 'x']);
}

// The raw columns and meta rows are put in by SQL, past WordPress's sanitising.
function newPost($fields = [], $raw = [], $meta = [])
{
    global $wpdb;
    $id = wp_insert_post($fields + ['post_title' => unique(), 'post_status' => 'publish']);
    if ($raw) {
        $wpdb->update($wpdb->posts, $raw, ['ID' => $id]);
    }
    foreach ($meta as $key => $rows) {
        foreach ((array) $rows as $row) {
            $bytes = $row === null ? 'NULL' : "x'" . bin2hex($row) . "'";
            sql($wpdb->prepare("INSERT INTO wp_postmeta VALUES (NULL, %d, %s, $bytes)", $id, $key));
        }
    }
    clean_post_cache($id);
    return $id;
}

function newTerm($taxonomy = 'category', $fields = [])
{
    return wp_insert_term($fields['name'] ?? unique(), $taxonomy, $fields)['term_id'];
}

function newComment($post, $fields = [])
{
    $defaults = ['comment_content' => unique(), 'comment_author_email' => 'reader@example.com'];
    return wp_insert_comment($fields + $defaults + ['comment_post_ID' => $post]);
}

// Entries by `SECTION.KEY`.
function setModel($entries)
{
    wp_cache_flush();
    update_option('fieldwork_model', array_map('json_encode', $entries), true);
}

function withModel($entries, $body)
{
    setModel($entries);
    try {
        $body();
    } finally {
        wp_set_current_user(1);
        setModel([]);
    }
}

function modelTest($name, $entries, $body)
{
    test($name, fn () => withModel($entries, $body));
}

function formOf($id, $as = 'administrator', $kind = 'post')
{
    wp_set_current_user(account($as)['id']);
    return new Fieldwork\Fields\Form(Fieldwork\Fields\Subject::withId($kind, $id));
}

// Codes by dotted path.
function flaws($flaws)
{
    return array_combine(array_map(fn ($flaw) => implode('.', $flaw->path), $flaws), array_column($flaws, 'code'));
}

// The records that the feed names after $change, as "kind/name/id"; null if it resets.
function fedBy($change)
{
    ask('site');
    sql('UPDATE wp_fieldwork_changes SET logged = logged - 60');
    $cursor = ask('changes')['cursor'];
    wp_cache_flush();
    $change();
    $feed = ask("changes?cursor=$cursor");
    return $feed['reset'] ? null : array_map(fn ($entry) => "$entry[kind]/$entry[name]/$entry[id]", $feed['changes']);
}

function box($on, $types, $fields, $members = [], $rules = [])
{
    return $members + ['title' => 'Box', 'show' => ['on' => $on, 'types' => (array) $types] + $rules, 'fields' => $fields];
}

function field($key, $type = 'text', $members = [])
{
    return ['key' => $key, 'type' => $type] + $members;
}

function sql($query)
{
    global $wpdb;
    $rows = $wpdb->get_results($query, ARRAY_A);
    same('', $wpdb->last_error);
    return $rows;
}

function cell($query)
{
    return current(sql($query)[0] ?? [null]);
}

function postRow($id)
{
    return sql("SELECT * FROM wp_posts WHERE ID = $id")[0] ?? null;
}

// Values by row id.
function metaRows($id, $key, $type = 'post')
{
    $rows = sql("SELECT * FROM wp_{$type}meta WHERE {$type}_id = $id AND HEX(meta_key) = '" . strtoupper(bin2hex($key)) . "' ORDER BY 1");
    return array_column($rows, 'meta_value', $type === 'user' ? 'umeta_id' : 'meta_id');
}

function meta($id, $key, $type = 'post')
{
    return array_values(metaRows($id, $key, $type));
}

function changedColumns($before, $after)
{
    $changed = array_diff_key(array_diff_assoc($after, $before), ['post_modified' => 1, 'post_modified_gmt' => 1]);
    return array_keys($changed);
}

// A digest of all content, less what signing in records.
function content()
{
    $tables = 'wp_posts, wp_postmeta, wp_terms, wp_termmeta, wp_term_taxonomy, wp_term_relationships, wp_comments';
    return md5(serialize([
        sql("CHECKSUM TABLE $tables, wp_commentmeta, wp_users"),
        sql("SELECT * FROM wp_usermeta WHERE meta_key <> '_application_passwords'"),
        sql("SELECT option_value FROM wp_options WHERE option_name IN ('blogname', 'sticky_posts')"),
    ]));
}

// Runs PHP as an administrator in a process of its own, as another request would.
function elsewhere($code)
{
    $folder = getenv('FIELDWORK_SITE_DIR');
    $prelude = "<?php require_once ABSPATH . 'wp-admin/includes/admin.php'; wp_set_current_user(1);";
    file_put_contents("$folder/elsewhere.php", "$prelude $code");
    $command = [dirname(__DIR__, 2) . '/scripts/site.sh', 'php', $folder, "$folder/elsewhere.php"];
    exec(implode(' ', array_map('escapeshellarg', $command)), $output, $status);
    same(0, $status, implode("\n", $output));
    wp_cache_flush();
    return implode("\n", $output);
}

// Sends a write that stops in a hook, runs $meanwhile, then lets the write go on. Returns its reply.
function whilePaused($hook, $write, $meanwhile)
{
    sql("SELECT GET_LOCK('gate', 30)");
    $socket = send('write', ['writes' => [$write]], ['hook' => "pause $hook"]);
    try {
        await(fn () => cell("SELECT IS_USED_LOCK('paused')"));
        $meanwhile();
    } finally {
        sql("SELECT RELEASE_LOCK('gate')");
        $reply = receive($socket);
        await(fn () => !cell("SELECT IS_USED_LOCK('paused')"));
    }
    return $reply['json']['results'][0] ?? $reply;
}
