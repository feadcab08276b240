//! Changes to fields, by their labels and in the words of their forms.

use serde_json::Value;

use super::Presenter;
use super::shown::plain;
use crate::error::Result;
use crate::fields::{self, Field, FieldType, HIDDEN, Item, LABEL, LAYOUT, Members};
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::record::{Entry, rows_in};
use crate::site_forms::{is_in, unmapped_members};
use crate::store::title_of;
use crate::values::{Values, items, meta_key, meta_name, value_of};
use crate::view::{Change, Input, Shown};

/// What one change or clash is about: a value, the fields in one key, or a field of several keys.
pub(super) struct Subject<'a> {
    pub name: String,
    pub fields: Vec<&'a Field>,
    unit: Option<&'a Field>,
}

impl<'a> Subject<'a> {
    pub fn all(ty: &'a TypeModel, entry: &Entry, names: &[&String]) -> Vec<Self> {
        let (mut subjects, mut units) = (Vec::new(), Vec::new());
        for name in names {
            if is_in(&units, name) {
                continue;
            }
            subjects.push(match ty.forms.unit_of(entry, name) {
                Some(field) if units.contains(&field) => continue,
                Some(field) => {
                    units.push(field);
                    Self { name: meta_name(&field.key), fields: vec![field], unit: Some(field) }
                }
                None => {
                    let fields = meta_key(name).map(|key| ty.forms.sharing(key)).unwrap_or_default();
                    Self { name: (*name).clone(), fields, unit: None }
                }
            });
        }
        subjects
    }

    pub fn has(&self, name: &str) -> bool {
        self.unit.map_or(name == self.name, |field| is_in(&[field], name))
    }

    fn read(&self, field: &Field, version: &Values) -> Value {
        match self.unit {
            Some(_) => fields::read_spread(field, &rows_in(field, version)),
            None => fields::read(field, value_of(version, &self.name)),
        }
    }

    pub fn values(&self, version: &Values) -> Members {
        self.fields.iter().map(|field| (field.key.clone(), self.read(field, version))).collect()
    }

    fn is_stored(&self, version: &Values) -> bool {
        self.unit
            .map_or(!value_of(version, &self.name).is_null(), |field| !rows_in(field, version).is_empty())
    }

    fn raw(&self, version: &Values) -> String {
        let outline =
            |rows| meta::decode_rows(rows).iter().map(MetaValue::outline).collect::<Vec<_>>().join("\n");
        let Some(field) = self.unit else { return outline(value_of(version, &self.name)) };
        let rows = version.iter().filter(|(name, _)| is_in(&[field], name));
        let line =
            |(name, rows): (&String, _)| format!("{}: {}", meta_key(name).unwrap_or(name), outline(rows));
        rows.map(line).collect::<Vec<_>>().join("\n")
    }

    fn is_array(&self) -> bool {
        self.fields.iter().any(|field| !field.within.is_empty())
    }
}

fn labelled(label: &str, text: &str) -> String {
    match text.contains('\n') || text.starts_with('•') {
        true => format!("{label}:\n  {}", text.replace('\n', "\n  ")),
        false => format!("{label}: {text}"),
    }
}

impl Presenter {
    async fn field_words(&mut self, field: &Field, value: &Value) -> Result<String> {
        let Some(list) = value.as_array().filter(|_| field.is_list()) else {
            return self.item_words(field, value).await;
        };
        let mut parts = Vec::new();
        for item in list {
            let words = self.item_words(field, item).await?;
            parts.push(match field.kind {
                FieldType::Repeater => format!("• {}", words.replace('\n', "\n  ")),
                _ => words,
            });
        }
        Ok(parts.join(if field.kind == FieldType::Repeater { "\n" } else { ", " }))
    }

    async fn item_words(&mut self, field: &Field, item: &Value) -> Result<String> {
        let text = plain(item);
        Ok(match (field.item(), item) {
            (_, Value::Bool(on)) => if *on { "Yes" } else { "No" }.into(),
            _ if text.is_empty() => text,
            _ if field.site.secret => "•".repeat(text.chars().count()),
            (Item::Members, Value::Object(members)) => Box::pin(self.member_words(field, members)).await?,
            (Item::Link, Value::Object(_)) => {
                let opens = if item["target"] == "_blank" { "(new tab)" } else { "" };
                let parts = [&plain(&item["title"]), &plain(&item["url"]), opens];
                parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
            }
            (Item::Pair, Value::Object(_)) => {
                self.title_for(field, &item["id"]).await?.unwrap_or_else(|| plain(&item["url"]))
            }
            (Item::Id, _) => self.title_for(field, item).await?.unwrap_or_else(|| format!("#{text}")),
            _ if field.kind == FieldType::Sidebar => self.title_for(field, item).await?.unwrap_or(text),
            _ => (field.choices.iter().find(|choice| choice.value == text && !choice.label.is_empty()))
                .map_or(text, |choice| choice.label.clone()),
        })
    }

