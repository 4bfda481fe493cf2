//! The difference of two sequences of words or answers.

use std::ops::Range;

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices};

/// What became of each run of `old`, with its place there and in `new`.
pub(super) fn hunks(old: &[&str], new: &[&str]) -> Vec<(DiffTag, Range<usize>, Range<usize>)> {
    capture_diff_slices(Algorithm::Patience, old, new).iter().map(DiffOp::as_tag_tuple).collect()
}
