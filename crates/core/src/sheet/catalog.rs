//! The columns that a type has.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::column::{Column, Source, reads};
use crate::error::{Error, Result};
use crate::fields::{Field, FieldType, Item};
use crate::meta;
use crate::model::{SiteModel, TypeModel};
use crate::store::Db;
use crate::values::{is_bookkeeping, meta_key, meta_name};
use crate::view::{Access, Choice, ColumnKind, Control, Kind, SheetColumn, SheetTest, ValueInfo};

const SHOWN_VALUES: [&str; 9] =
    ["title", "name", "status", "date", "author", "email", "roles", "author_name", "alt_text"];
const SHOWN_FIELDS: usize = 12;

fn tests_for(kind: ColumnKind) -> Vec<SheetTest> {
    use {ColumnKind as K, SheetTest::*};
    match kind {
        K::Toggle => vec![Is],
        K::Choice => vec![Is, IsNot, Empty, NotEmpty],
        K::Terms | K::Reference | K::Media => vec![Is, IsNot, Contains, Empty, NotEmpty],
        K::Number | K::Date | K::Time | K::DateTime => {
            vec![Is, IsNot, Greater, AtLeast, Less, AtMost, Empty, NotEmpty]
        }
        K::LongText | K::Markup | K::Tree => vec![Contains, NotContains, Empty, NotEmpty],
        K::Text | K::Raw => {
            vec![
                Contains,
                NotContains,
                Is,
                IsNot,
                StartsWith,
                Greater,
                AtLeast,
                Less,
                AtMost,
                Empty,
                NotEmpty,
            ]
        }
    }
}

fn kind_of(field: &Field) -> ColumnKind {
    use FieldType::*;
    match field.kind {
        _ if field.is_media() => ColumnKind::Media,
        _ if field.has_choices() => ColumnKind::Choice,
        Textarea | Code => ColumnKind::LongText,
        RichText => ColumnKind::Markup,
        Number | Slider => ColumnKind::Number,
        Date => ColumnKind::Date,
        Time => ColumnKind::Time,
        DateTime => ColumnKind::DateTime,
        Checkbox | Toggle => ColumnKind::Toggle,
        Term => ColumnKind::Terms,
        Post | User | Relationship | Menu => ColumnKind::Reference,
        Link | Group | Repeater => ColumnKind::Tree,
        _ => ColumnKind::Text,
    }
}

/// A field that finds the same records as a built-in value does, for pickers.
fn picker_for(model: &SiteModel, targets: &[String], multiple: bool) -> Option<Field> {
    let types: Vec<&TypeModel> = targets.iter().filter_map(|key| model.find(key)).collect();
    let kind = match types.first()?.kind {
        Kind::Post if types[0].is_attachment() && types.len() == 1 => FieldType::Image,
        Kind::Post => FieldType::Post,
        Kind::Term => FieldType::Term,
        Kind::User => return Some(Field { kind: FieldType::User, ..Field::default() }),
        Kind::Menu => FieldType::Menu,
        _ => return None,
    };
    Some(Field {
        kind,
        multiple,
        types: types.iter().map(|ty| ty.name.clone()).collect(),
        ..Field::default()
    })
}

impl Column {
    fn new(id: String, label: String, kind: ColumnKind, source: Source) -> Self {
        use ColumnKind::{LongText, Markup, Raw, Text, Tree};
        let info = SheetColumn {
            id,
            label,
            group: String::new(),
            kind,
            multiple: false,
            choices: Vec::new(),
            field: None,
            read_only: None,
            tests: tests_for(kind),
            replaceable: matches!(kind, Text | LongText | Markup | Tree | Raw),
            shown: false,
        };
        Self { info, source, targets: Vec::new(), described: Vec::new() }
    }

    fn lock(&mut self, reason: &str) {
        (self.info.read_only, self.info.replaceable) = (Some(reason.into()), false);
    }

    fn id() -> Self {
        let mut column = Self::new("id".into(), "ID".into(), ColumnKind::Number, Source::Id);
        column.lock("The site gives each record its id.");
        column
    }

    /// For a meta key that no field describes.
    pub fn raw(key: &str) -> Self {
        let mut column = Self::new(meta_name(key), key.into(), ColumnKind::Raw, Source::Raw);
        column.info.group = "Custom fields".into();
        column
    }

    fn of_value(model: &SiteModel, ty: &TypeModel, value: ValueInfo) -> Self {
        let multiple = matches!(value.control, Control::Choices { .. } | Control::References { .. });
        let (mut choices, mut targets) = (Vec::new(), Vec::new());
        let kind = match value.control {
            Control::Line => ColumnKind::Text,
            Control::Text => ColumnKind::LongText,
            Control::Source => ColumnKind::Markup,
            Control::Data => ColumnKind::Tree,
            Control::Integer => ColumnKind::Number,
            Control::Toggle => ColumnKind::Toggle,
            Control::DateTime => ColumnKind::DateTime,
            Control::Choice { choices: own } | Control::Choices { choices: own } => {
                choices = own;
                ColumnKind::Choice
            }
            Control::Reference { target } | Control::References { target } => {
                targets = model.targets(ty, &value.name, &target).into_iter().map(str::to_owned).collect();
                match value.name.as_str() {
                    name if ty.taxonomies.contains_key(name) => ColumnKind::Terms,
                    "featured_media" => ColumnKind::Media,
                    _ => ColumnKind::Reference,
                }
            }
        };
        let shown = SHOWN_VALUES.contains(&value.name.as_str())
            || kind == ColumnKind::Terms
            || matches!(
                (ty.kind, value.name.as_str()),
                (Kind::Term, _) | (Kind::Comment, "content" | "post")
            );
        let mut column = Self::new(value.name, value.label, kind, Source::Value(value.access));
        column.info.field = picker_for(model, &targets, multiple);
        (column.info.multiple, column.info.choices, column.info.shown) = (multiple, choices, shown);
        column.info.replaceable &= kind != ColumnKind::Tree;
        column.targets = targets;
        if value.access == Access::ReadOnly {
            column.lock("It cannot be changed here, or not by this account.");
        }
        column
    }

