//! The sheet's rules against a real WordPress, checked there by PHP.

mod cells;
mod changes;
mod queries;
mod replacing;

use fieldwork_core::{ChangeReport, SheetChange, SheetRow};
use fieldwork_tests::{Action, Desk, Reply, WordPress};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

fn model() -> Value {
    let choices = json!([{"value": "hb", "label": "Hardback"}, {"value": "pb", "label": "Paper, soft"}]);
    let fields = json!([
        {"key": "price", "type": "number", "label": "Price", "min": 0},
        {"key": "format", "type": "select", "label": "Format", "choices": choices},
        {"key": "formats", "type": "checkbox_set", "label": "Formats", "choices": choices},
        {"key": "signed", "type": "toggle", "label": "Signed"},
        {"key": "signer", "type": "text", "label": "Signer", "when": [{"field": "signed", "value": true}]},
        {"key": "out", "type": "date", "label": "Out"},
        {"key": "pick", "type": "checkbox", "label": "Pick", "exclusive": true},
        {"key": "more", "type": "link", "label": "More"},
        {"key": "pages", "type": "relationship", "label": "Pages", "types": ["page"], "reverse": {"key": "books"}},
        {"key": "motto", "type": "text", "label": "Motto", "in": "options"},
        {"key": "size", "type": "group", "label": "Size", "fields": [
            {"key": "width", "type": "number", "label": "Width"}, {"key": "note", "type": "text", "label": "Note"}]},
    ]);
    json!({"boxes": {"main": {"title": "Main", "show": {"on": "post", "types": ["post"]}, "fields": fields}}})
}

/// As the plugin would describe ACF's fields.
fn acf_boxes() -> Value {
    let acf = |key: &str, kind| json!({"key": key, "type": kind, "storage": "acf", "reference": format!("field_{key}")});
    let mut stops = acf("stops", "repeater");
    stops["fields"] = json!([acf("name", "text")]);
    let show = json!({"on": "post", "types": ["post"]});
    json!({"boxes": [{"key": "route", "source": "acf", "title": "Route", "show": show, "fields": [acf("miles", "number"), stops]}]})
}

struct Sheet {
    site: WordPress,
    desk: Desk,
}

fn from_json<T: DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

/// From `[key, column, text]`.
fn pasted(cells: Value) -> SheetChange {
    let cell = |cell: &Value| json!({"key": cell[0], "column": cell[1], "input": {"pasted": cell[2]}});
    from_json(
        json!({"kind": "cells", "cells": cells.as_array().unwrap().iter().map(cell).collect::<Value>()}),
    )
}

fn bulk(rows: Value, columns: &[&str], action: Value) -> SheetChange {
    let rows = if rows.is_array() { json!({"keys": rows}) } else { json!({"matching": rows}) };
    from_json(json!({"kind": "bulk", "rows": rows, "columns": columns, "action": action}))
}

impl Sheet {
    /// `php` makes the site's posts, in place of the first. `post($id, $title, $meta, $more)` makes one.
    async fn with(php: &str) -> Self {
        let site = WordPress::start().await;
        site.plugin(true).await;
        site.intercept(|request| match request.is("GET", "/fieldwork/v1/forms") {
            true => Action::answer(Reply::new(200, acf_boxes().to_string())),
            false => Action::pass(),
        });
        let helper = "kses_remove_filters(); wp_delete_post(1, true);
            function post($id, $title, $meta = [], $more = []) {
                wp_insert_post(wp_slash($more + ['import_id' => $id, 'post_title' => $title, 'post_status' => 'publish',
                    'post_author' => 1, 'post_date' => gmdate('Y-m-d H:i:s', 1700000000 - $id * 86400), 'meta_input' => $meta]));
            }";
        site.php(&format!("{helper} {php}")).await;
        let sheet = Self { desk: Desk::open(&site).await, site };
        let file = sheet.desk.dir.path().join("model.json");
        std::fs::write(&file, model().to_string()).unwrap();
        sheet.desk.import_model(&file, false).await.unwrap();
        sheet.send_all().await;
        sheet
    }

    async fn send_all(&self) {
        self.desk.sync().await;
        self.assert_nothing_waits().await;
    }

    async fn assert_nothing_waits(&self) {
        assert_eq!(self.desk.status().await.unwrap().pending, []);
    }

    async fn row(&self, type_name: &str, key: &str, columns: &[&str]) -> SheetRow {
        let columns: Vec<String> = from_json(json!(columns));
        self.desk.sheet_rows(type_name, &[key.into()], &columns).await.unwrap().remove(0).unwrap()
    }

    async fn texts(&self, key: &str, columns: &[&str]) -> Vec<String> {
        self.row("post", key, columns).await.cells.into_iter().map(|cell| cell.text).collect()
    }

    async fn try_apply(&self, change: &SheetChange, options: Value) -> fieldwork_core::Result<ChangeReport> {
        self.desk.apply_change("post", change, &from_json(options)).await
    }

    /// After a preview, which must say the same and change nothing.
    async fn apply(&self, change: &SheetChange) -> ChangeReport {
        let revision = self.desk.revision().await.unwrap();
        let preview = self.desk.preview_change("post", change).await.unwrap();
        assert_eq!((&preview.refusals, self.desk.revision().await.unwrap()), (&vec![], revision));
        let report = self.try_apply(change, json!({"expect": preview.digest})).await.unwrap();
        assert_eq!((report.applied, &report.examples), (true, &preview.examples));
        report
    }

    /// The rows of a post's key, as PHP reads them.
    async fn meta(&self, post: i64, key: &str) -> Value {
        self.site.php_with("return get_post_meta($args[0], $args[1]);", json!([post, key])).await
    }
}
