//! The real window, driven through WebDriver on a desktop of its own.

mod approval;
mod boundary;
mod editing;
mod merging;
mod rig;
mod story;
mod trouble;
