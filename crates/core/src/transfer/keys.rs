//! Which record each row of a file is.

use std::collections::HashMap;

use super::ID;
use super::headings::folded;
use super::mapping::Mapped;
use super::spoiled::has_lost_digits;
use crate::error::Result;
use crate::model::{SiteModel, TypeModel};
use crate::quoting::in_quotes;
use crate::record::Entry;
use crate::sheet::{self, Cells, Column};
use crate::store::Db;
use crate::table::{Cell, Form, Row, numbers};
use crate::view::{ImportReport, Kind, SheetQuery};

/// The names that tell records apart when the user chooses none, the surest first.
pub fn usual_keys(ty: &TypeModel) -> &'static [&'static str] {
    match ty.kind {
        Kind::User => &[ID, "username", "email", "slug"],
        Kind::Term if !ty.hierarchical => &[ID, "slug", "name"],
        _ => &[ID, "slug"],
    }
}

/// What stays of a key when its case, its spaces or a spreadsheet's zeros change.
fn blurred(name: &str, text: &str) -> String {
    if numbers::is_plain(text) {
        return numbers::bare(text);
    }
    if name != "slug" {
        return folded(text);
    }
    // WordPress makes a slug of whatever it is given, and percent-encodes other scripts.
    let decoded: String =
        url::form_urlencoded::parse(text.as_bytes()).flat_map(|(one, other)| [one, other]).collect();
    let words = crate::search::fold(&decoded.replace(['\'', '’'], ""));
    let slug = words.split_whitespace().collect::<Vec<_>>().join("-");
    if slug.is_empty() { decoded } else { slug }
}

/// The records' keys in one column, by their blurred form.
type Index = HashMap<String, Vec<(String, i64)>>;

pub enum Found<'a> {
    /// With the column that found it, whose cell is then no change.
    Record(Box<Entry>, Option<&'a Mapped>),
    New,
    Refused,
}

pub struct Finder<'a> {
    pub model: &'a SiteModel,
    pub ty: &'a TypeModel,
    pub columns: &'a [Column],
    pub keys: &'a [&'a Mapped],
    /// Shows that a row without a key may be a record that is there already.
    pub title: Option<&'a Mapped>,
    pub state: State,
}

#[derive(Default)]
pub struct State {
    indexes: HashMap<usize, Index>,
    /// The row of the file that has each record, and each key of a new record.
    records: HashMap<i64, u32>,
    new_keys: HashMap<(usize, String), u32>,
}

impl<'a> Finder<'a> {
    async fn all_rows(&self, db: &mut Db) -> Result<Vec<i64>> {
        let everything = SheetQuery { status: Some("any".into()), ..SheetQuery::default() };
        sheet::matching_rows(db, self.model, self.ty, &everything).await
    }

    /// Reads every record once, and only when a row has no id.
    async fn index(&mut self, db: &mut Db, column: &Mapped) -> Result<&Index> {
        if self.state.indexes.is_empty() {
            let wanted =
                self.keys.iter().copied().chain(self.title).map(|column| (column.target, Index::new()));
            let mut indexes: HashMap<usize, Index> =
                wanted.filter(|(at, _)| self.columns[*at].info.id != ID).collect();
            let mut cells = Cells::new(self.model, self.ty);
            for chunk in self.all_rows(db).await?.chunks(sheet::ENTRIES_AT_ONCE) {
                for entry in db.entries(chunk).await? {
                    for (at, index) in &mut indexes {
                        let text = cells.text(db, &entry, &self.columns[*at]).await?;
                        let key = blurred(&self.columns[*at].info.id, text.trim());
                        index.entry(key).or_default().push((text, entry.row));
                    }
                }
            }
            self.state.indexes = indexes;
        }
        Ok(self.state.indexes.entry(column.target).or_default())
    }

