//! `export` and `import`

use std::path::PathBuf;

use clap::ValueEnum;
use fieldwork_core::{DateOrder, DecimalMark, Error, ErrorKind, ExportOptions, ImportOptions};
use serde_json::json;

use super::Context;
use crate::human::{count, transfer};
use crate::output::{line, tell};
use crate::progress::Bar;
use crate::{Exit, Outcome, json};

#[derive(clap::Args)]
pub struct Export {
    #[arg(value_name = "TYPE")]
    type_name: String,
    /// Ends in .csv or .xlsx
    file: PathBuf,
    /// Only these columns, after the id [default: every value and field]
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    columns: Vec<String>,
    /// The rows and columns of a saved view of the sheet
    #[arg(long, value_name = "NAME")]
    view: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Order {
    #[value(alias = "dmy", alias = "day_first")]
    DayFirst,
    #[value(alias = "mdy", alias = "month_first")]
    MonthFirst,
}

#[derive(Clone, Copy, ValueEnum)]
enum Mark {
    Point,
    Comma,
}

#[derive(clap::Args)]
pub struct Import {
    #[arg(value_name = "TYPE")]
    type_name: String,
    /// A CSV file or an XLSX workbook
    file: PathBuf,
    /// Show what would be created, changed and refused, and change nothing
    #[arg(long)]
    dry_run: bool,
    /// The column by which rows find their records [default: the id, else the slug]
    #[arg(long, value_name = "NAME")]
    key: Option<String>,
    /// What a column sets, by its heading or letters; with no NAME, it is left out
    #[arg(long, value_name = "COLUMN=NAME", value_parser = column_and_name)]
    column: Vec<(String, String)>,
    /// How to read 03/04/2026
    #[arg(long, value_name = "ORDER")]
    date_order: Option<Order>,
    /// The decimal mark, for reading 1.234 and 1,234
    #[arg(long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// Count dates that are bare numbers from 1904, as old Mac workbooks do
    #[arg(long)]
    dates_from_1904: bool,
    /// The code page of a CSV file, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// The worksheet that holds the records
    #[arg(long, value_name = "NAME")]
    worksheet: Option<String>,
    /// The row that has the headings
    #[arg(long, value_name = "N")]
    header_row: Option<u32>,
}

fn column_and_name(pair: &str) -> Result<(String, String), &'static str> {
    pair.rsplit_once('=').map(|(column, name)| (column.into(), name.into())).ok_or("it must be COLUMN=NAME")
}

impl Import {
    fn options(&self) -> ImportOptions {
        let mut options = ImportOptions::default();
        options.key.clone_from(&self.key);
        options.columns = self.column.iter().cloned().collect();
        options.date_order = self.date_order.map(|order| match order {
            Order::DayFirst => DateOrder::DayFirst,
            Order::MonthFirst => DateOrder::MonthFirst,
        });
        options.decimal_mark = self.decimal.map(|mark| match mark {
            Mark::Point => DecimalMark::Point,
            Mark::Comma => DecimalMark::Comma,
        });
        options.dates_from_1904 = self.dates_from_1904.then_some(true);
        options.encoding.clone_from(&self.encoding);
        options.worksheet.clone_from(&self.worksheet);
        options.header_row = self.header_row;
        options
    }
}

impl Context<'_> {
    pub async fn export(&mut self, export: Export) -> Outcome<()> {
        let site = self.site().await?;
        let mut options = ExportOptions::default();
        if let Some(name) = &export.view {
            let views = site.sheet_views(&export.type_name)?;
            let view = views.into_iter().find(|view| view.name.to_lowercase() == name.to_lowercase());
            let view = view.ok_or_else(|| {
                Error::new(ErrorKind::NotFound, format!("There is no view named “{name}”."))
            })?;
            options.columns = view.columns.into_iter().map(|column| column.id).collect();
            options.query = Some(view.query);
        }
        if !export.columns.is_empty() {
            options.columns = export.columns;
        }
        let bar = Bar::new("Exporting");
        let done = site.export_records(&export.type_name, &export.file, &options).await?;
        drop(bar);
        done.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
        let file = export.file.to_string_lossy();
        let result = json!({"file": file, "records": done.records, "columns": done.columns, "warnings": done.warnings});
        self.out.show(result, || format!("Wrote {} to {file}.", count(done.records, "record")));
        Ok(())
    }

    pub async fn import(&mut self, import: Import) -> Outcome {
        let (site, options) = (self.site().await?, import.options());
        let bar = Bar::new(if import.dry_run { "Reading" } else { "Importing" });
        let report = match import.dry_run {
            true => site.preview_import(&import.type_name, &import.file, &options).await?,
            false => site.import_records(&import.type_name, &import.file, &options).await?,
        };
        drop(bar);
        let say = |text: String| tell(&text.lines().map(line).collect::<Vec<_>>().join("\n"));
        report.warnings.iter().for_each(|remark| say(format!("warning: {}", transfer::remark(remark))));
        let obstacles = transfer::obstacles(&report);
        obstacles.iter().for_each(|obstacle| say(format!("error: {obstacle}")));

        let mut result = json!({
            "imported": report.imported,
            "created": report.created,
            "changed": report.changed,
            "unchanged": report.unchanged,
            "refused": report.refused,
            "questions": report.questions,
            "refusals": report.refusals,
            "warnings": report.warnings,
            "rows": report.rows,
            "new_terms": report.new_terms,
            "keys": report.keys,
        });
        if let Some(first) = obstacles.first() {
            result["error"] = json::error(&Error::new(ErrorKind::Invalid, first))["error"].take();
        }
        self.out.show(result, || transfer::outcome(&report));
        Ok(if report.is_ready() { Exit::Done } else { Exit::Failed })
    }
}
