mod files;
mod round_trips;
mod spellings;

use proptest::test_runner::{Config, RngSeed};

use super::{Opened, Table, Wishes, read};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() }
}

fn is_heading(text: &str) -> bool {
    ["id", "title", "price"].contains(&text.trim().to_lowercase().as_str())
}

const NO_WISHES: Wishes =
    Wishes { encoding: None, worksheet: None, header_row: None, is_heading: &is_heading };

fn table_with(bytes: impl Into<Vec<u8>>, wishes: &Wishes) -> Table {
    match read(bytes.into(), wishes).unwrap() {
        Opened::Table(table) => table,
        question => panic!("{question:?}"),
    }
}

fn table(bytes: impl Into<Vec<u8>>) -> Table {
    table_with(bytes, &NO_WISHES)
}

/// What was meant by each cell that has a heading, row by row.
fn texts(table: &Table) -> Vec<Vec<String>> {
    let text =
        |row: &super::Row, column| row.cell(column).map(|cell| cell.meant().into()).unwrap_or_default();
    table
        .rows
        .iter()
        .map(|row| table.header.cells.iter().map(|heading| text(row, heading.column)).collect())
        .collect()
}
