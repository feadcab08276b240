//! Several items in one cell.

pub fn join(items: &[String]) -> String {
    let quoted = |item: &String| {
        let is_plain = !item.is_empty()
            && item.trim() == item
            && !item.contains([',', '\n', '\r'])
            && !item.starts_with('"');
        if is_plain { item.clone() } else { format!("\"{}\"", item.replace('"', "\"\"")) }
    };
    items.iter().map(quoted).collect::<Vec<_>>().join(", ")
}

/// The item in quotes at the start of `text`, and what follows it.
fn in_quotes(text: &str) -> Option<(String, &str)> {
    let mut rest = text.strip_prefix('"')?;
    let mut item = String::new();
    loop {
        let (part, after) = rest.split_once('"')?;
        item.push_str(part);
        match after.strip_prefix('"') {
            Some(more) => rest = more,
            None => {
                let after = after.trim_start_matches([' ', '\t', '\r']);
                return (after.is_empty() || after.starts_with([',', '\n'])).then_some((item, after));
            }
        }
        item.push('"');
    }
}

/// At commas and line breaks.
pub fn split(text: &str) -> Vec<String> {
    let (mut items, mut rest) = (Vec::new(), text);
    loop {
        rest = rest.trim_start_matches(|letter: char| letter == ',' || letter.is_whitespace());
        if rest.is_empty() {
            return items;
        }
        let (item, after) = in_quotes(rest).unwrap_or_else(|| {
            let (item, after) = rest.split_at(rest.find([',', '\n']).unwrap_or(rest.len()));
            (item.trim_end().into(), after)
        });
        items.push(item);
        rest = after;
    }
}

/// Other ways to read a list, for when [`split`] gives an item that nothing is called.
pub fn other_splits(text: &str) -> [Vec<String>; 2] {
    let parts = text.split([';', '|']).map(str::trim).filter(|part| !part.is_empty());
    [vec![text.trim().into()], parts.map(str::to_owned).collect()]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn any_items_come_back(items in prop::collection::vec("[a\", \n\r\t;é]{0,5}", 0..4)) {
            prop_assert_eq!(split(&join(&items)), items);
        }
    }

    #[test]
    fn a_list_is_read_as_people_type_it() {
        assert_eq!(split(" a,b ,, \"c, d\"\r\n\"e\" f"), ["a", "b", "c, d", "\"e\" f"]);
    }
}
