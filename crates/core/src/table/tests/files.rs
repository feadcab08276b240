use std::io::{Cursor, Write};

use encoding_rs::Encoding;
use rust_xlsxwriter::{Format, Formula, Workbook};
use zip::write::SimpleFileOptions;

use super::{NO_WISHES, table, table_with, texts};
use crate::table::{Form, Opened, Wishes, column_letters, read};

const CLEAN: &str = "id,title,price\n1,Café crème,3\n2,\"Two, too\",\n";

fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    read(bytes.into(), &NO_WISHES).unwrap_err().message
}

fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    Encoding::for_label(encoding.as_bytes()).unwrap().encode(text).0.into()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn files_as_people_save_them_read_like_a_clean_one() {
    let clean = texts(&table(CLEAN));
    assert_eq!(clean, [["1", "Café crème", "3"], ["2", "Two, too", ""]]);
    let marked = format!("\u{feff}{CLEAN}");
    let saved: [Vec<u8>; _] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        encoded(CLEAN, "windows-1252"),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('é', "e\u{301}").into(),
        format!("Prices, spring 2026\n\nTitle\n{CLEAN},,\n  \n\u{1a}").into(),
        format!("```csv\n{CLEAN}```\n").into(),
        "ID ;Title;PRICE\n1; Café crème ;3\n;;\n2;Two, too\n".into(),
        "sep=:\r\nid:title:price\r\n1:Café crème:3\r\n2:Two, too:\r\n".into(),
        "\tid\t\ttitle\tprice\t\n\t1\t\tCafé crème\t3\t\n\t2\t\tTwo, too\n".into(),
        "id, title, price\n1, Café crème, 3\nid, title, price\n2, \"Two, too\", \n".into(),
    ];
    for bytes in saved {
        assert_eq!(texts(&table(bytes.clone())), clean, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn rows_and_columns_are_named_as_a_spreadsheet_names_them() {
    let read = table("sep=,\nA title\n\nid,title\n1,\"two\nlines\"\n\n2,\"Quoted\" start\n");
    assert_eq!((read.header.number, read.rows[0].number, read.rows[1].number), (3, 4, 6));
    assert_eq!(texts(&read)[1][1], "\"Quoted\" start");
    assert_eq!([0, 25, 26, 16_383].map(column_letters), ["A", "Z", "AA", "XFD"]);
}

#[test]
fn a_code_page_is_recognised_from_enough_text_and_asked_for_otherwise() {
    let known = [
        ("windows-1252", "Søren’s “Größe” – 5 € für São João"),
        ("windows-1252", "£5 off"),
        ("windows-1252", "naïve"),
        ("windows-1251", "Война и мир, том первый: вечер у Анны Павловны"),
        ("shift_jis", "吾輩は猫である。名前はまだ無い。"),
    ];
    for (encoding, title) in known {
        assert_eq!(texts(&table(encoded(&format!("id;title\n1;{title}\n"), encoding)))[0][1], title);
    }
    for (encoding, title) in [
        ("windows-1251", "Мир"),
        ("macintosh", "Café crème"),
        ("windows-1250", "Łódź żółta"),
        ("GBK", "北京"),
    ] {
        let bytes = encoded(&format!("id;title\r1;{title}\r"), encoding);
        let Opened::WhichEncoding(candidates) = read(bytes.clone(), &NO_WISHES).unwrap() else {
            panic!("{title}")
        };
        assert!(candidates.contains(&(encoding, title.into())), "{candidates:?}");
        assert_eq!(texts(&table_with(bytes, &Wishes { encoding: Some(encoding), ..NO_WISHES }))[0][1], title);
    }
}

fn archive(name: &str, megabytes: usize) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
        .unwrap();
    zip.write_all(b"<x/>").unwrap();
    let mut bytes = zip.finish().unwrap().into_inner();
    if megabytes > 0 {
        let size = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap() + 24;
        bytes[size..size + 4].copy_from_slice(&u32::try_from(megabytes << 20).unwrap().to_le_bytes());
    }
    bytes
}

#[test]
fn a_bad_file_is_refused_with_its_cause() {
    let whole = Workbook::new().save_to_buffer().unwrap();
    let bad: [(Vec<u8>, &str); _] = [
        (Vec::new(), "empty"),
        ("id,title\n1,\"Cut sh".into(), "row 2"),
        ("id,title\n1,\"Open\n2,\"Next\"\n".into(), "row 2"),
        ("id,title,price\n1,One,3\n2,Tw".into(), "cut short"),
        (["id,title\n1,été\n2,".as_bytes(), b"\xe9\n"].concat(), "line 3"),
        ("<!DOCTYPE html><p>Sign in".into(), "web page"),
        ("%PDF-1.7\n".into(), "PDF"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01".into(), "PNG"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1".into(), ".xls"),
        (whole[..whole.len() / 2].into(), "cut short"),
        (whole, "empty"),
        (archive("content.xml", 0), "another kind"),
        (archive("xl/workbook.xml", 900), "unpacks to 900 MiB"),
        (archive("xl/workbook.xml", 3000), "2 GiB"),
        (format!("id,title\n{}x\n", ",".repeat(16_384)).into(), "16,384 columns"),
    ];
    for (bytes, cause) in bad {
        let message = refusal(bytes);
        assert!(message.contains(cause), "{message} does not say {cause}");
    }
}

#[test]
fn a_workbook_is_read_as_it_is_shown() {
    let mut book = Workbook::new();
    book.add_worksheet().write(0, 0, "Title").unwrap();
    let sheet = book.add_worksheet().set_name("Stock").unwrap();
    sheet.write_row(2, 1, ["id", "title", "price"]).unwrap();
    sheet.write_with_format(3, 1, 42, &Format::new().set_num_format("00000")).unwrap();
    sheet.write_with_format(3, 2, 45_292.5, &Format::new().set_num_format("d/m/yy")).unwrap();
    sheet.write(3, 3, Formula::new("=0.1+0.2").set_result("0.30000000000000004")).unwrap();
    sheet.write(4, 1, Formula::new("=1/0").set_result("#DIV/0!")).unwrap();
    sheet.write(1_048_575, 16_383, "far off").unwrap();
    let read = table(book.save_to_buffer().unwrap());
    assert_eq!((read.worksheet.as_deref(), read.header.number), (Some("Stock"), 3));
    assert_eq!(texts(&read)[0], ["00042", "2024-01-01 12:00", "0.3"]);
    assert_eq!(read.rows[1].cells.iter().map(|cell| cell.form).collect::<Vec<_>>(), [Form::Broken]);
    assert_eq!(read.rows[2].number, 1_048_576);
}

#[test]
fn worksheets_that_fit_alike_are_a_question() {
    let mut book = Workbook::new();
    for name in ["Spring", "Autumn"] {
        book.add_worksheet()
            .set_name(name)
            .unwrap()
            .write_row_matrix(0, 0, [["id", "title"], ["1", name]])
            .unwrap();
    }
    let bytes = book.save_to_buffer().unwrap();
    assert_eq!(
        read(bytes.clone(), &NO_WISHES).unwrap(),
        Opened::WhichWorksheet(vec!["Spring".into(), "Autumn".into()])
    );
    assert_eq!(
        texts(&table_with(bytes, &Wishes { worksheet: Some("autumn"), ..NO_WISHES })),
        [["1", "Autumn"]]
    );
}

/// The workbook with one piece of its XML changed.
fn altered(bytes: Vec<u8>, from: &str, to: &str) -> Vec<u8> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut copy = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for at in 0..archive.len() {
        let part = archive.by_index(at).unwrap();
        copy.start_file(str::from_utf8(part.name_raw()).unwrap(), SimpleFileOptions::default()).unwrap();
        copy.write_all(std::io::read_to_string(part).unwrap().replace(from, to).as_bytes()).unwrap();
    }
    copy.finish().unwrap().into_inner()
}

#[test]
fn an_old_mac_workbook_counts_from_1904_and_a_formula_needs_its_value() {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row(0, 0, ["title", "price"]).unwrap();
    sheet.write_with_format(1, 0, 43_830, &Format::new().set_num_format("d/m/yy")).unwrap();
    sheet.write(1, 1, Formula::new("=A2").set_result("77")).unwrap();
    let bytes = altered(book.save_to_buffer().unwrap(), "<workbookPr ", "<workbookPr date1904=\"1\" ");
    assert_eq!(texts(&table(bytes.clone())), [["2024-01-01", "77"]]);
    assert_eq!(table(altered(bytes, "<v>77</v>", "<v/>")).rows[0].cells[1].form, Form::Broken);
}
