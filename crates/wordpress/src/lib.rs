//! A WordPress REST client for real hosts: discovery, sign-in, tolerant decoding and retries.
//! It stores nothing.

mod address;
mod approval;
mod client;
mod credentials;
mod diagnosis;
mod discovery;
mod download;
mod error;
mod html;
mod http;
mod json;
pub mod loose;
mod pacing;
mod reply;
mod turns;
mod upload;

pub use address::Endpoint;
pub use approval::Approval;
pub use client::Client;
pub use credentials::{Credentials, Secret};
pub use discovery::{Discovery, discover};
pub use download::{Download, Downloader};
pub use error::{Error, SignInProblem, SiteProblem};
pub use reply::Reply;
pub use upload::{FileBody, Transfer};
