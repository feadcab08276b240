//! Everything that runs against a real WordPress, in one binary because linking is slow.

mod admin;
mod assignment;
mod cli;
mod connecting;
mod fields;
mod pictures;
mod scenarios;
mod sheet;
mod simulation;
mod site_editor;
mod site_forms;
mod transfer;
mod transport;
mod window;
