//! The test kit: a real WordPress for each test, behind a proxy that can fail in every way a network does.
//!
//! The kit panics when it cannot do what it was asked, so that tests need no error handling.

mod command;
mod desk;
mod proxy;
mod row;
mod runtime;
mod server;
mod wordpress;

pub use command::{Cli, Ran};
pub use desk::{Desk, edits};
pub use proxy::{Action, Exchange, Gate, Reply, Request};
pub use row::Row;
pub use wordpress::{Account, WordPress};
