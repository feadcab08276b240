//! A socket for each app that awaits an approval, in a folder that only this user can open.
//!
//! The process that the browser starts knows nothing of the waiting app's data folder, and there may be
//! no D-Bus. So it offers the link to every socket, and each app takes only its own approval.

use std::fs::{self, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::net::UnixStream;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use tauri::AppHandle;
use tokio::io::AsyncReadExt;
use tokio::net::UnixListener;
use tokio::task::JoinHandle;

const MAX_LINK_BYTES: u64 = 16 * 1024;

fn folder() -> io::Result<PathBuf> {
    let base = dirs::runtime_dir().or_else(dirs::cache_dir).ok_or(io::Error::other("no home folder"))?;
    let folder = base.join("fieldwork-approvals");
    fs::create_dir_all(&folder)?;
    fs::set_permissions(&folder, Permissions::from_mode(0o700))?;
    Ok(folder)
}

pub struct Listener {
    path: PathBuf,
    task: JoinHandle<()>,
}

impl Listener {
    pub fn start(app: AppHandle) -> io::Result<Self> {
        static STARTED: AtomicU32 = AtomicU32::new(0);
        let path =
            folder()?.join(format!("{}-{}", std::process::id(), STARTED.fetch_add(1, Ordering::Relaxed)));
        // A killed app with the same process id may have left one.
        let _ = fs::remove_file(&path);
        let socket = UnixListener::bind(&path)?;
        let task = tokio::spawn(async move {
            while let Ok((stream, _)) = socket.accept().await {
                let mut link = String::new();
                if stream.take(MAX_LINK_BYTES).read_to_string(&mut link).await.is_ok() {
                    super::deliver(&app, [link]);
                }
            }
        });
        Ok(Self { path, task })
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.task.abort();
        let _ = fs::remove_file(&self.path);
    }
}

pub fn send(link: &str) -> io::Result<()> {
    let offer = |socket: &Path| UnixStream::connect(socket)?.write_all(link.as_bytes());
    let mut outcome =
        Err(io::Error::other("no window is waiting for this approval; sign in from the app again"));
    for entry in fs::read_dir(folder()?)? {
        let socket = entry?.path();
        match offer(&socket) {
            Ok(()) => outcome = Ok(()),
            Err(error) if error.kind() == ErrorKind::ConnectionRefused => fs::remove_file(socket)?,
            Err(_) => {}
        }
    }
    outcome
}
