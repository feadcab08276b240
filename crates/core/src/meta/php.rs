//! PHP's serialization format, for arrays and scalars only.
//!
//! The crates that read it map onto serde, which loses the spelling of floats and the order of keys.

use std::collections::HashSet;
use std::fmt::Write;

use super::MetaValue;
use crate::limits;

pub fn trim(text: &str) -> &str {
    text.trim_matches([' ', '\t', '\n', '\r', '\0', '\x0b'])
}

/// WordPress's `is_serialized()`: strict before it unserializes a row, lax before it stores a string.
pub fn looks_serialized(text: &str, strict: bool) -> bool {
    let bytes = trim(text).as_bytes();
    if bytes == b"N;" {
        return true;
    }
    let [tag, b':', rest @ ..] = bytes else { return false };
    if bytes.len() < 4 {
        return false;
    }
    let first = |byte: u8| bytes.iter().position(|found| *found == byte);
    let ends_well = if strict {
        matches!(bytes.last(), Some(b';' | b'}'))
    } else {
        let (semicolon, brace) = (first(b';'), first(b'}'));
        semicolon.or(brace).is_some() && semicolon.is_none_or(|at| at >= 3) && brace.is_none_or(|at| at >= 4)
    };
    let after = |allowed: fn(&u8) -> bool| {
        let length = rest.iter().take_while(|byte| allowed(byte)).count();
        if length == 0 { &[] } else { &rest[length..] }
    };
    let counted = || after(u8::is_ascii_digit).first() == Some(&b':');
    ends_well
        && match tag {
            b's' if strict => bytes[bytes.len() - 2] == b'"' && counted(),
            b's' => bytes.contains(&b'"') && counted(),
            b'a' | b'O' | b'E' => counted(),
            b'b' | b'i' | b'd' => {
                let tail = after(|byte| byte.is_ascii_digit() || b".E+-".contains(byte));
                if strict { tail == b";" } else { tail.first() == Some(&b';') }
            }
            _ => false,
        }
}

/// Whether PHP would take `text` for an integer as an array key.
pub fn is_integer(text: &str) -> bool {
    text.parse::<i64>().is_ok_and(|number| number.to_string() == text)
}

pub fn serialize(value: &MetaValue) -> String {
    let mut out = String::new();
    write_value(&mut out, value).expect("writing to a string cannot fail");
    out
}

fn write_value(out: &mut String, value: &MetaValue) -> std::fmt::Result {
    match value {
        MetaValue::Text(text) | MetaValue::Opaque(text) => write!(out, "s:{}:\"{text}\";", text.len()),
        MetaValue::Int(digits) => write!(out, "i:{digits};"),
        MetaValue::Float(digits) => write!(out, "d:{digits};"),
        MetaValue::Bool(flag) => write!(out, "b:{};", u8::from(*flag)),
        MetaValue::Null => write!(out, "N;"),
        MetaValue::Array(entries) => {
            write!(out, "a:{}:{{", entries.len())?;
            for (key, item) in entries {
                if is_integer(key) {
                    write!(out, "i:{key};")?;
                } else {
                    write!(out, "s:{}:\"{key}\";", key.len())?;
                }
                write_value(out, item)?;
            }
            write!(out, "}}")
        }
    }
}

/// None for objects, references, damage, and nesting past the limit: all that must be left alone.
pub fn unserialize(text: &str) -> Option<MetaValue> {
    let mut reader = Reader(text);
    let value = reader.value(0)?;
    reader.0.is_empty().then_some(value)
}

struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn take(&mut self, length: usize) -> Option<&'a str> {
        let (taken, rest) = self.0.split_at_checked(length)?;
        self.0 = rest;
        Some(taken)
    }

    fn skip(&mut self, expected: &str) -> Option<()> {
        self.0 = self.0.strip_prefix(expected)?;
        Some(())
    }

    fn until(&mut self, end: char) -> Option<&'a str> {
        let (taken, rest) = self.0.split_once(end)?;
        self.0 = rest;
        Some(taken)
    }

    fn count(&mut self) -> Option<usize> {
        self.until(':').filter(|digits| !digits.starts_with('+'))?.parse().ok()
    }

    fn value(&mut self, depth: usize) -> Option<MetaValue> {
        match self.take(2)? {
            "N;" => Some(MetaValue::Null),
            "b:" => match self.until(';')? {
                "0" => Some(MetaValue::Bool(false)),
                "1" => Some(MetaValue::Bool(true)),
                _ => None,
            },
            "i:" => Some(MetaValue::Int(self.until(';')?.parse::<i64>().ok()?.to_string())),
            "d:" => self.until(';').filter(|digits| is_float(digits)).map(|d| MetaValue::Float(d.into())),
            "s:" => {
                let length = self.count()?;
                self.skip("\"")?;
                let text = self.take(length)?;
                self.skip("\";")?;
                Some(MetaValue::Text(text.into()))
            }
            "a:" if depth < limits::NESTING => self.array(depth + 1),
            _ => None,
        }
    }

    fn array(&mut self, depth: usize) -> Option<MetaValue> {
        let count = self.count()?;
        self.skip("{")?;
        let mut entries = Vec::new();
        let mut keys = HashSet::new();
        for _ in 0..count {
            let (MetaValue::Int(key) | MetaValue::Text(key)) = self.value(limits::NESTING)? else {
                return None;
            };
            if !keys.insert(key.clone()) {
                return None;
            }
            entries.push((key, self.value(depth)?));
        }
        self.skip("}")?;
        Some(MetaValue::Array(entries))
    }
}

pub fn is_float(text: &str) -> bool {
    matches!(text, "INF" | "-INF" | "NAN")
        || (text.parse::<f64>().is_ok() && text.bytes().all(|b| b.is_ascii_digit() || b".eE+-".contains(&b)))
}
