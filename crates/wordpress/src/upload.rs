//! A request body that is read from a file as it is sent.

use std::io::{self, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use http_body::{Frame, SizeHint};
use reqwest::RequestBuilder;
use reqwest::header::CONTENT_TYPE;
use tokio::io::{AsyncRead, ReadBuf};

use crate::Error;

const PIECE_BYTES: u64 = 128 << 10;

/// How far a file has been sent, and a way to stop it.
#[derive(Debug, Default)]
pub struct Transfer {
    position: AtomicU64,
    stopped: AtomicBool,
}

impl Transfer {
    /// The place in the file up to which it has been handed to the connection.
    pub fn position(&self) -> u64 {
        self.position.load(Ordering::Relaxed)
    }

    /// Cuts the request short, unless all of it has left.
    pub fn stop(&self) {
        self.stopped.store(true, Ordering::Relaxed);
    }

    pub fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }
}

#[derive(Debug)]
pub struct FileBody {
    path: PathBuf,
    range: Range<u64>,
    content_type: String,
    head: Bytes,
    tail: Bytes,
    pub(crate) transfer: Arc<Transfer>,
}

impl FileBody {
    /// Some bytes of a file, as they are.
    pub fn range(path: &Path, range: Range<u64>, transfer: Arc<Transfer>) -> Self {
        let content_type = "application/octet-stream".into();
        Self { path: path.into(), range, content_type, head: Bytes::new(), tail: Bytes::new(), transfer }
    }

    /// A form as a browser sends it, with the file as its member `file`.
    pub fn form(
        path: &Path,
        bytes: u64,
        name: &str,
        mime: &str,
        fields: &[(&str, &str)],
        transfer: Arc<Transfer>,
    ) -> Self {
        let boundary = uuid::Uuid::new_v4().simple().to_string();
        // These would end the header, or alarm a firewall. WordPress takes them out of a file's name anyway.
        let plain =
            |text: &str| text.replace(|letter: char| letter.is_control() || "\"';\\".contains(letter), "");
        let part =
            |name: &str| format!("--{boundary}\r\nContent-Disposition: form-data; name=\"{}\"", plain(name));
        let mut head: String =
            fields.iter().map(|(name, value)| format!("{}\r\n\r\n{value}\r\n", part(name))).collect();
        head += &format!(
            "{}; filename=\"{}\"\r\nContent-Type: {}\r\n\r\n",
            part("file"),
            plain(name),
            plain(mime)
        );
        Self {
            content_type: format!("multipart/form-data; boundary={boundary}"),
            head: head.into(),
            tail: format!("\r\n--{boundary}--\r\n").into(),
            ..Self::range(path, 0..bytes, transfer)
        }
    }

    pub(crate) fn attach_to(&self, request: RequestBuilder) -> Result<RequestBuilder, Error> {
        let open = || {
            let mut file = std::fs::File::open(&self.path)?;
            file.seek(SeekFrom::Start(self.range.start)).map(|_| tokio::fs::File::from_std(file))
        };
        let file = open()
            .map_err(|error| Error::Unreachable { reason: format!("{}: {error}", self.path.display()) })?;
        self.transfer.position.store(self.range.start, Ordering::Relaxed);
        let (head, tail, transfer) = (self.head.clone(), self.tail.clone(), self.transfer.clone());
        let stream = Stream { head, file, left: self.range.clone(), tail, transfer };
        Ok(request.header(CONTENT_TYPE, &self.content_type).body(reqwest::Body::wrap(stream)))
    }
}

struct Stream {
    head: Bytes,
    file: tokio::fs::File,
    left: Range<u64>,
    tail: Bytes,
    transfer: Arc<Transfer>,
}

impl Stream {
    fn poll_piece(&mut self, context: &mut Context<'_>) -> Poll<io::Result<Bytes>> {
        if !self.head.is_empty() {
            return Poll::Ready(Ok(std::mem::take(&mut self.head)));
        }
        if self.left.is_empty() {
            return Poll::Ready(Ok(std::mem::take(&mut self.tail)));
        }
        if self.transfer.is_stopped() {
            return Poll::Ready(Err(io::Error::other("the upload was stopped")));
        }
        let mut piece = vec![0; (self.left.end - self.left.start).min(PIECE_BYTES) as usize];
        let mut buffer = ReadBuf::new(&mut piece);
        ready!(Pin::new(&mut self.file).poll_read(context, &mut buffer))?;
        let count = buffer.filled().len();
        if count == 0 {
            return Poll::Ready(Err(io::Error::other("the file has become shorter")));
        }
        piece.truncate(count);
        self.left.start += count as u64;
        self.transfer.position.store(self.left.start, Ordering::Relaxed);
        Poll::Ready(Ok(piece.into()))
    }
}

impl http_body::Body for Stream {
    type Data = Bytes;
    type Error = io::Error;

    fn poll_frame(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<io::Result<Frame<Bytes>>>> {
        let piece = ready!(self.get_mut().poll_piece(context))?;
        Poll::Ready((!piece.is_empty()).then(|| Ok(Frame::data(piece))))
    }

    /// Exact, since PHP behind FastCGI gets nothing of a body without `Content-Length`.
    fn size_hint(&self) -> SizeHint {
        SizeHint::with_exact((self.head.len() + self.tail.len()) as u64 + self.left.end - self.left.start)
    }
}
