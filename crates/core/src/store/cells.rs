//! The index that holds records by column. Its format is told in migrations/0002_cells.sql.
//!
//! Writes are gathered and made once for each chunk, which keeps the index from slowing a pull.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt::Write;
use std::ops::Range;

use serde_json::Value;

use super::{Db, to_json};
use crate::error::Result;
use crate::record::Entry;

const CHUNK_RECORDS: i64 = 256;
const LONGEST_JSON: usize = 1024;
const GATHERED_RECORDS: usize = 2048;

/// By name and record: the new JSON, or None to remove it.
type ChunkWrites = HashMap<String, BTreeMap<i64, Option<String>>>;

#[derive(Default)]
pub struct GatheredCells {
    chunks: BTreeMap<(String, i64), ChunkWrites>,
    records: usize,
}

fn indexed(name: &str, value: &Value) -> Option<String> {
    match value {
        Value::Null => None,
        _ if name == "content" => Some(String::new()),
        _ => Some(Some(to_json(value)).filter(|json| json.len() <= LONGEST_JSON).unwrap_or_default()),
    }
}

fn lines(data: &str) -> impl Iterator<Item = (i64, &str)> {
    data.split_terminator('\n').filter_map(|line| {
        let tab = line.bytes().position(|byte| byte == b'\t')?;
        Some((line[..tab].parse().ok()?, &line[tab + 1..]))
    })
}

fn rewritten(data: &str, writes: &BTreeMap<i64, Option<String>>) -> String {
    let kept = lines(data).filter(|(row, _)| !writes.contains_key(row));
    let written = writes.iter().filter_map(|(row, json)| Some((*row, json.as_deref()?)));
    kept.chain(written).fold(String::new(), |mut data, (row, json)| {
        let _ = writeln!(data, "{row}\t{json}");
        data
    })
}

/// Some of a type's values, for all of its records.
#[derive(Default)]
pub struct Columns {
    names: Vec<String>,
    chunks: Vec<String>,
    /// By record: the chunk, and where the JSON is in it.
    cells: Vec<(i64, usize, Range<usize>)>,
}

impl Columns {
    /// Each name that the record has, with its JSON. That is empty where only the record itself has it.
    pub fn of(&self, row: i64) -> impl Iterator<Item = (&str, &str)> {
        let first = self.cells.partition_point(|cell| cell.0 < row);
        let own = self.cells[first..].iter().take_while(move |cell| cell.0 == row);
        own.map(|(_, chunk, span)| (self.names[*chunk].as_str(), &self.chunks[*chunk][span.clone()]))
    }

    /// The records of which a value is exactly this JSON.
    pub fn rows_holding(&self, json: &str) -> Vec<i64> {
        let holders = self.cells.iter().filter(|(_, chunk, span)| self.chunks[*chunk][span.clone()] == *json);
        holders.map(|cell| cell.0).collect()
    }

    /// Gives `sketch` these values of the record, and no others. False if one is too long to be here.
    pub fn fill(&self, row: i64, sketch: &mut Entry) -> bool {
        sketch.row = row;
        sketch.base.clear();
        self.of(row).all(|(name, json)| {
            serde_json::from_str(json).map(|value| sketch.base.insert(name.into(), value)).is_ok()
        })
    }
}

impl Db {
    /// `None` stands for a record that is not stored.
    pub(super) async fn note_cells(&mut self, before: Option<&Entry>, after: Option<&Entry>) -> Result<()> {
        let Some(entry) = after.or(before) else { return Ok(()) };
        let sides = [before, after].map(|side| side.filter(|entry| entry.is_listed()));
        let names: BTreeSet<&String> =
            sides.iter().flatten().flat_map(|side| side.base.keys().chain(side.work.edits.keys())).collect();
        let chunk = (entry.type_key.clone(), entry.row / CHUNK_RECORDS);
        let writes = self.cells.chunks.entry(chunk).or_default();
        for name in names.into_iter().filter(|name| !name.starts_with('@')) {
            let [old, new] = sides.map(|side| side.map_or(&Value::Null, |entry| entry.value(name)));
            if old != new {
                writes.entry(name.clone()).or_default().insert(entry.row, indexed(name, new));
            }
        }
        self.cells.records += 1;
        if self.cells.records >= GATHERED_RECORDS { self.write_cells().await } else { Ok(()) }
    }

