//! The values of menus, their items, sidebars and widgets.

use super::catalog::Definition;
use super::catalog::Shape::{Data, Integer, Line, Linked, Locations, OneOf, Sibling, Text, To, Toggle};
use crate::navigation;
use crate::values::STATUS;
use crate::view::Access::{Editable, OnCreate, ReadOnly};

const LINK_TYPES: &[(&str, &str)] = &[
    ("custom", "Custom link"),
    ("post_type", "Page or post"),
    ("taxonomy", "Term"),
    ("post_type_archive", "Archive"),
];

pub const MENU: &[Definition] = &[
    ("name", "Name", Line, Editable),
    ("description", "Description", Text, Editable),
    ("locations", "Shown in", Locations, Editable),
    ("auto_add", "Add new top-level pages", Toggle, Editable),
    ("slug", "Slug", Line, ReadOnly),
];

pub const ITEM: &[Definition] = &[
    ("title", "Label", Line, Editable),
    ("menus", "Menu", To(navigation::MENU), Editable),
    ("parent", "Under", Sibling, Editable),
    ("menu_order", "Order", Integer, Editable),
    ("type", "Kind of link", OneOf(LINK_TYPES), Editable),
    ("object", "Type linked to", Line, Editable),
    ("object_id", "Id linked to", Linked, Editable),
    ("url", "Address", Line, Editable),
    ("target", "Opens in", OneOf(&[("", "The same tab"), ("_blank", "A new tab")]), Editable),
    ("classes", "CSS classes", Data, Editable),
    ("description", "Description", Text, Editable),
    ("attr_title", "Tooltip", Line, Editable),
    ("xfn", "Link relationship", Data, Editable),
    (STATUS, "Status", OneOf(&[("publish", "Published"), ("draft", "Draft")]), Editable),
];

pub const SIDEBAR: &[Definition] = &[
    ("name", "Name", Line, Editable),
    ("description", "Description", Text, Editable),
    ("widgets", "Widgets", Data, Editable),
    ("id", "Id", Line, OnCreate),
    (STATUS, "Status", Line, ReadOnly),
];

pub const WIDGET: &[Definition] = &[
    ("id_base", "Type", Line, OnCreate),
    ("sidebar", "Sidebar", Line, Editable),
    ("instance", "Settings", Data, Editable),
    ("id", "Id", Line, ReadOnly),
];
