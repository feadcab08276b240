//! The sample site: a recording of the demo bookshop, built in, with no server behind it.

use std::collections::BTreeMap;

use fieldwork_wordpress::Endpoint;
use include_dir::{Dir, include_dir};
use serde::Deserialize;
use serde_json::{Value, json};

use super::config::Config;
use super::{Library, Site};
use crate::error::{Error, Result};
use crate::record::{Entry, Sight, Snapshot};
use crate::store::{Cause, Db};
use crate::values::Values;

/// Written by scripts/record-sample.sh.
static FILES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../examples/sample");
const NAME: &str = "Sample site";
/// The ending is reserved, so that this can never be somebody's site.
const HOME: &str = "https://slackwater.example/";

#[derive(Deserialize)]
struct Recording {
    facts: BTreeMap<String, Value>,
    records: Vec<Recorded>,
}

#[derive(Deserialize)]
struct Recorded {
    #[serde(rename = "type")]
    type_key: String,
    id: i64,
    can_edit: bool,
    can_delete: bool,
    values: Values,
}

pub(super) fn no_server() -> Error {
    Error::invalid("This is a sample site, and has no server.")
        .with_remedy("Your changes stay on this computer. Add a site of your own to sync.")
}

/// The picture at one of the sample's addresses. The original stands in for each of its smaller sizes.
pub fn sample_picture(url: &str) -> Result<&'static [u8]> {
    let stem = url.rsplit('/').next().and_then(|name| name.strip_suffix(".jpg")).ok_or_else(no_server)?;
    let without_size = stem.rsplit_once('-').map_or(stem, |(original, _)| original);
    let file = [stem, without_size].into_iter().find_map(|stem| FILES.get_file(format!("{stem}.jpg")));
    Ok(file.ok_or_else(no_server)?.contents())
}

async fn fill(db: &mut Db) -> Result<()> {
    let json = FILES.get_file("site.json").expect("the recording is built in").contents();
    let recording: Recording = serde_json::from_slice(json).expect("the recording is ours");
    for (key, fact) in recording.facts {
        db.set_fact(&key, fact.to_string()).await?;
    }
    let model = db.model().await?;
    for Recorded { type_key, id, can_edit, can_delete, values } in recording.records {
        let ty = model.require(&type_key)?;
        let mut entry = Entry::new(ty, Some(id));
        entry
            .receive(ty, &Snapshot { id, values, stamp: None, sight: Sight::Complete, can_edit, can_delete });
        db.save(None, &mut entry, &Cause::Site("Part of the sample")).await?;
    }
    Ok(())
}

impl Library {
    /// A fictional bookshop to try things on. There is only one: if it was added before, that one is given.
    pub async fn add_sample(&self) -> Result<Site> {
        if let Some(added) = self.sites()?.iter().find(|site| site.sample) {
            return self.site(Some(&added.name)).await;
        }
        self.check_new_name(NAME)?;
        let endpoint: Endpoint =
            serde_json::from_value(json!({ "home": HOME, "api_root": format!("{HOME}wp-json/") }))
                .expect("both are addresses");
        let config = Config {
            name: NAME.into(),
            user: "admin".into(),
            endpoint,
            allow_http: false,
            auto_sync: false,
            sample: true,
        };
        let site = self.begin_site(config.clone()).await?;
        let mut db = site.store().write().await?;
        fill(&mut db).await?;
        db.commit().await?;
        self.finish_site(site, &config).await
    }
}
