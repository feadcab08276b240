//! The MariaDB and PHP servers that all sites of a test run share.

use std::io::{BufRead, BufReader};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs};

use http_body_util::{BodyExt, Full};
use hyper::body::Bytes;
use hyper::header::{CONNECTION, CONTENT_LENGTH, EXPECT, HOST, TRANSFER_ENCODING};
use hyper_util::rt::TokioIo;
use serde_json::Value;
use tokio::net::TcpStream;

use crate::{Reply, Request};

pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;

pub(crate) static SERVER: LazyLock<Server> = LazyLock::new(Server::find_or_start);

pub(crate) struct Server {
    pub dir: PathBuf,
    /// The administrator's application password, which is also the key to `control.php`.
    pub password: String,
    port: u16,
    _supervisor: Option<Child>,
}

impl Server {
    fn find_or_start() -> Self {
        let (dir, supervisor) = match env::var_os("FIELDWORK_SITE_DIR") {
            Some(dir) => (PathBuf::from(dir), None),
            None => supervise(),
        };
        let read = |name: &str| {
            fs::read_to_string(dir.join(name)).unwrap_or_else(|error| panic!("no site in {dir:?}: {error}"))
        };
        let (password, port) = (read("password"), read("port").trim().parse().unwrap());
        Self { dir, password, port, _supervisor: supervisor }
    }

    /// Sends a request to the site with this name and waits until PHP has finished with it.
    pub async fn send(&self, site: &str, request: Request) -> Result<Reply, Failure> {
        let mut message = hyper::Request::builder()
            .method(request.method.as_str())
            .uri(request.target)
            .body(Full::new(Bytes::from(request.body)))?;
        *message.headers_mut() = request.headers;
        for name in [CONNECTION, CONTENT_LENGTH, EXPECT, TRANSFER_ENCODING] {
            message.headers_mut().remove(name);
        }
        message.headers_mut().insert("x-harness-site", site.parse()?);

        let stream = TcpStream::connect(("127.0.0.1", self.port)).await?;
        let (mut sender, connection) = hyper::client::conn::http1::handshake(TokioIo::new(stream)).await?;
        tokio::spawn(connection);
        let (mut head, body) = sender.send_request(message).await?.into_parts();
        for name in [CONNECTION, CONTENT_LENGTH, HOST, TRANSFER_ENCODING] {
            head.headers.remove(name);
        }
        let body = body.collect().await?.to_bytes().into();
        Ok(Reply { status: head.status.as_u16(), headers: head.headers, body })
    }

    /// Gives an order to `scripts/site/control.php`.
    pub async fn control(&self, site: String, order: Value) -> Result<Value, Failure> {
        let mut request = Request {
            method: "POST".into(),
            target: "/".into(),
            headers: hyper::HeaderMap::new(),
            body: order.to_string().into(),
        };
        request.set_header("content-type", "application/json");
        request.set_header("x-harness-key", &self.password);
        let output = self.send(&site, request).await?.text();
        match output.rsplit('\x1e').nth(1) {
            Some(answer) => Ok(serde_json::from_str(answer)?),
            None => Err(format!("{output}\n{}", self.last_log_line()).into()),
        }
    }

    /// Fatal errors are logged, not printed.
    fn last_log_line(&self) -> String {
        let log = fs::read_to_string(self.dir.join("php.log")).unwrap_or_default();
        log.lines().next_back().map(|line| format!("last in php.log: {line}")).unwrap_or_default()
    }
}

/// Starts servers that last until the child's input closes, which it does however this process ends.
fn supervise() -> (PathBuf, Option<Child>) {
    let mut child = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../scripts/site.sh"))
        .args(["with", "sh", "-c", r#"echo "$FIELDWORK_SITE_DIR"; exec cat"#])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .process_group(0)
        .spawn()
        .expect("scripts/site.sh could not be run");
    let first_line = BufReader::new(child.stdout.take().unwrap()).lines().next();
    let dir = first_line.expect("scripts/site.sh could not start WordPress; its reason is above").unwrap();
    (dir.into(), Some(child))
}
