//! Getting a file to the site: whole over stock REST, or in chunks to the plugin.

use std::path::Path;
use std::sync::Arc;

use fieldwork_wordpress::{Client, Error as WpError, FileBody, Transfer, loose};

use super::{Found, Outcome, Remote, WpResult, Write, outcome_of, status, unexpected};
use crate::media::{StoredFile, TOO_LARGE, in_words};
use crate::values::text_of;

const LARGEST_CHUNK: u64 = 4 << 20;
const SMALLEST_CHUNK: u64 = 32 << 10;
/// WordPress's own uploader tries as often. Each try goes on from the last size that was made.
const SIZE_TRIES: usize = 5;

/// What one sync has learned about the size of chunk that gets through.
pub struct ChunkSize {
    bytes: u64,
    ceiling: u64,
    successes: u32,
}

impl ChunkSize {
    pub fn new(site_limit: Option<u64>) -> Self {
        let bytes = site_limit.unwrap_or(LARGEST_CHUNK).clamp(SMALLEST_CHUNK, LARGEST_CHUNK);
        Self { bytes, ceiling: bytes, successes: 0 }
    }

    fn arrived(&mut self) {
        self.successes += 1;
        if self.successes.is_multiple_of(8) {
            self.bytes = (self.bytes * 2).min(self.ceiling);
        }
    }

    /// False if there is no smaller size to try. A refusal holds for good; a bad connection passes.
    fn shrink(&mut self, failed: u64, refused: bool) -> bool {
        let was_smallest = self.bytes == SMALLEST_CHUNK;
        (self.bytes, self.successes) = ((failed / 2).max(SMALLEST_CHUNK), 0);
        if refused {
            self.ceiling = self.bytes;
        }
        !was_smallest
    }
}

pub struct Parcel<'a> {
    pub client: &'a Client,
    pub path: &'a Path,
    pub file: &'a StoredFile,
    pub transfer: Arc<Transfer>,
}

/// The web server says so with 413. PHP drops the whole body past one of its limits, and the file past the other.
fn is_too_large(error: &WpError) -> bool {
    const CODES: [&str; 3] =
        ["rest_upload_no_data", "rest_upload_no_content_disposition", "rest_upload_file_too_big"];
    status(error) == Some(413)
        || matches!(error, WpError::WordPress { code, message, .. }
            if CODES.contains(&code.as_str())
                || message.contains("upload_max_filesize"))
}

impl Parcel<'_> {
    /// Creates the item over stock REST.
    pub async fn send_whole(&self, remote: &dyn Remote, write: &Write<'_>) -> Outcome {
        let values = &write.dispatch.values;
        let fields: Vec<(&str, &str)> =
            values.keys().map(|name| (name.as_str(), text_of(values, name))).collect();
        let StoredFile { name, mime, bytes, .. } = self.file;
        let body = FileBody::form(self.path, *bytes, name, mime, &fields, self.transfer.clone());
        let id = match self.client.post_file("wp/v2/media", &[("_fields", "id".into())], &body).await {
            Ok(reply) => loose::integer(&reply.body["id"]),
            Err(error) if is_too_large(&error) => {
                let remedy = if self.file.can_alter() { "Resize it, or install" } else { "Install" };
                let size = in_words(*bytes);
                return Outcome::Failed(format!(
                    "{TOO_LARGE} ({size}). {remedy} the Fieldwork plugin, which sends files in pieces."
                ));
            }
            Err(error) => return outcome_of(error),
        };
        let Some(id) = id else { return Outcome::Lost(unexpected("an item of the library")) };
        match remote.fetch(write.ty, &[id]).await.map(|mut found| found.pop()) {
            Ok(found) => Outcome::Stored {
                id,
                found: found.map_or(Found::Hidden, |found| found.1),
                side_effects: Vec::new(),
            },
            Err(error) => Outcome::Lost(error),
        }
    }

    /// Sends the plugin what it lacks of the file, which changes nothing on the site until a write names it.
    pub async fn send_chunks(&self, chunk: &mut ChunkSize) -> WpResult<()> {
        const ROUTE: &str = "fieldwork/v1/upload";
        let StoredFile { name, bytes, checksum, .. } = self.file;
        let received = |reply: fieldwork_wordpress::Reply| {
            let count = loose::integer(&reply.body["received"]).and_then(|count| u64::try_from(count).ok());
            count.filter(|count| count <= bytes).ok_or_else(|| unexpected("the progress of an upload"))
        };
        let query = |offset: u64| {
            [
                ("checksum", checksum.clone()),
                ("name", name.clone()),
                ("size", bytes.to_string()),
                ("offset", offset.to_string()),
            ]
        };
        let mut offset =
            if *bytes > chunk.bytes { received(self.client.get(ROUTE, &query(0)).await?)? } else { 0 };
        while offset < *bytes {
            let length = chunk.bytes.min(bytes - offset);
            let body = FileBody::range(self.path, offset..offset + length, self.transfer.clone());
            let error = match self.client.post_file(ROUTE, &query(offset), &body).await.and_then(received) {
                Ok(count) if count > offset => {
                    offset = count;
                    chunk.arrived();
                    continue;
                }
                // PHP has dropped the body, or the site has lost what it had.
                Ok(count) => {
                    offset = count;
                    unexpected("that of a chunk that arrived")
                }
                // A server may cut the connection instead of answering 413.
                Err(error) if status(&error) == Some(413) || matches!(error, WpError::Interrupted { .. }) => {
                    error
                }
                Err(error) => return Err(error),
            };
            if self.transfer.is_stopped()
                || !chunk.shrink(length, !matches!(error, WpError::Interrupted { .. }))
            {
                return Err(error);
            }
        }
        Ok(())
    }
}

/// Has WordPress make the sizes that an image lacks.
pub async fn make_sizes(client: &Client, id: i64) -> WpResult<()> {
    let (route, body) =
        (format!("wp/v2/media/{id}/post-process"), serde_json::json!({ "action": "create-image-subsizes" }));
    let mut tries = 1;
    loop {
        match client.post(&route, &[("_fields", "id".into())], &body).await {
            Err(error)
                if tries < SIZE_TRIES
                    && status(&error).is_none_or(|status| status >= 500)
                    && super::is_particular(&error) =>
            {
                tries += 1
            }
            other => return other.map(drop),
        }
    }
}
