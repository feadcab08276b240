//! Arguments with a syntax of their own: `NAME=VALUE` in its several forms, and lists of ids.

use std::fs::File;
use std::io::{self, Read};

use fieldwork_core::{Edit, Error, ErrorKind, Input, MetaValue};
use serde_json::Value;

use crate::output::brief;
use crate::{Failure, Outcome, problem};

/// Stops an endless stream. The core has the limit for a value, which is lower.
const FILE_BYTES: u64 = 32 << 20;
const STANDARD_INPUT: &str = "-";

struct Pair<'a> {
    name: &'a str,
    is_json: bool,
    is_file: bool,
    value: &'a str,
}

fn without(text: &str, mark: char) -> (&str, bool) {
    text.strip_suffix(mark).map_or((text, false), |rest| (rest, true))
}

impl<'a> Pair<'a> {
    fn split(argument: &'a str) -> Outcome<Self> {
        let malformed = || Failure::Usage(format!("“{}” is not of the form NAME=VALUE.", brief(argument)));
        let (left, value) = argument.split_once('=').ok_or_else(malformed)?;
        let (left, is_file) = without(left, '@');
        let (name, is_json) = without(left, ':');
        if name.is_empty() || (is_file && value.is_empty()) {
            return Err(malformed());
        }
        Ok(Self { name, is_json, is_file, value })
    }

    fn edit(&self) -> Outcome<Edit> {
        let name = self.name;
        let text = if self.is_file { read_text(self.value)? } else { self.value.to_owned() };
        let input = if self.is_json {
            let invalid = |error| {
                Failure::Usage(format!(
                    "The value of {name} is not JSON: {error}. For text, write {name}=TEXT."
                ))
            };
            let json = serde_json::from_str(&text).map_err(invalid)?;
            if let Some(digits) = oversized_integer(&text) {
                return Err(Failure::Usage(format!(
                    "In {name}, {} is too large for a number and would lose digits. Put it in quotes.",
                    brief(digits)
                )));
            }
            Input::Json(json)
        } else {
            Input::Text(text)
        };
        match (name.strip_prefix("rows."), input) {
            (None, input) => Ok(Edit::new(name, input)),
            (Some(key), Input::Json(Value::Array(rows))) => Ok(Edit::new(
                format!("meta.{key}"),
                Input::Rows(rows.iter().map(MetaValue::from_json).collect()),
            )),
            (Some(_), _) => {
                Err(Failure::Usage(format!("Rows are a JSON list, as in {name}:='[\"a\",\"b\"]'.")))
            }
        }
    }
}

/// The first whole number in valid JSON that does not fit in 64 bits, which the parser would round.
fn oversized_integer(json: &str) -> Option<&str> {
    let (mut in_string, mut escaped) = (false, false);
    let mut tokens = json.split(move |letter: char| {
        let was_in_string = in_string;
        in_string ^= letter == '"' && !escaped;
        escaped = letter == '\\' && !escaped;
        was_in_string || !(letter.is_ascii_alphanumeric() || "+-.".contains(letter))
    });
    tokens.find(|token| {
        let digits = token.trim_start_matches('-');
        let is_whole = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        is_whole && token.parse::<i64>().is_err() && token.parse::<u64>().is_err()
    })
}

fn read_text(path: &str) -> Result<String, Error> {
    let source = if path == STANDARD_INPUT { "Standard input" } else { path };
    let mut bytes = Vec::new();
    let opened: io::Result<Box<dyn Read>> = match path {
        STANDARD_INPUT => Ok(Box::new(io::stdin())),
        _ => File::open(path).map(|file| Box::new(file) as Box<dyn Read>),
    };
    opened
        .and_then(|reader| reader.take(FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::new(ErrorKind::System, format!("{source} cannot be read: {error}.")))?;
    if bytes.len() as u64 > FILE_BYTES {
        let message = format!("{source} is larger than {} MiB, too large for a value.", FILE_BYTES >> 20);
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    decode(&bytes).ok_or_else(|| {
        problem(ErrorKind::Invalid, format!("{source} is not UTF-8 text."), "Save it as UTF-8.")
    })
}

/// UTF-8, or what a byte-order mark says. UTF-16 without one would pass for UTF-8, but for its zero bytes.
fn decode(bytes: &[u8]) -> Option<String> {
    let utf16 = |body: &[u8], unit: fn([u8; 2]) -> u16| match body.as_chunks() {
        (units, []) => char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect(),
        _ => None,
    };
    let text = match bytes {
        [0xff, 0xfe, body @ ..] => utf16(body, u16::from_le_bytes),
        [0xfe, 0xff, body @ ..] => utf16(body, u16::from_be_bytes),
        [0xef, 0xbb, 0xbf, body @ ..] | body => str::from_utf8(body).ok().map(str::to_owned),
    };
    text.filter(|text| !text.contains('\0'))
}

pub fn edit(argument: &str) -> Outcome<Edit> {
    Pair::split(argument)?.edit()
}

pub fn edits(arguments: &[String]) -> Outcome<Vec<Edit>> {
    let pairs = arguments.iter().map(|argument| Pair::split(argument)).collect::<Outcome<Vec<_>>>()?;
    if pairs.iter().filter(|pair| pair.is_file && pair.value == STANDARD_INPUT).count() > 1 {
        return Err(Failure::Usage("Only one value can come from standard input.".into()));
    }
    pairs.iter().map(Pair::edit).collect()
}

pub fn filter(argument: &str) -> Outcome<(String, String)> {
    match Pair::split(argument)? {
        Pair { name, value, is_json: false, is_file: false } => Ok((name.into(), value.into())),
        _ => Err(Failure::Usage("--where takes plain NAME=VALUE; a list matches if any item does.".into())),
    }
}

pub fn ids(argument: &str) -> Outcome<Vec<String>> {
    let ids: Vec<String> = argument.split(',').map(|id| id.trim().to_owned()).collect();
    if ids.iter().any(String::is_empty) {
        return Err(Failure::Usage(format!("“{}” is not an id, or a list such as 1,2,3.", brief(argument))));
    }
    Ok(ids)
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_a_bare_whole_number_can_be_oversized() {
        let big = "123456789012345678901";
        assert!(super::edit(&format!(r#"a:=["\\", {big}]"#)).is_err());
        assert!(super::edit(&format!(r#"a:=["\" {big}", 0.{big}, 18446744073709551615, -5]"#)).is_ok());
    }
}
