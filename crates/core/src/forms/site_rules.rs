//! The rules that only a site's own boxes have.

use super::FormReader;
use crate::design::ShowRules;
use crate::error::Result;
use crate::model::SINGLE_ID;
use crate::record::Entry;
use crate::values::{STATUS, is_blank};
use crate::view::Kind;

fn is_among(entry: &Entry, name: &str, unset: &str, wanted: &[String]) -> bool {
    let value = entry.value(name).as_str().filter(|value| !value.is_empty()).unwrap_or(unset);
    wanted.is_empty() || wanted.iter().any(|wanted| wanted == value)
}

fn has_mime_type(entry: &Entry, wanted: &[String]) -> bool {
    let own = entry.text("mime_type");
    wanted.is_empty() || wanted.iter().any(|wanted| wanted == own || own.split('/').next() == Some(wanted))
}

impl FormReader<'_> {
    pub(super) async fn follows_site_rules(&mut self, rules: &ShowRules, entry: &Entry) -> Result<bool> {
        let account = &self.model.account;
        let follows_own = rules.names(self.ty)
            && (rules.ids.is_empty() || entry.site_id.is_some_and(|id| rules.ids.contains(&id)))
            && is_among(entry, STATUS, "draft", &rules.statuses)
            && is_among(entry, "format", "standard", &rules.formats)
            && (rules.account_roles.is_empty() || rules.account_roles.iter().any(|role| account.can(role)))
            && has_mime_type(entry, &rules.mime_types)
            && self.is_on_post_type(&rules.post_types, entry).await?
            && self.has_page_type(&rules.page_types, entry).await?;
        Ok(follows_own
            && !self.follows_one(&rules.not, entry).await?
            && (rules.any.is_empty() || self.follows_one(&rules.any, entry).await?))
    }

    async fn follows_one(&mut self, alternatives: &[ShowRules], entry: &Entry) -> Result<bool> {
        for rules in alternatives {
            if Box::pin(self.follows(rules, entry)).await? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For a comment.
    async fn is_on_post_type(&mut self, post_types: &[String], entry: &Entry) -> Result<bool> {
        for ty in post_types.iter().filter_map(|name| self.model.named(Kind::Post, name)) {
            if self.db.by_reference(&ty.key, entry.value("post")).await?.is_some() {
                return Ok(true);
            }
        }
        Ok(post_types.is_empty())
    }

    async fn has_page_type(&mut self, page_types: &[String], entry: &Entry) -> Result<bool> {
        for page_type in page_types {
            let holds = match page_type.as_str() {
                "front_page" => self.is_chosen_as("page_on_front", entry).await?,
                "posts_page" => self.is_chosen_as("page_for_posts", entry).await?,
                "top_level" => is_blank(entry.value("parent")),
                "child" => !is_blank(entry.value("parent")),
                "parent" => self.db.has_children(entry).await?,
                _ => false,
            };
            if holds {
                return Ok(true);
            }
        }
        Ok(page_types.is_empty())
    }

    /// Only administrators have the settings. For others, the plugin gives the page's id instead of this rule.
    async fn is_chosen_as(&mut self, setting: &str, entry: &Entry) -> Result<bool> {
        let Some(ty) = self.model.types.iter().find(|ty| ty.kind == Kind::Settings) else { return Ok(false) };
        let settings = self.db.by_site_id(&ty.key, SINGLE_ID).await?;
        Ok(settings.is_some_and(|settings| *settings.value(setting) == serde_json::json!(entry.id())))
    }
}
