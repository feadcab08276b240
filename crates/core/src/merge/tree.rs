//! Merges serialized arrays: members by key, and the rows of a list by what they hold, since rows have no ids.

use std::collections::HashMap;

use super::Winner;
use crate::meta::MetaValue;

type Entries = [(String, MetaValue)];

/// None when the two changes overlap, and there is no `winner` to say whose stands there.
pub fn merge(
    old: &MetaValue,
    mine: &MetaValue,
    theirs: &MetaValue,
    winner: Option<Winner>,
) -> Option<MetaValue> {
    merge_member(Some(old), Some(mine), Some(theirs), winner)?
}

/// For each of `rows`, the position of the old row that it was made from.
pub fn origins(old: &[MetaValue], rows: &[MetaValue]) -> Vec<Option<usize>> {
    let [old, rows] = [old, rows].map(|list| list.iter().collect::<Vec<_>>());
    Side::trace(&old, &rows).origins
}

/// The inner None is an absent member.
fn merge_member(
    old: Option<&MetaValue>,
    mine: Option<&MetaValue>,
    theirs: Option<&MetaValue>,
    winner: Option<Winner>,
) -> Option<Option<MetaValue>> {
    if mine == old || mine == theirs {
        return Some(theirs.cloned());
    }
    if theirs == old {
        return Some(mine.cloned());
    }
    let overlap = || Some(winner?.of(mine, theirs).cloned());
    let old: &Entries = match old {
        Some(MetaValue::Array(entries)) => entries,
        None => &[],
        Some(MetaValue::Text(text)) if text.is_empty() => &[],
        Some(_) => return overlap(),
    };
    let (Some(MetaValue::Array(mine)), Some(MetaValue::Array(theirs))) = (mine, theirs) else {
        return overlap();
    };
    let merged = if [old, mine, theirs].into_iter().all(MetaValue::is_list) {
        let [old, mine, theirs] =
            [old, mine, theirs].map(|list| list.iter().map(|(_, item)| item).collect::<Vec<_>>());
        MetaValue::list(merge_lists(&old, &mine, &theirs, winner)?)
    } else {
        let find = |entries, key| MetaValue::member(entries, key);
        let keys = theirs.iter().chain(mine.iter().filter(|(key, _)| find(theirs, key).is_none()));
        let mut merged = Vec::new();
        for (key, _) in keys {
            merged.extend(
                merge_member(find(old, key), find(mine, key), find(theirs, key), winner)?
                    .map(|node| (key.clone(), node)),
            );
        }
        MetaValue::Array(merged)
    };
    Some(Some(merged))
}

/// One side's list, with the position in the old list that each row came from.
struct Side<'a> {
    rows: &'a [&'a MetaValue],
    origins: Vec<Option<usize>>,
}

/// How many members two rows share, if that is enough to call one an edit of the other. Empty members say nothing.
fn likeness(one: &MetaValue, other: &MetaValue) -> Option<usize> {
    let (MetaValue::Array(one), MetaValue::Array(other)) = (one, other) else { return None };
    let identity = |entries| ["_layout", "key"].map(|key| MetaValue::member(entries, key));
    let tells = |(key, node): &&(String, MetaValue)| {
        key != "_layout"
            && !matches!(node, MetaValue::Text(text) if text.is_empty())
            && *node != MetaValue::Array(Vec::new())
    };
    let shared = one.iter().filter(tells).filter(|entry| other.contains(entry)).count();
    let same_key = identity(one)[1].is_some();
    (identity(one) == identity(other)
        && shared > 0
        && (same_key || shared * 2 >= one.iter().filter(tells).count()))
    .then_some(shared)
}

fn differs_in_one_member(one: &MetaValue, other: &MetaValue) -> bool {
    let (MetaValue::Array(one), MetaValue::Array(other)) = (one, other) else { return false };
    let mut changed = one.iter().filter(|entry| !other.contains(entry));
    one.len() == other.len()
        && changed.next().is_some_and(|(key, _)| key != "_layout")
        && changed.next().is_none()
}

