//! A repeater in ACF's numbered keys, between two people.

use fieldwork_core::{Action, Change, Conflict, Input, Keep, Side};
use fieldwork_tests::{Action as Proxy, Desk, Gate, WordPress, edits};
use serde_json::{Value, json};

use super::{described_box, meta, send_all, shown, site_with};

fn boxes() -> Value {
    let acf = |key: &str, kind, label| json!({"key": key, "type": kind, "label": label, "storage": "acf", "reference": format!("field_{key}")});
    let mut stops = acf("stops", "repeater", "Stops");
    stops["fields"] =
        json!([acf("name", "text", "Name"), acf("note", "text", "Note"), acf("page", "post", "Page")]);
    json!([described_box("route", json!({"on": "post", "types": ["post"]}), json!([stops]))])
}

/// From `name note` for each row.
fn stops(rows: &[&str]) -> Value {
    let row = |row: &&str| {
        row.split_once(' ').map(|(name, note)| json!({"name": name, "note": note, "page": null}))
    };
    rows.iter().filter_map(row).collect()
}

async fn set(desk: &Desk, rows: &[&str]) {
    desk.set("post", 1, json!({"meta.stops": stops(rows)})).await;
}

/// As `name note` for each row, from the database. Fails if a row is left over, or lacks its references.
async fn on_site(site: &WordPress) -> Vec<String> {
    let (values, references) = (meta(site, 1, "stops").await, meta(site, 1, "_stops").await);
    let count: usize = values["stops"].as_str().unwrap().parse().unwrap();
    assert_eq!([&values, &references].map(|keys| keys.as_object().unwrap().len()), [1 + 3 * count; 2]);
    let text = |at, member| values[format!("stops_{at}_{member}")].as_str().unwrap();
    (0..count).map(|at| format!("{} {}", text(at, "name"), text(at, "note"))).collect()
}

async fn two_desks() -> (WordPress, Desk, Desk) {
    let (site, desk) = site_with(&boxes()).await;
    set(&desk, &["Quay a", "Mill b"]).await;
    send_all(&desk).await;
    let colleague = Desk::open(&site).await;
    (site, desk, colleague)
}

fn words(changes: &[Change]) -> Vec<[&str; 4]> {
    changes.iter().map(|one| [&*one.name, &one.label, &one.before.text, &one.after.text]).collect()
}

#[tokio::test]
async fn rows_merge_past_an_insertion_and_a_write_expects_them_all() {
    let (site, desk, colleague) = two_desks().await;
    set(&desk, &["Quay a", "Mill mine"]).await;
    let text = |note| format!("• Name: Quay\n  Note: a\n• Name: Mill\n  Note: {note}");
    assert_eq!(
        words(&desk.status().await.unwrap().pending[0].changes),
        [["meta.stops", "Stops", &text("b"), &text("mine")]]
    );

    // After the pull, the colleague changes only keys that the write does not hold: the note stays in row 1.
    set(&colleague, &["Mill b", "Pier b", "Quay a"]).await;
    let gate = Gate::new();
    site.intercept_once(|request| request.is("POST", "/fieldwork/v1/write"), Proxy::hold_request(&gate));
    tokio::join!(send_all(&desk), async {
        gate.reached().await;
        send_all(&colleague).await;
        gate.release().await;
    });
    assert_eq!(on_site(&site).await, ["Mill mine", "Pier b", "Quay a"]);

    desk.undo().await.unwrap();
    assert_eq!(shown(&desk, "post", 1, "stops").await, stops(&["Mill b", "Pier b", "Quay a"]));
    desk.act("post", 1, Action::Revert { names: vec!["meta.stops".into()] }).await;
    assert_eq!(desk.status().await.unwrap().pending, []);

    let history = desk.history("post", "1").await.unwrap();
    let edit = history.iter().find(|entry| entry.label == "Edited").unwrap();
    assert_eq!(words(&edit.changes), [["meta.stops", "Stops", &text("b"), &text("mine")]]);
    desk.restore_version("post", "1", edit.entry, Side::After).await.unwrap();
    site.intercept_once(|request| request.is("POST", "/fieldwork/v1/write"), Proxy::lose_reply());
    send_all(&desk).await;
    assert_eq!(on_site(&site).await, ["Quay a", "Mill mine"]);

    let page = desk.add("page", json!({"title": "The mill"})).await;
    for typed in ["x", "xy"] {
        let rows = json!([{"name": "Mill", "note": typed, "page": page}]);
        desk.act("post", 1, Action::Type { edits: edits(json!({"meta.stops": rows})) }).await;
    }
    desk.undo().await.unwrap();
    assert_eq!(shown(&desk, "post", 1, "stops").await, stops(&["Quay a", "Mill mine"]));
    desk.redo().await.unwrap();
    send_all(&desk).await;
    assert_eq!(
        meta(&site, 1, "stops").await["stops_0_page"],
        desk.record("page", &page).await.id.to_string()
    );
}

