//! Progress bars. They draw on standard error, and only if that is a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::output::line;

const COUNTED: &str = "{msg} {wide_bar} {human_pos}/{human_len} ({eta} left)";
const JUST_BEGUN: &str = "{msg} {wide_bar} {human_pos}/{human_len}";
const UNCOUNTED: &str = "{spinner} {msg}";
/// Leaves room for the bar in 80 columns.
const LABEL_CHARS: usize = 36;

/// Leaves the terminal when it is dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new(label: &str) -> Self {
        let bar = Self(ProgressBar::no_length());
        bar.show(label, 0, 0);
        bar.0.enable_steady_tick(Duration::from_millis(120));
        bar
    }

    /// A `total` of 0 is not known yet.
    pub fn show(&self, label: &str, done: u32, total: u32) {
        let template = match (done, total) {
            (_, 0) => UNCOUNTED,
            (0, _) => JUST_BEGUN,
            _ => COUNTED,
        };
        let label = match label.char_indices().nth(LABEL_CHARS) {
            Some((end, _)) => format!("{}…", line(&label[..end])),
            None => line(label),
        };
        self.0.set_style(ProgressStyle::with_template(template).expect("the templates are ours"));
        self.0.update(|state| {
            state.set_len(total.into());
            state.set_pos(done.into());
        });
        if label != self.0.message() {
            self.0.reset_eta();
            self.0.set_message(label);
        }
    }

    pub fn advance(&self, total: u32) {
        self.show(&self.0.message(), u32::try_from(self.0.position() + 1).unwrap_or(total), total);
    }

    /// For printing without tearing the bar.
    pub fn pause(&self, print: impl FnOnce()) {
        self.0.suspend(print);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
