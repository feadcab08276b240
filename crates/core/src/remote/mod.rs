//! The two ways to a site, behind one trait.

mod decode;
mod forms;
mod plugin;
mod stock;
pub mod upload;

use std::collections::HashSet;

use async_trait::async_trait;
use fieldwork_wordpress::{Client, Error as WpError};

use crate::model::{SiteModel, TypeModel, Way};
use crate::record::{Alteration, Dispatch, Snapshot};
use crate::values::Values;
use crate::view::Kind;

pub use forms::site_forms;

pub type WpResult<T> = Result<T, WpError>;

/// A record's id, and a stamp that changes when it does.
pub type Stamped = (i64, Option<String>);

pub enum Found {
    Record(Snapshot),
    /// The site itself says that there is no such record.
    Deleted,
    /// It may exist, but this account cannot read it.
    Hidden,
}

pub struct Feed {
    pub cursor: String,
    /// The feed cannot say what changed; everything has to be compared.
    pub reset: bool,
    pub more: bool,
    pub changes: Vec<(Kind, String, Stamped)>,
}

pub struct Write<'a> {
    pub ty: &'a TypeModel,
    /// None creates the record.
    pub id: Option<i64>,
    pub dispatch: Dispatch,
    /// The write must not happen unless the site still has these.
    pub expect: Values,
}

pub enum Outcome {
    /// `side_effects` are changes to values that were not sent.
    Stored { id: i64, found: Found, side_effects: Vec<Alteration> },
    /// The term exists already. Nothing was written.
    Exists(Snapshot),
    /// The site has something other than was expected. Nothing was written.
    Stale(Found),
    /// The site is occupied with this record. Nothing was written.
    Later,
    /// Nothing was sent.
    NotSent(WpError),
    /// The site is done with the request and reports a failure, though it may have saved a part.
    Failed(String),
    /// No answer came.
    Lost(WpError),
}

/// A write with no good answer.
pub struct Doubt<'a> {
    pub ty: &'a TypeModel,
    pub id: Option<i64>,
    pub dispatch: &'a Dispatch,
    /// Ids that cannot be what this write created.
    pub taken: HashSet<i64>,
    /// The site may still be working on it, and it matters if it is.
    pub may_be_running: bool,
}

pub enum Fate {
    Finished(i64),
    /// All, part or none of it reached this record.
    Unsure(i64),
    Void,
    /// It cannot be told yet.
    Open,
}

#[async_trait]
pub trait Remote: Send + Sync {
    /// Every record of the type that the account may see. A missing one is not yet known to be deleted.
    /// `held` are the ids that the store has, ascending.
    async fn index(&self, ty: &TypeModel, with_stamps: bool, held: &[i64]) -> WpResult<Vec<Stamped>>;

    /// Records to read before a slow index, so that a first pull has something to show meanwhile.
    async fn head_start(&self, _ty: &TypeModel) -> WpResult<Vec<i64>> {
        Ok(Vec::new())
    }

    /// Answers for each id.
    async fn fetch(&self, ty: &TypeModel, ids: &[i64]) -> WpResult<Vec<(i64, Found)>>;

    /// None where the site keeps no feed.
    async fn changes(&self, cursor: Option<&str>) -> WpResult<Option<Feed>>;

    /// One outcome for each write.
    async fn write(&self, writes: &[Write<'_>]) -> Vec<Outcome>;

    /// Finds out what became of a write, without sending it again.
    async fn settle(&self, doubt: &Doubt<'_>) -> WpResult<Fate>;

    fn reads_at_once(&self) -> usize;

    fn writes_at_once(&self) -> usize;
}

pub struct Connection {
    pub model: SiteModel,
    pub remote: Box<dyn Remote>,
    pub warning: Option<String>,
}

/// Signs in and learns what the site holds, through the plugin if it answers.
pub async fn connect(client: &Client, previous: &SiteModel) -> WpResult<Connection> {
    let mut warning = None;
    match plugin::describe(client).await {
        Ok(Some(mut model)) => {
            model.succeed(previous);
            let remote = Box::new(plugin::Plugin { client: client.clone(), model: model.clone() });
            return Ok(Connection { model, remote, warning });
        }
        Ok(None) => {
            warning = Some(
                "The site's Fieldwork plugin is newer than this app and is not used. Update the app.".into(),
            );
        }
        Err(error) if status(&error) == Some(404) => {}
        // A security plugin or firewall that lets only known routes through.
        Err(error) if previous.way == Way::Stock && status(&error) == Some(403) => {}
        Err(error) => return Err(error),
    }
    let stock = stock::Stock::connect(client, previous).await?;
    Ok(Connection { model: stock.model.clone(), remote: Box::new(stock), warning })
}

/// For settling what was sent over stock REST before the plugin was installed.
pub async fn stock(client: &Client, model: &SiteModel) -> WpResult<Box<dyn Remote>> {
    Ok(Box::new(stock::Stock::connect(client, model).await?))
}

fn status(error: &WpError) -> Option<u16> {
    match error {
        WpError::WordPress { status, .. } | WpError::Page { status, .. } => Some(*status),
        _ => None,
    }
}

/// Whether the trouble may lie with what was asked for, so that asking for less or for something else may work.
pub fn is_particular(error: &WpError) -> bool {
    !matches!(
        error,
        WpError::Unreachable { .. } | WpError::Busy { .. } | WpError::SignIn(_) | WpError::Site(_)
    )
}

/// The outcome of a write whose first request failed.
fn outcome_of(error: WpError) -> Outcome {
    match error {
        WpError::Unreachable { .. } => Outcome::NotSent(error),
        WpError::WordPress { message, .. } => Outcome::Failed(message),
        // A gateway's page says nothing of PHP, and a garbled success is not a failure.
        WpError::Page { status: 400..=501, .. } => Outcome::Failed(error.to_string()),
        _ => Outcome::Lost(error),
    }
}

fn unexpected(what: &str) -> WpError {
    WpError::Page { status: 200, summary: format!("the reply is not {what}") }
}
