//! The lines that a Python program runs, from `tracer.py`.

use std::ffi::OsString;
use std::time::Duration;

use super::run;
use crate::files::{self, Scratch};
use crate::judge::Attempt;
use crate::judge::locate::{Coverage, Line};
use crate::submission::build::blueprint::{Blueprint, plain};
use crate::submission::process::child::Keep;

const TRACER: &str = include_str!("tracer.py");

/// The last word of `command` is the program.
pub(super) fn cover(
    command: &[OsString],
    blueprint: &Blueprint,
    input: &str,
    limit: Option<Duration>,
) -> Option<(Attempt, Coverage)> {
    let (folder, (main, python)) = (Scratch::new().ok()?, command.split_last()?);
    let [tracer, report] = ["tracer.py", "lines"].map(|name| folder.path().join(name));
    files::write(&tracer, TRACER.as_bytes()).ok()?;
    let seconds = limit.unwrap_or_default().as_secs_f64().to_string();
    let arguments = [
        tracer.into(),
        main.clone(),
        blueprint.root.clone().into(),
        report.clone().into(),
        seconds.into(),
    ];
    let attempt = run(&[python, &arguments].concat(), &blueprint.launcher, input, &[], Keep::End)?;
    let mut coverage = Coverage::default();
    for row in std::fs::read_to_string(report).ok()?.lines() {
        let [count, line, first, function, path] = row.splitn(5, '\t').collect::<Vec<_>>()[..]
        else {
            continue;
        };
        let Some(file) = blueprint.file(path) else { continue };
        *coverage.counts.entry(Line(file, line.parse().ok()?)).or_default() +=
            count.parse::<u64>().ok()?;
        let name = Some(plain(function)).filter(|name| !name.is_empty());
        coverage.functions.extend(first.parse().ok().map(|first| Line(file, first)).zip(name));
    }
    Some((attempt, coverage))
}
