//! A line on a terminal that says how far some long work is, and is gone when that ends.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// A change that comes too soon after another is not drawn, so it is all drawn again this often.
const TICK: Duration = Duration::from_millis(100);

pub(super) struct Progress(ProgressBar);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is right")
}

impl Progress {
    /// It shows how many of `all` steps are done.
    pub fn counting(all: usize) -> Self {
        let bar = ProgressBar::new(all as u64).with_style(style("{pos} / {len}"));
        if !bar.is_hidden() {
            bar.enable_steady_tick(TICK);
        }
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    pub fn saying(status: &str) -> Self {
        let progress = Self::counting(0);
        progress.show(status);
        progress
    }

    pub fn advance(&self, steps: usize) {
        self.0.inc(steps as u64);
    }

    pub fn show(&self, status: &str) {
        self.0.set_style(style("{wide_msg}"));
        self.0.set_message(status.to_owned());
    }

    /// Hides the line while `print` runs.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }
}
