//! What only the description of a site's own forms can have. The plugin could not draw or store it for the model.

use super::ShowRules;
use super::check::Inspector;
use crate::fields::{Comparison, Field, FieldType, SiteTraits, Storage, is_default};
use crate::view::Flaw;

const SITE_ONLY: &str = "Only a site's own forms can have this, and a model cannot.";

/// Says why, if the flaw is that a field has a member which the plugin gives to a site's own.
pub(super) fn explained(mut flaw: Flaw) -> Flaw {
    let is_site_only = |member: &String| member == "prefix" || SiteTraits::MEMBERS.contains(&member.as_str());
    if flaw.path.last().is_some_and(is_site_only) && flaw.path.iter().any(|step| step == "fields") {
        flaw.message = SITE_ONLY.into();
    }
    flaw
}

impl Inspector<'_> {
    fn refuse_members(&mut self, members: &[(&str, bool)]) {
        for (member, is_used) in members {
            self.require(!is_used, member, SITE_ONLY);
        }
    }

    pub(super) fn site_only_rules(&mut self, show: &ShowRules) {
        self.refuse_members(&[
            ("show.ids", !show.ids.is_empty()),
            ("show.statuses", !show.statuses.is_empty()),
            ("show.formats", !show.formats.is_empty()),
            ("show.account_roles", !show.account_roles.is_empty()),
            ("show.page_types", !show.page_types.is_empty()),
            ("show.mime_types", !show.mime_types.is_empty()),
            ("show.post_types", !show.post_types.is_empty()),
            ("show.not", !show.not.is_empty()),
            ("show.any", !show.any.is_empty()),
        ]);
    }

    pub(super) fn site_only_members(&mut self, field: &Field) {
        for (at, condition) in field.when.iter().enumerate() {
            let is_site_only = matches!(condition.op, Comparison::Contains | Comparison::Matches);
            self.refuse_members(&[(&format!("when.{at}.op"), is_site_only)]);
        }
        for (at, layout) in field.layouts.iter().enumerate() {
            let [min, max] = ["min", "max"].map(|bound| format!("layouts.{at}.{bound}"));
            self.refuse_members(&[(&min, layout.min > 0), (&max, layout.max > 0)]);
        }
        self.refuse_members(&[
            ("type", field.kind == FieldType::Unknown),
            ("storage", field.storage == Storage::Acf),
            ("site", !is_default(&field.site)),
        ]);
    }
}
