//! The model and its fields against a real WordPress, checked by SQL and by the theme functions.

mod accounts;
mod command;
mod files;
mod library;
mod links;
mod merging;
mod pipes;
mod renaming;
mod rules;
mod shop;
mod values;
