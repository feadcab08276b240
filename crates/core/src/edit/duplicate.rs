//! A new record made from one that exists.

use serde_json::Value;

use super::{not_found, read_only};
use crate::error::{Error, Result};
use crate::meta;
use crate::model::{SiteModel, TypeModel, Way};
use crate::record::{Entry, Sight};
use crate::search::plain_text;
use crate::site::Site;
use crate::store::{Cause, Db, StepKind};
use crate::values::{STATUS, is_blank, is_bookkeeping, items, meta_key};
use crate::view::{Access, Control, Kind, Record};

/// What belongs to the original alone: its address, its time, its author and its place at the top of the blog.
const NOT_COPIED: [&str; 5] = ["slug", "date", STATUS, "author", "sticky"];

/// Whether a new record can be sent with the rows that `source` has under the meta key in `name`.
pub(super) fn can_start_with(model: &SiteModel, ty: &TypeModel, source: &Entry, name: &str) -> bool {
    let (key, rows) = (meta_key(name).unwrap_or_default(), source.value(name));
    // Stock REST reports a key's default where there is no row.
    let is_on_site =
        model.way == Way::Plugin || ty.registered_meta.get(key).is_some_and(|shape| shape.default != *rows);
    (is_on_site || source.work.edits.contains_key(name))
        && !meta::has_opaque_row(rows)
        && !is_bookkeeping(name)
        && !meta::is_reserved(key, ty.kind == Kind::User)
}

fn stays_behind(ty: &TypeModel, key: &str) -> bool {
    let mut fields = ty.forms.fields().filter(|field| field.within.is_empty() && field.owns(key));
    // These are copied as values, which the site checks.
    let is_a_value = [("_thumbnail_id", "featured_media"), ("_wp_page_template", "template")]
        .iter()
        .any(|(row, value)| key == *row && ty.has(value));
    is_a_value
        || ty.forms.withheld.contains(key)
        || fields.any(|field| field.exclusive || field.site.read_only)
}

/// Whether the site is known to have lost what `id` refers to.
async fn is_lost(db: &mut Db, model: &SiteModel, target: &str, id: &Value) -> Result<bool> {
    let all_are_here = model.find(target).is_some_and(|ty| ty.offered && ty.kind == Kind::Term)
        || model.account.can("read_private_posts");
    Ok(match db.by_reference(target, id).await? {
        Some(entry) => !entry.is_listed(),
        None => all_are_here && model.find(target).is_some(),
    })
}

/// What the copy gets of a built-in value. What the site no longer has would make it refuse the whole record.
async fn copied_value(db: &mut Db, model: &SiteModel, control: &Control, value: &Value) -> Result<Value> {
    Ok(match control {
        Control::Choice { choices } if choices.iter().all(|choice| *value != *choice.value) => Value::Null,
        Control::Reference { target } if is_lost(db, model, target, value).await? => Value::Null,
        Control::References { target } => {
            let mut ids = Vec::new();
            for id in items(value) {
                if !is_lost(db, model, target, id).await? {
                    ids.push(id.clone());
                }
            }
            ids.into()
        }
        _ => value.clone(),
    })
}

/// `title` without the ending that an earlier duplication gave it.
fn original_title(title: &str) -> &str {
    let split = title.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (copy"));
    let is_count = |count: &str| count.is_empty() || count.trim_start().parse::<u32>().is_ok();
    split.filter(|(_, count)| is_count(count)).map_or(title, |(original, _)| original)
}

/// A term with a name that is taken would be merged with its namesake at the next sync.
async fn free_title(db: &mut Db, ty: &TypeModel, title: &str) -> Result<String> {
    let original = original_title(title);
    let taken = db.titles_of_copies(&ty.key).await?;
    let numbered = (2..).map(|count| format!("{original} (copy {count})"));
    let mut titles = std::iter::once(format!("{original} (copy)")).chain(numbered);
    let free = titles.find(|title| !taken.contains(&plain_text(title)));
    Ok(free.unwrap_or_default().trim_start().into())
}

fn check(ty: &TypeModel, source: &Entry) -> Result<()> {
    if !matches!(ty.kind, Kind::Post | Kind::Term) || ty.is_attachment() || ty.is_navigation_post() {
        Err(Error::invalid(format!("{} cannot be duplicated.", ty.label))
            .with_remedy("Posts of any type, pages and terms can."))
    } else if !ty.can_create {
        Err(read_only(format!("This account cannot add to {}.", ty.label)))
    } else if source.sight == Sight::Rendered && source.site_id.is_some() {
        Err(read_only("This account sees that record only as visitors do, so it cannot copy it."))
    } else {
        Ok(())
    }
}

impl Site {
    /// Makes a draft copy of a post, or a copy of a term, unsent edits included. One step of undo.
    pub async fn duplicate(&self, type_name: &str, id: &str) -> Result<Record> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let source =
            db.by_id(&ty.key, id).await?.filter(Entry::is_listed).ok_or_else(|| not_found(ty, id))?;
        check(ty, &source)?;

        let mut copy = Entry::new(ty, None);
        for info in model.value_infos(ty) {
            let name = info.name.as_str();
            // WordPress lets only those who may publish protect a post.
            let is_allowed = info.access != Access::ReadOnly && (name != "password" || ty.can_publish);
            let value = copied_value(&mut db, &model, &info.control, source.value(name)).await?;
            if is_allowed && !NOT_COPIED.contains(&name) && !is_blank(&value) {
                copy.set(name, value);
            }
        }
        for (name, rows) in source.current() {
            let is_open = meta_key(&name).is_some_and(|key| !stays_behind(ty, key));
            if is_open && can_start_with(&model, ty, &source, &name) {
                copy.set(&name, rows);
            }
        }
        if ty.kind == Kind::Post {
            copy.set(STATUS, "draft".into());
        }
        if let Some(name) = ty.kind.title_value().filter(|name| ty.has(name)) {
            copy.set(name, free_title(&mut db, ty, source.text(name)).await?.into());
        }

        let step =
            db.begin_step(StepKind::Create, &format!("Duplicate {}", ty.singular.to_lowercase())).await?;
        let label = format!("Duplicated from {} {}", ty.singular.to_lowercase(), source.id());
        db.save(None, &mut copy, &Cause::User { label, step: Some(step) }).await?;
        db.end_step(step).await?;
        db.commit().await?;
        self.get(type_name, &copy.key()).await
    }
}

#[cfg(test)]
mod tests {
    use super::original_title;

    #[test]
    fn only_our_own_ending_is_taken_off_a_title() {
        assert_eq!(original_title("Tides (copy)"), "Tides");
        assert_eq!(original_title("Tides (copy 12)"), "Tides");
        assert_eq!(original_title("Tides (copyright)"), "Tides (copyright)");
    }
}
