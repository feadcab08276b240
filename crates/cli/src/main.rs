//! The `fieldwork` command. It reads arguments and prints results; the rules are all in the core.

mod args;
mod ask;
mod commands;
mod examples;
mod human;
mod json;
mod media_args;
mod output;
mod pairs;
mod progress;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};
use fieldwork_core::{Error, ErrorKind};

use args::Args;
use output::Output;

/// How a command that ran to its end went. Status 2, for wrong usage, is clap's.
#[derive(Clone, Copy)]
enum Exit {
    Done = 0,
    Failed = 1,
    NeedsAttention = 3,
}

enum Failure {
    Usage(String),
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Outcome<T = Exit> = Result<T, Failure>;

fn problem(kind: ErrorKind, message: impl Into<String>, remedy: &str) -> Error {
    let mut error = Error::new(kind, message);
    error.remedy = Some(remedy.into());
    error
}

/// The core's advice is written for the window too, so it names no flags.
fn advise(mut error: Error, advice: &str) -> Error {
    error.remedy = Some(error.remedy.map_or_else(|| advice.into(), |remedy| format!("{remedy} {advice}")));
    error
}

fn command() -> clap::Command {
    examples::add_to(Args::command())
}

#[tokio::main]
async fn main() -> ExitCode {
    let args = Args::from_arg_matches(&command().get_matches()).unwrap_or_else(|error| error.exit());
    let mut out = Output::new(args.json);
    let mut exit = match commands::run(args, &mut out).await {
        Ok(exit) => exit,
        Err(Failure::Usage(message)) => {
            command().error(clap::error::ErrorKind::ValueValidation, output::line(&message)).exit()
        }
        Err(Failure::Error(error)) => {
            out.fail(&error);
            Exit::Failed
        }
    };
    if let Err(error) = out.finish() {
        output::tell(&format!("error: The output could not be written: {error}."));
        exit = Exit::Failed;
    }
    ExitCode::from(exit as u8)
}
