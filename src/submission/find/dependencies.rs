//! The files that a program needs: those that it includes, imports or names, directly or not.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::ptr;

use rustc_hash::FxHashSet;

use super::choice::is_copy;
use super::language::Language;
use super::source::{Role, Source};

pub(crate) fn has(files: &[&Source], file: &Source) -> bool {
    files.iter().any(|&other| ptr::eq(other, file))
}

/// `start`, and all of `sources` that those need.
pub(crate) fn with_dependencies<'a>(
    start: &[&'a Source],
    sources: &'a [Source],
) -> Vec<&'a Source> {
    let (mut reached, mut done) = (start.to_vec(), 0);
    while let Some(&file) = reached.get(done) {
        done += 1;
        let needed = match file.language {
            Language::Cpp | Language::C => {
                let included =
                    file.code.includes().filter_map(|name| included(file, name, sources));
                included.chain(body_of(file, sources)).collect()
            }
            Language::Java => classes(file, &reached, sources),
            Language::Python => modules(file, sources),
        };
        for new in needed {
            reached.extend((!has(&reached, new)).then_some(new));
        }
    }
    reached
}

/// The paths of `files`, and of all that they include. Those may have any name, and lie in any folder.
pub(super) fn on_disk(files: &[&Source]) -> Vec<PathBuf> {
    let mut pending: Vec<_> = files.iter().map(|file| file.path.clone()).collect();
    // The compiler also looks beside the file in which the program starts.
    let start = pending.first().cloned().unwrap_or_default();
    let mut found = BTreeSet::new();
    while let Some(path) = pending.pop() {
        let Ok(real) = path.canonicalize() else {
            found.insert(path);
            continue;
        };
        if found.insert(real)
            && let Ok(file) = Source::read(&path, String::new(), Role::Nearby)
        {
            let beside = |name| [&path, &start].map(|user| user.with_file_name(name));
            pending.extend(file.code.includes().flat_map(beside).filter(|path| path.is_file()));
        }
    }
    found.into_iter().collect()
}

/// Of files that could be meant, the one nearest to `user`. A backup may have the same names.
fn nearest<'a>(user: &Source, files: impl Iterator<Item = &'a Source>) -> Option<&'a Source> {
    files.min_by_key(|file| {
        let [own, theirs] = [user, file].map(|file| file.folder().split_terminator('/'));
        let shared = own.clone().zip(theirs.clone()).take_while(|(a, b)| a == b).count();
        (own.count() - shared, is_copy(file), theirs.count())
    })
}

/// The name in the submission that `#include "name"` in `user` spells out, unless it leads out of that.
pub(crate) fn spelt(user: &Source, name: &str) -> Option<String> {
    let mut parts: Vec<_> = user.folder().split_terminator('/').collect();
    for part in name.split('/') {
        match part {
            "" => return None,
            "." => {}
            ".." => drop(parts.pop()?),
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}

/// The file that `#include "name"` means. Windows ignores case, and a project file may add folders.
pub(crate) fn included<'a>(user: &Source, name: &str, sources: &'a [Source]) -> Option<&'a Source> {
    let exact = spelt(user, name);
    let last = name.rsplit(['/', '\\']).next()?;
    let exists = || user.path.with_file_name(name).is_file() && cfg!(unix);
    let namesakes = sources.iter().filter(|file| file.file_name().eq_ignore_ascii_case(last));
    (sources.iter().find(|file| Some(&file.name) == exact.as_ref()))
        .or_else(|| nearest(user, namesakes).filter(|_| !exists()))
}

/// The source file that has the name of a header.
fn body_of<'a>(header: &Source, sources: &'a [Source]) -> Option<&'a Source> {
    let is_body = |file: &&Source| {
        file.language.is_native()
            && file.stem().eq_ignore_ascii_case(header.stem())
            && !(file.is_header() || file.code.has_main())
    };
    nearest(header, sources.iter().filter(is_body)).filter(|_| header.is_header())
}

fn classes<'a>(user: &Source, reached: &[&Source], sources: &'a [Source]) -> Vec<&'a Source> {
    let words: FxHashSet<_> = user.code.tokens().collect();
    // A class of another package can be used only if that package is named.
    let is_visible = |file: &Source| {
        let package = file.code.package();
        package == user.code.package() || package.last().is_some_and(|last| words.contains(last))
    };
    let visible = sources.iter().filter(|file| file.language == Language::Java && is_visible(file));
    let declared: Vec<_> = visible
        .flat_map(|file| file.code.types().into_iter().map(move |own| (own.name, file)))
        .filter(|(name, _)| words.contains(name))
        .collect();
    let mut found = reached.to_vec();
    let mut needed = Vec::new();
    for &(name, _) in &declared {
        let mut holders =
            declared.iter().filter(|(other, _)| *other == name).map(|&(_, file)| file);
        let is_met = holders.clone().any(|file| has(&found, file));
        if let Some(file) = nearest(user, &mut holders).filter(|_| !is_met) {
            found.push(file);
            needed.push(file);
        }
    }
    needed
}

fn modules<'a>(user: &Source, sources: &'a [Source]) -> Vec<&'a Source> {
    let module = |word: &str| {
        let is_named = |file: &&Source| {
            let package = file.folder().rsplit('/').nth(1);
            file.language == Language::Python
                && (file.stem() == word || (file.stem() == "__init__" && package == Some(word)))
        };
        nearest(user, sources.iter().filter(is_named))
    };
    user.code.imports().filter_map(module).collect()
}
