//! The lines that a Python program runs, from `tracer.py`.

use std::time::Duration;

use super::run_recording;
use crate::files::{self, Scratch};
use crate::judge::Attempt;
use crate::judge::locate::{Coverage, Line};
use crate::submission::Program;
use crate::submission::build::blueprint::{Blueprint, plain};

const TRACER: &str = include_str!("tracer.py");
const REPORT: &str = "lines";

/// The last word of the command of `program` is its main file.
pub(super) fn cover(
    program: &Program,
    blueprint: &Blueprint,
    input: &str,
    limit: Option<Duration>,
) -> Option<(Attempt, Coverage)> {
    let (folder, (main, python)) = (Scratch::new().ok()?, program.command().split_last()?);
    let [tracer, report] = ["tracer.py", REPORT].map(|name| folder.path().join(name));
    files::write(&tracer, TRACER.as_bytes()).ok()?;
    let seconds = limit.unwrap_or_default().as_secs_f64().to_string();
    let arguments =
        [tracer.into(), main.clone(), blueprint.root.clone().into(), report.into(), seconds.into()];
    let words = [python, &arguments].concat();
    let (attempt, records) = run_recording(&words, program.launcher(), input, &[], folder.path())?;
    let mut coverage = Coverage::default();
    for row in std::fs::read_to_string(records.path().join(REPORT)).ok()?.lines() {
        let [count, previous, line, first, function, path] =
            row.splitn(6, '\t').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let Some(file) = blueprint.file(path) else { continue };
        let line = line.parse().ok()?;
        *coverage.counts.entry(Line(file, line)).or_default() += count.parse::<u64>().ok()?;
        coverage.branches.insert((Line(file, previous.parse().ok()?), line));
        let name = Some(plain(function)).filter(|name| !name.is_empty());
        coverage.functions.extend(first.parse().ok().map(|first| Line(file, first)).zip(name));
    }
    Some((attempt, coverage))
}
