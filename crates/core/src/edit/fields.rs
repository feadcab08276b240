//! Sets a field: reads the given value, checks it and writes the field's own rows.

use serde_json::{Value, json};

use super::input::check_size;
use super::{Editor, members, read_only, uneditable};
use crate::error::{Error, Result};
use crate::fields::{self, Direction, Field, Item, Members, Storage, as_text, clean};
use crate::forms::{FormReader, sentences};
use crate::record::Entry;
use crate::values::{items_of, meta_key, meta_name};
use crate::view::{Edit, Flaw, Input};

fn refusal(flaws: &[Flaw]) -> Error {
    Error::invalid(sentences(flaws, |flaw| flaw.message.clone()))
}

/// Typed text gives a list with commas, and a link as its address.
fn given_value(field: &Field, input: &Input) -> Option<Value> {
    let given = match input {
        Input::Rows(_) => return None,
        Input::Json(json) => json.clone(),
        Input::Text(text) if field.is_list() && field.item() != Item::Members => {
            text.split(',').map(str::trim).collect()
        }
        Input::Text(text) if field.site.bare && !text.is_empty() => json!([text]),
        Input::Text(text) if field.item() == Item::Link => json!({ "url": text }),
        Input::Text(text) => text.as_str().into(),
    };
    Some(clean(field, &given))
}

/// The record's `in` array, with `field` set in it.
pub(super) fn array_with(entry: &Entry, field: &Field, input: &Input) -> Result<Input> {
    let value =
        given_value(field, input).ok_or_else(|| Error::invalid(format!("{} has no rows.", field.name())))?;
    let flaws = fields::flaws_of(field, &Members::from_iter([(field.key.clone(), value.clone())]));
    if !flaws.is_empty() {
        return Err(refusal(&flaws));
    }
    let rows = fields::write(field, entry.value(&meta_name(&field.within)), &value);
    Ok(Input::Rows(crate::meta::decode_rows(&rows.ok_or_else(|| left_alone(field))?)))
}

pub(super) fn left_alone(field: &Field) -> Error {
    Error::invalid(format!(
        "{} is stored as a PHP object or in another form, which is left alone.",
        field.name()
    ))
}

