//! Reads the plugin's description of a site's boxes. What cannot be read costs one field, or one box, and says so.

use std::collections::HashSet;

use fieldwork_wordpress::loose;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::SiteForms;
use crate::design::{BoxDesign, Screen, ShowRules};
use crate::fields::{Field, FieldType, Item, Members, SiteTraits, Storage, compile_pattern, is_date_format};
use crate::limits;
use crate::view::{BoxSource, FormBox, MissingControl};

const TEXT_MEMBERS: [&str; 9] =
    ["key", "label", "help", "placeholder", "on", "off", "value", "row_title", "add_label"];
/// What only the model can have. The plugin has left out what the account may not see.
const MODEL_MEMBERS: [&str; 6] = ["capability", "pipe", "reverse", "exclusive", "rest", "set"];
const RULES: [&str; 12] = [
    "types",
    "templates",
    "parents",
    "terms",
    "roles",
    "ids",
    "statuses",
    "formats",
    "account_roles",
    "page_types",
    "mime_types",
    "post_types",
];

impl SiteForms {
    pub fn decode(boxes: &[Value]) -> Self {
        let mut keys = HashSet::new();
        let boxes = boxes.iter().filter_map(form_box).filter(|form_box| keys.insert(form_box.key.clone()));
        boxes.collect::<Vec<_>>().into()
    }
}

fn parsed<T: DeserializeOwned>(json: &Value) -> Option<T> {
    T::deserialize(json).ok()
}

/// None if it has no key, or is for a screen that this version does not have.
fn form_box(json: &Value) -> Option<FormBox> {
    let key = Some(loose::text(&json["key"])).filter(|key| !key.is_empty())?;
    let on: Screen = parsed(&json["show"]["on"])?;
    let mut reader = Reader::default();
    let fields = reader.fields(&json["fields"], 0).unwrap_or_default();
    let mut missing: Vec<MissingControl> =
        loose::items(&json["missing"]).into_iter().map(missing_control).collect();
    missing.append(&mut reader.missing);
    let design = BoxDesign {
        context: parsed(&json["context"]).unwrap_or_default(),
        priority: parsed(&json["priority"]).unwrap_or_default(),
        tabs: loose::boolean(&json["tabs"]),
        ..BoxDesign::plain(&loose::text(&json["title"]), rules(on, &json["show"], 0).0, fields)
    };
    Some(FormBox {
        source: Some(parsed(&json["source"]).unwrap_or(BoxSource::Traced)),
        missing,
        hide_editor: loose::boolean(&json["hide_editor"]),
        problem: Some(loose::text(&json["problem"])).filter(|problem| !problem.is_empty()),
        ..FormBox::new(key, design)
    })
}

fn missing_control(json: &Value) -> MissingControl {
    let mut control = json["control"].clone();
    if let Value::Object(members) = &mut control {
        members.insert("key".into(), "unassigned".into());
    }
    MissingControl {
        name: loose::text(&json["name"]),
        label: loose::text(&json["label"]),
        reason: loose::text(&json["reason"]),
        control: field(&control).ok().map(|control| Field { key: String::new(), ..control }),
    }
}

/// One field on its own. The error is the rest of a sentence.
pub(super) fn field(json: &Value) -> Result<Field, String> {
    Reader::default().field(json, 0)
}

/// Also says whether all of them were understood. A rule that is not is left out, so that the box shows.
fn rules(on: Screen, json: &Value, depth: usize) -> (ShowRules, bool) {
    let (mut known, mut understood) = (json!({ "on": on }), true);
    let (mut not, mut any) = (Vec::new(), Vec::new());
    for (name, items) in loose::entries(json) {
        let items = loose::items(items).into_iter();
        match name.as_str() {
            "on" => {}
            "not" | "any" if depth < limits::FIELD_NESTING => {
                for (nested, whole) in items.map(|item| rules(on, item, depth + 1)) {
                    understood &= whole;
                    match name.as_str() {
                        "any" => any.push(nested),
                        _ => not.extend(whole.then_some(nested)),
                    }
                }
            }
            "ids" => known["ids"] = items.filter_map(loose::integer).collect(),
            rule if RULES.contains(&rule) => known[rule] = items.map(loose::text).collect(),
            _ => understood = false,
        }
    }
    (ShowRules { not, any, ..parsed(&known).unwrap_or_else(|| ShowRules::on(on, Vec::new())) }, understood)
}

/// PHP makes numbers of digits in array keys, and writes null for what is not set.
fn tidied(json: &Value) -> Members {
    let tidy = |(name, value): (String, &Value)| match value {
        Value::Null => None,
        Value::Number(_) if TEXT_MEMBERS.contains(&name.as_str()) => Some((name, loose::text(value).into())),
        _ => Some((name, value.clone())),
    };
    loose::entries(json)
        .into_iter()
        .filter(|(name, _)| !["fields", "layouts"].contains(&name.as_str()))
        .filter_map(tidy)
        .collect()
}

/// Turns `in` as a list, and `prefix`, into the field's `path`.
fn place(members: &mut Members) {
    let key = members.get("key").map(loose::text).unwrap_or_default();
    if let Some(prefix) = members.remove("prefix").filter(|prefix| prefix != "") {
        members.insert("path".into(), json!([format!("{}{key}", loose::text(&prefix))]));
    }
    if let Some(Value::Array(steps)) = members.get("in") {
        let mut path: Vec<String> = steps.iter().map(loose::text).chain([key]).collect();
        let array = if path.len() > 1 { path.remove(0) } else { String::new() };
        members.insert("in".into(), array.into());
        members.extend((path.len() > 1).then(|| ("path".to_owned(), path.into())));
    }
}

