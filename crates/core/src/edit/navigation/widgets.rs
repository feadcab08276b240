//! Edits to sidebars and widgets. Each widget says where it is; a sidebar's list follows from that.

use serde_json::{Value, json};

use crate::edit::input::refuse;
use crate::edit::{Editor, not_found, quoted, read_only};
use crate::error::{Error, Result};
use crate::limits;
use crate::model::TypeModel;
use crate::navigation::order::{self, AFTER};
use crate::navigation::{CUSTOM_SIDEBAR_PREFIX, INACTIVE, SIDEBAR, WIDGET};
use crate::record::Entry;
use crate::site::Site;
use crate::store::StepKind;
use crate::values::{items, value_of};
use crate::view::{Edit, Input, Kind};

const ID_BYTES: usize = 64;

fn depth(value: &Value) -> usize {
    1 + fieldwork_wordpress::loose::items(value).into_iter().map(depth).max().unwrap_or(0)
}

/// As the REST API has it, `{"raw": {…}}`, or the settings alone.
pub(super) fn read_instance(given: Value) -> Result<Value> {
    let json = given.as_str().and_then(|text| serde_json::from_str(text).ok()).unwrap_or(given);
    match json.get("raw").unwrap_or(&json) {
        _ if json.get("encoded").is_some() && json.get("raw").is_none() => {
            Err(refuse("instance", &json, "only “raw” settings can be written"))
        }
        raw if depth(raw) > limits::NESTING => {
            Err(Error::invalid(format!("A widget's settings may be nested {} levels deep.", limits::NESTING)))
        }
        raw @ Value::Object(_) => Ok(json!({ "raw": raw })),
        _ => Err(refuse("instance", &json, r#"it must be an object, such as {"raw":{"title":"News"}}"#)),
    }
}

impl<'a> Editor<'a> {
    fn type_of(&self, kind: Kind, name: &str) -> Result<&'a TypeModel> {
        self.model.named(kind, name).map_or_else(|| self.model.require(name), Ok)
    }

    async fn listed(&mut self, kind: Kind, name: &str, id: &str) -> Result<Entry> {
        let ty = self.type_of(kind, name)?;
        self.db.by_id(&ty.key, id).await?.filter(Entry::is_listed).ok_or_else(|| not_found(ty, id))
    }

    /// The widgets of the first sidebar that `is_wanted` accepts, given its id and widgets.
    async fn stack(&mut self, is_wanted: impl Fn(&str, &[&Entry]) -> bool) -> Result<Vec<Entry>> {
        let sidebars = self.db.all_of(self.model, Kind::Sidebar).await?;
        let widgets = self.db.all_of(self.model, Kind::Widget).await?;
        let mut stacks = order::stacks(&sidebars, &widgets).into_iter();
        let found = stacks.find(|(sidebar, widgets)| is_wanted(sidebar.text("id"), widgets));
        Ok(found.map(|(_, widgets)| widgets.into_iter().cloned().collect()).unwrap_or_default())
    }

    async fn neighbours(&mut self, widget: &Entry) -> Result<Vec<Entry>> {
        self.stack(|_, widgets| widgets.iter().any(|other| other.row == widget.row)).await
    }

    /// `at` picks a position among the sidebar's other widgets. The caller saves the widget.
    async fn put_widget(
        &mut self,
        widget: &mut Entry,
        sidebar: &str,
        at: impl FnOnce(&[&Entry]) -> usize,
    ) -> Result<()> {
        let (old, new) = (self.neighbours(widget).await?, self.stack(|id, _| id == sidebar).await?);
        let new: Vec<&Entry> = new.iter().filter(|other| other.row != widget.row).collect();
        widget.set("sidebar", sidebar.into());
        self.place(widget, &old.iter().collect::<Vec<_>>(), &new, at(&new)).await?;
        if sidebar == INACTIVE {
            widget.discard(AFTER);
        }
        Ok(())
    }

    async fn move_widget(&mut self, widget: &Entry, sidebar: &str, after: Option<&Entry>) -> Result<()> {
        if !widget.can_edit {
            return Err(read_only("This account may not move widgets."));
        }
        let neighbours = self.neighbours(widget).await?;
        let before = self.note_place(widget, &neighbours.iter().collect::<Vec<_>>()).await?;
        let mut moved = before.clone();
        let at = |others: &[&Entry]| {
            let follows = |after: &Entry| others.iter().position(|other| other.row == after.row);
            after.map_or(0, |after| follows(after).map_or(others.len(), |at| at + 1))
        };
        self.put_widget(&mut moved, sidebar, at).await?;
        self.save(Some(&before), &mut moved, "Moved", self.step).await
    }

    pub(super) async fn set_widget(&mut self, widget: &mut Entry, edits: &[Edit]) -> Result<()> {
        let before = widget.clone();
        if widget.row == 0 {
            widget.set("id_base", "block".into());
            widget.set("sidebar", INACTIVE.into());
            widget.set("instance", json!({ "raw": {} }));
        }
        for edit in edits {
            if edit.name.starts_with("instance") && !widget.value("instance")["raw"].is_object() {
                let message = format!("The site does not show the settings of {}.", quoted(self.ty, widget));
                return Err(read_only(message)
                    .with_remedy("It can be moved or deleted here, and edited in wp-admin."));
            }
            match edit.name.strip_prefix("instance.") {
                Some(path) => self.set_value(widget, &setting(widget, path, &edit.value)?).await?,
                None => self.set_value(widget, edit).await?,
            }
        }
        let types = &self.model.theme.widget_types;
        if widget.site_id.is_none()
            && !types.is_empty()
            && types.iter().all(|(id, _)| id != widget.text("id_base"))
        {
            let known: Vec<&str> = types.iter().map(|(id, _)| id.as_str()).collect();
            return Err(refuse(
                "id_base",
                widget.value("id_base"),
                &format!("it must be one of {}", known.join(", ")),
            ));
        }
        if widget.value("sidebar") != before.value("sidebar") {
            let sidebar = self.listed(Kind::Sidebar, SIDEBAR, widget.text("sidebar")).await?;
            self.put_widget(widget, sidebar.text("id"), |others| others.len()).await?;
        }
        Ok(())
    }

    pub(super) async fn set_sidebar(&mut self, sidebar: &mut Entry, edits: &[Edit]) -> Result<()> {
        let (before, is_new) = (sidebar.clone(), sidebar.row == 0);
        if is_new {
            sidebar.set("id", sidebar.key().replace("new-", CUSTOM_SIDEBAR_PREFIX).into());
        }
        for edit in edits.iter().filter(|edit| edit.name != "widgets") {
            self.set_value(sidebar, edit).await?;
        }
        if !sidebar.can_delete && sidebar.work.edits != before.work.edits {
            return Err(read_only(format!(
                "{} is the theme's, and only its widgets can change.",
                quoted(self.ty, &before)
            )));
        }
        if sidebar.value("id") != before.value("id") {
            self.check_sidebar_id(sidebar, is_new).await?;
        }
        match edits.iter().rfind(|edit| edit.name == "widgets") {
            Some(_) if is_new => {
                Err(Error::invalid("A new sidebar starts empty.")
                    .with_remedy("Create it, then set its widgets."))
            }
            Some(edit) => {
                let ids = self.read_input(sidebar, &edit.name, &edit.value).await?;
                self.fill_sidebar(sidebar.text("id"), items(&ids)).await
            }
            None => Ok(()),
        }
    }

    async fn check_sidebar_id(&mut self, sidebar: &Entry, is_new: bool) -> Result<()> {
        let id = sidebar.text("id");
        let is_plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || byte == b'-';
        let own_part = id.strip_prefix(CUSTOM_SIDEBAR_PREFIX).unwrap_or_default();
        let problem = if !is_new {
            "a sidebar keeps its id".into()
        } else if own_part.is_empty() || !own_part.bytes().all(is_plain) || id.len() > ID_BYTES {
            format!(
                "it must be {CUSTOM_SIDEBAR_PREFIX} and then a-z, 0-9 or -, {ID_BYTES} characters at most"
            )
        } else if self
            .db
            .by_id(&self.ty.key, id)
            .await?
            .is_some_and(|other| other.is_listed() || other.is_pending())
        {
            "another sidebar has it".into()
        } else {
            return Ok(());
        };
        Err(refuse("id", sidebar.value("id"), &problem))
    }

    /// As in the REST API, the widgets that are left out become inactive.
    async fn fill_sidebar(&mut self, sidebar: &str, ids: &[Value]) -> Result<()> {
        let mut wanted: Vec<Entry> = Vec::new();
        for id in ids.iter().filter_map(Value::as_str) {
            let widget = self.listed(Kind::Widget, WIDGET, id).await?;
            if wanted.contains(&widget) {
                return Err(Error::invalid(format!("The widget “{id}” is listed twice.")));
            }
            wanted.push(widget);
        }
        for widget in
            self.stack(|id, _| id == sidebar).await?.iter().filter(|widget| !wanted.contains(widget))
        {
            let widget = self.listed(Kind::Widget, WIDGET, &widget.key()).await?;
            self.move_widget(&widget, INACTIVE, None).await?;
        }
        for (at, widget) in wanted.iter().enumerate() {
            if self.stack(|id, _| id == sidebar).await?.get(at).is_none_or(|there| there.row != widget.row) {
                let widget = self.listed(Kind::Widget, WIDGET, &widget.key()).await?;
                self.move_widget(&widget, sidebar, wanted[..at].last()).await?;
            }
        }
        Ok(())
    }
}

/// `instance.raw` or one setting, as an edit of the whole instance.
fn setting(widget: &Entry, path: &str, input: &Input) -> Result<Edit> {
    let value = match input {
        _ if path == "raw" => return Ok(Edit::new("instance", input.clone())),
        Input::Text(text) => text.as_str().into(),
        Input::Json(json) => json.clone(),
        Input::Rows(_) => return Err(Error::invalid("Only a custom field has rows.")),
    };
    let mut raw = value_of(&widget.current(), "instance")["raw"].as_object().cloned().unwrap_or_default();
    let name = path.strip_prefix("raw.").unwrap_or(path);
    match value {
        Value::Null => raw.shift_remove(name),
        value => raw.insert(name.into(), value),
    };
    Ok(Edit::new("instance", Input::Json(json!({ "raw": raw }))))
}

impl Site {
    /// Puts a widget in a sidebar: first, unless it is `after` another.
    pub async fn move_widget(&self, widget: &str, sidebar: &str, after: Option<&str>) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let key = model.named(Kind::Widget, WIDGET).map_or(WIDGET, |ty| &ty.key);
        let mut editor = Editor::new(&mut db, &model, key)?;
        let widget = editor.listed(Kind::Widget, WIDGET, widget).await?;
        let sidebar = editor.listed(Kind::Sidebar, SIDEBAR, sidebar).await?;
        let after = match after {
            Some(id) => Some(editor.listed(Kind::Widget, WIDGET, id).await?),
            None => None,
        };
        let step =
            editor.db.begin_step(StepKind::Other, &format!("Move {}", quoted(editor.ty, &widget))).await?;
        editor.step = Some(step);
        editor.move_widget(&widget, sidebar.text("id"), after.as_ref()).await?;
        db.forget_idle_moves(&model).await?;
        db.end_step(step).await?;
        db.commit().await
    }
}
