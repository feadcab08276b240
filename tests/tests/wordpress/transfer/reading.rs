//! What the command makes of files, on the sample bookshop.

use fieldwork_tests::Cli;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::{counts, import, places};

async fn bookshop() -> (TempDir, Cli) {
    let folder = TempDir::new().unwrap();
    let fieldwork = Cli::new(folder.path(), "");
    fieldwork.run(&["site", "sample"]).await.exits(0);
    (folder, fieldwork)
}

/// What the first row of the file would set, by name.
async fn read(fieldwork: &Cli, text: &str, options: &[&str]) -> Value {
    let report = import(fieldwork, "book", text, &[options, &["--dry-run"]].concat()).await.exits(0).json();
    let changes = report["rows"][0]["changes"].as_array().unwrap().iter();
    changes.map(|change| (change["name"].as_str().unwrap(), change["after"].clone())).collect()
}

#[tokio::test]
async fn an_untouched_export_of_any_type_changes_nothing() {
    let (folder, fieldwork) = bookshop().await;
    let mut rows = 0;
    for ty in fieldwork.json(&["types"]).await.as_array().unwrap() {
        let name = ty["name"].as_str().unwrap();
        for file in ["all.csv", "all.xlsx"].map(|file| folder.path().join(file).display().to_string()) {
            let records = fieldwork.json(&["export", name, &file]).await["records"].as_u64().unwrap();
            let report = fieldwork.json(&["import", name, &file]).await;
            assert_eq!(
                (counts(&report), &report["warnings"]),
                ([0, 0, records, 0], &json!([])),
                "{name}: {report}"
            );
            rows += records;
        }
    }
    assert!(rows > 200, "{rows}");
    assert!(fieldwork.run(&["undo"]).await.stdout.to_lowercase().contains("nothing"));
}

#[tokio::test]
async fn other_spellings_are_read_alike_and_ambiguous_ones_name_their_option() {
    let (_folder, fieldwork) = bookshop().await;
    let clean = json!({"title": "Tides", "meta.price": "1234.5", "meta.published_on": "2026-04-03"});
    let files: [(&str, &[&str]); _] = [
        ("title,meta.price,meta.published_on\nTides,1234.5,2026-04-03\n", &[]),
        ("New stock\n\n TITLE ;price;First published;Buyer\nTides;1.234,5 €;3 Apr 2026;Me\n", &[]),
        (
            "post_title\tPrice\tpublished on\nTides\t1,234.5\t03/04/2026\nEbb\t1\t13/04/2026\nTotal\t1235.5\t\n",
            &[],
        ),
        ("title,price,published_on\nTides,1234.5,46115\n", &[]),
        ("title,price,published_on\nTides,1234.5,44653\n", &["--dates-from-1904"]),
        (
            "Buch,Preis,published_on\nTides,1234.5,04/03/2026\n",
            &["--date-order", "month-first", "--column", "A=title", "--column", "preis=Price"],
        ),
    ];
    for (text, options) in files {
        assert_eq!(read(&fieldwork, text, options).await, clean, "{text}");
    }
    for (text, option) in [
        ("title,published_on\nTides,03/04/2026\n", "--date-order day-first"),
        ("title;price\nTides;1.234\n", "--decimal comma"),
        ("title,price\nTides,1.234\n", "--decimal point"),
        ("title,Title\nTides,Ebb\n", "--column B="),
    ] {
        let ran = import(&fieldwork, "book", text, &[]).await.exits(1);
        assert!(ran.stderr.contains(option) && ran.stderr.contains("olumn B"), "{}", ran.stderr);
    }
    assert_eq!(read(&fieldwork, "title;price\nTides;1.234\nEbb;2,5\n", &[]).await["meta.price"], "1234");
    assert_eq!(
        read(&fieldwork, "title;price\nTides;1.234\n", &["--decimal", "comma"]).await["meta.price"],
        "1234"
    );
}

