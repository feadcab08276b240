//! Sidebars and widgets.

use base64::prelude::{BASE64_STANDARD, Engine};
use fieldwork_core::{Action, AddOptions, Conflict, Keep};
use fieldwork_tests::{Desk, Gate, edits};
use serde_json::{Value, json};

use crate::scenarios::stage::{Stage, assert_has, is_write, only_pending, sync_cleanly};

both_ways!(widgets_are_edited_and_merge_one_by_one);

const SIDEBARS: &str = r#"
    class Legacy_Widget extends WP_Widget {
        function __construct() { parent::__construct('legacy', 'Legacy'); }
        function update($new, $old) { return ['title' => 'wiped']; }
        function widget($args, $instance) {}
    }
    add_action('widgets_init', function () {
        register_widget('Legacy_Widget');
        register_sidebar(['id' => 'side', 'name' => 'Side']);
    }, 20);
"#;
const WIDGETS: &str = r#"
    update_option('widget_block', ['_multiwidget' => 1]);
    update_option('widget_search', [2 => ['title' => 'A'], 3 => ['title' => 'B'], 4 => ['title' => 'C'], '_multiwidget' => 1]);
    update_option('widget_archives', [2 => ['title' => 'Past', 'count' => 0, 'dropdown' => 0], '_multiwidget' => 1]);
    update_option('widget_legacy', [2 => ['title' => 'Legacy', 'rate' => 1.5, 'deep' => [3 => 'x']], '_multiwidget' => 1]);
    wp_set_sidebars_widgets([
        'wp_inactive_widgets' => [], 'sidebar-1' => ['search-2', 'search-3', 'search-4', 'legacy-2'], 'side' => ['archives-2'],
    ]);
"#;

async fn stage(site: &Stage) -> Desk {
    site.mu_plugin("sidebars", SIDEBARS);
    site.php(WIDGETS).await;
    site.desk().await
}

impl Stage {
    /// Each widget's title, or else its text.
    async fn sidebar(&self, id: &str) -> Value {
        let code = "return implode(' ', array_map(function ($id) {
            ['id_base' => $base, 'number' => $number] = wp_parse_widget_id($id);
            $settings = get_option(\"widget_$base\")[$number];
            return $settings['title'] ?? strip_tags($settings['content']);
        }, get_option('sidebars_widgets')[$args] ?? []));";
        self.php_with(code, id.into()).await
    }

    /// A colleague's new search widget, first in the sidebar.
    async fn add_widget(&self, number: i64, title: &str, sidebar: &str) {
        let code = format!(
            "update_option('widget_search', [{number} => ['title' => '{title}']] + get_option('widget_search'));
            $all = get_option('sidebars_widgets');
            array_unshift($all['{sidebar}'], 'search-{number}');
            wp_set_sidebars_widgets($all);"
        );
        self.php(&code).await;
    }
}

async fn shown(desk: &Desk, id: &str) -> String {
    let sidebars = desk.navigation().await.unwrap().sidebars;
    let widgets = &sidebars.iter().find(|sidebar| sidebar.id == id).unwrap().widgets;
    widgets.iter().map(|widget| widget.title.as_str()).collect::<Vec<_>>().join(" ")
}

fn paragraph(sidebar: &str, text: &str) -> Value {
    let content = format!("<!-- wp:paragraph --><p>{text}</p><!-- /wp:paragraph -->");
    json!({"id_base": "block", "sidebar": sidebar, "instance": {"raw": {"content": content}}})
}