    /// The records with this key, or the cause for doubt.
    async fn holders(
        &mut self,
        db: &mut Db,
        key: &Mapped,
        cell: &Cell,
        text: &str,
    ) -> Result<Result<Option<Entry>, String>> {
        let (name, what) = (&self.columns[key.target].info.id, self.ty.singular.to_lowercase());
        if matches!(cell.form, Form::Broken) {
            return Ok(Err(cell.text.to_string()));
        }
        if has_lost_digits(cell, text) {
            return Ok(Err(format!(
                "A spreadsheet has rounded this key to {}, so it finds no record. Format the column as text, and enter it again.",
                in_quotes(text)
            )));
        }
        if name == ID {
            let id = blurred(ID, text.trim_start_matches('#'));
            let entry = db.by_id(&self.ty.key, if numbers::is_plain(&id) { &id } else { text }).await?;
            return Ok(entry.filter(Entry::is_listed).map(Some).ok_or_else(|| {
                format!("No {what} has the id {}. Empty the cell to make a new one, or find records by another column.", in_quotes(text))
            }));
        }
        let is_number = self.columns[key.target].info.kind == crate::view::ColumnKind::Number;
        let alike = self.index(db, key).await?.get(&blurred(name, text)).map_or(&[][..], Vec::as_slice);
        let exact: Vec<_> = alike.iter().filter(|(held, _)| held == text).collect();
        // In text, 007 and 7 are different keys, unless a spreadsheet may have dropped the zeros.
        let differs = |held: &String| {
            !is_number
                && numbers::is_plain(text)
                && (cell.is_exact() || held.len() <= text.len() && !text.ends_with(".0"))
        };
        let found =
            if exact.is_empty() { alike.iter().filter(|(held, _)| !differs(held)).collect() } else { exact };
        Ok(match found.as_slice() {
            [] => Ok(None),
            [(held, _)] if !is_number && numbers::is_plain(text) && held.trim().len() > text.len() => {
                Err(format!(
                    "No {what} has the key {text}, but one has {held}: a spreadsheet may have dropped its zeros. Format the column as text, and enter it again."
                ))
            }
            [(_, row)] => Ok(db.entry(*row).await?),
            several => Err(format!(
                "{} records have {} here, so it does not say which is meant. Give the row an id.",
                several.len(),
                in_quotes(text)
            )),
        })
    }

    fn claim(
        &mut self,
        entry: Entry,
        row: u32,
        key: Option<&'a Mapped>,
        report: &mut ImportReport,
    ) -> Found<'a> {
        match *self.state.records.entry(entry.row).or_insert(row) {
            first if first == row => Found::Record(Box::new(entry), key),
            first => {
                report.refuse(
                    Some(row),
                    key,
                    format!("It is a duplicate: row {first} is for the same record."),
                );
                Found::Refused
            }
        }
    }

    pub async fn find(&mut self, db: &mut Db, row: &Row, report: &mut ImportReport) -> Result<Found<'a>> {
        let mut unused = Vec::new();
        for key in self.keys.iter().copied() {
            let Some(cell) = row.cell(key.source) else { continue };
            let meant = cell.meant();
            let text = meant.trim();
            if text.is_empty() {
                continue;
            }
            match self.holders(db, key, cell, text).await? {
                Ok(Some(entry)) => return Ok(self.claim(entry, row.number, Some(key), report)),
                Ok(None) if numbers::is_plain(text) => unused.push((key, text.to_owned())),
                Ok(None) => unused.push((key, blurred(&self.columns[key.target].info.id, text))),
                Err(why) => {
                    report.refuse(Some(row.number), Some(key), why);
                    return Ok(Found::Refused);
                }
            }
        }
        if self.ty.kind.is_single()
            && let Some(only) = self.all_rows(db).await?.first()
            && let Some(entry) = db.entry(*only).await?
        {
            return Ok(self.claim(entry, row.number, None, report));
        }
        if unused.is_empty() {
            self.warn_of_namesake(db, row, report).await?;
        }
        for (key, text) in unused {
            let first = *self.state.new_keys.entry((key.target, text)).or_insert(row.number);
            if first != row.number {
                report.refuse(
                    Some(row.number),
                    Some(key),
                    format!("It is a duplicate: row {first} has the same key."),
                );
                return Ok(Found::Refused);
            }
        }
        Ok(Found::New)
    }

    async fn warn_of_namesake(&mut self, db: &mut Db, row: &Row, report: &mut ImportReport) -> Result<()> {
        let Some((title, cell)) = self.title.and_then(|title| Some((title, row.cell(title.source)?))) else {
            return Ok(());
        };
        let text = cell.meant();
        if !text.trim().is_empty() && self.index(db, title).await?.contains_key(&blurred("", text.trim())) {
            let message = format!(
                "There is a record {} already, and this row makes another. To change it instead, find records by this column.",
                in_quotes(&text)
            );
            report.warn(Some(row.number), Some(title), message);
        }
        Ok(())
    }
}
