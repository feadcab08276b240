//! Reads a file, plans against the records, and makes the change as one batch of the sheet.

use std::path::Path;

use super::ID;
use super::headings::Headings;
use super::keys::usual_keys;
use super::mapping::{self, Mapped};
use super::plan::Planner;
use super::report::answer;
use super::setting::set_rows;
use crate::error::{Error, Result};
use crate::files::blocking;
use crate::model::TypeModel;
use crate::sheet::{self, Column};
use crate::site::Site;
use crate::table::{self, Opened, Table, Wishes};
use crate::view::{ImportOptions, ImportReport, ImportTopic};

fn code_page_label(name: &str) -> String {
    let known = table::code_pages().iter().find(|(known, _)| *known == name);
    known.map_or(name, |(_, label)| label).into()
}

/// None if the report now has a question about the file as a whole.
async fn open(
    path: &Path,
    options: &ImportOptions,
    headings: &Headings,
    report: &mut ImportReport,
) -> Result<Option<Table>> {
    let (path, options, headings) = (path.to_owned(), options.clone(), headings.clone());
    let opened = blocking(move || {
        let wishes = Wishes {
            encoding: options.encoding.as_deref(),
            worksheet: options.worksheet.as_deref(),
            header_row: options.header_row,
            is_heading: &|text| headings.knows(text),
        };
        table::open(&path, &wishes)
    });
    let (topic, message, answers) = match opened.await? {
        Opened::Table(table) => return Ok(Some(table)),
        Opened::WhichEncoding(candidates) => (
            ImportTopic::Encoding,
            "The file is not in UTF-8, and its encoding is ambiguous: it could be in several code pages. Which reads right?",
            candidates
                .into_iter()
                .map(|(name, sample)| answer(name, format!("{sample} ({})", code_page_label(name))))
                .collect(),
        ),
        Opened::WhichWorksheet(names) => (
            ImportTopic::Worksheet,
            "Several worksheets could hold the records. Which one is it?",
            names.into_iter().map(|name| answer(&name, name.clone())).collect(),
        ),
    };
    report.ask(topic, None, message.into(), answers);
    Ok(None)
}

fn describe(table: &Table, options: &ImportOptions, columns: &[Column], report: &mut ImportReport) {
    report.header_row = table.header.number;
    report.worksheet.clone_from(&table.worksheet);
    report.worksheets.clone_from(&table.worksheets);
    report.targets = columns.iter().map(|column| mapping::choice(column, columns)).collect();
    if let Some(name) = table.encoding {
        report.encoding = Some(name.into());
        report.encodings =
            table::code_pages().iter().map(|(name, label)| answer(name, (*label).into())).collect();
        if options.encoding.is_none() {
            let label = code_page_label(name);
            let message = format!(
                "The file is not in UTF-8. Its encoding was taken to be {name} ({label}): check its letters."
            );
            report.warn(None, None, message);
        }
    }
}

/// The columns of the file by which rows find their records, the surest first.
fn keys<'a>(
    chosen: Option<usize>,
    ty: &TypeModel,
    columns: &[Column],
    mapped: &'a [Mapped],
    report: &mut ImportReport,
) -> Vec<&'a Mapped> {
    let with = |name: &str| mapped.iter().find(|mapped| columns[mapped.target].info.id == name);
    let Some(chosen) = chosen else { return usual_keys(ty).iter().filter_map(|name| with(name)).collect() };
    let info = &columns[chosen].info;
    if with(&info.id).is_none() {
        report.refuse(
            None,
            None,
            format!("Records are to be found by {}, and the file has no such column.", info.label),
        );
    }
    if let Some(ids) = with(ID).filter(|_| info.id != ID) {
        report.warn(
            None,
            Some(ids),
            format!("Records are found by {}, so the ids are left out.", info.label),
        );
    }
    with(&info.id).into_iter().collect()
}

impl Site {
    /// What [`Self::import_records`] would do. Nothing changes.
    pub async fn preview_import(
        &self,
        type_name: &str,
        path: &Path,
        options: &ImportOptions,
    ) -> Result<ImportReport> {
        self.run_import(type_name, path, options, false).await
    }

    /// Imports all of a CSV or XLSX file as one step of undo or, if the report is not ready, none of it.
    pub async fn import_records(
        &self,
        type_name: &str,
        path: &Path,
        options: &ImportOptions,
    ) -> Result<ImportReport> {
        self.run_import(type_name, path, options, true).await
    }

    async fn run_import(
        &self,
        type_name: &str,
        path: &Path,
        options: &ImportOptions,
        commits: bool,
    ) -> Result<ImportReport> {
        // Comparing a large file takes a while, and edits and syncs need not wait for that.
        let mut db = self.store().read().await?;
        let (revision, model) = (db.revision().await?, db.model().await?);
        let ty = model.require(type_name)?;
        let mut columns = sheet::columns(&mut db, &model, ty).await?;
        let headings = Headings::new(&columns, ty);

        let mut report = ImportReport::default();
        let Some(table) = open(path, options, &headings, &mut report).await? else { return Ok(report) };
        let mapped = mapping::map(&table, options, &headings, &mut columns, &mut report)?;
        let chosen_key =
            options.key.as_deref().map(|name| mapping::named(name, &headings, &mut columns)).transpose()?;
        describe(&table, options, &columns, &mut report);
        if mapped.is_empty() && report.questions.is_empty() {
            let message =
                format!("No heading in this row is the name or label of a value or field of {}.", ty.label);
            report.refuse(Some(table.header.number), None, message);
        }
        let keys = keys(chosen_key, ty, &columns, &mapped, &mut report);
        report.keys = keys.iter().map(|key| columns[key.target].info.id.clone()).collect();
        if !report.is_ready() {
            return Ok(report);
        }

        let planner = Planner {
            model: &model,
            ty,
            columns: &columns,
            mapped: &mapped,
            keys: &keys,
            table: &table,
            options,
        };
        let unplanned = report.clone();
        let mut planned = planner.plan(&mut db, &mut report).await?;
        drop(db);
        if !planned.is_empty() && report.questions.is_empty() {
            let mut db = self.store().write().await?;
            if db.revision().await? != revision {
                if db.model().await? != model {
                    return Err(outdated());
                }
                report = unplanned;
                planned = planner.plan(&mut db, &mut report).await?;
            }
            set_rows(&mut db, &planner, &planned, commits, &mut report).await?;
            if commits && report.is_ready() {
                check_previewed(options, &report)?;
                db.commit().await?;
            }
        } else if commits && report.is_ready() {
            check_previewed(options, &report)?;
        }
        report.imported = commits && report.is_ready();
        report.close();
        Ok(report)
    }
}

fn outdated() -> Error {
    Error::invalid("The file or the records have changed meanwhile, so nothing was imported.")
        .with_remedy("Look at what it would do now, and import again.")
}

fn check_previewed(options: &ImportOptions, report: &ImportReport) -> Result<()> {
    if options.previewed.as_ref().is_some_and(|digest| *digest != report.digest) {
        Err(outdated())
    } else {
        Ok(())
    }
}
