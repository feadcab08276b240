//! The real window, driven through WebDriver on a desktop of its own.

mod accessibility;
mod aim;
mod approval;
mod around;
mod blocks;
mod boundary;
mod classic;
mod design;
mod editing;
mod fields;
mod files;
mod media;
mod merging;
mod navigation;
mod older_editor;
pub(crate) mod rig;
mod sample;
mod sheet;
mod site_forms;
mod story;
mod trouble;
