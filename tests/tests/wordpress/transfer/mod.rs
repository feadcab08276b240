//! Export and import of CSV and XLSX files.

mod reading;
mod story;

use fieldwork_tests::{Cli, Ran};
use serde_json::Value;

/// Imports `text` as a file, with `--json`.
async fn import(fieldwork: &Cli, type_name: &str, text: &str, options: &[&str]) -> Ran {
    let file = tempfile::NamedTempFile::with_suffix(".csv").unwrap();
    std::fs::write(&file, text).unwrap();
    fieldwork.run(&[&["--json", "import", type_name, file.path().to_str().unwrap()], options].concat()).await
}

/// Created, changed, unchanged and refused.
fn counts(report: &Value) -> [u64; 4] {
    ["created", "changed", "unchanged", "refused"].map(|name| report[name].as_u64().unwrap())
}

/// The cells that the report's list of remarks is about, such as `C4`.
fn places(remarks: &Value) -> Vec<String> {
    let place = |remark: &Value| {
        let row = remark["row"].as_u64().map(|row| row.to_string()).unwrap_or_default();
        format!("{}{row}", remark["column"].as_str().unwrap_or_default())
    };
    remarks.as_array().unwrap().iter().map(place).collect()
}
