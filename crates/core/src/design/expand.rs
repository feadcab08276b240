//! Writes field sets out in place.

use super::Design;
use crate::fields::{Field, FieldType};
use crate::limits;

/// Between the capabilities of a field that needs its own and its set's.
pub(super) const AND: &str = " & ";

impl Design {
    /// A set that is unknown, contains itself, or is past the limits gives no fields.
    pub(crate) fn expand(&self, fields: &[Field]) -> Vec<Field> {
        self.expand_counting(fields).0
    }

    /// Also says whether it all fitted the limit.
    pub(super) fn expand_counting(&self, fields: &[Field]) -> (Vec<Field>, bool) {
        let mut expander = Expander { design: self, open_sets: Vec::new(), steps: 0 };
        (expander.fields(fields), expander.steps <= limits::FIELDS_PER_BOX)
    }
}

struct Expander<'a> {
    design: &'a Design,
    open_sets: Vec<&'a str>,
    steps: usize,
}

impl<'a> Expander<'a> {
    fn fields(&mut self, fields: &'a [Field]) -> Vec<Field> {
        let mut expanded = Vec::new();
        for field in fields {
            self.steps += 1;
            if self.steps > limits::FIELDS_PER_BOX {
                break;
            }
            if field.kind == FieldType::Set {
                expanded.extend(self.set(field));
                continue;
            }
            let mut copy = Field { fields: self.fields(&field.fields), ..field.clone() };
            for (layout, original) in copy.layouts.iter_mut().zip(&field.layouts) {
                layout.fields = self.fields(&original.fields);
            }
            expanded.push(copy);
        }
        expanded
    }

    fn set(&mut self, reference: &'a Field) -> Vec<Field> {
        let is_open =
            self.open_sets.contains(&reference.set.as_str()) || self.open_sets.len() >= limits::FIELD_NESTING;
        let Some(set) = self.design.field_sets.get(&reference.set).filter(|_| !is_open) else {
            return Vec::new();
        };
        self.open_sets.push(&reference.set);
        let mut fields = self.fields(&set.fields);
        self.open_sets.pop();

        let keys: Vec<String> = fields.iter().map(|field| field.key.clone()).collect();
        rename_in_conditions(&mut fields, &|key| {
            keys.iter().any(|own| own == key).then(|| format!("{}{key}", reference.key))
        });
        for field in &mut fields {
            if field.holds_value() {
                field.key.insert_str(0, &reference.key);
            }
            field.when.extend(reference.when.iter().cloned());
            let needed = [field.capability.as_str(), &reference.capability];
            field.capability =
                needed.into_iter().filter(|name| !name.is_empty()).collect::<Vec<_>>().join(AND);
        }
        fields
    }
}

/// In `fields` and below, except where a nearer field has the same key.
pub fn rename_in_conditions(fields: &mut [Field], renamed: &dyn Fn(&str) -> Option<String>) {
    for field in fields {
        for condition in field.when.iter_mut().chain(field.site.when_any.iter_mut().flatten()) {
            condition.field = renamed(&condition.field).unwrap_or_else(|| condition.field.clone());
        }
        for inner in
            [&mut field.fields].into_iter().chain(field.layouts.iter_mut().map(|layout| &mut layout.fields))
        {
            let nearer: Vec<String> = inner.iter().map(|field| field.key.clone()).collect();
            rename_in_conditions(inner, &|key| {
                renamed(key).filter(|_| !nearer.iter().any(|near| near == key))
            });
        }
    }
}
