//! Standard output and error. Nothing here panics on a closed pipe, and text for people carries no control codes.

use std::io::{self, BufWriter, Stdout, Write};

use fieldwork_core::Error;
use serde_json::Value;

use crate::json;

const BRIEF_CHARS: usize = 72;

fn escaped(text: &str, kept: &[char]) -> String {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if (c.is_control() || reorders(c)) && !kept.contains(&c) {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}

/// Text on one line, with control codes spelled out.
pub fn line(text: &str) -> String {
    escaped(text, &[])
}

/// As [`line`], cut to fit beside a label.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(BRIEF_CHARS) {
        Some((end, _)) => format!("{}…", line(&text[..end])),
        None => line(text),
    }
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn tell(text: &str) {
    writeln!(io::stderr(), "{}", escaped(text, &['\n'])).ok();
}

pub struct Output {
    json: bool,
    stdout: BufWriter<Stdout>,
    started: bool,
    error: Option<io::Error>,
}

impl Output {
    pub fn new(json: bool) -> Self {
        Self { json, stdout: BufWriter::new(io::stdout()), started: false, error: None }
    }

    pub fn is_json(&self) -> bool {
        self.json
    }

    /// False once nothing more can be written.
    pub fn is_open(&self) -> bool {
        self.error.is_none()
    }

    pub fn raw(&mut self, text: &str) {
        self.started = true;
        if self.is_open() {
            self.error = self.stdout.write_all(text.as_bytes()).err();
        }
    }

    /// Prints a command's result, in the form that was asked for.
    pub fn show(&mut self, json: Value, for_people: impl FnOnce() -> String) {
        let text = if self.json { format!("{json:#}") } else { escaped(&for_people(), &['\n', '\t']) };
        self.raw(text.trim_end_matches('\n'));
        self.raw("\n");
    }

    pub fn fail(&mut self, error: &Error) {
        tell(&format!("error: {error}"));
        error.remedy.iter().for_each(|remedy| tell(remedy));
        // A list that breaks off is left unclosed, so that it cannot pass for the whole.
        if self.json && !self.started {
            self.show(json::error(error), String::new);
        }
    }

    /// A reader that has seen enough, such as `head`, is no failure.
    pub fn finish(mut self) -> io::Result<()> {
        match self.error.take().map_or_else(|| self.stdout.flush(), Err) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            other => other,
        }
    }
}
