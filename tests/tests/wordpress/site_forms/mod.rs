//! The client's side of a site's own forms. Where a field plugin would describe them, the proxy answers for it.

mod described;
mod registered;
mod units;

use fieldwork_tests::{Action, Desk, Reply, WordPress};
use serde_json::{Value, json};

const FORMS: &str = "/fieldwork/v1/forms";

fn description(boxes: &Value) -> Action {
    Action::answer(Reply::new(200, json!({ "boxes": boxes }).to_string()))
}

fn described_box(key: &str, show: Value, fields: Value) -> Value {
    json!({"key": key, "source": "acf", "title": key, "show": show, "fields": fields})
}

/// A site with the plugin that describes these boxes, and a desk that has pulled it.
async fn site_with(boxes: &Value) -> (WordPress, Desk) {
    let site = WordPress::start().await;
    site.plugin(true).await;
    let boxes = boxes.clone();
    site.intercept(
        move |request| if request.is("GET", FORMS) { description(&boxes) } else { Action::pass() },
    );
    let desk = Desk::open(&site).await;
    (site, desk)
}

/// The first row of each of a post's keys that starts with `start`.
async fn meta(site: &WordPress, post: impl ToString, start: &str) -> Value {
    let rule = format!("post_id = {} AND LOCATE('{start}', meta_key) = 1", post.to_string());
    let rows = site.sql(&format!("SELECT meta_key k, meta_value v FROM wp_postmeta WHERE {rule}")).await;
    rows.iter().map(|row| (row.text("k"), row.text("v"))).collect()
}

async fn send_all(desk: &Desk) {
    let report = desk.sync().await;
    assert_eq!(
        (desk.status().await.unwrap().pending, report.notices, report.warnings),
        (vec![], vec![], vec![])
    );
}

async fn shown(desk: &Desk, type_name: &str, id: impl ToString, key: &str) -> Value {
    desk.form(type_name, &id.to_string()).await.unwrap().values.remove(key).unwrap_or_default()
}

async fn box_keys(desk: &Desk, type_name: &str, id: impl ToString) -> Vec<String> {
    desk.form(type_name, &id.to_string()).await.unwrap().boxes.into_iter().map(|shown| shown.key).collect()
}
