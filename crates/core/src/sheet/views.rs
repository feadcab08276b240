//! Saved views. They are in a file beside the store, so that they outlast a repair and never wait for a sync.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use crate::error::{Error, Result};
use crate::site::Site;
use crate::view::SheetView;

const FILE: &str = "sheet.json";
const VIEWS_PER_TYPE: usize = 200;
const NAME_CHARS: usize = 100;

type Views = BTreeMap<String, Vec<SheetView>>;

static WRITING: Mutex<()> = Mutex::new(());

fn read(path: &Path) -> Result<Views> {
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(Views::new()),
        other => other.map_err(|error| Error::file(path, &error))?,
    };
    serde_json::from_slice(&bytes).or_else(|_| {
        std::fs::rename(path, path.with_extension("damaged")).map_err(|error| Error::file(path, &error))?;
        Ok(Views::new())
    })
}

impl Site {
    /// By name.
    pub fn sheet_views(&self, type_name: &str) -> Result<Vec<SheetView>> {
        Ok(read(&self.dir().join(FILE))?.remove(type_name).unwrap_or_default())
    }

    /// Replaces the view of the same name.
    pub fn save_sheet_view(&self, type_name: &str, view: &SheetView) -> Result<()> {
        if view.name.chars().count() > NAME_CHARS {
            return Err(Error::invalid(format!("A view's name can have at most {NAME_CHARS} characters.")));
        }
        self.put_view(type_name, &view.name, Some(view))
    }

    pub fn delete_sheet_view(&self, type_name: &str, name: &str) -> Result<()> {
        self.put_view(type_name, name, None)
    }

    fn put_view(&self, type_name: &str, name: &str, view: Option<&SheetView>) -> Result<()> {
        let _alone = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
        let path = self.dir().join(FILE);
        let mut all = read(&path)?;
        let views = all.entry(type_name.into()).or_default();
        views.retain(|known| known.name != name);
        views.extend(view.cloned());
        views.sort_by_cached_key(|view| view.name.to_lowercase());
        if views.iter().filter(|view| !view.name.is_empty()).count() > VIEWS_PER_TYPE {
            return Err(Error::invalid(format!("A type can have at most {VIEWS_PER_TYPE} saved views.")));
        }
        crate::files::replace(&path, |file| file.write_all(&serde_json::to_vec_pretty(&all)?))
    }
}
