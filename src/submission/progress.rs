//! One line on a terminal that says how far some long work is, and is gone when that ends.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Default)]
pub(crate) struct Progress {
    done: AtomicUsize,
    /// The columns that the line takes, to clear them.
    width: AtomicUsize,
}

impl Progress {
    pub fn show(&self, text: &str) {
        let mut stderr = io::stderr().lock();
        // A line that wraps could not be drawn over.
        let Some((columns, _)) = terminal_size::terminal_size().filter(|_| stderr.is_terminal())
        else {
            return;
        };
        let text = crate::text::cause::clipped(text, usize::from(columns.0).saturating_sub(1));
        let earlier = self.width.swap(textwrap::core::display_width(&text), Ordering::Relaxed);
        let _ = write!(stderr, "\r{:earlier$}\r{text}", "");
    }

    /// Shows that `more` of `all` steps are done.
    pub fn advance(&self, more: usize, all: usize) {
        self.show(&format!("{} / {all}", self.done.fetch_add(more, Ordering::Relaxed) + more));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if *self.width.get_mut() > 0 {
            self.show("");
        }
    }
}
