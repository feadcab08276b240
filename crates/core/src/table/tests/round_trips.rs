use proptest::prelude::*;

use super::{NO_WISHES, seeded, table, texts};
use crate::table::{Form, Format, Holds, long_text, read, write};

fn written(format: Format, holds: Holds, cells: &[String]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table");
    let columns = [("id".into(), Holds::Numbers), ("=title".into(), holds)];
    let mut rows = (1..).zip(cells).map(|(id, text): (u32, _)| Ok(vec![id.to_string(), text.clone()]));
    write(&path, format, "A/B: test", &columns, &mut rows).unwrap();
    std::fs::read(path).unwrap()
}

fn back(bytes: Vec<u8>) -> Vec<String> {
    texts(&table(bytes)).into_iter().map(|mut row| row.remove(1)).collect()
}

fn awkward_text() -> impl Strategy<Value = String> {
    let pieces = "=|+|-|@|'|\"|,|;| |\t|\r|\n|\r\n|\0|\u{1a}|\u{a0}|\u{feff}|\u{ffff}|e\u{301}|😀|_x000D_|_x005F|<&>|007|1.50|12|12345678901234567|2026-03-04|sep=|id|a";
    let piece = proptest::sample::select(pieces.split('|').collect::<Vec<_>>());
    proptest::collection::vec(piece, 0..5).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn text_comes_back_as_it_was(cells in proptest::collection::vec(awkward_text(), 40), kind in 0..3_usize) {
        for format in [Format::Csv, Format::Xlsx] {
            let bytes = written(format, [Holds::Text, Holds::Numbers, Holds::Dates][kind], &cells);
            prop_assert_eq!(&back(bytes), &cells, "{:?}", format);
        }
    }

    #[test]
    fn another_reader_finds_no_formula_in_a_csv_file(cells in proptest::collection::vec(awkward_text(), 40)) {
        let bytes = written(Format::Csv, Holds::Text, &cells);
        let records: Vec<_> = csv::ReaderBuilder::new().has_headers(false).from_reader(&*bytes).into_records().collect();
        prop_assert_eq!(records.len(), cells.len() + 1);
        for record in records {
            prop_assert!(!record.unwrap()[1].starts_with(['=', '+', '-', '@', '\t', '\r']));
        }
    }

    #[test]
    fn what_another_writer_quotes_is_split_alike(cells in proptest::collection::vec(awkward_text(), 20), separator in 0..3_usize) {
        let mut csv = csv::WriterBuilder::new().delimiter(b",;\t"[separator]).from_writer(Vec::new());
        csv.write_record(["id", "title", "price"]).unwrap();
        cells.iter().for_each(|text| csv.write_record(["1", text, "2"]).unwrap());
        let read = table(csv.into_inner().unwrap());
        let found: Vec<&str> = read.rows.iter().map(|row| row.cell(1).map_or("", |cell| &cell.text)).collect();
        prop_assert_eq!(found, cells);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused(spots in proptest::collection::vec(any::<(usize, u8)>(), 1..4), kept in 50..=100_usize) {
        for format in [Format::Csv, Format::Xlsx] {
            let mut bytes = written(format, Holds::Text, &["a \"b\"\nc".into(), "é".into()]);
            let length = bytes.len();
            spots.iter().for_each(|(at, byte)| bytes[at % length] = *byte);
            bytes.truncate(length * kept.max(if spots.len() > 1 { 100 } else { 0 }) / 100);
            if let Err(error) = read(bytes, &NO_WISHES) {
                prop_assert_eq!(error.kind, crate::ErrorKind::Invalid);
            }
        }
    }
}

#[test]
fn text_over_the_limit_of_a_cell_is_continued_in_a_second_worksheet() {
    let long = "=😀 line\r\n".repeat(9000);
    let cells =
        [long.clone(), "x".repeat(32_767), long, "⟦continued in the worksheet Long texts: t0/1⟧".into()];
    assert_eq!(back(written(Format::Xlsx, Holds::Text, &cells)), cells);
    assert_eq!(back(written(Format::Csv, Holds::Text, &cells)), cells);
}

#[test]
fn a_long_text_without_its_rest_is_marked_as_cut() {
    let start = long_text::split(&"x".repeat(40_000)).unwrap().cell;
    assert_eq!(table(format!("title\n{start}\n")).rows[0].cells[0].form, Form::Cut);
}

#[test]
fn a_failed_export_leaves_the_earlier_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table");
    std::fs::write(&path, "earlier").unwrap();
    for format in [Format::Csv, Format::Xlsx] {
        let mut rows = [Ok(vec!["1".into()]), Err(std::io::Error::other("stopped"))].into_iter();
        assert!(write(&path, format, "", &[("id".into(), Holds::Text)], &mut rows).is_err());
    }
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "earlier");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}
