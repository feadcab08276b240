//! Turns text into search words: no markup, no case, no accents, and a word per character in unspaced scripts.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// The text of `markup` as a reader gets it, on one line.
pub fn plain_text(markup: &str) -> String {
    let mut text = String::with_capacity(markup.len());
    let mut rest = markup;
    while let Some(at) = rest.find('<') {
        text.push_str(&rest[..at]);
        rest = &rest[at + 1..];
        let end = if rest.starts_with("!--") { "-->" } else { ">" };
        if !rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/' || next == '!') {
            text.push('<');
        } else if let Some((tag, after)) = rest.split_once(end) {
            text.extend((!is_inline(tag)).then_some(' '));
            rest = after;
        } else {
            text.push('<');
            break;
        }
    }
    text.push_str(rest);
    squeezed(&html_escape::decode_html_entities(&text))
}

/// With one space between words, and none around them.
fn squeezed(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
        }
        line.push_str(word);
    }
    line
}

fn is_inline(tag: &str) -> bool {
    let name = tag.trim_start_matches('/').split([' ', '\n']).next().unwrap_or_default();
    matches!(name, "a" | "b" | "i" | "u" | "s" | "em" | "strong" | "span" | "mark" | "sub" | "sup" | "code")
}

/// Space-separated words, for the index and for sorting.
pub fn fold(text: &str) -> String {
    let mut words = String::with_capacity(text.len());
    let mut rest = text;
    // Normalising is slow, and once accents are dropped nothing combines with ASCII.
    while !rest.is_empty() {
        let (ascii, after) =
            rest.split_at(rest.bytes().position(|byte| !byte.is_ascii()).unwrap_or(rest.len()));
        for byte in ascii.bytes() {
            if byte.is_ascii_alphanumeric() {
                words.push(char::from(byte.to_ascii_lowercase()));
            } else {
                end_word(&mut words);
            }
        }
        let (other, after) =
            after.split_at(after.bytes().position(|byte| byte.is_ascii()).unwrap_or(after.len()));
        fold_unicode(other, &mut words);
        rest = after;
    }
    words.truncate(words.trim_end_matches(' ').len());
    words
}

fn end_word(words: &mut String) {
    if words.as_bytes().last().is_some_and(|last| *last != b' ') {
        words.push(' ');
    }
}

fn fold_unicode(text: &str, words: &mut String) {
    for letter in text.nfkd().flat_map(char::to_lowercase).filter(|mark| !is_accent(*mark)).nfc() {
        match latin_spelling(letter) {
            Some(spelling) => words.push_str(spelling),
            _ if letter == 'ς' => words.push('σ'),
            _ if stands_alone(letter) => {
                end_word(words);
                words.extend([letter, ' ']);
            }
            _ if letter.is_alphanumeric() || is_combining_mark(letter) => words.push(letter),
            _ => end_word(words),
        }
    }
}

/// For the lower-case letters whose accent does not come apart from them.
pub fn latin_spelling(letter: char) -> Option<&'static str> {
    Some(match letter {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'þ' => "th",
        'ø' => "o",
        'đ' | 'ð' => "d",
        'ł' => "l",
        'ı' => "i",
        _ => return None,
    })
}

/// Accents, Hebrew and Arabic vowel points, and invisible marks; not the marks that spell other scripts.
fn is_accent(mark: char) -> bool {
    matches!(mark, '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{64b}'..='\u{65f}' | '\u{fe0f}')
}

/// Chinese, Japanese, Korean, Thai, Lao, Burmese, Khmer, and emoji.
fn stands_alone(letter: char) -> bool {
    matches!(letter,
        '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2600}'..='\u{27bf}'
        | '\u{3040}'..='\u{30fa}' | '\u{30fc}'..='\u{30ff}' | '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7af}'
        | '\u{1f300}'..='\u{1faff}' | '\u{20000}'..='\u{3ffff}')
}

/// An FTS5 query in which everything that the user typed is quoted. None if there is no word in it.
pub fn match_expression(search: &str) -> Option<String> {
    let phrases = search.split_whitespace().map(fold).filter(|phrase| !phrase.is_empty());
    let expression = phrases.map(|phrase| format!("\"{phrase}\"*")).collect::<Vec<_>>().join(" ");
    (!expression.is_empty()).then_some(expression)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_drops_case_and_accents_and_splits_unspaced_scripts() {
        assert_eq!(fold("Café ÆRØ, Straße; Łódź"), "cafe aero strasse lodz");
        assert_eq!(fold("在東京がある"), "在 東 京 が あ る");
    }

    proptest::proptest! {
        #![proptest_config(proptest::test_runner::Config {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn the_short_cut_for_ascii_changes_no_word(text in "([ -~]|[\u{300}-\u{36f}]|[é東ßﬁ\u{3099}か\u{5c1}]|\\PC){0,24}") {
            let mut whole = String::new();
            fold_unicode(&text, &mut whole);
            proptest::prop_assert_eq!(fold(&text), squeezed(&whole));
        }
    }

    #[test]
    fn markup_is_not_text_but_a_less_than_sign_is() {
        let markup = "<!-- wp:paragraph {\"a\":\">\"} --><p>Fi<b>sh</b> &amp; 1 < 2</p><p>chips</p>";
        assert_eq!(plain_text(markup), "Fish & 1 < 2 chips");
    }

    #[test]
    fn query_syntax_is_never_passed_on() {
        assert_eq!(match_expression("a\" OR title:* (b)").unwrap(), "\"a\"* \"or\"* \"title\"* \"b\"*");
        assert_eq!(match_expression("\"* -"), None);
    }
}
