//! Everything but the tests that need a child interpreter, in one binary so that it links once.

mod calc;
mod check;
mod chinese;
mod command_line;
mod diagnostics;
mod encodings;
mod exam;
mod explain;
mod fuzzed;
mod language;
mod limits;
mod manual;
#[cfg(target_os = "linux")]
mod memory;
mod mistakes;
mod programs;
mod properties;
#[allow(dead_code, reason = "its faults are for the hunt")]
#[path = "../reference/mod.rs"]
mod reference;
#[cfg(unix)]
mod repl;
mod shared;
mod show;
mod streaming;
mod support;
