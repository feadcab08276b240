//! Fields that are tied to a column, a relationship or a Posts 2 Posts connection.

use fieldwork_tests::Desk;
use serde_json::{Value, json};

use super::shop::{Forms, Shop, library, meta, refused};

/// As much of Posts 2 Posts as the plugin calls.
const POSTS_2_POSTS: &str = r#"
    $GLOBALS['wpdb']->p2p = 'wp_p2p';
    function p2p_type($name) {
        return $name !== 'cites' ? false : new class {
            public $side;
            function __construct() { $this->side = ['from' => $this, 'to' => $this]; }
            function get_object_type() { return 'post'; }
            function connect($from, $to) {
                global $wpdb;
                $wpdb->insert($wpdb->p2p, ['p2p_from' => $from, 'p2p_to' => $to, 'p2p_type' => 'cites']);
                do_action('p2p_created_connection', $id = $wpdb->insert_id);
                return $id;
            }
        };
    }
    function p2p_delete_connection($id) {
        do_action('p2p_delete_connections', [$id]);
        $GLOBALS['wpdb']->delete('wp_p2p', ['p2p_id' => $id]);
    }
"#;

fn piped(key: &str, kind: &str, to: &str, direction: &str) -> Value {
    json!({"key": key, "type": kind, "pipe": {"to": to, "direction": direction}})
}

fn on(post_type: &str, fields: Value) -> Value {
    json!({"title": "Pipes", "show": {"on": "post", "types": [post_type]}, "fields": fields})
}

#[tokio::test]
async fn columns_are_read_and_written_in_each_direction() {
    let mut fields = json!([
        piped("name", "text", "title", "write"),
        piped("shout", "text", "title", "read"),
        piped("address", "text", "slug", "both"),
        piped("day", "date", "date", "both"),
        piped("moment", "date_time", "date", "read"),
        piped("rank", "number", "order", "both"),
        piped("above", "post", "parent", "both"),
    ]);
    fields[0]["pipe"]["write"] = json!(["trim", "title", {"replace": "&", "with": "and"}]);
    fields[1]["pipe"]["read"] = json!(["upper"]);
    fields[2]["pipe"]["write"] = json!(["slug"]);
    let shop = Shop::with(&json!({"boxes": {"pipes": on("page", fields)}})).await;
    let Shop { site, desk } = &shop;
    let parent =
        desk.add("page", json!({"meta.name": "top", "meta.day": "2019-01-02", "status": "publish"})).await;
    desk.set("page", 2, json!({"date": "2020-05-06 07:08:09"})).await;
    let values =
        json!({"name": " salt & fog", "address": "Été 2", "day": "2021-02-03", "rank": 4, "above": parent});
    desk.set("page", 2, meta(&values)).await;
    refused(desk.try_set("page", 2, json!({"meta.rank": "first"})).await, "rank");
    desk.send_all().await;

    let parent = desk.id("page", &parent).await;
    let columns =
        "SELECT concat_ws('|', post_title, post_name, post_date, menu_order, post_parent) v FROM wp_posts";
    assert_eq!(
        shop.query(&format!("{columns} WHERE ID IN (2, {parent}) ORDER BY ID")).await,
        [
            format!("Salt and Fog|ete-2|2021-02-03 07:08:09|4|{parent}"),
            "Top|top|2019-01-02 00:00:00|0|0".into()
        ]
    );
    let own_keys = "SELECT meta_key v FROM wp_postmeta WHERE post_id = 2 AND LEFT(meta_key, 1) <> '_'";
    assert_eq!(shop.query(own_keys).await, ["name"]);
    let wanted = json!({"name": " salt & fog", "shout": "SALT AND FOG", "address": "ete-2", "day": "2021-02-03",
        "moment": "2021-02-03 07:08:09", "rank": "4", "above": parent});
    assert_eq!(json!(desk.form("page", "2").await.unwrap().values), wanted);
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(shop.field(2, key).await, *value, "{key}");
    }

    desk.set("page", 2, meta(&json!({"shout": "Own", "above": null, "rank": "", "day": ""}))).await;
    site.php("wp_update_post(['ID' => 2, 'post_name' => 'theirs']);").await;
    desk.send_all().await;
    let page = shop.query(&format!("{columns} WHERE ID = 2")).await;
    assert_eq!(page, ["Salt and Fog|theirs|2021-02-03 07:08:09|0|0"]);
    assert_eq!([shop.field(2, "shout").await, desk.shown("page", 2, "address").await], ["Own", "theirs"]);
}

#[tokio::test]
async fn a_post_field_is_tied_to_a_relationship_or_a_connection() {
    let shop = Shop::empty().await;
    let Shop { site, desk } = &shop;
    site.sql("CREATE TABLE wp_p2p (p2p_id SERIAL, p2p_from BIGINT, p2p_to BIGINT, p2p_type VARCHAR(44))")
        .await;
    site.mu_plugin("p2p", POSTS_2_POSTS);
    let mut model = library();
    let mut cited = piped("cited", "post", "p2p:cites", "both");
    cited["multiple"] = true.into();
    let lead = piped("lead", "post", "relationship:_writer_id", "write");
    model["boxes"]["book_pipes"] = on("book", json!([lead, cited]));
    model["boxes"]["writer_pipes"] =
        on("writer", json!([piped("debut", "post", "relationship:books", "both")]));
    desk.import(&model).await.unwrap();
    let add = async |ty, title| desk.add(ty, json!({"title": title, "status": "publish"})).await;
    let [ann, bo] = [add("writer", "Ann").await, add("writer", "Bo").await];
    let [fog, salt, soup] = [add("book", "Fog").await, add("book", "Salt").await, add("book", "Soup").await];
    desk.set("book", &fog, json!({"meta.lead": ann, "meta.cited": [salt]})).await;
    desk.set("writer", &bo, json!({"meta.debut": salt})).await;
    desk.send_all().await;

    let [ann, bo] = [desk.id("writer", &ann).await, desk.id("writer", &bo).await];
    let [fog, salt, soup] =
        [desk.id("book", &fog).await, desk.id("book", &salt).await, desk.id("book", &soup).await];
    for (book, key, writer) in [(fog, "lead", ann), (fog, "_writer_id", ann), (salt, "_writer_id", bo)] {
        assert_eq!(shop.rows(book, key).await, [writer.to_string()]);
    }
    assert_eq!([shop.field(ann, "debut").await, desk.shown("writer", ann, "debut").await], [fog, fog]);
    let connections = "SELECT concat(p2p_from, '>', p2p_to) v FROM wp_p2p";
    assert_eq!(shop.query(connections).await, [format!("{fog}>{salt}")]);
    assert_eq!(desk.shown("book", salt, "cited").await, json!([fog]));

    let other = Desk::open(site).await;
    desk.set("book", salt, json!({"meta.cited": []})).await;
    other.set("book", fog, json!({"meta.cited": [salt, soup]})).await;
    desk.send_all().await;
    other.send_all().await;
    assert_eq!(shop.query(connections).await, [format!("{fog}>{soup}")]);
    assert_eq!(shop.rows(fog, "_p2p.cites").await, [""; 0]);
}