impl<'a> Side<'a> {
    fn trace(old: &[&MetaValue], rows: &'a [&'a MetaValue]) -> Self {
        let mut unclaimed: HashMap<&MetaValue, Vec<usize>> = HashMap::new();
        for (at, row) in old.iter().enumerate().rev() {
            unclaimed.entry(row).or_default().push(at);
        }
        let mut origins: Vec<Option<usize>> = rows.iter().map(|row| unclaimed.get_mut(row)?.pop()).collect();
        let left_old: Vec<usize> = unclaimed.into_values().flatten().collect();
        let left_new: Vec<usize> = (0..rows.len()).filter(|at| origins[*at].is_none()).collect();
        for at in &left_new {
            // Only where each is the other's one best match.
            let origin = best(&left_old, |candidate| likeness(old[candidate], rows[*at]));
            origins[*at] = origin.filter(|origin| {
                best(&left_new, |candidate| likeness(old[*origin], rows[candidate])) == Some(*at)
            });
        }
        // If nothing was added, removed or moved, a row in which nothing is left to know it by is the one in its place.
        let stays = |(at, origin): (usize, &Option<usize>)| origin.is_none_or(|origin| origin == at);
        if let [at] = (0..rows.len()).filter(|at| origins[*at].is_none()).collect::<Vec<_>>()[..]
            && rows.len() == old.len()
            && origins.iter().enumerate().all(stays)
            && differs_in_one_member(old[at], rows[at])
        {
            origins[at] = Some(at);
        }
        Self { rows, origins }
    }

    fn version_of(&self, origin: usize) -> Option<&'a MetaValue> {
        self.origins.iter().position(|known| *known == Some(origin)).map(|at| self.rows[at])
    }

    fn order(&self) -> Vec<usize> {
        self.origins.iter().flatten().copied().collect()
    }

    /// Its new rows, each with the old row that it follows.
    fn additions(&self) -> Vec<(Option<usize>, &'a MetaValue)> {
        let mut follows = None;
        let mut additions = Vec::new();
        for (origin, row) in self.origins.iter().zip(self.rows) {
            match origin {
                Some(_) => follows = *origin,
                None => additions.push((follows, *row)),
            }
        }
        additions
    }

    /// Takes each new row that stands where an old one has gone for that row, rewritten. Returns those old rows.
    fn guess_rewrites(&mut self, old: &[&MetaValue]) -> Vec<usize> {
        let layout = |row: &MetaValue| match row {
            MetaValue::Array(members) => Some(MetaValue::member(members, "_layout").cloned()),
            _ => None,
        };
        let (mut guessed, mut next) = (Vec::new(), 0);
        for (at, row) in self.rows.iter().enumerate() {
            let has_gone = next < old.len() && self.version_of(next).is_none();
            if self.origins[at].is_none()
                && has_gone
                && layout(row).is_some()
                && layout(row) == layout(old[next])
            {
                self.origins[at] = Some(next);
                guessed.push(next);
            }
            next = self.origins[at].map_or(next, |origin| origin + 1);
        }
        guessed
    }
}

fn best(candidates: &[usize], score: impl Fn(usize) -> Option<usize>) -> Option<usize> {
    let scored: Vec<(usize, usize)> = candidates.iter().filter_map(|at| Some((score(*at)?, *at))).collect();
    let (top, at) = scored.iter().max()?;
    (scored.iter().filter(|(score, _)| score == top).count() == 1).then_some(*at)
}

fn merge_lists(
    old: &[&MetaValue],
    mine: &[&MetaValue],
    theirs: &[&MetaValue],
    winner: Option<Winner>,
) -> Option<Vec<MetaValue>> {
    let (mut mine, mut theirs) = (Side::trace(old, mine), Side::trace(old, theirs));
    let rewritten = match winner {
        Some(_) => [mine.guess_rewrites(old), theirs.guess_rewrites(old)].concat(),
        None => Vec::new(),
    };
    let (mut added, their_additions) = (mine.additions(), theirs.additions());
    let any_added = !added.is_empty() || !their_additions.is_empty();
    added.retain(|(_, row)| their_additions.iter().all(|(_, theirs)| theirs != row));
    let added: Vec<_> = their_additions.into_iter().chain(added).collect();

    // Removed rows keep a place in the order, so that what was added after them stays there.
    let mut order = match (mine.order(), theirs.order()) {
        (mine, theirs) if mine.is_sorted() || mine == theirs => theirs,
        (mine, theirs) if theirs.is_sorted() => mine,
        (mine, theirs) => winner?.of(mine, theirs),
    };
    for origin in 0..old.len() {
        if !order.contains(&origin) {
            let after = order.iter().position(|known| known + 1 == origin);
            order.insert(after.map_or(0, |at| at + 1), origin);
        }
    }
    let following =
        |origin| added.iter().filter(move |(follows, _)| *follows == origin).map(|(_, row)| (*row).clone());
    let mut merged: Vec<MetaValue> = following(None).collect();
    for origin in order {
        let versions = (mine.version_of(origin), theirs.version_of(origin));
        // A row that is gone on both sides may have been rewritten past recognition by one, or by both.
        if versions == (None, None)
            && any_added
            && matches!(old[origin], MetaValue::Array(_))
            && winner.is_none()
        {
            return None;
        }
        let before = Some(old[origin]);
        if rewritten.contains(&origin) && versions.0 != before && versions.1 != before {
            // It may as well be another row, so its members are not mixed with those of the old one.
            merged.extend(winner?.of(versions.0, versions.1).cloned());
        } else {
            merged.extend(merge_member(before, versions.0, versions.1, winner)?);
        }
        merged.extend(following(Some(origin)));
    }
    Some(merged)
}