    fn of_field(model: &SiteModel, root: &Arc<Field>, path: &[&Field], group: &str) -> Self {
        let field = path.last().copied().unwrap_or(root);
        let steps = || [&**root].into_iter().chain(path.iter().copied());
        let id = meta_name(&steps().map(|step| step.key.as_str()).collect::<Vec<_>>().join("."));
        let label = steps().map(Field::name).collect::<Vec<_>>().join(" › ");
        let keys = path.iter().map(|step| step.key.clone()).collect();
        let mut column = Self::new(id, label, kind_of(field), Source::Field(root.clone(), keys));
        column.info.group = group.into();
        column.info.multiple = field.is_list() && field.item() != Item::Members;
        column.info.field = Some(field.clone());
        column.info.replaceable |= field.is_media() && field.item() != Item::Id;
        column.info.choices = (field.choices.iter().filter(|_| field.has_choices()))
            .map(|choice| Choice {
                value: choice.value.clone(),
                label: if choice.label.is_empty() { &choice.value } else { &choice.label }.clone(),
            })
            .collect();
        if field.item() == Item::Id || field.is_media() {
            column.targets = model.target_types(field).iter().map(|ty| ty.key.clone()).collect();
        }
        if steps().any(|step| step.site.read_only || step.kind == FieldType::Unknown) {
            column.lock("It is read-only on the site.");
        }
        column
    }
}

fn add_field<'f>(
    columns: &mut Vec<Column>,
    model: &SiteModel,
    root: &'f Arc<Field>,
    path: &[&'f Field],
    group: &str,
) {
    columns.push(Column::of_field(model, root, path, group));
    let field = path.last().copied().unwrap_or(root);
    for member in field.fields.iter().filter(|member| field.kind == FieldType::Group && member.holds_value())
    {
        add_field(columns, model, root, &[path, &[member]].concat(), group);
    }
}

/// Those that the type's description gives.
fn described(model: &SiteModel, ty: &TypeModel) -> Vec<Column> {
    let mut columns = vec![Column::id()];
    columns.extend(model.value_infos(ty).into_iter().map(|value| Column::of_value(model, ty, value)));
    let values = columns.len();
    for form_box in &ty.forms.boxes {
        for field in form_box.design.fields.iter().filter(|field| field.holds_value()) {
            add_field(&mut columns, model, &Arc::new(field.clone()), &[], &form_box.design.title);
        }
    }
    let mut ids = HashSet::new();
    columns.retain(|column| ids.insert(column.info.id.clone()));
    let fits = |column: &&mut Column| {
        !matches!(column.info.kind, ColumnKind::Tree | ColumnKind::Markup) && !column.is_secret()
    };
    columns
        .iter_mut()
        .skip(values)
        .filter(fits)
        .take(SHOWN_FIELDS)
        .for_each(|column| column.info.shown = true);
    columns
}

fn loose(ty: &TypeModel, key: &str) -> Column {
    let mut column = Column::raw(key);
    if meta::is_reserved(key, ty.kind == Kind::User) {
        column.lock("It holds rights or file paths.");
    } else if ty.forms.withheld.contains(key) {
        column.lock("This account may not change it.");
    }
    column
}

/// The id, the type's values, its fields with the members of groups, and the meta keys that no field describes.
pub async fn columns(db: &mut Db, model: &SiteModel, ty: &TypeModel) -> Result<Vec<Column>> {
    let mut columns = described(model, ty);
    let ids: HashSet<String> = columns.iter().map(|column| column.info.id.clone()).collect();
    for name in db.value_names(&ty.key).await? {
        let is_described = || ids.contains(&name) || ty.forms.fields().any(|field| reads(ty, field, &name));
        if let Some(key) = meta_key(&name).filter(|_| !is_bookkeeping(&name) && !is_described()) {
            columns.push(loose(ty, key));
        }
    }
    Ok(columns)
}

/// For each array that `in` fields share, a column for the members that none of them describes.
pub fn rests_of_arrays(ty: &TypeModel) -> Vec<Column> {
    let mut arrays: BTreeMap<&str, Vec<Vec<String>>> = BTreeMap::new();
    for field in ty.forms.fields().filter(|field| !field.within.is_empty()) {
        let paths = arrays.entry(field.within.as_str()).or_default();
        paths.push(field.member_path().to_vec());
        paths.extend(field.halves().map(|[_, id]| id.member_path().to_vec()));
    }
    arrays.into_iter().map(|(key, described)| Column { described, ..loose(ty, key) }).collect()
}

/// By id. Any meta key is a column, whether or not a record has it.
pub fn columns_named(model: &SiteModel, ty: &TypeModel, ids: &[&str]) -> Result<Vec<Column>> {
    let known = described(model, ty);
    let find = |id: &&str| match (known.iter().find(|column| column.info.id == *id), meta_key(id)) {
        (Some(column), _) => Ok(column.clone()),
        (None, Some(key)) => Ok(loose(ty, key)),
        (None, None) => Err(Error::invalid(format!("{} have no value named “{id}”.", ty.label))
            .with_remedy(format!("They have: {}. A custom field is meta.KEY.", ty.values.join(", ")))),
    };
    ids.iter().map(find).collect()
}
