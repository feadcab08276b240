//! Commands that only read the local copy.

use std::ops::ControlFlow;

use clap::ValueEnum;
use fieldwork_core::{Field, FieldType, FormBox, Query, Record, SheetSort, Sort};

use super::Context;
use crate::args::One;
use crate::human::{changes, records, table, word};
use crate::{Outcome, json, pairs};

#[derive(clap::Args)]
pub struct Listing {
    /// A post type or taxonomy, user, comment or settings
    #[arg(value_name = "TYPE")]
    type_name: String,
    /// Only records with words that start with each of these
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    search: Option<String>,
    /// Only records with this value; may be repeated
    #[arg(long = "where", value_name = "NAME=VALUE")]
    filters: Vec<String>,
    /// Only records with this status
    #[arg(long, default_value = "any")]
    status: String,
    /// Ascending by date, modified, title, status, order, id or meta.KEY [default: newest first, or by title]
    #[arg(long, value_parser = order)]
    sort: Option<Order>,
    /// Descending
    #[arg(long)]
    desc: bool,
    /// At most this many records
    #[arg(long, value_name = "N")]
    limit: Option<u32>,
    /// With --json, give every meta key as a list of its rows
    #[arg(long)]
    rows: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum SortBy {
    Date,
    Modified,
    Title,
    Status,
    Order,
    Id,
}

#[derive(Clone)]
enum Order {
    Value(SortBy),
    Field(String),
}

fn order(name: &str) -> Result<Order, &'static str> {
    match SortBy::from_str(name, false) {
        Ok(value) => Ok(Order::Value(value)),
        Err(_) if name.starts_with("meta.") => Ok(Order::Field(name.into())),
        Err(_) => Err("use date, modified, title, status, order, id or meta.KEY"),
    }
}

fn query(listing: &Listing) -> Query {
    let mut query = Query::default();
    query.search = listing.search.clone();
    query.status = Some(listing.status.clone());
    query.limit = listing.limit;
    let sort = match listing.sort {
        Some(Order::Field(_)) => return query,
        Some(Order::Value(sort)) => Some(sort),
        None => None,
    };
    query.descending = (listing.desc || sort.is_some()).then_some(listing.desc);
    query.sort = sort.map(|sort| match sort {
        SortBy::Date => Sort::Date,
        SortBy::Modified => Sort::Modified,
        SortBy::Title => Sort::Title,
        SortBy::Status => Sort::Status,
        SortBy::Order => Sort::Order,
        SortBy::Id => Sort::Id,
    });
    query
}

impl Context<'_> {
    pub async fn status(&mut self) -> Outcome<()> {
        let status = self.site().await?.status().await?;
        self.out.show(json::status(&status), || changes::status(&status));
        Ok(())
    }

    pub async fn types(&mut self) -> Outcome<()> {
        let types = self.site().await?.schema().await?.types;
        self.out.show(json::each(&types, json::type_info), || {
            let rows = types.into_iter().map(|ty| [ty.name, word(ty.kind), ty.count.to_string(), ty.label]);
            table(["TYPE", "KIND", "RECORDS", "LABEL"], rows)
        });
        Ok(())
    }

    pub async fn fields(&mut self, type_name: &str) -> Outcome<()> {
        let boxes = self.site().await?.fields(type_name).await?;
        let fields =
            boxes.iter().flat_map(|shown| shown.design.fields.iter().map(move |field| (shown, field)));
        let fields: Vec<_> = fields.filter(|(_, field)| field.kind != FieldType::Heading).collect();
        self.out.show(json::each(&fields, |(shown, field)| json::field(shown, field)), || {
            let row = |(shown, field): &(&FormBox, &Field)| {
                [field.key.clone(), word(field.kind), field.label.clone(), shown.design.title.clone()]
            };
            let text = if fields.is_empty() {
                "No fields.\n".into()
            } else {
                table(["KEY", "TYPE", "LABEL", "BOX"], fields.iter().map(row))
            };
            match super::controls::gaps(&boxes).len() {
                0 => text,
                gaps => {
                    format!("{text}\n{gaps} more in wp-admin: see `fieldwork control missing {type_name}`.")
                }
            }
        });
        Ok(())
    }

    /// JSON is written a record at a time. A table must wait for its widths, but keeps only a line of each.
    pub async fn list(&mut self, listing: Listing) -> Outcome<()> {
        let filters =
            listing.filters.iter().map(|filter| pairs::filter(filter)).collect::<Outcome<Vec<_>>>()?;
        let site = self.site().await?;
        let out = &mut *self.out;
        let (mut rows, mut streaming) = (Vec::new(), false);
        let visit = |record: Record| {
            if out.is_json() {
                out.raw(if std::mem::replace(&mut streaming, true) { ",\n" } else { "[\n" });
                out.raw(&json::record(&record, listing.rows).to_string());
            } else {
                rows.push(records::row(&record));
            }
            if out.is_open() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let by_field = match &listing.sort {
            Some(Order::Field(name)) => Some(SheetSort::new(name, listing.desc)),
            _ => None,
        };
        site.each_record_by(&listing.type_name, &query(&listing), &filters, by_field.as_ref(), visit).await?;
        if streaming {
            out.raw("\n]\n");
        } else if rows.is_empty() && !site.info().sample && site.summary().await?.last_sync.is_none() {
            out.show(serde_json::json!([]), || {
                "No records yet. Run `fieldwork pull` to read the site.".into()
            });
        } else {
            let text = || if rows.is_empty() { "No records.".into() } else { table(records::HEADINGS, rows) };
            out.show(serde_json::json!([]), text);
        }
        Ok(())
    }

    pub async fn get(&mut self, one: &One, as_rows: bool) -> Outcome<()> {
        let site = self.site().await?;
        let record = site.get(&one.type_name, &one.id).await?;
        let mut shape = json::record(&record, as_rows);
        shape["_fieldwork"]["fields"] = serde_json::json!(site.form(&one.type_name, &one.id).await?.values);
        self.out.show(shape, || records::whole(&record, as_rows));
        Ok(())
    }

    pub async fn history(&mut self, one: &One) -> Outcome<()> {
        let entries = self.site().await?.history(&one.type_name, &one.id).await?;
        self.out.show(json::each(&entries, json::history_entry), || changes::history(&entries));
        Ok(())
    }
}