    async fn title_for(&mut self, field: &Field, id: &Value) -> Result<Option<String>> {
        Ok(self
            .db
            .target(&self.model, field, id)
            .await?
            .as_ref()
            .map(title_of)
            .filter(|title| !title.is_empty()))
    }

    /// A line for each member that is not empty.
    async fn member_words(&mut self, field: &Field, members: &Members) -> Result<String> {
        let mut lines = Vec::new();
        for (key, value) in members.iter().filter(|(_, value)| !fields::is_empty(value)) {
            let known =
                field.fields_of_row(members).unwrap_or_default().iter().find(|member| member.key == *key);
            lines.push(match known {
                Some(member) if field.site.bare => self.field_words(member, value).await?,
                Some(member) => labelled(member.name(), &self.field_words(member, value).await?),
                None if key == LABEL => format!("“{}”", plain(value)),
                None if key == HIDDEN => "(hidden)".into(),
                None if key == LAYOUT => (field.layouts.iter())
                    .find(|layout| *value == *layout.key && !layout.label.is_empty())
                    .map_or_else(|| plain(value), |layout| layout.label.clone()),
                None => labelled(key, &MetaValue::from_json(value).outline()),
            });
        }
        Ok(lines.join("\n"))
    }

    /// The subject's label, and each version of it. Of an array, only the fields that differ are kept and shown.
    pub(super) async fn compare<const N: usize>(
        &mut self,
        ty: &TypeModel,
        subject: &mut Subject<'_>,
        versions: [&Values; N],
    ) -> Result<(String, [Shown; N])> {
        let name = subject.name.clone();
        let all = subject.fields.clone();
        let mut others = versions.map(|version| unmapped_members(&all, value_of(version, &name)));
        let same: Vec<_> = others[0]
            .iter()
            .filter(|member| others.iter().all(|side| side.contains(member)))
            .cloned()
            .collect();
        others.iter_mut().for_each(|side| side.retain(|member| !same.contains(member)));
        let has_others = others.iter().any(|side| !side.is_empty());
        let differs = |field: &&Field| {
            versions.iter().any(|version| subject.read(field, version) != subject.read(field, versions[0]))
        };
        let changed: Vec<&Field> = all.iter().copied().filter(differs).collect();
        // A key that is only stored, or only removed, still reads best by its field.
        let only_stored = versions.iter().any(|version| !subject.is_stored(version));
        let rows_are_hidden = subject.unit.is_none()
            && all.iter().any(|field| field.shape() != fields::Storage::Rows)
            && versions.iter().any(|version| items(value_of(version, &name)).len() > 1);
        let label = match changed.as_slice() {
            [] if subject.is_array() => self.label(ty, &name),
            [] => all.first().map_or_else(|| self.label(ty, &name), |field| field.name().into()),
            fields => fields.iter().map(|field| field.name()).collect::<Vec<_>>().join(", "),
        };
        if rows_are_hidden || subject.is_array() || !only_stored {
            subject.fields = if rows_are_hidden { Vec::new() } else { changed };
        }

        let mut shown = Vec::new();
        for (version, others) in versions.into_iter().zip(others) {
            let mut side = self.shown(ty, &name, value_of(version, &name)).await?;
            let mut lines = Vec::new();
            for field in &subject.fields {
                let words = self.field_words(field, &subject.read(field, version)).await?;
                lines.push(if subject.fields.len() > 1 || has_others {
                    labelled(field.name(), &words)
                } else {
                    words
                });
            }
            if !lines.is_empty() {
                lines.extend(others.iter().map(|(key, node)| labelled(key, &node.outline())));
                side.text = lines.join("\n");
            } else if subject.unit.is_some() {
                side.text = subject.raw(version);
            }
            if let Some(field) = subject.unit {
                side.input = Input::Json(subject.read(field, version));
            }
            shown.push(side);
        }
        Ok((label, shown.try_into().expect("there is one for each version")))
    }

    pub(super) async fn change(
        &mut self,
        ty: &TypeModel,
        mut subject: Subject<'_>,
        versions: [&Values; 2],
    ) -> Result<Change> {
        let (label, mut sides) = self.compare(ty, &mut subject, versions).await?;
        let is_stored = versions.map(|version| subject.is_stored(version));
        if sides[0].text == sides[1].text && meta_key(&subject.name).is_some() && is_stored[0] != is_stored[1]
        {
            sides[usize::from(is_stored[0])].text = "(not stored)".into();
        }
        let [before, after] = sides;
        Ok(Change { name: subject.name, label, before, after })
    }
}
