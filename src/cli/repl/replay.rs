//! The forms that bring a second interpreter to the state of the session, for `:steps`.
//!
//! Code that tells an observer of each step is slow, so the session itself never runs any.

/// A form without one of these words changes nothing, unless it calls code that has one of the last three.
const CHANGES: [&str; 3] = ["define", "clean-environment", "verbose"];
const HIDDEN_CHANGES: [&str; 3] = ["set!", "set-c", "eval"];

#[derive(Default)]
pub(super) struct Replay {
    forms: Vec<String>,
    /// Any form from now on could change something.
    all_matter: bool,
    /// The last entry, and how many forms were kept before it.
    last: (String, usize),
}

impl Replay {
    pub fn start_entry(&mut self, entry: &str) {
        self.last = (entry.into(), self.forms.len());
    }

    /// `form` has run, and its text includes all that it took with `read`.
    pub fn add(&mut self, form: &str) {
        let mentions = |words: [&str; 3]| words.iter().any(|word| form.contains(word));
        self.all_matter |= mentions(HIDDEN_CHANGES);
        if self.all_matter || mentions(CHANGES) {
            self.forms.push(format!("{form}\n"));
        }
    }

    pub fn all(&self) -> String {
        self.forms.concat()
    }

    pub fn before_last_entry(&self) -> String {
        self.forms[..self.last.1].concat()
    }

    pub fn last_entry(&self) -> &str {
        &self.last.0
    }
}
