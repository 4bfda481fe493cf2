//! What is said of how a student's files became a program.

use super::{indented, paragraph};
use crate::judge::{BuildNote, Closed, Missing, Recipe, Unbuilt};
use crate::report::visible;

/// The most files that a sentence names.
const NAMED: usize = 20;

pub(crate) fn named(files: &[String]) -> String {
    let names: Vec<_> = files.iter().take(NAMED).map(|name| visible(name)).collect();
    match files.len().saturating_sub(NAMED) {
        0 => names.join(", "),
        count => format!("{} {}", names.join(", "), say!("grade-more", count)),
    }
}

pub(crate) fn closed(why: &Closed) -> String {
    match why {
        Closed::NoZip => text!("archive-no-zip").into(),
        Closed::Encrypted => text!("archive-encrypted").into(),
        Closed::TooMany(limit) => say!("archive-too-many", limit),
        Closed::TooLarge(limit) => say!("archive-too-large", limit),
        Closed::TooDeep(limit) => say!("archive-too-deep", limit),
        Closed::Damaged(why) => say!("archive-damaged", why = visible(why)),
    }
}

fn note(note: &BuildNote) -> String {
    visible(&match note {
        BuildNote::Converted(file, from) => say!("build-converted", file, from),
        BuildNote::HidesNextLine(file, line) => say!("build-hides-next-line", file, line),
        BuildNote::Standard(name) => say!("build-standard", name),
        BuildNote::Renamed(file, name) => say!("build-renamed", file, name),
        BuildNote::Included(name, file) => say!("build-included", name, file),
        BuildNote::LeftOut(file) => say!("build-left-out", file),
        BuildNote::Link(file) => say!("build-link", file),
        BuildNote::Withheld(file) => say!("build-withheld", file),
        BuildNote::Confined(name) => say!("build-confined", name),
        BuildNote::Skipped(name, why) => say!("build-skipped", name, why),
        BuildNote::NoReturn(file, line, function) => say!("build-no-return", file, line, function),
        BuildNote::Prebuilt(program) => say!("build-prebuilt", program),
        BuildNote::Outdated(file) => say!("build-outdated", file),
        BuildNote::Closed(file, why) => say!("build-closed", file, why = closed(why)),
    })
}

/// All that somebody should check: which programs were passed over, and what was changed.
pub(crate) fn notes(recipe: &Recipe) -> Vec<String> {
    let others =
        (!recipe.others.is_empty()).then(|| say!("build-others", files = named(&recipe.others)));
    others.into_iter().chain(recipe.notes.iter().map(note)).collect()
}

/// The files that were used. Those beside the first go without its folder.
pub(super) fn files(files: &[String]) -> Option<String> {
    let (first, rest) = files.split_first()?;
    let folder = &first[..first.rfind('/').map_or(0, |slash| slash + 1)];
    let rest = rest.iter().map(|name| name.strip_prefix(folder).unwrap_or(name));
    let names: Vec<_> = [first.as_str()].into_iter().chain(rest).map(String::from).collect();
    Some(say!("build-files", files = named(&names)))
}

pub(crate) fn sentences(recipe: &Recipe) -> Vec<String> {
    let compiler =
        recipe.compiler.as_ref().map(|name| say!("build-compiler", name = visible(name)));
    files(&recipe.files).into_iter().chain(compiler).chain(notes(recipe)).collect()
}

pub(crate) fn text(recipe: &Recipe) -> String {
    sentences(recipe).iter().map(|sentence| paragraph("", sentence)).collect()
}

pub(crate) fn unbuilt(reason: &Unbuilt) -> String {
    match reason {
        Unbuilt::CompileError(complaints) => {
            format!("{}\n{}", text!("finding-program-does-not-compile"), indented(complaints))
        }
        _ => format!("{}\n", unbuilt_briefly(reason)),
    }
}

/// The reason on one line.
pub(super) fn unbuilt_briefly(reason: &Unbuilt) -> String {
    match reason {
        Unbuilt::CompileError(complaints) => {
            let is_cause = |line: &&str| {
                ["rror:", "undefined ", "multiple definition"]
                    .iter()
                    .any(|part| line.contains(part))
            };
            let first = complaints.lines().find(is_cause).or(complaints.lines().next());
            format!(
                "{} {}",
                text!("finding-program-does-not-compile"),
                visible(first.unwrap_or_default())
            )
        }
        Unbuilt::Unfinished(why) => say!("build-unfinished", why = visible(why)),
        Unbuilt::NoCompiler(Missing::Native(tried)) => {
            say!("finding-no-compiler-was-found", tried = tried.join(", "))
        }
        Unbuilt::NoCompiler(Missing::Java(tried)) => {
            say!("build-no-java", tried = tried.join(", "))
        }
        Unbuilt::NoCompiler(Missing::Python(tried)) => {
            say!("build-no-python", tried = tried.join(", "))
        }
        Unbuilt::NoProgram => text!("finding-no-program").into(),
        Unbuilt::Archive(file, why) => {
            say!("build-closed", file = visible(file), why = closed(why))
        }
        Unbuilt::CannotStart(why) => say!("finding-program-could-not-started", why = visible(why)),
    }
}
