//! What a field can have only in a site's own forms. docs/site-forms.md explains each member.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Condition, Field, is_default};

/// The PHP type that a value has inside a serialized array, where that is not text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Scalar {
    Integer,
    Number,
    Boolean,
}

macro_rules! site_traits {
    ($($(#[doc = $doc:literal])? $name:ident: $kind:ty,)*) => {
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct SiteTraits {
            $($(#[doc = $doc])? #[serde(default, skip_serializing_if = "is_default")] pub $name: $kind,)*
        }

        impl SiteTraits {
            /// The plugin gives these beside a field's other members.
            pub const MEMBERS: &[&str] = &[$(stringify!($name)),*];
        }
    };
}

site_traits! {
    /// On for every field that is not the model's.
    described: bool,
    /// The user gave the key this control.
    assigned: bool,
    when_any: Vec<Vec<Condition>>,
    other: bool,
    read_only: bool,
    /// Text that is not shown while it is typed.
    secret: bool,
    /// A heading that starts no tab.
    section: bool,
    /// A heading that is only a remark, and starts nothing.
    message: bool,
    default_once: bool,
    /// Other stored texts that read as on.
    also_on: Vec<String>,
    format: String,
    bare: bool,
    /// Where it is stored, if not under its key: the meta key, or with `in` the members that lead to it.
    path: Vec<String>,
    reference: String,
    layout_meta: bool,
    stored_as: Option<Scalar>,
    omit_empty: bool,
}

impl Field {
    pub(crate) fn is_the_sites(&self) -> bool {
        self.site.described
    }
}
