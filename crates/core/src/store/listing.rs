//! The tables behind lists and search.

use std::collections::HashMap;

use serde_json::Value;
use sqlx::{QueryBuilder, Sqlite};

use super::Db;
use crate::error::Result;
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::search::{fold, match_expression, plain_text};
use crate::values::{STATUS, Values, is_bookkeeping, meta_key};
use crate::view::{Kind, Query, Sort};

const TITLE_CHARS: usize = 200;
const SEARCHED: [&str; 13] = [
    "title",
    "name",
    "content",
    "excerpt",
    "description",
    "slug",
    "username",
    "first_name",
    "last_name",
    "nickname",
    "email",
    "author_name",
    "author_email",
];
const OUTSIDE_THE_BIN: &str = "(status IS NULL OR status NOT IN ('trash', 'spam', 'post-trashed'))";

pub fn is_in_the_bin(entry: &Entry) -> bool {
    matches!(entry.value(STATUS).as_str(), Some("trash" | "spam" | "post-trashed"))
}

/// What a list calls the record: plain text, possibly empty.
pub fn title_of(entry: &Entry) -> String {
    let text = |name| entry.value(name).as_str().unwrap_or_default();
    let title = match entry.kind {
        Kind::Settings => "Settings".into(),
        Kind::Model => "Design".into(),
        Kind::Options => entry.type_key.trim_start_matches("options:").into(),
        Kind::Comment => plain_text(text("content")),
        Kind::User if text("name").is_empty() => text("username").into(),
        Kind::Widget => crate::navigation::widget_title(&entry.current()),
        Kind::Post | Kind::MenuItem => plain_text(text("title")),
        Kind::Term | Kind::User | Kind::Menu | Kind::Sidebar => plain_text(text("name")),
    };
    title.chars().take(TITLE_CHARS).collect()
}

/// As [`title_of`], but an options page goes by its own title.
pub fn title_in(ty: &TypeModel, entry: &Entry) -> String {
    if entry.kind == Kind::Options { ty.label.clone() } else { title_of(entry) }
}

pub(super) fn search_words(values: &Values) -> String {
    let mut text = crate::media::searched_words(values) + " ";
    for (name, value) in values {
        if SEARCHED.contains(&name.as_str()) {
            text.extend([&plain_text(value.as_str().unwrap_or_default()), " "]);
        } else if name == "instance" {
            text.extend([&plain_text(&value["raw"].to_string()), " "]);
        } else if meta_key(name).is_some() && !is_bookkeeping(name) {
            for mut row in meta::decode_rows(value) {
                row.visit_text(&mut |node| {
                    if let MetaValue::Text(piece) = node {
                        text.extend([&plain_text(piece), " "]);
                    }
                });
            }
        }
    }
    fold(&text)
}

impl Db {
    pub(super) async fn write_listing(&mut self, before: Option<&Entry>, entry: &Entry) -> Result<()> {
        let values = entry.current();
        let was_listed = before.is_some_and(Entry::is_listed);
        let unchanged =
            before.is_some_and(|before| before.site_id == entry.site_id && before.current() == values);
        if unchanged && was_listed == entry.is_listed() {
            return Ok(());
        }
        self.write_media_index(before, entry).await?;
        if was_listed {
            for statement in ["DELETE FROM listing WHERE record = ?", "DELETE FROM search WHERE rowid = ?"] {
                sqlx::query(statement).bind(entry.row).execute(&mut *self.tx).await?;
            }
        }
        if !entry.is_listed() {
            return Ok(());
        }
        self.add_to_lists(&[(entry, &values, search_words(&values))]).await
    }

