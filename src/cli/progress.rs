//! A few lines on a terminal that say how far some long work is, and are gone when that ends.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::text::cause::clipped;

#[derive(Default)]
pub(crate) struct Progress(Mutex<Shown>);

#[derive(Default)]
struct Shown {
    /// What is known so far. It stands above the line of `status`.
    preview: String,
    status: String,
    done: usize,
    /// The lines that are on the screen.
    drawn: usize,
}

impl Progress {
    fn shown(&self) -> MutexGuard<'_, Shown> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn show(&self, status: &str) {
        let mut shown = self.shown();
        shown.status = status.into();
        shown.draw();
    }

    pub fn preview(&self, text: String) {
        let mut shown = self.shown();
        shown.preview = text;
        shown.draw();
    }

    /// Shows that `more` of `all` steps are done.
    pub fn advance(&self, more: usize, all: usize) {
        let mut shown = self.shown();
        shown.done += more;
        shown.status = format!("{} / {all}", shown.done);
        shown.draw();
    }
}

impl Shown {
    fn draw(&mut self) {
        let mut stderr = io::stderr().lock();
        let can_erase =
            stderr.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        let Some((columns, rows)) = terminal_size::terminal_size().filter(|_| can_erase) else {
            return;
        };
        // A line that wraps, or that leaves the screen, could not be erased.
        let [columns, rows] = [columns.0, rows.0].map(|count| usize::from(count).saturating_sub(1));
        let lines = self.preview.lines().take(rows).chain([&*self.status]);
        let lines: Vec<_> = lines.map(|line| clipped(line, columns)).collect();
        let up = "\x1b[A".repeat(std::mem::replace(&mut self.drawn, lines.len()).saturating_sub(1));
        let _ = stderr.write_all(format!("\r{up}\x1b[J{}", lines.join("\n")).as_bytes());
    }
}

impl Drop for Shown {
    fn drop(&mut self) {
        if self.drawn > 0 {
            self.preview.clear();
            self.status.clear();
            self.draw();
        }
    }
}
