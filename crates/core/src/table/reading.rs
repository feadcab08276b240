//! What a spelling that depends on a convention turns out to mean.

#[derive(Debug, Clone, PartialEq)]
pub enum Reading<T> {
    Clear(T),
    /// It means one thing by one convention, and another by the other.
    Ambiguous,
    Not,
}

/// The one convention that all witnesses agree on.
pub fn unanimous<T: PartialEq>(mut witnesses: impl Iterator<Item = T>) -> Option<T> {
    let first = witnesses.next()?;
    witnesses.all(|other| other == first).then_some(first)
}

/// Trimmed, with the digits and signs of East Asian keyboards and of typesetters as their ASCII twins.
pub fn plain(text: &str) -> String {
    let twin = |letter: char| match letter {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(letter as u32 - 0xfee0).unwrap_or(letter),
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{2019}' => '\'',
        _ if letter.is_whitespace() => ' ',
        _ => letter,
    };
    text.trim().chars().map(twin).collect()
}
