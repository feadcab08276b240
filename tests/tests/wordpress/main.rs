//! Everything that runs against a real WordPress, in one binary because linking is slow.

mod connecting;
mod transport;
