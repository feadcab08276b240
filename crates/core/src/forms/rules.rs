//! Which of a type's boxes show on one record.

use serde_json::Value;

use super::FormReader;
use crate::design::{IdOrSlug, ShowRules};
use crate::error::Result;
use crate::fields::{NamedFilter, TextFilter, apply_filters};
use crate::record::Entry;
use crate::values::{is_blank, items};
use crate::view::{FormBox, Kind};

/// For a record that has no slug yet, the one that WordPress will most likely make.
fn slug_of(entry: &Entry) -> String {
    match entry.text("slug") {
        "" => apply_filters(
            &[TextFilter::Named(NamedFilter::Slug)],
            entry.text(entry.kind.title_value().unwrap_or_default()),
        ),
        slug => slug.into(),
    }
}

impl<'a> FormReader<'a> {
    pub async fn shown_boxes(&mut self, entry: &Entry) -> Result<Vec<&'a FormBox>> {
        let mut shown = Vec::new();
        for form_box in &self.ty.forms.boxes {
            if self.follows(&form_box.design.show, entry).await? {
                shown.push(&**form_box);
            }
        }
        Ok(shown)
    }

    pub(super) async fn follows(&mut self, rules: &ShowRules, entry: &Entry) -> Result<bool> {
        Ok(self.has_role(rules, entry)
            && has_template(rules, entry)
            && self.has_parent(rules, entry).await?
            && self.has_term(rules, entry).await?
            && self.follows_site_rules(rules, entry).await?)
    }

    fn has_role(&self, rules: &ShowRules, entry: &Entry) -> bool {
        let has = |role: &String| match entry.kind {
            Kind::User => items(entry.value("roles")).iter().any(|own| own == role),
            // WordPress lists an account's roles among its capabilities.
            _ => self.model.account.can(role),
        };
        rules.roles.is_empty() || rules.roles.iter().any(has)
    }

    async fn has_parent(&mut self, rules: &ShowRules, entry: &Entry) -> Result<bool> {
        if rules.parents.is_empty() {
            return Ok(true);
        }
        let id = entry.value("parent");
        let slug = self.db.by_reference(&self.ty.key, id).await?.as_ref().map(slug_of);
        Ok(rules.parents.iter().any(|wanted| match wanted {
            IdOrSlug::Id(0) => is_blank(id),
            IdOrSlug::Id(wanted) => id == wanted,
            IdOrSlug::Slug(wanted) => {
                slug.as_ref() == Some(wanted) || wanted.parse::<i64>().ok() == Some(id.as_i64().unwrap_or(0))
            }
        }))
    }

    async fn has_term(&mut self, rules: &ShowRules, entry: &Entry) -> Result<bool> {
        for (taxonomy, slug) in rules.terms.iter().filter_map(|term| term.split_once(':')) {
            let Some((terms, name)) =
                self.model.named(Kind::Term, taxonomy).zip(self.ty.terms_value(taxonomy))
            else {
                continue;
            };
            for id in items(entry.value(name)) {
                if self.db.by_reference(&terms.key, id).await?.is_some_and(|term| slug_of(&term) == slug) {
                    return Ok(true);
                }
            }
        }
        Ok(rules.terms.is_empty())
    }
}

fn has_template(rules: &ShowRules, entry: &Entry) -> bool {
    let template = Some(entry.value("template"))
        .and_then(Value::as_str)
        .filter(|name| !name.is_empty())
        .unwrap_or("default");
    rules.templates.is_empty() || rules.templates.iter().any(|wanted| wanted == template)
}