impl<'a> Editor<'a> {
    pub(super) fn reader(&mut self) -> FormReader<'_> {
        FormReader { db: self.db, model: self.model, ty: self.ty }
    }

    /// The field that an edit is for, with the fields of its box. Rows are written as they are, past any field.
    pub(super) async fn field_for(
        &mut self,
        entry: &Entry,
        edit: &Edit,
    ) -> Result<Option<(&'a Field, &'a [Field])>> {
        let (ty, model) = (self.ty, self.model);
        let Some(key) = meta_key(&edit.name) else { return Ok(None) };
        if ty.forms.field(key).is_none() && ty.forms.withheld.contains(key) {
            return Err(read_only(format!("This account may not change the field “{key}”.")));
        }
        if ty.forms.field(key).is_none() || matches!(edit.value, Input::Rows(_)) {
            return Ok(None);
        }
        let shown = FormReader { db: self.db, model, ty }.shown_boxes(entry).await?;
        let keys: Vec<&str> = shown.iter().map(|form_box| form_box.key.as_str()).collect();
        let mut boxes: Vec<_> = ty.forms.boxes.iter().collect();
        boxes.sort_by_key(|form_box| !keys.contains(&form_box.key.as_str()));
        Ok(boxes.into_iter().find_map(|form_box| {
            let fields = form_box.design.fields.as_slice();
            Some((fields.iter().find(|field| field.holds_value() && field.key == key)?, fields))
        }))
    }

    /// Returns the value as it was meant, for [`Self::check_field`]. Only what cannot be stored is refused here.
    pub(super) async fn set_field(&mut self, entry: &mut Entry, field: &Field, edit: &Edit) -> Result<Value> {
        let shown = self.reader().value(entry, field).await?;
        let mut input = edit.value.clone();
        if let (Input::Json(given), false) = (&mut input, self.typing) {
            members::keep_others(field, given, &shown);
            uneditable::keep(field, given, &shown)?;
            let stored = members::unknown(field, &shown);
            if let Some(typo) = members::unknown(field, given).iter().find(|path| !stored.contains(path)) {
                return Err(Error::invalid(format!("{} has no member “{typo}”.", field.name())));
            }
        }
        let mut value = given_value(field, &input).unwrap_or_default();
        check_size(field.name(), value.to_string().len())?;
        self.complete_files(field, &mut value, &shown, true).await?;
        if field.site.read_only && value != shown {
            return Err(read_only(format!("{} is read-only on the site.", field.name())));
        }
        let misfits = |value: &Value| {
            let mut flaws =
                fields::flaws_of(field, &Members::from_iter([(field.key.clone(), value.clone())]));
            flaws.retain(|flaw| flaw.code == "type");
            flaws
        };
        // Odd data that the site has may stay, as long as no more is added.
        if misfits(&value).len() > misfits(&shown).len() {
            return Err(refusal(&misfits(&value)));
        }
        self.resolve_ids(field, &mut value, Some(&shown)).await?;
        let mut seen = edit.seen.as_ref().and_then(|seen| given_value(field, seen));
        if let Some(seen) = &mut seen {
            self.complete_files(field, seen, &shown, false).await?;
            self.resolve_ids(field, seen, None).await?;
        }
        let seen = seen.filter(|seen| *seen != shown && *seen != clean(field, &shown));

        let direction = field.pipe.as_ref().map(|pipe| pipe.direction);
        let removes = edit.value == Input::Json(Value::Null) && !self.typing;
        if removes && field.spans_keys() {
            self.remove_unit(entry, field)?;
        } else if removes {
            // Removes the key, also where an empty value would be kept.
            let plain = Field {
                default: Value::Null,
                keep_empty: false,
                off: String::new(),
                fields: Vec::new(),
                ..field.clone()
            };
            self.write_own(entry, &plain, &Value::Null, None).await?;
        } else if direction != Some(Direction::Both) {
            self.write_own(entry, field, &value, seen.as_ref()).await?;
        }
        if let Some(pipe) = field.pipe.as_ref().filter(|pipe| pipe.direction != Direction::Read) {
            let is_sound =
                fields::flaws_of(field, &Members::from_iter([(field.key.clone(), value.clone())])).is_empty();
            if is_sound || pipe.direction == Direction::Both {
                self.write_piped(entry, field, pipe, &value, seen.as_ref()).await?;
            }
        }
        if field.exclusive && value == true {
            self.take_flag_from_others(entry, field).await?;
        }
        Ok(value)
    }

    pub(super) async fn check_field(
        &mut self,
        entry: &Entry,
        field: &Field,
        siblings: &[Field],
        value: Value,
    ) -> Result<()> {
        let mut values = self.reader().values(entry, siblings).await?;
        values.insert(field.key.clone(), value);
        let mut flaws = fields::flaws_of(field, &values);
        self.reader()
            .drop_inherited(&mut flaws, entry, (siblings, &values), |old| fields::flaws_of(field, old))
            .await?;
        if flaws.is_empty() { Ok(()) } else { Err(refusal(&flaws)) }
    }

    /// As wp-admin does at a record's first save.
    pub(super) async fn store_defaults(&mut self, entry: &mut Entry, except: &[Edit]) -> Result<()> {
        let (ty, model) = (self.ty, self.model);
        let shown: Vec<Field> = FormReader { db: self.db, model, ty }
            .shown_boxes(entry)
            .await?
            .iter()
            .flat_map(|shown| shown.design.fields.clone())
            .collect();
        // A site's other defaults are stored with the write.
        for field in shown
            .iter()
            .filter(|field| field.pipe.is_none() && (!field.is_the_sites() || field.site.default_once))
        {
            let default =
                if field.site.default_once { clean(field, &field.default) } else { field.starting_value() };
            let has_own =
                field.meta_key().is_none_or(|key| fields::has_own_value(field, entry.value(&meta_name(key))));
            if !has_own
                && !fields::is_empty(&default)
                && model.can_store(ty, field)
                && !except.iter().any(|edit| meta_key(&edit.name) == Some(&field.key))
            {
                self.write_own(entry, field, &default, None).await?;
            }
        }
        Ok(())
    }

    /// Gives each record its site id if it has one by now. With `known`, refuses new ids that lead nowhere.
    async fn resolve_ids(&mut self, field: &Field, value: &mut Value, known: Option<&Value>) -> Result<()> {
        let (mut old, mut wanted) = (Vec::new(), Vec::new());
        field.visit_ids(&mut known.cloned().unwrap_or_default(), &mut |_, id| old.push(id.clone()));
        field.visit_ids(value, &mut |owner, id| wanted.push((owner, id.clone())));
        let mut resolved = Vec::new();
        for (owner, id) in wanted {
            let found = if id.is_number() && old.contains(&id) {
                None
            } else {
                self.db.target(self.model, owner, &id).await?
            };
            let is_on_site = id.is_number() || owner.kind == fields::FieldType::Sidebar;
            let out_of_sight = is_on_site && !self.model.sees_all_targets(owner);
            if found.is_none() && known.is_some() && !old.contains(&id) && !out_of_sight {
                let kinds: Vec<String> =
                    self.model.target_types(owner).iter().map(|ty| ty.singular.to_lowercase()).collect();
                let id = as_text(&id).unwrap_or_default();
                return Err(Error::invalid(format!(
                    "{}: there is no {} with the id “{id}” to choose.",
                    owner.name(),
                    kinds.join(" or ")
                )));
            }
            resolved.push(found.map_or(id, |target| json!(target.id())));
        }
        let mut resolved = resolved.into_iter();
        field.visit_ids(value, &mut |_, id| *id = resolved.next().unwrap_or_default());
        Ok(())
    }

    pub(super) async fn write_own(
        &mut self,
        entry: &mut Entry,
        field: &Field,
        value: &Value,
        seen: Option<&Value>,
    ) -> Result<()> {
        if let Some(forward) = self.ty.forms.reverses.get(&field.key) {
            return self.write_reverse(entry, field, forward, value, seen).await;
        }
        if field.storage == Storage::Taxonomy {
            let name = field.types.first().and_then(|taxonomy| self.ty.terms_value(taxonomy));
            let name = name.ok_or_else(|| {
                Error::invalid(format!("{}: {} do not have that taxonomy.", field.name(), self.ty.label))
            })?;
            let edit = Edit {
                seen: seen.map(|seen| Input::Json(items_of(seen).into())),
                ..Edit::new(name, Input::Json(items_of(value).into()))
            };
            return self.set_value(entry, &edit).await;
        }
        if field.spans_keys() {
            return self.write_unit(entry, field, value, seen);
        }
        let Some(name) = field.meta_key().map(meta_name) else { return Ok(()) };
        let seen_rows = seen.and_then(|seen| fields::write(field, entry.value(&name), seen));
        let rows = seen_rows.as_ref().unwrap_or(entry.value(&name));
        // A default that is set on purpose is stored, so that queries find it.
        let has_content = !fields::is_empty(value) || (*value == false && !field.off.is_empty());
        let is_default = !self.typing && has_content && !fields::has_own_value(field, rows);
        let rows = match is_default {
            true => fields::write_anew(field, rows, value),
            false => fields::write(field, rows, value),
        };
        let mut rows = rows.ok_or_else(|| left_alone(field))?;
        // Text may name a record by its local id too.
        self.db.replace_sent_references(self.ty, &name, &mut rows).await?;
        self.check_right_to_set(entry, &name, &rows)?;
        match seen_rows {
            Some(seen) => entry.set_from(self.ty, &name, rows, &seen),
            None => entry.set(&name, rows),
        }
        Ok(())
    }
}
