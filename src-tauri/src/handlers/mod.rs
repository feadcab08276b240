//! The methods of `Shell` that `commands.rs` names.

mod around;
mod assigning;
mod desktop;
mod forms;
mod navigation;
mod records;
mod sheet;
mod sites;
mod syncing;
mod transfer;

pub use desktop::chosen;
pub use transfer::TableFormat;
