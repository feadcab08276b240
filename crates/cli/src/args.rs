//! The commands and their options. The comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{ArgGroup, Parser, Subcommand, ValueEnum};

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
    Control(crate::commands::ControlCommand),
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
    Replace(crate::commands::Replacing),
    /// Show or choose the menus and sidebars of records, or a type's defaults
    Assign(crate::commands::Assignment),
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
    Export(crate::commands::Export),
    /// Create and change records from a CSV or XLSX file: all of it, or nothing
    Import(crate::commands::Import),
    /// Take back the last edit
    Undo,
    /// Make the last undone edit again
    Redo,
    /// Show a menu as a tree, or build it from a page's children
    #[command(subcommand)]
    Menu(crate::commands::MenuCommand),
    /// Add files to the media library, and manage its uploads and cache
    #[command(subcommand)]
    Media(crate::media_args::MediaCommand),
    /// Save unsent work to a file, or bring it back
    #[command(subcommand)]
    Unsent(UnsentCommand),
    /// Get the companion plugin
    #[command(subcommand)]
    Plugin(PluginCommand),
    /// Print a script that completes these commands in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum SiteCommand {
    /// Connect a site with an application password
    Add {
        url: String,
        /// The account's user name or email address
        #[arg(long, value_name = "LOGIN")]
        user: String,
        /// What to call the site [default: its address]
        #[arg(long)]
        name: Option<String>,
        /// Accept plain http, which sends the password unencrypted
        #[arg(long)]
        allow_http: bool,
    },
    /// Add a sample site to explore; it has no server
    Sample,
    /// List the connected sites
    List,
    /// Delete a local copy and its stored password; the site itself is not touched
    Remove {
        name: String,
        /// Even if unsent work is lost
        #[arg(long)]
        force: bool,
    },
    /// Give a new application password, or change account
    SignIn {
        #[arg(long, value_name = "LOGIN")]
        user: Option<String>,
    },
    /// Look for anything that would hinder a sync
    Check,
    /// Replace a damaged local copy, keeping the unsent work that can be read
    Repair,
    /// Let the desktop app sync by itself while it is open
    AutoSync { setting: Switch },
}

#[derive(Subcommand)]
pub enum ModelCommand {
    /// Add and replace the entries of a JSON file; they go to the site with the next sync
    Import {
        file: PathBuf,
        /// Also remove the entries that the file does not have
        #[arg(long)]
        replace: bool,
    },
    /// Write the model to a JSON file
    Export { file: PathBuf },
}

#[derive(Subcommand)]
pub enum UnsentCommand {
    /// Write all unsent work to a JSON file
    Export { file: PathBuf },
    /// Bring in the work from such a file
    Import { file: PathBuf },
}

#[derive(Subcommand)]
pub enum PluginCommand {
    /// Write the zip to upload in wp-admin
    Export {
        #[arg(value_name = "FILE.zip")]
        file: PathBuf,
    },
}

#[derive(clap::Args)]
pub struct SyncFlags {
    /// Also find changes made behind WordPress's back
    #[arg(long)]
    pub full: bool,
    /// Go on even if a large share of the local copy is gone from the site
    #[arg(long)]
    pub allow_removals: bool,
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

#[derive(clap::Args)]
pub struct Listing {
    /// A post type or taxonomy, user, comment or settings
    #[arg(value_name = "TYPE")]
    pub type_name: String,
    /// Only records with words that start with each of these
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub search: Option<String>,
    /// Only records with this value; may be repeated
    #[arg(long = "where", value_name = "NAME=VALUE")]
    pub filters: Vec<String>,
    /// Only records with this status
    #[arg(long, default_value = "any")]
    pub status: String,
    /// Ascending by date, modified, title, status, order, id or meta.KEY [default: newest first, or by title]
    #[arg(long, value_parser = order)]
    pub sort: Option<Order>,
    /// Descending
    #[arg(long)]
    pub desc: bool,
    /// At most this many records
    #[arg(long, value_name = "N")]
    pub limit: Option<u32>,
    /// With --json, give every meta key as a list of its rows
    #[arg(long)]
    pub rows: bool,
}

#[derive(clap::Args)]
#[command(group = ArgGroup::new("result").required(true).args(["keep", "set"]))]
pub struct Resolution {
    #[command(flatten)]
    pub record: One,
    /// The side that wins
    #[arg(long)]
    pub keep: Option<Winner>,
    /// Only for this value of the conflict
    #[arg(long, conflicts_with = "set")]
    pub name: Option<String>,
    /// An edited result for one value, written as for `set`
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Winner {
    Mine,
    Theirs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Switch {
    On,
    Off,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum SortBy {
    Date,
    Modified,
    Title,
    Status,
    Order,
    Id,
}

#[derive(Clone)]
pub enum Order {
    Value(SortBy),
    Field(String),
}

fn order(name: &str) -> Result<Order, &'static str> {
    match SortBy::from_str(name, false) {
        Ok(value) => Ok(Order::Value(value)),
        Err(_) if name.starts_with("meta.") => Ok(Order::Field(name.into())),
        Err(_) => Err("use date, modified, title, status, order, id or meta.KEY"),
    }
}
