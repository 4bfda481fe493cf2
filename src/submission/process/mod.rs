//! Runs compilers and students' programs as child processes, within limits.

pub(super) mod child;
pub(super) mod group;
mod hangs;
pub(crate) mod launcher;
pub(super) mod program;
pub(super) mod runner;
pub(crate) mod sandbox;
mod usage;
pub(super) mod workspace;
