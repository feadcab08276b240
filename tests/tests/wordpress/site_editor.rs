//! Learning what the site's own editor has.

use fieldwork_core::Writing;
use fieldwork_tests::{Action, Desk, Reply, WordPress};
use serde_json::json;

const ROUTE: &str = "/fieldwork/v1/writing";
const CHOICES: &str = "
    add_shortcode('hours', '__return_empty_string');
    add_action('after_setup_theme', function () {
        add_theme_support('editor-color-palette', [['name' => 'Sea', 'slug' => 'sea', 'color' => '#123456']]);
        add_theme_support('disable-custom-colors');
    }, 99);
    add_filter('image_size_names_choose', fn ($sizes) => $sizes + ['medium_large' => 'Roomy']);
    add_filter('use_block_editor_for_post_type', fn ($uses, $type) => $uses && !(is_admin() && $type === 'page'), 10, 2);
    add_filter('allowed_block_types_all', fn ($all) => get_current_screen()->post_type === 'post' ? ['core/list'] : $all);";

fn has_block(writing: &Writing, name: &str) -> bool {
    writing.blocks.iter().any(|block| block.name == name)
}

/// How many requests of a sync were about the editor.
async fn asked(site: &WordPress, desk: &Desk) -> usize {
    site.clear_requests();
    desk.sync().await;
    let is_about = |target: &str| {
        ["/writing", "/block-types", "/global-styles"].iter().any(|part| target.contains(part))
    };
    site.requests().iter().filter(|request| is_about(&request.target)).count()
}

#[tokio::test]
async fn the_editor_is_described_once_and_again_when_it_changes() {
    let site = WordPress::start().await;
    site.mu_plugin("choices", CHOICES);
    let version = site.php("return get_bloginfo('version');").await;
    let release = version.as_str().unwrap().split('.').take(2).collect::<Vec<_>>().join(".");
    let desk = Desk::connect(&site, &site.admin()).await;
    let untold = desk.writing().await.unwrap();
    assert_eq!((untold.wordpress.as_str(), untold.blocks.len(), untold.image_sizes.len()), ("6.1", 0, 4));

    let content = site.content_checksum().await;
    assert_eq!((asked(&site, &desk).await, asked(&site, &desk).await), (2, 0));
    let stock = desk.writing().await.unwrap();
    assert_eq!((&stock.wordpress, &stock.settings["colors"][0]["slug"]), (&release, &json!("sea")));
    assert_eq!(stock.settings["disableCustomColors"], true);
    assert!(has_block(&stock, "core/quote") && stock.shortcodes.contains(&"gallery".into()));
    assert!(!stock.shortcodes_complete && stock.classic_types.is_empty());

    site.plugin(true).await;
    assert_eq!((asked(&site, &desk).await, asked(&site, &desk).await), (1, 0));
    assert_eq!((site.requests().len(), site.content_checksum().await), (2, content));
    let full = desk.writing().await.unwrap();
    assert_eq!(full.settings["__experimentalFeatures"]["color"]["palette"]["theme"][0]["slug"], "sea");
    assert_eq!(json!(full.allowed_blocks), json!({"post": ["core/list"]}));
    assert!(full.classic_types.contains(&"page".into()) && !full.classic_types.contains(&"post".into()));
    assert!(full.shortcodes_complete && full.shortcodes.contains(&"hours".into()));
    assert!(full.image_sizes.contains(&("medium_large".into(), "Roomy".into())));

    site.mu_plugin("fewer", "add_action('init', fn () => unregister_block_type('core/verse'), 99);");
    site.intercept_once(|request| request.is("GET", ROUTE), Action::answer(Reply::new(500, "A plugin died")));
    desk.sync().await;
    let fallen_back = desk.writing().await.unwrap();
    assert!(has_block(&fallen_back, "core/quote") && !has_block(&fallen_back, "core/verse"));

    site.mu_plugin("fails", "add_filter('block_editor_settings_all', fn () => throw_up());");
    desk.sync().await;
    assert_eq!(
        desk.writing().await.unwrap().allowed_blocks,
        full.allowed_blocks,
        "a failing filter costs its part"
    );

    let subscriber = Desk::connect(&site, &site.account("subscriber").await).await;
    subscriber.sync().await;
    let withheld = subscriber.writing().await.unwrap();
    assert!(withheld.blocks.is_empty() && withheld.settings.is_empty() && withheld.shortcodes.is_empty());
}

#[tokio::test]
async fn an_older_plugin_leaves_the_description_to_wordpress() {
    let site = WordPress::start().await;
    site.plugin(true).await;
    site.mu_plugin(
        "older",
        "add_filter('rest_pre_echo_response', fn ($reply) => isset($reply['protocol'])
            ? array_diff_key($reply, ['writing' => 1, 'shortcodes' => 1]) : $reply);",
    );
    let desk = Desk::connect(&site, &site.account("contributor").await).await;
    desk.sync().await;
    assert!(!site.requests().iter().any(|request| request.is("GET", ROUTE)));
    let writing = desk.writing().await.unwrap();
    assert!(has_block(&writing, "core/quote") && !writing.shortcodes_complete);
    assert_eq!((asked(&site, &desk).await, site.requests().len()), (0, 2));
}