    pub(super) async fn write_cells(&mut self) -> Result<()> {
        for ((type_key, chunk), writes) in std::mem::take(&mut self.cells).chunks {
            if writes.is_empty() {
                continue;
            }
            let names = to_json(&writes.keys().collect::<Vec<_>>());
            let query = sqlx::query_as(
                "DELETE FROM cells WHERE type = ? AND chunk = ? AND name IN (SELECT value FROM json_each(?))
                 RETURNING name, data",
            );
            let old: Vec<(String, String)> =
                query.bind(&type_key).bind(chunk).bind(names).fetch_all(&mut *self.tx).await?;
            let old: HashMap<String, String> = old.into_iter().collect();
            let mut new = BTreeMap::new();
            for (name, writes) in &writes {
                new.insert(name, rewritten(old.get(name).map_or("", String::as_str), writes));
            }
            let query =
                sqlx::query("INSERT INTO cells SELECT ?, key, ?, value FROM json_each(?) WHERE value != ''");
            query.bind(&type_key).bind(chunk).bind(to_json(&new)).execute(&mut *self.tx).await?;
        }
        Ok(())
    }

    /// The names of all values that the type's listed records have.
    pub async fn value_names(&mut self, type_key: &str) -> Result<Vec<String>> {
        self.write_cells().await?;
        let query = sqlx::query_scalar("SELECT DISTINCT name FROM cells WHERE type = ? ORDER BY name");
        Ok(query.bind(type_key).fetch_all(&mut *self.tx).await?)
    }

    pub async fn columns(&mut self, type_key: &str, names: &[String]) -> Result<Columns> {
        self.write_cells().await?;
        let query = sqlx::query_as(
            "SELECT name, data FROM cells WHERE type = ? AND name IN (SELECT value FROM json_each(?))",
        );
        let found: Vec<(String, String)> =
            query.bind(type_key).bind(to_json(&names)).fetch_all(&mut *self.tx).await?;
        let mut columns = Columns::default();
        (columns.names, columns.chunks) = found.into_iter().unzip();
        for (chunk, data) in columns.chunks.iter().enumerate() {
            columns.cells.extend(lines(data).map(|(row, json)| {
                let start = json.as_ptr().addr() - data.as_ptr().addr();
                (row, chunk, start..start + json.len())
            }));
        }
        columns.cells.sort_by_key(|cell| cell.0);
        Ok(columns)
    }

    /// The listed records in whose value `text` may be a whole string, oldest first.
    pub async fn likely_holders(&mut self, type_key: &str, name: &str, text: &str) -> Result<Vec<Entry>> {
        self.write_cells().await?;
        let needle = to_json(&text);
        let query = sqlx::query_scalar(
            "SELECT data FROM cells WHERE type = ? AND name = ? AND (instr(data, ?) OR instr(data, char(9, 10)))",
        );
        let chunks: Vec<String> =
            query.bind(type_key).bind(name).bind(&needle).fetch_all(&mut *self.tx).await?;
        let likely = chunks.iter().flat_map(|data| lines(data));
        let mut rows: Vec<i64> = likely
            .filter(|(_, json)| json.is_empty() || json.contains(&needle))
            .map(|(row, _)| row)
            .collect();
        rows.sort_unstable();
        self.entries(&rows).await
    }

    /// A point that the transaction can go back to. There is one at a time.
    pub async fn mark(&mut self) -> Result<()> {
        self.write_cells().await?;
        sqlx::query("SAVEPOINT mark").execute(&mut *self.tx).await?;
        Ok(())
    }

    /// Keeps or takes back all that was written since [`Self::mark`].
    pub async fn end_mark(&mut self, keep: bool) -> Result<()> {
        if !keep {
            self.cells = GatheredCells::default();
            sqlx::query("ROLLBACK TO mark").execute(&mut *self.tx).await?;
        }
        sqlx::query("RELEASE mark").execute(&mut *self.tx).await?;
        Ok(())
    }
}
