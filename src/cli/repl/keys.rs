//! The keys that do more than rustyline's own: Tab and Up.
//!
//! Not every terminal marks a paste, and then a pasted tab looks like the Tab key. So Tab completes
//! only an unfinished name, and takes that back if more text follows faster than anyone types.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use rustyline::{
    Cmd, ConditionalEventHandler, Event, EventContext, KeyCode, KeyEvent, Modifiers, RepeatCount,
};

const FASTER_THAN_TYPING: Duration = Duration::from_millis(25);

#[derive(Clone, Default)]
pub(super) struct Shared(Arc<Mutex<Keys>>);

#[derive(Default)]
pub(super) struct Keys {
    /// All that Tab can complete.
    pub names: Vec<String>,
    /// The earlier lines of an entry that is still open.
    pub open_lines: String,
    /// Up asked for those lines to be edited again.
    pub reopened: bool,
    /// A completion was taken back, so the line starts again with this text on each side of the cursor.
    pub retyped: Option<(String, String)>,
    /// When the last key was a Tab that completed, and how many bytes it added.
    completed: Option<(Instant, usize)>,
}

impl Shared {
    pub fn lock(&self) -> MutexGuard<'_, Keys> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split(|character: char| character.is_whitespace() || "()'".contains(character))
}

impl Keys {
    /// Where the name starts that `typed` ends in, and what it could become.
    pub fn candidates(&self, typed: &str) -> (usize, Vec<String>) {
        let word = words(typed).next_back().unwrap_or_default();
        let start = typed.len() - word.len();
        let known = words(&self.open_lines).chain(words(&typed[..start]));
        let is_whole = known
            .chain(self.names.iter().map(String::as_str))
            .chain(["", "t"])
            .any(|known| known == word);
        let in_text = typed.contains(';') || typed.matches('"').count() % 2 == 1;
        let mut names: Vec<_> = self
            .names
            .iter()
            .filter(|name| !is_whole && !in_text && name.starts_with(word))
            .cloned()
            .collect();
        names.sort();
        (start, names)
    }

    fn tab(&mut self, typed: &str) -> Cmd {
        let (start, names) = self.candidates(typed);
        let (Some(first), Some(last)) = (names.first(), names.last()) else {
            return Cmd::Insert(1, "\t".into());
        };
        let common = first.chars().zip(last.chars()).take_while(|(a, b)| a == b);
        let added: String =
            common.map(|(character, _)| character).skip(typed[start..].chars().count()).collect();
        self.completed = Some((Instant::now(), added.len()));
        if added.is_empty() { Cmd::Complete } else { Cmd::Insert(1, added) }
    }
}

impl ConditionalEventHandler for Shared {
    fn handle(
        &self,
        event: &Event,
        _: RepeatCount,
        _: bool,
        context: &EventContext,
    ) -> Option<Cmd> {
        let (mut keys, typed) = (self.lock(), &context.line()[..context.pos()]);
        let just_added = keys
            .completed
            .take()
            .filter(|(when, _)| when.elapsed() < FASTER_THAN_TYPING)
            .map(|(_, added)| added);
        let mut take_back = |added: usize, next: char| {
            let before = format!("{}\t{next}", &typed[..typed.len() - added]);
            keys.retyped = Some((before, context.line()[typed.len()..].into()));
            Some(Cmd::AcceptLine)
        };
        match (*event.get(0)?, just_added) {
            (KeyEvent(KeyCode::Char(next), Modifiers::NONE), Some(added))
                if !" )".contains(next) =>
            {
                match added {
                    0 => Some(Cmd::Insert(1, format!("\t{next}"))),
                    _ => take_back(added, next),
                }
            }
            (KeyEvent(KeyCode::Tab, Modifiers::NONE), Some(added @ 1..)) => take_back(added, '\t'),
            (
                KeyEvent(KeyCode::Tab, Modifiers::NONE)
                | KeyEvent(KeyCode::Char('I'), Modifiers::CTRL),
                _,
            ) => Some(keys.tab(typed)),
            (KeyEvent(KeyCode::Up, Modifiers::NONE), _)
                if !keys.open_lines.is_empty() && !typed.contains('\n') =>
            {
                keys.reopened = true;
                Some(Cmd::AcceptLine)
            }
            _ => None,
        }
    }
}
