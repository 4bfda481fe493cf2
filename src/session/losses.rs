//! Remembers why a global is missing: its `define` failed, or `clean-environment` removed it.

use rustc_hash::FxHashMap;

use crate::error::{Error, ErrorKind, Name, Namesake};
use crate::heap::Heap;
use crate::report::defined_name;
use crate::source::{Source, Span};

/// The most names that are remembered.
const NAMES: usize = 1000;

#[derive(Default)]
pub(super) struct Losses(FxHashMap<Vec<u8>, Namesake>);

impl Losses {
    /// Notes the latest globals before `form` runs, if it could remove them.
    pub fn before(&mut self, form: Span, source: &Source, heap: &Heap) {
        if memchr::memmem::find(source.text(form), b"clean-environment").is_some() {
            for global in heap.globals().iter().rev().take(NAMES / 2) {
                self.note(global.name(), Namesake::Cleaned(form));
            }
        }
    }

    /// Explains `error` by an earlier loss, and notes the one that it causes if `form` is a `define`.
    pub fn after(&mut self, error: &mut Error, form: Span, source: &Source) {
        if let ErrorKind::Unbound(unbound) = &mut error.details_mut().kind {
            let Name(name) = &unbound.name;
            unbound.namesake = unbound.namesake.or(self.0.get(name).copied());
        }
        if let Some(name) = defined_name(form, source, error.details().dialect) {
            self.note(source.text(name), Namesake::Failed(name));
        }
    }

    fn note(&mut self, name: &[u8], loss: Namesake) {
        if self.0.len() == NAMES {
            self.0.clear();
        }
        self.0.insert(name[..name.len().min(256)].to_vec(), loss);
    }
}
