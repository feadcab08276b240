//! Checks one file and puts it on the shelf, altered as asked. All of it blocks.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Cursor, Read};
use std::path::PathBuf;

use super::file::{StoredFile, in_words};
use super::image::{self, Credit, Header, THUMBNAIL_EDGE, Trouble};
use super::{Shelf, UnsentFile, extension_of, sniff, stem_of};
use crate::error::{Error, Result};
use crate::fields::{Field, Resize, ResizeFormat};
use crate::limits;
use crate::view::{ImageEdit, MediaKind};

const USUAL_QUALITY: u8 = 85;
/// File systems allow 255, and WordPress adds to a name.
const STEM_BYTES: usize = 150;

pub enum Source {
    Path(PathBuf),
    Bytes(Vec<u8>),
}

/// What the site and the field take, and what is done on the way in.
pub struct Intake {
    pub shelf: Shelf,
    /// MIME type by extension.
    pub types: BTreeMap<String, String>,
    pub types_known: bool,
    pub any_type: bool,
    pub max_bytes: u64,
    pub field: Option<Field>,
    pub resize: Option<Resize>,
    pub strip_location: bool,
}

impl ResizeFormat {
    fn extension_and_mime(self) -> (&'static str, &'static str) {
        match self {
            Self::Jpeg => ("jpg", "image/jpeg"),
            Self::Png => ("png", "image/png"),
            Self::Webp => ("webp", "image/webp"),
        }
    }

    fn nearest_to(mime: &str) -> Self {
        [Self::Jpeg, Self::Webp]
            .into_iter()
            .find(|own| own.extension_and_mime().1 == mime)
            .unwrap_or(Self::Png)
    }
}

pub fn check_resize(resize: &Resize) -> Result<()> {
    if resize.width == Some(0) || resize.height == Some(0) {
        return Err(Error::invalid("An image's largest width and height must be 1 pixel or more."));
    }
    match resize.quality {
        None | Some(1..=100) => Ok(()),
        Some(_) => Err(Error::invalid("An image's quality must be from 1 to 100.")),
    }
}

fn shortened(name: &str) -> String {
    let stem: String =
        stem_of(name).chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    format!("{}{}", &stem[..stem.floor_char_boundary(STEM_BYTES)], &name[stem_of(name).len()..])
}

impl Intake {
    /// Returns the file and notes for the user. On failure the caller removes the item's folder.
    pub fn take(&self, local_id: &str, name: &str, source: Source) -> Result<(UnsentFile, Vec<String>)> {
        let (mut contents, bytes): (Box<dyn Read>, u64) = match source {
            Source::Bytes(bytes) => {
                let length = bytes.len() as u64;
                (Box::new(Cursor::new(bytes)), length)
            }
            Source::Path(path) => {
                let unreadable =
                    |error| Error::invalid(format!("{} cannot be read: {error}.", path.display()));
                let about = fs::metadata(&path).map_err(unreadable)?;
                if !about.is_file() {
                    return Err(Error::invalid(format!("{} is not a file.", path.display())));
                }
                (Box::new(File::open(&path).map_err(unreadable)?), about.len())
            }
        };
        let mut head = Vec::new();
        (contents.by_ref().take(sniff::HEAD_BYTES).read_to_end(&mut head))
            .map_err(|error| Error::invalid(format!("“{name}” cannot be read: {error}.")))?;
        if head.is_empty() {
            return Err(Error::invalid(format!("“{name}” is empty.")));
        }
        let judged = sniff::judge(name, &head, &self.types)
            .map_err(|why| Error::invalid(format!("“{name}” {why}.")))?;
        let mut notes = Vec::new();
        if judged.name != name {
            notes.push(format!("“{name}” holds a .{} file, and is named so.", extension_of(&judged.name)));
        }
        let (name, mime) = (shortened(&judged.name), judged.mime);
        let file = StoredFile { name, mime, bytes, checksum: String::new(), pixels: None, animated: false };
        // Resizing may yet bring it within the rules.
        let may_change = self.resize.is_some() && image::is_decodable(&file.mime);
        if !may_change || bytes > limits::MEDIA_BYTES {
            self.check(&file)?;
        }
        let mut source = self.shelf.put(local_id, Cursor::new(head).chain(contents), file)?;
        if self.strip_location {
            source = self.without_location(local_id, source, &mut notes)?;
        }
        self.inspect(local_id, &mut source)?;

        let mut edit = ImageEdit { resize: self.resize.clone(), ..ImageEdit::default() };
        if !source.can_alter()
            && edit.resize.take().is_some()
            && MediaKind::of(&source.mime) == MediaKind::Image
        {
            let why = if source.animated { "is animated" } else { "cannot be decoded here" };
            notes.push(format!("“{}” {why}, so it is not resized.", source.name));
        }
        let file = self.edited(local_id, source, edit)?;
        self.shelf.write_label(local_id, &file)?;
        Ok((file, notes))
    }