/// Two of the plugin's types are variants of others here.
fn retype(members: &mut Members) {
    let (kind, flag) = match members.get("type").and_then(Value::as_str) {
        Some("message") => ("heading", "message"),
        Some("password") => ("text", "secret"),
        _ => return,
    };
    members.extend([("type".into(), kind.into()), (flag.into(), true.into())]);
}

#[derive(Default)]
struct Reader {
    missing: Vec<MissingControl>,
}

impl Reader {
    /// Inside a group or row, what cannot be read stays as an `unknown` field, so that it moves with its row.
    fn fields(&mut self, list: &Value, depth: usize) -> Result<Vec<Field>, String> {
        let mut fields = Vec::new();
        for json in loose::items(list) {
            let reported = self.missing.len();
            let problem = match self.field(json, depth) {
                Ok(field) => {
                    fields.push(field);
                    continue;
                }
                Err(problem) => problem,
            };
            self.missing.truncate(reported);
            let (key, label) = (loose::text(&json["key"]), loose::text(&json["label"]));
            let is_acf = json["storage"] == "acf";
            if depth > 0 && is_acf && !(json["fields"].is_null() && json["layouts"].is_null()) {
                // Its rows cannot be told, so they could not be moved.
                return Err(problem);
            }
            if depth > 0 && !key.is_empty() {
                fields.push(Field {
                    key: key.clone(),
                    kind: FieldType::Unknown,
                    label: label.clone(),
                    storage: if is_acf { Storage::Acf } else { Storage::Row },
                    site: SiteTraits {
                        described: true,
                        reference: loose::text(&json["reference"]),
                        ..SiteTraits::default()
                    },
                    ..Field::default()
                });
            }
            let reason = format!("This version of Fieldwork cannot show it: {problem}.");
            self.missing.push(MissingControl { name: key, label, reason, control: None });
        }
        Ok(fields)
    }

    fn field(&mut self, json: &Value, depth: usize) -> Result<Field, String> {
        if depth >= limits::SITE_FIELD_NESTING {
            return Err(format!("it is nested more than {} levels deep", limits::SITE_FIELD_NESTING));
        }
        let mut members = tidied(json);
        members.retain(|name, _| !MODEL_MEMBERS.contains(&name.as_str()) && (depth == 0 || name != "prefix"));
        place(&mut members);
        retype(&mut members);
        if let Some(choices) = members.get_mut("choices") {
            *choices = loose::items(choices).into_iter().map(tidied).collect();
        }
        if let Some(step) = members.get_mut("step") {
            *step = json!(loose::text(step).parse::<f64>().ok());
        }
        let mut field = Field::deserialize_described(members)?;
        field.fields = self.fields(&json["fields"], depth + 1)?;
        for layout in loose::items(&json["layouts"]) {
            let mut members = tidied(layout);
            members.retain(|name, _| ["key", "label", "row_title"].contains(&name.as_str()));
            for bound in ["min", "max"] {
                members.insert(bound.into(), loose::integer(&layout[bound]).unwrap_or(0).max(0).into());
            }
            members.insert("fields".into(), json!([]));
            field.layouts.push(parsed(&members.into()).ok_or("one of its layouts cannot be read")?);
            let fields = self.fields(&layout["fields"], depth + 1)?;
            field.layouts.last_mut().expect("it was just added").fields = fields;
        }
        field.site.described = true;
        field.keep_empty |= !field.site.reference.is_empty();
        // The site has the last word on what it takes.
        if !field.pattern.is_empty() && compile_pattern(&field.pattern).is_err() {
            field.pattern.clear();
        }
        misfit(&field, depth).map_or(Ok(field), |problem| Err(problem.into()))
    }
}

impl Field {
    fn deserialize_described(mut members: Members) -> Result<Self, String> {
        let take = |name: &&str| Some(((*name).to_owned(), members.remove(*name)?));
        let traits: Members = SiteTraits::MEMBERS.iter().filter_map(take).collect();
        members.entry("site").or_insert(traits.into());
        serde_path_to_error::deserialize(Value::from(members.clone())).map_err(|error| {
            match error.path().iter().map(ToString::to_string).find(|step| step != "site").as_deref() {
                Some("type") => format!("its type, “{}”, is not known", loose::text(&members["type"])),
                Some(member) => format!("its setting “{member}” is not understood"),
                None => "its description is incomplete".into(),
            }
        })
    }
}

/// What would make reading or writing it go wrong.
fn misfit(field: &Field, depth: usize) -> Option<&'static str> {
    let is_one_value = matches!(field.fields.as_slice(), [only] if only.holds_value());
    Some(match field.kind {
        FieldType::Set => "it stands for a field set",
        FieldType::Unknown if depth == 0 => "its type is not known",
        _ if field.holds_value() && field.key.is_empty() => "it has no key",
        _ if field.site.bare && !(field.kind == FieldType::Repeater && is_one_value) => {
            "it repeats something other than one value"
        }
        _ if !field.site.format.is_empty() && !is_date_format(&field.site.format) => {
            "its date format is not known"
        }
        _ if field.storage == Storage::Rows && !field.is_list() && field.item() != Item::Members => {
            "it has several rows for one value"
        }
        _ => return None,
    })
}
