//! One search for any record, as the command palette makes it.

use std::collections::HashSet;

use serde::Serialize;
use ts_rs::TS;

use super::Presenter;
use crate::error::Result;
use crate::model::TypeModel;
use crate::search::fold;
use crate::site::Site;
use crate::view::{Kind, Row};

const SEARCH_CHARS: usize = 200;
const MOST_HITS: u32 = 200;
const BY_ID: u32 = 0;
const BY_TITLE: u32 = 1;
const BY_WORDS: u32 = 7;

/// A record that [`Site::find`] found.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Hit {
    #[serde(rename = "type")]
    pub type_name: String,
    pub row: Row,
    /// Lower is better. It can be compared between sites.
    pub rank: u32,
}

fn keys(types: &[TypeModel], is_wanted: impl Fn(Kind) -> bool) -> Vec<&str> {
    types.iter().filter(|ty| is_wanted(ty.kind)).map(|ty| ty.key.as_str()).collect()
}

impl Site {
    /// Records of any type, best first: by id, by title, then by any of their words. Only the first 200
    /// characters of `text` count, and there are at most 200 hits.
    pub async fn find(&self, text: &str, limit: u32) -> Result<Vec<Hit>> {
        let text: String = text.trim().chars().take(SEARCH_CHARS).collect();
        let (folded, limit) = (fold(&text), limit.min(MOST_HITS));
        if folded.is_empty() {
            return Ok(Vec::new());
        }
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let numbered = keys(&model.types, |kind| !kind.is_single());
        // Their titles repeat those of the pages that they lead to, or are no titles at all.
        let minor = keys(&model.types, |kind| matches!(kind, Kind::Comment | Kind::MenuItem | Kind::Widget));

        let by_id = presenter.db.rows_with_id(&numbered, text.trim_start_matches('#')).await?;
        let mut found: Vec<(i64, u32)> = by_id.into_iter().map(|row| (row, BY_ID)).collect();
        let by_title = presenter.db.rows_by_title(&folded, &numbered, &minor, limit).await?;
        found.extend(by_title.into_iter().map(|(row, fit)| (row, BY_TITLE + fit)));
        if found.len() < limit as usize {
            let by_words = presenter.db.rows_by_words(&text, limit).await?;
            found.extend(by_words.into_iter().map(|row| (row, BY_WORDS)));
        }
        let mut seen = HashSet::new();
        found.retain(|(row, _)| seen.insert(*row));

        let mut hits = Vec::new();
        for (row, rank) in found.into_iter().take(limit as usize) {
            let Some(entry) = presenter.db.entry(row).await? else { continue };
            if let Some(ty) = model.find(&entry.type_key).filter(|ty| !ty.kind.is_single()) {
                let hit = Hit { type_name: ty.key.clone(), row: presenter.row(ty, &entry).await?, rank };
                hits.push((ty.kind, hit));
            }
        }
        hits.sort_by_key(|(kind, hit)| (hit.rank, *kind));
        Ok(hits.into_iter().map(|(_, hit)| hit).collect())
    }
}
