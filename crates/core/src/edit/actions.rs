//! What each action does to a record.

use super::{Editor, not_found, quoted, read_only};
use crate::error::{Error, Result};
use crate::record::Entry;
use crate::site_forms::is_in;
use crate::store::{Changes, StepKind, is_in_the_bin};
use crate::values::{DELETED, STATUS, TRASH, meta_key, value_of};
use crate::view::{Action, Kind};

/// The verb for undo, and the label for history.
fn wording(action: &Action) -> (&'static str, &'static str) {
    match action {
        Action::Set { .. }
        | Action::Type { .. }
        | Action::Hold
        | Action::Release
        | Action::DismissNotices => ("Edit", "Edited"),
        Action::Trash => ("Trash", "Moved to the trash"),
        Action::Restore => ("Restore", "Restored"),
        Action::Delete => ("Delete", "Deleted"),
        Action::Revert { .. } => ("Discard changes to", "Changes discarded"),
    }
}

impl Editor<'_> {
    pub(super) async fn step_for(&mut self, action: &Action, first: &Entry, count: usize) -> Result<i64> {
        let mut kind = StepKind::Other;
        if let (Action::Type { edits }, 1) = (action, count) {
            let forms = &self.ty.forms;
            let is_typed_in = |changes: &Changes| {
                edits.iter().all(|edit| {
                    let field = meta_key(&edit.name).and_then(|key| forms.field(key));
                    changes.keys().any(|name| *name == edit.name || is_in(field.as_slice(), name))
                })
            };
            if let Some(step) = self.db.typing_step(first.row, is_typed_in).await? {
                return Ok(step);
            }
            kind = StepKind::Typing;
        }
        let object = if count == 1 {
            quoted(self.ty, first)
        } else {
            format!("{count} {}", self.ty.label.to_lowercase())
        };
        self.db.begin_step(kind, &format!("{} {object}", wording(action).0)).await
    }

    pub(super) async fn act(&mut self, before: &Entry, action: &Action, step: i64) -> Result<()> {
        let mut entry = before.clone();
        match action {
            // A form may still be open on a record that a sync found deleted. Typing in it makes a conflict.
            Action::Set { .. } | Action::Trash if !before.is_listed() => {
                return Err(not_found(self.ty, &before.id().to_string()));
            }
            Action::Set { .. } | Action::Type { .. } if before.is_deleting() => {
                let message = format!("{} is waiting to be deleted.", quoted(self.ty, before));
                return Err(Error::invalid(message).with_remedy("Restore it to edit it."));
            }
            Action::Set { edits } | Action::Type { edits } => self.set_all(&mut entry, edits).await?,
            Action::Trash => {
                self.check_right_to_set(before, STATUS, &TRASH.into())?;
                entry.set(STATUS, TRASH.into());
            }
            Action::Restore if before.gone => return self.revive(before).await.map(drop),
            Action::Restore => self.restore(&mut entry)?,
            Action::Delete => {
                self.check_right_to_delete(before)?;
                entry.set(DELETED, true.into());
            }
            Action::Revert { names } if names.is_empty() && before.site_id.is_none() => {
                entry.set(DELETED, true.into())
            }
            Action::Revert { names } if names.is_empty() => {
                before.work.edits.keys().for_each(|name| entry.discard(name))
            }
            Action::Revert { names } => {
                if let Some(name) = names.iter().find(|name| self.edited_names(before, name).is_empty()) {
                    return Err(Error::invalid(format!(
                        "{} has no waiting change to “{name}”.",
                        quoted(self.ty, before)
                    )));
                }
                names
                    .iter()
                    .flat_map(|name| self.edited_names(before, name))
                    .for_each(|name| entry.discard(&name));
            }
            Action::Hold => entry.work.held = before.is_pending(),
            Action::Release => entry.work.held = false,
            Action::DismissNotices => self.db.dismiss_notices(before.row, None).await?,
        }
        if entry.gone && entry.is_deleting() {
            entry.receive_deletion();
        }
        self.save(Some(before), &mut entry, wording(action).1, Some(step)).await?;
        self.follow_removal(before, &entry).await?;
        if entry.site_id.is_none() && entry.is_deleting() {
            self.drop_references_to(&entry.key(), step).await?;
        }
        Ok(())
    }

    fn restore(&self, entry: &mut Entry) -> Result<()> {
        if entry.is_deleting() {
            entry.discard(DELETED);
        } else if is_in_the_bin(entry) {
            let on_site = value_of(&entry.base, STATUS).clone();
            let was_approved = entry.value("meta._wp_trash_meta_status")[0] == "1";
            let status = match (on_site.as_str(), entry.kind) {
                (Some(status), _) if status != TRASH && status != "spam" => status,
                (_, Kind::Comment) => {
                    if was_approved || entry.site_id.is_none() {
                        "approved"
                    } else {
                        "hold"
                    }
                }
                // As in wp-admin, so that nothing goes live by surprise.
                _ => "draft",
            };
            if status != on_site && !entry.can_edit && !entry.can_delete {
                return Err(read_only(format!("This account may not restore {}.", quoted(self.ty, entry))));
            }
            entry.set(STATUS, status.into());
        }
        Ok(())
    }

    pub(super) fn check_right_to_delete(&self, entry: &Entry) -> Result<()> {
        match entry.kind {
            kind if kind.is_single() => Err(Error::invalid(format!("{} cannot be removed.", self.ty.label))),
            Kind::User if entry.site_id.is_some() => Err(Error::invalid("Users cannot be deleted here.")
                .with_remedy("Use wp-admin, which asks what is to become of their content.")),
            _ if !entry.can_delete => {
                Err(read_only(format!("This account may not remove {}.", quoted(self.ty, entry))))
            }
            _ => Ok(()),
        }
    }
}