    /// Takes each record with its current values and their [`search_words`].
    pub(super) async fn add_to_lists(&mut self, entries: &[(&Entry, &Values, String)]) -> Result<()> {
        if entries.is_empty() {
            return Ok(());
        }
        let mut lines = QueryBuilder::<Sqlite>::new("INSERT INTO listing ");
        lines.push_values(entries, |mut line, (entry, values, _)| {
            let title = title_of(entry);
            let text = |name| values.get(name).and_then(Value::as_str);
            line.push_bind(entry.row)
                .push_bind(&entry.type_key)
                // What the site does not have yet comes after all that it has.
                .push_bind(entry.site_id.unwrap_or(i64::MAX))
                .push_bind(&title)
                .push_bind(fold(&title))
                .push_bind(text(STATUS))
                // What has no date yet is the newest.
                .push_bind(text("date").or(text("registered_date")).unwrap_or("~"))
                .push_bind(text("modified").unwrap_or("~"))
                .push_bind(entry.value("menu_order").as_i64().unwrap_or(0));
        });
        lines.build().execute(&mut *self.tx).await?;
        let mut words = QueryBuilder::<Sqlite>::new("INSERT INTO search (rowid, words) ");
        words.push_values(entries, |mut line, (entry, _, words)| {
            line.push_bind(entry.row).push_bind(words);
        });
        words.build().execute(&mut *self.tx).await?;
        Ok(())
    }

    /// The rows of the records that match, in order.
    pub async fn matching(&mut self, type_key: &str, kind: Kind, query: &Query) -> Result<Vec<i64>> {
        let mut sql = select("record", type_key, query);
        order_by(&mut sql, kind, query);
        Ok(sql.build_query_scalar().fetch_all(&mut *self.tx).await?)
    }

    pub async fn count_matching(&mut self, type_key: &str, query: &Query) -> Result<u32> {
        Ok(select("count(*)", type_key, query).build_query_scalar().fetch_one(&mut *self.tx).await?)
    }

    /// Records outside the trash, by type.
    pub async fn counts(&mut self) -> Result<HashMap<String, u32>> {
        let mut sql = QueryBuilder::new("SELECT type, count(*) FROM listing WHERE ");
        sql.push(OUTSIDE_THE_BIN).push(" GROUP BY type");
        Ok(sql.build_query_as().fetch_all(&mut *self.tx).await?.into_iter().collect())
    }

    /// The title of a listed record, by either kind of id.
    pub async fn title(&mut self, type_key: &str, id: &Value) -> Result<Option<String>> {
        let query = sqlx::query_scalar(
            "SELECT title FROM listing WHERE type = ?1 AND record = coalesce(
                 (SELECT id FROM records WHERE type = ?1 AND site_id = ?2),
                 (SELECT record FROM local_ids WHERE local_id = ?3))",
        );
        Ok(query.bind(type_key).bind(id.as_i64()).bind(id.as_str()).fetch_optional(&mut *self.tx).await?)
    }
}

pub(super) fn select(columns: &'static str, type_key: &str, query: &Query) -> QueryBuilder<Sqlite> {
    let mut sql = QueryBuilder::new("SELECT ");
    sql.push(columns).push(" FROM listing WHERE type = ").push_bind(type_key.to_owned()).push(" AND ");
    match query.status.as_deref() {
        None => sql.push(OUTSIDE_THE_BIN),
        Some("any") => sql.push("TRUE"),
        Some(status) => sql.push("status = ").push_bind(status.to_owned()),
    };
    if let Some(search) = query.search.as_deref().filter(|search| !search.trim().is_empty()) {
        match match_expression(search) {
            Some(words) => sql.push(" AND record IN (SELECT rowid FROM search(").push_bind(words).push("))"),
            None => sql.push(" AND FALSE"),
        };
    }
    sql
}

/// Adds the order and the page.
pub(super) fn order_by(sql: &mut QueryBuilder<Sqlite>, kind: Kind, query: &Query) {
    let dated = matches!(kind, Kind::Post | Kind::Comment);
    let sort = query.sort.unwrap_or(if dated { Sort::Date } else { Sort::Title });
    let columns: &[&str] = match sort {
        Sort::Date => &["date"],
        Sort::Modified => &["modified"],
        Sort::Title => &["sort_title"],
        Sort::Status => &["status", "date"],
        Sort::Order => &["menu_order", "sort_title"],
        Sort::Id => &[],
    };
    let descending = query.descending.unwrap_or(matches!(sort, Sort::Date | Sort::Modified));
    let direction = if descending { "DESC" } else { "ASC" };
    let order: Vec<String> =
        columns.iter().chain(&["site_id", "record"]).map(|c| format!("{c} {direction}")).collect();

    sql.push(" ORDER BY ").push(order.join(", "));
    sql.push(" LIMIT ").push_bind(query.limit.map_or(-1, i64::from));
    sql.push(" OFFSET ").push_bind(query.offset.unwrap_or(0));
}
