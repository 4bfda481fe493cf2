//! The lines that a C or C++ program runs, from the compiler's own coverage tool.

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::time::Duration;

use super::native::Build;
use super::run_recording;
use crate::files::{self, Scratch};
use crate::judge::Attempt;
use crate::judge::locate::{Coverage, Lack, Line};
use crate::source::readable;
use crate::submission::build::blueprint::{Blueprint, plain};
use crate::submission::build::{compiler, toolchain};

/// Each run has a folder of its own, since the counts of one folder add up.
pub(super) fn cover(
    build: &Build,
    blueprint: &Blueprint,
    input: &str,
    limit: Option<Duration>,
) -> Result<Option<(Attempt, Coverage)>, Lack> {
    let Ok(scratch) = Scratch::new() else { return Ok(None) };
    let variables = [
        ("GCOV_PREFIX", scratch.path().into()),
        ("GCOV_PREFIX_STRIP", "99".into()),
        ("OURSCHEME_MILLISECONDS", limit.unwrap_or_default().as_millis().to_string().into()),
    ];
    let Some((attempt, records)) = run_recording(
        build.program.command(),
        build.program.launcher(),
        input,
        &variables,
        scratch.path(),
    ) else {
        return Ok(None);
    };
    let folder = records.path();
    let mut arguments: Vec<OsString> = ["-r", "-b", "-c", "-m", "-p"].map(OsString::from).into();
    let flags = arguments.len();
    for counts in files::walk(folder).unwrap_or_default() {
        // An older compiler leaves its notes in the folder in which it ran.
        let name = files::file_name(&counts.with_extension("gcno"));
        let copy = |from: &&Path| fs::copy(from.join(&name), counts.with_extension("gcno")).is_ok();
        if !name.contains("ourscheme-runtime") && [&*build.folder, &blueprint.root].iter().any(copy)
        {
            arguments.push(counts.into());
        }
    }
    if arguments.len() == flags {
        return Ok(None);
    }
    for (name, listing) in blueprint.names.iter().zip(&blueprint.listings) {
        let _ = files::write(&folder.join(name), listing.text.as_bytes());
    }
    let read = |tool: OsString| {
        let command = tool.to_string_lossy().contains("llvm-cov").then(|| "gcov".into());
        let tool = Vec::from_iter([tool].into_iter().chain(command));
        compiler::run(&tool, &arguments, folder, &blueprint.launcher.writing(folder)).ok()?.ok()?;
        let mut coverage = Coverage::default();
        for path in files::entries(folder)
            .ok()?
            .iter()
            .filter(|path| path.extension() == Some("gcov".as_ref()))
        {
            parse(&readable(&fs::read(path).ok()?), blueprint, &mut coverage);
        }
        coverage.counts.values().any(|&count| count > 0).then_some(coverage)
    };
    let tools = toolchain::tools(&blueprint.compile[0], "gcov", "llvm-cov");
    let coverage = tools.into_iter().find_map(read).ok_or(Lack::Tool("gcov"))?;
    Ok(Some((attempt, coverage)))
}

/// Reads the lines `count:number:text` of one annotated file.
fn parse(text: &str, blueprint: &Blueprint, coverage: &mut Coverage) {
    let mut lines = text.lines().peekable();
    let source = lines.next().and_then(|line| line.split_once("Source:"));
    let Some(file) = source.and_then(|(_, path)| blueprint.file(path.trim())) else { return };
    let (mut function, mut last) = (None, Line(file, 0));
    while let Some(line) = lines.next() {
        if let Some(name) = line.strip_prefix("function ") {
            function = name.split(" called ").next().map(plain);
        }
        // A call that could throw has a branch for its return, and that decides nothing.
        if let ["branch", number, "taken", count, ..] =
            line.split_whitespace().collect::<Vec<_>>()[..]
            && !lines.peek().is_some_and(|next| next.ends_with("(throw)"))
        {
            coverage
                .branches
                .extend(number.parse().ok().filter(|_| count != "0").map(|number| (last, number)));
        }
        let mut parts = line.splitn(3, ':').map(str::trim);
        let (Some(count), Some(Ok(number @ 1..))) = (parts.next(), parts.next().map(str::parse))
        else {
            continue;
        };
        last = Line(file, number);
        coverage.functions.extend(function.take().map(|name| (last, name)));
        if count != "-" {
            let known = coverage.counts.entry(last).or_default();
            *known = count.trim_end_matches('*').parse().unwrap_or(0).max(*known);
        }
    }
}
