//! The list of commands, and the options that several share. The others are beside the code that runs them.
//! The comments on both are the text of `--help`.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

use crate::commands::{
    Assignment, ControlCommand, Export, Import, Listing, MenuCommand, ModelCommand, PluginCommand, Replacing,
    Resolution, SiteCommand, SyncFlags, UnsentCommand,
};
use crate::media_args::MediaCommand;

const EXAMPLES: &str = "\
Examples:
  fieldwork site add example.com --user ada
  fieldwork pull
  fieldwork list post --search harvest --limit 10
  fieldwork set post 12 title='Autumn hours' tags:='[4,9]' meta.room=Attic
  fieldwork create page title=Visit content@=visit.html
  fieldwork status
  fieldwork sync

The application password comes from FIELDWORK_PASSWORD, else the keychain, else a prompt.
Exit status: 0 done, 1 failed, 2 wrong usage, 3 conflicts or refused records remain after a sync.";

const VALUES: &str = "\
Values:
  NAME=TEXT         Text, taken literally. NAME is the REST API's name, or meta.KEY
  NAME:=JSON        A list or tree; meta.KEY:=null removes the key
  NAME@=FILE        The text of a file; - is standard input
  NAME:@=FILE       The JSON in a file
  rows.KEY:=[...]   One meta row for each item";

/// Edit a WordPress site offline, and sync when you are ready.
#[derive(Parser)]
#[command(name = "fieldwork", version, after_help = EXAMPLES)]
pub struct Args {
    /// The folder for local copies [default: FIELDWORK_DATA_DIR, else the system's data folder]
    #[arg(long, global = true, value_name = "DIR", help_heading = "Global options")]
    pub data_dir: Option<PathBuf>,
    /// The site to work on; optional with one site
    #[arg(long, global = true, value_name = "NAME", help_heading = "Global options")]
    pub site: Option<String>,
    /// Print one JSON value
    #[arg(long, global = true, help_heading = "Global options")]
    pub json: bool,
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Connect, list, check or remove sites
    #[command(subcommand)]
    Site(SiteCommand),
    /// Read from the site; send nothing
    Pull(SyncFlags),
    /// Pull, merge and push
    Sync(SyncFlags),
    /// Show what is waiting, in conflict or refused
    Status,
    /// List the site's types
    Types,
    /// List the fields of a type's form
    Fields {
        #[arg(value_name = "TYPE")]
        type_name: String,
    },
    /// See what a site's own boxes lack, or give a meta key a control
    #[command(subcommand)]
    Control(ControlCommand),
    /// Bring in or save the model: post types, taxonomies, options pages and boxes of fields
    #[command(subcommand)]
    Model(ModelCommand),
    /// List records, those in the trash too
    List(Listing),
    /// Show a record
    Get {
        #[command(flatten)]
        record: One,
        /// Give every meta key as a list of its rows
        #[arg(long)]
        rows: bool,
    },
    /// Make a record
    #[command(after_help = VALUES)]
    Create {
        #[arg(value_name = "TYPE")]
        type_name: String,
        #[arg(value_name = "NAME=VALUE")]
        values: Vec<String>,
    },
    /// Make a draft copy of a post, or a copy of a term
    Duplicate(One),
    /// Change values
    #[command(after_help = VALUES)]
    Set {
        #[command(flatten)]
        records: Many,
        #[arg(value_name = "NAME=VALUE", required = true)]
        values: Vec<String>,
    },
    /// Find and replace text in the content and fields of a type's records
    Replace(Replacing),
    /// Show or choose the menus and sidebars of records, or a type's defaults
    Assign(Assignment),
    /// Show a post type's tree, with the menus and sidebars in effect
    Map {
        #[arg(value_name = "TYPE", default_value = "page")]
        type_name: String,
    },
    /// Move records to the trash
    Trash(Many),
    /// Take records out of the trash, or bring deleted ones back
    Restore(Many),
    /// Delete records for good at the next sync
    Delete(Many),
    /// Discard unsent changes; they stay in history
    Revert {
        #[command(flatten)]
        records: Many,
        /// Only these values
        #[arg(value_name = "NAME")]
        names: Vec<String>,
    },
    /// Keep the changes to records out of syncs
    Hold(Many),
    /// Let held changes go with the next sync
    Release(Many),
    /// Clear the notices of records
    Dismiss(Many),
    /// Show a record's earlier versions, or restore one
    History {
        #[command(flatten)]
        record: One,
        /// Set the values of this entry again, as a new edit
        #[arg(long, value_name = "ENTRY")]
        restore: Option<i64>,
        /// Restore what the entry replaced
        #[arg(long, requires = "restore")]
        before: bool,
    },
    /// End a conflict; the losing side stays in history
    Resolve(Resolution),
    /// Write a type's records to a CSV or XLSX file
    Export(Export),
    /// Create and change records from a CSV or XLSX file: all of it, or nothing
    Import(Import),
    /// Take back the last edit
    Undo,
    /// Make the last undone edit again
    Redo,
    /// Show a menu as a tree, or build it from a page's children
    #[command(subcommand)]
    Menu(MenuCommand),
    /// Add files to the media library, and manage its uploads and cache
    #[command(subcommand)]
    Media(MediaCommand),
    /// Save unsent work to a file, or bring it back
    #[command(subcommand)]
    Unsent(UnsentCommand),
    /// Get the companion plugin
    #[command(subcommand)]
    Plugin(PluginCommand),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(clap::Args)]
pub struct One {
    /// A post type or taxonomy, user, comment or settings
    #[arg(value_name = "TYPE")]
    pub type_name: String,
    /// The site's id, or the one printed by `create`
    pub id: String,
}

#[derive(clap::Args)]
pub struct Many {
    /// A post type or taxonomy, user, comment or settings
    #[arg(value_name = "TYPE")]
    pub type_name: String,
    /// The site's id or the one printed by `create`; several as 1,2,3
    #[arg(value_name = "ID")]
    pub ids: String,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Switch {
    On,
    Off,
}
