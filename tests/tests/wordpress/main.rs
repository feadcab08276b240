//! Everything that runs against a real WordPress, in one binary because linking is slow.

mod cli;
mod connecting;
mod scenarios;
mod simulation;
mod transport;
mod window;
