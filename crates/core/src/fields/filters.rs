//! The named filters that sanitise a field's text and adapt it in a pipe.

use std::sync::LazyLock;

use regex::Regex;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{NamedFilter, TextFilter};

static TAG: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"<[A-Za-z/!?][^>]*(>|\z)").expect("the pattern is valid"));

pub fn apply_filters(filters: &[TextFilter], text: &str) -> String {
    filters.iter().fold(text.to_owned(), |text, filter| match filter {
        TextFilter::Replace { replace, .. } if replace.is_empty() => text,
        TextFilter::Replace { replace, with } => text.replace(replace, with),
        TextFilter::Named(NamedFilter::Trim) => text.trim().into(),
        TextFilter::Named(NamedFilter::Lower) => text.to_lowercase(),
        TextFilter::Named(NamedFilter::Upper) => text.to_uppercase(),
        TextFilter::Named(NamedFilter::Title) => {
            text.split_inclusive(char::is_whitespace).map(capitalise).collect()
        }
        TextFilter::Named(NamedFilter::Slug) => slug(&text),
        TextFilter::Named(NamedFilter::StripTags) => strip_tags(text),
        TextFilter::Named(NamedFilter::Digits) => text.chars().filter(char::is_ascii_digit).collect(),
        TextFilter::Named(NamedFilter::CssClass) => {
            let keeps = |letter: &char| {
                letter.is_ascii_alphanumeric() || matches!(letter, '_' | '-') || letter.is_whitespace()
            };
            text.chars().filter(keeps).collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ")
        }
    })
}

fn capitalise(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Again and again, since taking one tag out can join the halves of another.
fn strip_tags(mut text: String) -> String {
    while let std::borrow::Cow::Owned(shorter) = TAG.replace_all(&text, "") {
        text = shorter;
    }
    text
}

fn slug(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.to_lowercase().nfd() {
        let on_latin = plain.ends_with(|base: char| base.is_ascii_alphabetic());
        match crate::search::latin_spelling(letter) {
            Some(spelling) => plain.push_str(spelling),
            None if on_latin && is_combining_mark(letter) => {}
            None => plain.push(letter),
        }
    }
    let plain: String = plain.nfc().collect();
    let words = plain.split(|letter: char| !letter.is_alphanumeric() && !is_combining_mark(letter));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
}