    fn check(&self, file: &StoredFile) -> Result<()> {
        let (name, extension) = (&file.name, extension_of(&file.name));
        if let Some(field) = self.field.as_ref().filter(|field| !field.takes(&file.mime, name)) {
            let message = format!(
                "“{name}” will not do for {}, which takes only {}.",
                field.name(),
                field.wanted_files()
            );
            return Err(Error::invalid(message));
        }
        if !self.types.contains_key(&extension) && self.types_known {
            return Err(Error::invalid(format!(
                "“{name}” is a .{extension} file, which the site does not allow."
            )));
        }
        if !self.types.contains_key(&extension) && !self.any_type {
            let message = format!("“{name}” is a .{extension} file, which WordPress does not usually allow.");
            return Err(Error::invalid(message)
                .with_remedy("If this site does, add it anyway: on the command line, with --any-type."));
        }
        if file.bytes > self.max_bytes {
            let (size, limit) = (in_words(file.bytes), in_words(self.max_bytes));
            let error =
                Error::invalid(format!("“{name}” is {size}, and the limit for this site is {limit}."));
            return Err(if image::is_decodable(&file.mime) {
                error.with_remedy("Resize it as you add it.")
            } else {
                error
            });
        }
        Ok(())
    }

    fn without_location(
        &self,
        local_id: &str,
        file: StoredFile,
        notes: &mut Vec<String>,
    ) -> Result<StoredFile> {
        let path = self.shelf.path(local_id, &file);
        if image::is_decodable(&file.mime) && file.bytes <= limits::IMAGE_MEMORY_BYTES {
            let mut contents = fs::read(&path).map_err(|error| Error::file(&path, &error))?;
            if image::strip_location(&mut contents, &file.mime) {
                fs::remove_file(&path).map_err(|error| Error::file(&path, &error))?;
                return self.shelf.put(local_id, &contents[..], file);
            }
        }
        if matches!(MediaKind::of(&file.mime), MediaKind::Image | MediaKind::Video) {
            notes.push(format!(
                "“{}” may say where it was taken: that cannot be removed from such a file.",
                file.name
            ));
        }
        Ok(file)
    }

    /// Decodes an image, which proves it sound, and keeps the thumbnail.
    fn inspect(&self, local_id: &str, file: &mut StoredFile) -> Result<()> {
        if !image::is_decodable(&file.mime) {
            return Ok(());
        }
        let path = self.shelf.path(local_id, file);
        let decode =
            || Ok((Header::read(&path)?, image::picture(&path, THUMBNAIL_EDGE)?, image::is_animated(&path)?));
        match decode() {
            Ok((header, thumbnail, animated)) => {
                (file.pixels, file.animated) = (Some(header.upright_size()), animated);
                let path = self.shelf.picture(local_id, file, THUMBNAIL_EDGE);
                fs::write(&path, thumbnail).map_err(|error| Error::file(&path, &error))
            }
            Err(Trouble::Unsupported | Trouble::TooMuchMemory) => Ok(()),
            Err(trouble) => Err(trouble.about(&file.name)),
        }
    }

    /// An edit that changes nothing leaves the bytes as they are.
    pub fn edited(&self, local_id: &str, source: StoredFile, edit: ImageEdit) -> Result<UnsentFile> {
        let resize = edit.resize.clone().unwrap_or_default();
        let format = resize.format.unwrap_or_else(|| ResizeFormat::nearest_to(&source.mime));
        let (extension, mime) = format.extension_and_mime();
        let moves_pixels = edit.rotate != 0
            || edit.flip_horizontal
            || edit.flip_vertical
            || source.pixels.is_some_and(|pixels| image::edited_size(pixels, &edit).1 != pixels);
        let converts = resize.format.is_some() && mime != source.mime;
        let compresses = resize.quality.is_some() && format != ResizeFormat::Png;
        let mut current = source.clone();
        if moves_pixels || converts || compresses {
            let path = self.shelf.path(local_id, &source);
            let make = || {
                let image = image::render(&path, &Header::read(&path)?, &edit)?;
                let pixels = (image.width(), image.height());
                let quality = resize.quality.unwrap_or(USUAL_QUALITY);
                Ok((pixels, image::encode_with(&Credit::of(&path), image, format, quality)?))
            };
            let (pixels, contents) = make().map_err(|trouble: Trouble| trouble.about(&source.name))?;
            // Compressing again what is smaller already would only lose detail.
            if moves_pixels || converts || (contents.len() as u64) < source.bytes {
                if mime != source.mime {
                    (current.name, current.mime) =
                        (format!("{}.{extension}", stem_of(&source.name)), mime.into());
                }
                current = self.shelf.put(
                    local_id,
                    &contents[..],
                    StoredFile { pixels: Some(pixels), ..current },
                )?;
            }
        }
        self.check(&current)?;
        Ok(UnsentFile { current, source, edit })
    }
}