async fn widgets_are_edited_and_merge_one_by_one(site: Stage) {
    let desk = stage(&site).await;
    let legacy = || site.cell("option_value", "wp_options WHERE option_name = 'widget_legacy'");
    let legacy_settings = legacy().await;
    assert_eq!(json!(desk.record("widget", "search-2").await.id), "search-2");
    assert_eq!(desk.value("sidebar", "side", "widgets").await, json!(["archives-2"]));

    // Both add, move and remove, and the reply to a create is lost.
    let new = desk.add("widget", paragraph("sidebar-1", r"New\")).await;
    desk.move_widget(&new, "sidebar-1", Some("search-2")).await.unwrap();
    desk.move_widget("legacy-2", "side", None).await.unwrap();
    desk.set("widget", "search-4", json!({"sidebar": "wp_inactive_widgets"})).await;
    desk.set("widget", "archives-2", json!({"instance.count": true})).await;
    let refusal = desk.try_set("widget", "legacy-2", json!({"instance": {"title": "x"}})).await.unwrap_err();
    assert_has(&refusal.message, "does not show the settings");
    assert_eq!(shown(&desk, "sidebar-1").await, r"A New\ B");
    site.add_widget(5, "Theirs", "sidebar-1").await;
    site.php("update_option('widget_archives', [2 => ['title' => 'Older', 'count' => 0, 'dropdown' => 0]] + get_option('widget_archives'));").await;
    site.lose_reply_to("wp:paragraph");
    sync_cleanly(&desk).await;
    assert_eq!(site.sidebar("sidebar-1").await, r"Theirs A New\ B");
    assert_eq!(site.sidebar("side").await, "Legacy Older");
    assert_eq!(site.sidebar("wp_inactive_widgets").await, "C");
    assert_eq!(site.php("return get_option('widget_archives')[2]['count'];").await, 1);
    assert_eq!(legacy().await, legacy_settings);
    assert_eq!(json!(desk.record("widget", &new).await.id), "block-2");

    // A colleague adds a widget after the pull, and the new order does not name it.
    desk.set("sidebar", "sidebar-1", json!({"widgets": ["search-3", new, "search-2", "search-5"]})).await;
    let gate = Gate::new();
    let has_plugin = site.has_plugin;
    let mut looks = 0;
    let hold = gate.clone();
    site.intercept(move |request| {
        // Over stock REST the sidebars are read for the theme, for the pull, and then just before the write.
        looks += u32::from(if has_plugin { is_write(request) } else { request.is("GET", "/wp/v2/sidebars") });
        match looks == if has_plugin { 1 } else { 3 } {
            true => fieldwork_tests::Action::hold_request(&hold),
            false => fieldwork_tests::Action::pass(),
        }
    });
    let colleague = async {
        gate.reached().await;
        site.add_widget(6, "Late", "sidebar-1").await;
        gate.release().await;
    };
    tokio::join!(sync_cleanly(&desk), colleague);
    site.stop_intercepting();
    let stored = site.sidebar("sidebar-1").await;
    assert_has(stored.as_str().unwrap(), "Late");
    assert_eq!(stored.as_str().unwrap().replace("Late ", ""), r"B New\ A Theirs");
    assert_eq!(site.sidebar("wp_inactive_widgets").await, "C");

    // A widget may show a menu that the site does not have yet.
    let menu = desk.add("nav_menu", json!({"name": "Links"})).await;
    let instance = json!({"title": "Links", "nav_menu": menu});
    let links =
        desk.add("widget", json!({"id_base": "nav_menu", "sidebar": "side", "instance": instance})).await;
    desk.move_widget(&links, "side", None).await.unwrap();
    desk.act("widget", "legacy-2", Action::Delete).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.sidebar("side").await, "Links Older");
    let code = "return wp_get_nav_menu_object(current(get_option('widget_nav_menu'))['nav_menu'])->name;";
    assert_eq!(site.php(code).await, "Links");
    assert_eq!(site.php("return isset(get_option('widget_legacy')[2]);").await, false);

    // An edit here and a deletion there.
    desk.set("widget", "search-3", json!({"instance.raw.title": "Kept"})).await;
    site.php("$all = get_option('widget_search'); unset($all[3]); update_option('widget_search', $all); wp_assign_widget_to_sidebar('search-3', '');").await;
    desk.sync().await;
    assert_eq!(only_pending(&desk).await.conflict, Some(Conflict::DeletedThere));
    desk.keep("widget", "search-3", Keep::Mine).await;
    sync_cleanly(&desk).await;
    assert_has(site.sidebar("sidebar-1").await.as_str().unwrap(), "Kept");

    let theirs = desk.try_set("sidebar", "side", json!({"name": "Mine"})).await.unwrap_err();
    assert_has(&theirs.message, "the theme's");
    assert_eq!(desk.create("sidebar", &edits(json!({"name": "Docs"}))).await.is_ok(), site.has_plugin);
}

both_ways!(a_media_widget_shows_a_file_that_was_added_offline);

async fn a_media_widget_shows_a_file_that_was_added_offline(site: Stage) {
    let desk = site.desk().await;
    let draw = "ob_start(); imagepng(imagecreatetruecolor(8, 8)); return base64_encode(ob_get_clean());";
    let png = BASE64_STANDARD.decode(site.php(draw).await.as_str().unwrap()).unwrap();
    let id = desk.add_media_bytes("quay.png", png, &AddOptions::default()).await.unwrap().item.unwrap().key;
    let widgets =
        [("media_image", json!({"attachment_id": id, "url": ""})), ("media_gallery", json!({"ids": [id]}))];
    for (base, raw) in widgets {
        desk.add("widget", json!({"id_base": base, "sidebar": "sidebar-1", "instance": {"raw": raw}})).await;
    }
    sync_cleanly(&desk).await;
    let html = site.php("ob_start(); dynamic_sidebar('sidebar-1'); return ob_get_clean();").await;
    let images = html.as_str().unwrap().split("<img").skip(1);
    assert_eq!(images.filter(|image| image.contains("quay.png")).count(), 2, "{html}");
    let uses = desk.media_uses(&id).await.unwrap();
    assert_eq!(uses.iter().map(|place| place.type_name.as_str()).collect::<Vec<_>>(), ["widget", "widget"]);
}

#[tokio::test]
async fn a_custom_sidebar_is_made_once_and_leaves_its_widgets_inactive() {
    let site = Stage::with_plugin().await;
    let desk = stage(&site).await;
    let key = desk.add("sidebar", json!({"name": "Docs & <more>"})).await;
    let id = desk.record("sidebar", &key).await.id.to_string();
    desk.add("widget", paragraph(&id, "One")).await;
    desk.add("widget", paragraph(&key, "Two")).await;
    desk.move_widget("search-2", &id, None).await.unwrap();
    site.lose_reply_to("Docs");
    sync_cleanly(&desk).await;
    assert_eq!(site.sidebar(&id).await, "A One Two");
    let registered = "return array_column($GLOBALS['wp_registered_sidebars'], 'name');";
    assert_eq!(site.php(registered).await, json!(["Footer", "Side", "Docs &amp; &lt;more&gt;"]));

    // WordPress deactivates the widgets of a sidebar that nobody registers.
    site.plugin(false).await;
    sync_cleanly(&desk).await;
    assert_has(site.sidebar("wp_inactive_widgets").await.as_str().unwrap(), "One");
    site.plugin(true).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.sidebar(&id).await, "A One Two");

    site.php("switch_theme('twentytwentythree');").await;
    site.php("check_theme_switched();").await;
    sync_cleanly(&desk).await;
    assert!(desk.navigation().await.unwrap().block_theme);
    assert_eq!(shown(&desk, &id).await, "A One Two");

    desk.act("sidebar", &id, Action::Delete).await;
    assert_eq!(desk.value("widget", "search-2", "sidebar").await, "wp_inactive_widgets");
    site.add_widget(9, "Theirs", &id).await;
    sync_cleanly(&desk).await;
    assert_has(site.sidebar("wp_inactive_widgets").await.as_str().unwrap(), "Theirs A One Two");
    assert_has(&shown(&desk, "wp_inactive_widgets").await, "Theirs A One Two");
    assert!(!site.php(registered).await.to_string().contains("Docs"));
}
