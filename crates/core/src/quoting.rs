//! Text from a user or a site, short enough for a message or a label.

/// With an ellipsis if it has more than `chars` characters.
pub fn shortened(text: &str, chars: usize) -> String {
    text.char_indices().nth(chars).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}

pub fn in_quotes(text: &str) -> String {
    format!("“{}”", shortened(text, 40))
}
