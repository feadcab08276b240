//! axe on every main screen, light and dark.

use std::fs;

use fieldwork_tests::WordPress;

use super::rig::keys::CONTROL;
use super::rig::{App, Desktop, button, field, site_with_plugin, try_until, within};

const AXE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/node_modules/axe-core/axe.min.js");
const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");
const ESCAPE: char = '\u{e00c}';

struct Audit<'a> {
    app: &'a App<'a>,
    findings: Vec<String>,
}

impl<'a> Audit<'a> {
    async fn start(app: &'a App<'a>) -> Self {
        app.find("//main").await;
        app.run(&format!("{};\n{}", fs::read_to_string(AXE).unwrap(), include_str!("accessibility.js")))
            .await;
        Self { app, findings: Vec::new() }
    }

    async fn look(&self) -> Vec<String> {
        // Apart from the call, which the driver would give up on before a busy computer is done.
        self.app.run("window.found = null; audit().catch((error) => [`${error}`]).then((found) => window.found = found)").await;
        let found = async || {
            serde_json::from_value(self.app.run("return found").await).map_err(|error| error.to_string())
        };
        try_until(found).await.unwrap()
    }

    /// Checks the window once it shows `xpath`.
    async fn check(&mut self, screen: &str, xpath: &str) {
        self.app.find(xpath).await;
        let found = self.look().await;
        self.findings.extend(found.iter().map(|finding| format!("{screen}, {finding}")));
    }

    async fn check_dialog(&mut self, screen: &str, xpath: &str) {
        self.check(screen, &format!("//dialog[@open]{xpath}")).await;
        self.app.press(&[ESCAPE]).await;
        self.app.find("//body[not(.//dialog[@open])]").await;
    }
}

async fn bookshop() -> WordPress {
    let site = site_with_plugin().await;
    site.php(&format!("require '{EXAMPLES}/demo/load.php';")).await;
    site.php(
        "wp_insert_post(['post_title' => 'In blocks', 'post_content' =>
            '<!-- wp:paragraph --><p>Low <a href=\"/tides\">water</a></p><!-- /wp:paragraph --><!-- wp:latest-posts /-->']);
        wp_insert_post(['post_title' => 'In plain markup', 'post_content' => 'High <a href=\"/tides\">water</a> [gallery]']);",
    )
    .await;
    site
}

async fn records(audit: &mut Audit<'_>) {
    let app = audit.app;
    app.go_to("Books").await;
    app.choose("The Salt Ledger").await;
    audit.check("the model's form", r#"//*[@data-field="subtitle"]"#).await;
    app.open_tab("Custom fields").await;
    audit.check("custom fields", r#"//*[@role="tabpanel"]//input"#).await;
    app.go_to("Events").await;
    app.choose("Bind your own logbook").await;
    audit.check("the site's own form", &within("On the night", "")).await;
    app.press(&[CONTROL, 'p']).await;
    audit.check_dialog("palette", r#"//*[@aria-label="Recent"]"#).await;
    app.press(&[CONTROL, '/']).await;
    audit.check_dialog("shortcuts", "//kbd").await;
    app.go_to("Media").await;
    app.click(r#"//main//*[@role="option"]"#).await;
    audit.check("media", &field("Alternative text")).await;
}

async fn editors(audit: &mut Audit<'_>) {
    let app = audit.app;
    app.go_to("Posts").await;
    app.choose("In blocks").await;
    app.click("//p[@data-block]").await;
    app.press_button("Block settings").await;
    audit.check("block editor", r#"//*[contains(@class, "block-editor-block-inspector")]"#).await;
    app.press_button("Add a block").await;
    audit.check("inserter", r#"//aside//*[@role="option"][.="Image"]"#).await;
    app.go_to("Books").await;
    app.go_to("Posts").await;
    app.choose("In plain markup").await;
    audit.check("classic editor", r#"//*[contains(@class, "mce-content-body")]//a"#).await;
    app.press_button("Preview").await;
    audit.check_dialog("preview", "").await;
}

async fn sheet(audit: &mut Audit<'_>, desktop: &Desktop) {
    let app = audit.app;
    app.go_to("Books").await;
    app.press_button("Sheet").await;
    app.click(r#"//*[@role="grid"][@aria-busy="false"]//*[@aria-rowindex="3"]/*[@role="gridcell"]"#).await;
    audit.check("sheet", r#"//*[@role="gridcell"][@aria-selected="true"]"#).await;
    fs::write(desktop.path("books.csv"), "Title,Status\nEbb,draft\nFlow,Burnt\n").unwrap();
    app.press_button("Import…").await;
    super::files::pick(desktop, "Import records", "books.csv").await;
    audit.check("import", &within("Refused", "")).await;
}

async fn other_screens(audit: &mut Audit<'_>) {
    let app = audit.app;
    for screen in ["Menus", "Widgets", "Site map"] {
        app.go_to(screen).await;
        app.click(r#"(//*[@role="treeitem"])[2]"#).await;
        audit.check(screen, r#"//*[@role="treeitem"][@aria-selected="true"]"#).await;
    }
    app.go_to("Design").await;
    let form = r#"//main//button[contains(., "Book details")]"#;
    audit.check("design", form).await;
    app.click(form).await;
    app.click(&within("Fields", r#"//button[span="Subtitle"]"#)).await;
    audit.check("form builder", &within("Preview", r#"//*[@data-field]"#)).await;
    app.go_to("Connection").await;
    audit.check("connection", &button("Check now")).await;
    app.go_to("Changes").await;
    audit.check("changes", &button("Resolve")).await;
    app.press_button("Resolve").await;
    audit.check("conflict", &within("Conflict in Title", "")).await;
}

#[tokio::test]
async fn axe_finds_nothing_serious_on_the_main_screens() {
    let site = bookshop().await;
    let desktop = Desktop::connected_to(&site).await;
    desktop.fieldwork(&["model", "import", &format!("{EXAMPLES}/library.json")]);
    desktop.fieldwork(&["sync"]);
    let page = site.php("return get_page_by_path('about-the-shop')->ID;").await.to_string();
    desktop.fieldwork(&["set", "page", &page, "title=About us"]);
    desktop.fieldwork(&["set", "category", "1", "description=Odds and ends"]);
    site.php(&format!("wp_update_post(['ID' => {page}, 'post_title' => 'About them']);")).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    let mut audit = Audit::start(&app).await;

    records(&mut audit).await;
    other_screens(&mut audit).await;
    editors(&mut audit).await;
    sheet(&mut audit, &desktop).await;
    assert!(audit.findings.is_empty(), "{}", audit.findings.join("\n"));
}

#[tokio::test]
async fn axe_passes_the_first_screen_and_would_notice_a_flaw_in_either_theme() {
    let desktop = Desktop::start().await;
    let app = App::start(&desktop).await;
    let mut audit = Audit::start(&app).await;
    audit.check("connect", &field("Site address")).await;
    assert!(audit.findings.is_empty(), "{}", audit.findings.join("\n"));

    let flaws = "const dim = Object.assign(document.createElement('p'), { id: 'dim', textContent: 'Black in the dark' });
        dim.style.color = 'black';
        document.querySelector('form').append(dim, Object.assign(document.createElement('button'), { id: 'mute' }));";
    app.run(flaws).await;
    let found = audit.look().await;
    let places: Vec<_> =
        found.iter().map(|finding| finding.splitn(3, ": ").take(2).collect::<Vec<_>>()).collect();
    assert_eq!(places, [["light", "button-name at #mute"], ["dark", "color-contrast at #dim"]]);
}
