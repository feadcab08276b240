//! What the window and the command line send to the core and get back.

mod assignment;
mod changes;
mod forms;
mod media;
mod navigation;
mod records;
mod schema;
mod sheet;
mod sheet_changes;
mod sites;
mod transfer;
mod writing;

pub use assignment::*;
pub use changes::*;
pub use forms::*;
pub use media::*;
pub use navigation::*;
pub use records::*;
pub use schema::*;
pub use sheet::*;
pub use sheet_changes::*;
pub use sites::*;
pub use transfer::*;
pub use writing::*;