#[tokio::test]
async fn what_a_spreadsheet_spoiled_is_noticed() {
    let (_folder, fieldwork) = bookshop().await;
    let long = "word ".repeat(8000);
    let file = format!(
        "slug,title,meta.code,meta.barcode,content,date\nkept,Kept,00123,1234567890123456789,{long},2026-03-25 09:30:15\n"
    );
    import(&fieldwork, "book", &file, &[]).await.exits(0);

    let saved = format!(
        "slug,meta.code,meta.barcode,content,date\nkept,123,1.23457E+18,{},25/03/2026 09:30\n",
        &long[..32_767]
    );
    let report = import(&fieldwork, "book", &saved, &[]).await.exits(0).json();
    assert_eq!(
        (counts(&report), places(&report["warnings"])),
        ([0, 0, 1, 0], vec!["B2".into(), "C2".into(), "D2".into()])
    );
    let report = import(&fieldwork, "book", &saved.replace("kept", "other"), &[]).await.exits(1).json();
    assert_eq!(places(&report["refusals"]), ["C2", "D2"]);

    let by_code = import(&fieldwork, "book", "code,title\n123,Twice\n", &["--key", "code"]).await.exits(1);
    assert!(by_code.stderr.contains("00123"), "{}", by_code.stderr);
    let report =
        import(&fieldwork, "book", "code,title\n00123,Once\n", &["--key", "code"]).await.exits(0).json();
    assert_eq!(counts(&report), [0, 1, 0, 0]);
    let report = import(&fieldwork, "book", "title\nOnce\n", &["--dry-run"]).await.exits(0).json();
    assert_eq!(places(&report["warnings"]), ["A2"]);
    let padded = "slug,title\nwith-a-nul,Padded to its width\0\n";
    let report = import(&fieldwork, "book", padded, &["--dry-run"]).await.exits(0).json();
    assert!(report["warnings"][0]["message"].as_str().unwrap().contains("U+0000"), "{report}");
}

#[tokio::test]
async fn one_refusal_stops_all_and_each_is_named() {
    let (_folder, fieldwork) = bookshop().await;
    let before = fieldwork.json(&["list", "book"]).await;
    let id = &before[0]["id"];
    let file = format!(
        "Stock\nid,slug,title,pages,status\n{id},,Renamed,12,\n,a,Fine,1,\n\n,b,Bad,many,Burnt\n,A,Same key,1,\n987654,,Unknown,1,\n{id},,Again,1,\n,c,One, too many,1,draft\n"
    );
    let report = import(&fieldwork, "book", &file, &[]).await.exits(1).json();
    assert_eq!(places(&report["refusals"]), ["D6", "E6", "B7", "A8", "A9", "10"]);
    assert_eq!((counts(&report), &report["imported"]), ([1, 1, 0, 5], &json!(false)));
    assert_eq!(fieldwork.json(&["list", "book"]).await, before);
}

#[tokio::test]
async fn a_path_of_terms_makes_each_term_once() {
    let (_folder, fieldwork) = bookshop().await;
    // Sea stories is under Fiction.
    let file = "title,Genres\nOne,Sea stories > Whaling\nTwo,Sea stories > Whaling\n";
    let report = import(&fieldwork, "book", file, &[]).await.exits(0).json();
    assert_eq!(report["new_terms"].as_array().unwrap().len(), 1, "{report}");

    let shelves: String = (0..50).map(|row| format!("Book {row},Shelf {} > Other\n", row % 25)).collect();
    let report = import(&fieldwork, "book", &format!("title,Genres\n{shelves}"), &[]).await.exits(0).json();
    assert_eq!(report["new_terms"].as_array().unwrap().len(), 2 * 25, "{report}");
}

#[tokio::test]
async fn a_slug_finds_its_record_also_when_the_same_file_gives_it() {
    let (_folder, fieldwork) = bookshop().await;
    let file = "id,title,slug,parent\n,Maps,maps,charts\n,Sea charts,charts,find-us\n35,Visit,find-us,\n";
    import(&fieldwork, "page", file, &[]).await.exits(0);
    let page = async |slug: &str| {
        fieldwork.json(&["list", "page", "--where", &format!("slug={slug}")]).await[0].clone()
    };
    let (maps, charts) = (page("maps").await, page("charts").await);
    assert_eq!((&maps["parent"], &charts["parent"]), (&charts["id"], &json!(35)));
    assert!(charts["id"].is_string(), "{charts}");
}
