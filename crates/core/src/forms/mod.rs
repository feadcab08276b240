//! A record's form: which boxes show on it, and what their fields hold.

mod exclusive;
mod rules;
mod site_rules;
mod values;

use crate::design::Design;
use crate::error::Result;
use crate::fields::{Field, Members, drop_inherited, flaws_in};
use crate::model::{SiteModel, TypeModel};
use crate::record::{Entry, Work};
use crate::store::Db;
use crate::values::{STATUS, text_of};
use crate::view::{Flaw, Intent, Kind};

pub use values::connection_field;

pub struct FormReader<'a> {
    pub db: &'a mut Db,
    pub model: &'a SiteModel,
    pub ty: &'a TypeModel,
}

/// The first few, as one text.
pub fn sentences(flaws: &[Flaw], sentence: impl Fn(&Flaw) -> String) -> String {
    const SHOWN: usize = 5;
    let more = (flaws.len() > SHOWN).then(|| format!("And {} more.", flaws.len() - SHOWN));
    flaws.iter().take(SHOWN).map(sentence).chain(more).collect::<Vec<_>>().join(" ")
}

/// WordPress publishes at once what is scheduled for a time that has passed.
fn lacks_future_date(entry: &Entry) -> bool {
    // The site's clock is not known, but no time zone is further behind than this.
    let earliest_now = jiff::Timestamp::now() - jiff::SignedDuration::from_hours(12);
    let earliest_now = earliest_now.strftime("%Y-%m-%dT%H:%M:%S").to_string();
    let passed = text_of(&entry.base, "modified").max(earliest_now.as_str());
    entry.work.edits.get(STATUS).is_some_and(|edit| edit.mine == "future")
        && !entry.is_deleting()
        && entry.value("date").as_str().is_none_or(|date| date <= passed)
}

impl FormReader<'_> {
    /// Takes out the flaws that `find` also gives for what the site's own `fields` hold on the site.
    pub async fn drop_inherited(
        &mut self,
        flaws: &mut Vec<Flaw>,
        entry: &Entry,
        (fields, values): (&[Field], &Members),
        find: impl Fn(&Members) -> Vec<Flaw>,
    ) -> Result<()> {
        if !flaws.is_empty() && entry.site_id.is_some() {
            let before = self.values(&Entry { work: Work::default(), ..entry.clone() }, fields).await?;
            drop_inherited(flaws, fields, [&before, values], find);
        }
        Ok(())
    }

    /// Why the record must not be sent as it is. What was wrong before, and is not edited, holds nothing up.
    pub async fn obstacle(&mut self, entry: &Entry) -> Result<Option<String>> {
        if entry.kind == Kind::Model {
            let flaws = Design::new_flaws(&entry.base, &entry.current());
            return Ok((!flaws.is_empty()).then(|| sentences(&flaws, Flaw::located)));
        }
        if lacks_future_date(entry) {
            return Ok(Some("To be scheduled, it needs a date in the future.".into()));
        }
        if self.ty.forms.boxes.is_empty() || matches!(entry.intent(), Intent::Trash | Intent::Delete) {
            return Ok(None);
        }
        let goes_live = match entry.kind {
            Kind::Post => entry
                .work
                .edits
                .get(STATUS)
                .is_some_and(|edit| matches!(edit.mine.as_str(), Some("publish" | "future" | "private"))),
            // A reply is written without the comment's form in wp-admin too.
            Kind::Comment => false,
            _ => entry.site_id.is_none(),
        };
        let unedited = Entry { work: Work::default(), ..entry.clone() };
        let mut flaws = Vec::new();
        for form_box in self.shown_boxes(entry).await? {
            let fields = &form_box.design.fields;
            // The other side of a relationship has no rules, and reading it searches all posts.
            if fields.iter().all(|field| self.ty.forms.reverses.contains_key(&field.key)) {
                continue;
            }
            let values = self.values(entry, fields).await?;
            let mut found = flaws_in(fields, &values);
            if !found.is_empty() {
                let before = self.values(&unedited, fields).await?;
                let is_edited = |key: &String| values.get(key) != before.get(key);
                let is_missing = |flaw: &Flaw| {
                    let field = self.ty.forms.field(&flaw.path[0]);
                    flaw.code == "required" && field.is_some_and(|field| self.model.can_store(self.ty, field))
                };
                let missing: Vec<Flaw> = found.extract_if(.., |flaw| goes_live && is_missing(flaw)).collect();
                found.retain(|flaw| is_edited(&flaw.path[0]));
                drop_inherited(&mut found, fields, [&before, &values], |old| flaws_in(fields, old));
                flaws.extend(missing);
                flaws.append(&mut found);
            }
        }
        Ok((!flaws.is_empty()).then(|| sentences(&flaws, |flaw| flaw.message.clone())))
    }
}
