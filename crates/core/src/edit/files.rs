//! Completes the files given for a field from the library: an id gets its URL, and a URL its id.

use serde_json::{Value, json};

use super::Editor;
use crate::error::{Error, Result};
use crate::fields::{Field, Holds, as_text, join_pair, split_pair};
use crate::media::{ATTACHMENT, file_name_of, mime_of, url_of};
use crate::record::Entry;
use crate::values::local_ids_in;

impl Editor<'_> {
    /// Files that `shown` has already are left as they are. Without `strict`, nothing is refused.
    pub(super) async fn complete_files(
        &mut self,
        field: &Field,
        value: &mut Value,
        shown: &Value,
        strict: bool,
    ) -> Result<()> {
        let (mut old, mut given) = (Vec::new(), Vec::new());
        field.visit_files(&mut shown.clone(), &mut |_, file| old.push(file.clone()));
        field.visit_files(value, &mut |owner, file| given.push((owner, file.clone())));
        let mut completed = Vec::new();
        for (owner, file) in given {
            let is_readable = file.is_object() || as_text(&file).is_some();
            completed.push(match old.contains(&file) || !is_readable {
                true => file,
                false => self.complete_file(owner, &file, &old, strict).await?.unwrap_or(file),
            });
        }
        let mut completed = completed.into_iter();
        field.visit_files(value, &mut |_, file| *file = completed.next().unwrap_or_default());
        field.drop_repeated_files(value);
        Ok(())
    }

    async fn complete_file(
        &mut self,
        field: &Field,
        file: &Value,
        old: &[Value],
        strict: bool,
    ) -> Result<Option<Value>> {
        let [url, id] = split_pair(file);
        let url = url.as_str().unwrap_or_default();
        // The URL of an unsent file names it, and is out of date once the file is sent.
        let unsent = local_ids_in(url).next().filter(|_| crate::media::has_stand_in(url));
        let found = match (as_text(&id).filter(|id| !id.is_empty()).as_deref().or(unsent), url) {
            (Some(id), _) => self.db.by_id(ATTACHMENT, id).await?,
            (None, url) => self.db.media_by_url(url).await?,
        };
        let refuse = |problem: String| match strict {
            true => Err(Error::invalid(format!("{}{problem}.", field.name()))),
            false => Ok(None),
        };
        let Some(found) = found.filter(Entry::is_listed) else {
            return match (as_text(&id).filter(|id| !id.is_empty()), field.holds) {
                (Some(id), Holds::Url) => refuse(format!(": there is no file with the id “{id}” to choose")),
                (None, Holds::Id | Holds::UrlById) => {
                    refuse(format!(" takes only files of the library, and none has the address “{url}”"))
                }
                _ => Ok(None),
            };
        };
        let (id, own_url) = (json!(found.id()), url_of(&found));
        let was_there = old.iter().any(|file| split_pair(file)[1] == id);
        if !was_there && !field.takes(mime_of(&found), &file_name_of(&found)) {
            let title = crate::store::title_of(&found);
            return refuse(format!(" takes only {}, which “{title}” is not", field.wanted_files()));
        }
        let url = if url.is_empty() || unsent.is_some() { own_url.into() } else { url.into() };
        Ok(Some(match field.holds {
            Holds::Id => id,
            Holds::Url => url,
            _ => join_pair(&url, &id),
        }))
    }
}