#[tokio::test]
async fn an_overlap_is_one_conflict_whose_winner_leaves_the_other_changes() {
    let (site, desk, colleague) = two_desks().await;
    let (mine, theirs) = (["Quay mine", "Mill b", "Ford c"], ["Mill b", "Quay theirs"]);
    let (if_mine, if_theirs) = (["Mill b", "Ford c", "Quay mine"], ["Mill b", "Ford c", "Quay theirs"]);
    set(&desk, &mine).await;
    set(&colleague, &theirs).await;
    send_all(&colleague).await;
    desk.sync().await;
    let Some(Conflict::Values { values }) = desk.status().await.unwrap().pending.remove(0).conflict else {
        panic!("there is no conflict over values")
    };
    let [clash] = values.as_slice() else { panic!("{values:?}") };
    let form = clash.form.as_ref().unwrap();
    assert_eq!(
        (&*clash.label, &form.mine["stops"], &form.theirs["stops"]),
        ("Stops", &stops(&if_mine), &stops(&if_theirs))
    );
    assert!(form.merges);
    assert_eq!(on_site(&site).await, theirs);

    let combined = ["Mill b", "Quay both"];
    let fields = Keep::Fields([("stops".into(), stops(&combined))].into());
    for (keep, result) in [(Keep::Theirs, &if_theirs[..]), (Keep::Mine, &if_mine), (fields, &combined)] {
        desk.resolve("post", "1", Some("meta.stops"), &keep).await.unwrap();
        assert_eq!(
            (shown(&desk, "post", 1, "stops").await, desk.summary().await.unwrap().conflicts),
            (stops(result), 0)
        );
        desk.undo().await.unwrap();
        assert_eq!(
            (shown(&desk, "post", 1, "stops").await, desk.summary().await.unwrap().conflicts),
            (stops(&mine), 1)
        );
    }
    desk.keep("post", 1, Keep::Mine).await;
    send_all(&desk).await;
    assert_eq!(on_site(&site).await, if_mine);

    let history = desk.history("post", "1").await.unwrap();
    let kept = history.iter().find(|entry| entry.label == "Conflict: kept mine").unwrap();
    desk.restore_version("post", "1", kept.entry, Side::Before).await.unwrap();
    send_all(&desk).await;
    assert_eq!(on_site(&site).await, theirs);
}

#[tokio::test]
async fn a_conflict_over_one_member_of_an_array_costs_no_other() {
    let member = |key| json!({"key": key, "type": "text", "label": key, "in": "fares"});
    let fields = ["adult", "child", "dog"].map(member).into();
    let (site, desk) = site_with(&json!([described_box("fares", json!({"on": "post"}), fields)])).await;
    let store = async |fares: &str| site.php(&format!("update_post_meta(1, 'fares', {fares});")).await;
    store("['adult' => '1', 'child' => '1', 'dog' => '1']").await;
    desk.sync().await;
    desk.set("post", 1, json!({"meta.adult": "mine", "meta.child": "mine"})).await;
    store("['adult' => 'theirs', 'child' => '1', 'dog' => 'theirs']").await;
    desk.sync().await;

    let edited = Keep::Edited(Input::Text("both".into()));
    for (name, keep, adult) in [
        (None, Keep::Theirs, "theirs"),
        (Some("meta.fares"), Keep::Mine, "mine"),
        (Some("meta.adult"), edited, "both"),
    ] {
        desk.resolve("post", "1", name, &keep).await.unwrap();
        let values = desk.form("post", "1").await.unwrap().values;
        assert_eq!(["adult", "child", "dog"].map(|key| &values[key]), [adult, "mine", "theirs"]);
        desk.undo().await.unwrap();
    }
    desk.keep("post", 1, Keep::Mine).await;
    send_all(&desk).await;
    assert_eq!(
        meta(&site, 1, "fares").await["fares"],
        r#"a:3:{s:5:"adult";s:4:"mine";s:5:"child";s:4:"mine";s:3:"dog";s:6:"theirs";}"#
    );
}
