//! Registered meta and settings, with the plugin and without.

use fieldwork_tests::{Desk, WordPress};
use serde_json::{Value, json};

use super::{send_all, shown};

const REGISTRATIONS: &str = r"
$rest = fn (array $schema) => ['show_in_rest' => ['schema' => $schema], 'single' => true, 'type' => $schema['type']];
add_action('init', function () use ($rest) {
    $tier = ['name' => ['type' => 'string'], 'price' => ['type' => 'number'], 'open' => ['type' => 'boolean']];
    foreach ([
        'seats' => $rest(['type' => 'integer', 'title' => 'Seats left', 'minimum' => 1, 'maximum' => 90]),
        'mood' => $rest(['type' => 'string', 'enum' => ['calm', 'loud']]) + ['default' => 'calm'],
        'contact' => $rest(['type' => 'string', 'format' => 'email']) + ['description' => 'For questions'],
        'sold_out' => $rest(['type' => 'boolean']),
        'host' => ['single' => false] + $rest(['type' => 'string']),
        'tiers' => $rest(['type' => 'array', 'items' => ['type' => 'object', 'properties' => $tier]]),
        'free' => $rest(['type' => 'object', 'additionalProperties' => true]),
    ] as $key => $args) {
        register_post_meta('post', $key, $args);
    }
});
add_action('rest_api_init', function () use ($rest) {
    register_setting('shop', 'shop_hours', $rest(['type' => 'object', 'properties' => ['opens' => ['type' => 'integer']]]));
    register_setting('shop', 'shop_motto', $rest(['type' => 'string']) + ['sanitize_callback' => 'trim']);
    register_setting('shop', 'shop_secret', ['type' => 'string']);
});";

async fn schemas_become_fields(with_plugin: bool) {
    let site = WordPress::start().await;
    site.mu_plugin("registrations", REGISTRATIONS);
    site.plugin(with_plugin).await;
    let desk = Desk::open(&site).await;
    let form_box = desk.fields("post").await.unwrap().remove(0);
    let listed: Value =
        form_box.design.fields.iter().map(|field| json!([field.label, field.kind, field.help])).collect();
    let expected = json!([
        ["Seats left", "number", ""],
        ["Mood", "select", ""],
        ["Contact", "email", "For questions"],
        ["Sold out", "toggle", ""],
        ["Host", "repeater", ""],
        ["Tiers", "repeater", ""],
    ]);
    assert_eq!((listed, &*form_box.missing[0].name), (expected, "free"));
    assert_eq!(shown(&desk, "post", 1, "mood").await, "calm");
    for wrong in [json!({"meta.seats": 91}), json!({"meta.seats": 1.5}), json!({"meta.mood": "odd"})] {
        assert!(desk.try_set("post", 1, wrong).await.is_err());
    }
    assert!(desk.try_set("settings", 1, json!({"meta.shop_secret": "x"})).await.is_err());

    let tiers = json!([{"name": "Full", "price": 6.5, "open": true}, {"name": "Free", "open": false}]);
    let values = json!({"meta.seats": 12, "meta.mood": "loud", "meta.contact": "a@example.com", "meta.sold_out": true});
    desk.set("post", 1, values).await;
    desk.set("post", 1, json!({"meta.host": ["Ann", "Bo"], "meta.tiers": tiers})).await;
    desk.set(
        "settings",
        1,
        json!({"meta.shop_hours": {"opens": 9}, "meta.shop_motto": "Slow", "title": "Shop"}),
    )
    .await;
    send_all(&desk).await;
    let stored = "return [
        ...array_map(fn ($key) => get_metadata_raw('post', 1, $key), ['seats', 'mood', 'contact', 'sold_out', 'host', 'tiers']),
        ...array_map('get_option', ['shop_hours', 'shop_motto', 'blogname'])];";
    assert_eq!(
        site.php(stored).await,
        json!([["12"], ["loud"], ["a@example.com"], ["1"], ["Ann", "Bo"], [tiers], {"opens": 9}, "Slow", "Shop"])
    );

    site.php("update_option('shop_motto', 'Slower');").await;
    desk.set(
        "post",
        1,
        json!({"meta.seats": "", "meta.contact": "", "meta.host": [], "meta.sold_out": false}),
    )
    .await;
    send_all(&desk).await;
    assert_eq!(
        site.php(stored).await.as_array().unwrap()[..5],
        [json!(null), json!(["loud"]), json!(null), json!([""]), json!(null)]
    );
    assert_eq!(shown(&desk, "settings", 1, "shop_motto").await, "Slower");
}

#[tokio::test]
async fn stock() {
    schemas_become_fields(false).await;
}

#[tokio::test]
async fn plugin() {
    schemas_become_fields(true).await;
}
