//! `fieldwork model`, `fields`, and fields in `set` and `get`.

use fieldwork_tests::Cli;
use serde_json::{Value, json};

use super::shop::{Forms, LIBRARY, Shop, library};

#[tokio::test]
async fn a_script_imports_a_model_and_fills_in_its_fields() {
    let shop = Shop::empty().await;
    let cli = Cli::new(shop.desk.dir.path(), shop.site.admin().password);
    assert_eq!(cli.json(&["model", "import", LIBRARY]).await, json!({"changed": 14}));
    let fields = cli.json(&["fields", "writer"]).await;
    let keys: Vec<&Value> = fields.as_array().unwrap().iter().map(|field| &field["key"]).collect();
    assert_eq!(
        keys,
        [
            "born_on",
            "biography",
            "agent_name",
            "agent_email",
            "agent_website",
            "signature",
            "press_release",
            "photos",
            "reading_list",
            "promotions",
            "books"
        ]
    );
    assert_eq!(
        fields[0],
        json!({"key": "born_on", "type": "date", "label": "Born", "box": "writer_details"})
    );
    assert!(cli.run(&["fields", "options:library"]).await.exits(0).stdout.contains("Days per loan"));

    let writer = cli.json(&["create", "writer", "title=Ann"]).await["id"].as_str().unwrap().to_owned();
    let link = format!("meta._writer_id={writer}");
    let pairs =
        ["title=Fog", "meta.isbn=978-0-00-000000-2", "meta.format=Hardback, Paperback", "meta.signed=no"];
    let book = cli.json(&[&["create", "book", &link], &pairs[..]].concat()).await["id"].take();
    let book = book.as_str().unwrap();
    let before = cli.json(&["get", "book", book]).await;
    for (pair, cause) in [
        ("meta.pages=0", "Pages must be at least 1"),
        ("meta.language=de", "Language must be one of: en, cy"),
        ("meta.lendable=maybe", "Can be borrowed must be true or false"),
        ("meta.sequel=999", "Sequel: there is no book"),
        (
            "meta.parts:=[{\"title\":\"A\",\"chapters\":[{}]}]",
            "Parts › row 1 › Chapters › row 1 › Chapter title",
        ),
    ] {
        let error = cli.run(&["--json", "set", "book", book, "title=Lost", pair]).await.exits(1).json();
        assert_eq!(error["error"]["kind"], "invalid");
        assert!(error["error"]["message"].as_str().unwrap().contains(cause), "{error}");
    }
    assert_eq!(cli.json(&["get", "book", book]).await, before);

    assert_eq!(cli.json(&["sync"]).await["sent"], 3);
    let id = shop.desk.id("book", book).await;
    assert_eq!(shop.rows(id, "isbn").await, ["9780000000002"]);
    assert_eq!(shop.rows(id, "format").await, ["Hardback", "Paperback"]);
    assert_eq!(cli.json(&["get", "writer", &writer]).await["_fieldwork"]["fields"]["books"], json!([id]));

    let file = shop.desk.dir.path().join("out.json");
    let name = file.to_str().unwrap();
    assert_eq!(cli.json(&["model", "export", name]).await, json!({"file": name}));
    assert_eq!(serde_json::from_slice::<Value>(&std::fs::read(&file).unwrap()).unwrap(), library());
    std::fs::write(&file, "{}").unwrap();
    assert_eq!(cli.json(&["model", "import", name, "--replace"]).await, json!({"changed": 14}));
    assert_eq!(cli.json(&["fields", "book"]).await, json!([]));
}
