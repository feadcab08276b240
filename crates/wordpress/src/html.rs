//! The little that is read from HTML: a page's words, and its link to the API.

use html_escape::decode_html_entities;

const MAX_TEXT_CHARS: usize = 400;
const MAX_SUMMARY_CHARS: usize = 200;
/// Themes inline whole style sheets ahead of the link.
const MAX_PAGE_BYTES: usize = 2 << 20;
pub(crate) const API_RELATION: &str = "https://api.w.org/";

/// The start of a page, as text.
pub(crate) fn head(body: &[u8]) -> String {
    String::from_utf8_lossy(&body[..body.len().min(MAX_PAGE_BYTES)]).into_owned()
}

/// One bounded line without tags, entities or control characters.
pub(crate) fn plain_text(html: &str) -> String {
    let lower = html.to_ascii_lowercase();
    let mut text = String::new();
    let mut position = 0;
    while let Some(start) = lower[position..].find('<').map(|offset| position + offset) {
        text.push_str(&html[position..start]);
        let rest = &lower[start..];
        if !rest[1..].starts_with(|c: char| c.is_ascii_alphabetic() || matches!(c, '/' | '!' | '?')) {
            text.push('<');
            position = start + 1;
            continue;
        }
        let length = hidden_length(rest).or_else(|| rest.find('>').map(|end| end + 1)).unwrap_or(rest.len());
        let name = rest[..length].trim_matches(['<', '/', '>']).split(' ').next();
        if !matches!(name, Some("a" | "b" | "i" | "em" | "strong" | "code" | "span")) {
            text.push(' ');
        }
        position = start + length;
    }
    text.push_str(&html[position..]);
    let text = decode_html_entities(&text);
    let words = text.split(|c: char| c.is_whitespace() || c.is_control() || c == '\u{feff}');
    shorten(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" "), MAX_TEXT_CHARS)
}

/// The length of the comment, script or style sheet that lower-case `html` begins with.
pub(crate) fn hidden_length(html: &str) -> Option<usize> {
    let pairs = [("<!--", "-->"), ("<script", "</script>"), ("<style", "</style>")];
    let (_, close) = pairs.into_iter().find(|(open, _)| html.starts_with(open))?;
    Some(html.find(close).map_or(html.len(), |end| end + close.len()))
}

pub(crate) fn title(html: &str) -> Option<String> {
    let lower = html.to_ascii_lowercase();
    let start = lower.find("<title")?;
    let end = start + lower[start..].find("</title")?;
    Some(plain_text(&html[start..end])).filter(|title| !title.is_empty())
}

/// A page's first words, which begin with its title if it has one.
pub(crate) fn summary(body: &[u8]) -> String {
    match plain_text(&head(body)) {
        text if text.is_empty() => "an empty reply".to_owned(),
        text if text.starts_with("{\"") || text.starts_with("[{") => {
            format!("incomplete or unexpected data: {}", shorten(&text, MAX_SUMMARY_CHARS / 2))
        }
        text => shorten(&text, MAX_SUMMARY_CHARS),
    }
}

fn shorten(text: &str, limit: usize) -> String {
    text.char_indices().nth(limit).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// The target of `<link rel="https://api.w.org/">`.
pub(crate) fn api_link(html: &str) -> Option<String> {
    html.split('<').filter_map(|rest| Some(rest.split_once('>')?.0)).find_map(|tag| {
        let mut words = tag.split_ascii_whitespace();
        words.next().filter(|name| name.eq_ignore_ascii_case("link"))?;
        let attribute = |wanted: &str| {
            let mut pairs = words.clone().filter_map(|word| word.split_once('='));
            let (_, value) = pairs.find(|(name, _)| name.eq_ignore_ascii_case(wanted))?;
            value.split(['"', '\'']).find(|part| !part.is_empty())
        };
        attribute("rel").filter(|relation| *relation == API_RELATION)?;
        Some(decode_html_entities(attribute("href")?).into_owned())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_becomes_one_plain_line() {
        let page =
            "<STYLE>p{}</STYLE><h1>Bl\u{1b}ocked</h1><p><b>Error</b>: 1 < 2 &amp; it&#8217;s\n so<script>x";
        assert_eq!(plain_text(page), "Bl ocked Error: 1 < 2 & it’s so");
        assert_eq!(summary("é".repeat(900).as_bytes()).chars().count(), MAX_SUMMARY_CHARS + 1);
        assert_eq!(summary(b" \n"), "an empty reply");
    }

    #[test]
    fn the_api_link_is_found_however_it_is_quoted() {
        for link in [
            r#"<link rel="https://api.w.org/" href="/?a=1&amp;rest_route=/" />"#,
            "<LINK href='/?a=1&#038;rest_route=/'\nrel='https://api.w.org/'/>",
            "<link rel=https://api.w.org/ href=/?a=1&rest_route=/ >",
        ] {
            let page = format!("<link rel=icon href=/x.png>{link}");
            assert_eq!(api_link(&page).as_deref(), Some("/?a=1&rest_route=/"), "{link}");
        }
        assert_eq!(api_link(r#"<a rel="https://api.w.org/" href="/x">"#), None);
    }
}
