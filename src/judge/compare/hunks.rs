//! The difference of two sequences of words or answers.

use std::ops::Range;

use similar::DiffTag;
use similar::algorithms::{Capture, Compact, Replace, patience};

/// What became of each run of `old`, with its place there and in `new`.
///
/// One algorithm on one type serves every caller, since each further copy takes seconds to compile.
pub(super) fn hunks(old: &[&str], new: &[&str]) -> Vec<(DiffTag, Range<usize>, Range<usize>)> {
    let mut hook = Compact::new(Replace::new(Capture::new()), old, new);
    let Ok(()) = patience::diff(&mut hook, old, 0..old.len(), new, 0..new.len());
    hook.into_inner().into_inner().ops().iter().map(|hunk| hunk.as_tag_tuple()).collect()
}
