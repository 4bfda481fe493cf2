//! The user's own headers and libraries, which a compiler's flags or `CLASSPATH` name.

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf, absolute};
use std::sync::LazyLock;

use crate::files::{self, Digest};
use crate::submission::find::language::{Language, extension};
use crate::submission::find::tree::{is_jar, nearby};
use crate::submission::process::sandbox;

const PATH_FLAGS: [&str; 4] = ["-I", "-L", "-isystem", "-include"];
/// Deeper than any package or folder of headers.
const DEPTH: usize = 8;
/// A compiler or a program reads these outside the sandbox.
const VARIABLES: [&str; 6] = [
    "CPATH",
    "C_INCLUDE_PATH",
    "CPLUS_INCLUDE_PATH",
    "LIBRARY_PATH",
    "PYTHONPATH",
    "JAVA_TOOL_OPTIONS",
];

/// The files and folders among `flags`, but for those that would show a submission the tests.
pub(super) fn named_by(flags: &[OsString]) -> Vec<PathBuf> {
    let paths = flags.iter().filter_map(|flag| flag.to_str()).map(|flag| {
        PathBuf::from(PATH_FLAGS.iter().find_map(|own| flag.strip_prefix(own)).unwrap_or(flag))
    });
    paths
        .filter(|path| path.is_absolute() && path.exists() && !sandbox::would_reveal(path))
        .collect()
}

pub(super) fn class_path() -> Vec<PathBuf> {
    let variable = env::var_os("CLASSPATH").unwrap_or_default();
    env::split_paths(&variable).filter_map(|path| absolute(path).ok()).collect()
}

/// The jars and classes of `CLASSPATH`, each with a relative path for a copy of it.
static JAVA_FILES: LazyLock<Vec<[PathBuf; 2]>> = LazyLock::new(|| {
    let of_entry = |entry: PathBuf| -> Vec<[PathBuf; 2]> {
        let is_class = |path: &PathBuf| extension(path).is_some_and(|own| own == "class");
        let (found, root) = match entry.parent() {
            Some(folder) if entry.ends_with("*") => {
                (nearby(folder, 1).into_iter().filter(|path| is_jar(path)).collect(), folder)
            }
            Some(folder) if entry.is_file() => (vec![entry.clone()], folder),
            _ => (Vec::from_iter(nearby(&entry, DEPTH).into_iter().filter(is_class)), &*entry),
        };
        let with_name = |path: PathBuf| Some([path.strip_prefix(root).ok()?.into(), path]);
        found
            .into_iter()
            .filter(|path| !sandbox::would_reveal(path))
            .filter_map(with_name)
            .collect()
    };
    class_path().into_iter().flat_map(of_entry).collect()
});

/// Copies only the code of `CLASSPATH` to `folder`, since that often has `.`, and so the tests. The result
/// is the class path of the copy.
pub(super) fn copy_class_path(folder: &Path) -> io::Result<Vec<PathBuf>> {
    // Of two classes with one name, the first counts.
    for [name, path] in JAVA_FILES.iter().rev() {
        files::write(&folder.join(name), &files::read(path)?)?;
    }
    let jars =
        JAVA_FILES.iter().filter(|[name, _]| is_jar(name)).map(|[name, _]| folder.join(name));
    Ok([folder.into()].into_iter().chain(jars).collect())
}

/// It changes when any of these files or variables does.
pub(super) fn digest(flags: &[OsString], language: Language) -> Digest {
    let below = |path: PathBuf| if path.is_dir() { nearby(&path, DEPTH) } else { vec![path] };
    let mut paths: Vec<_> = named_by(flags).into_iter().flat_map(below).collect();
    if language == Language::Java {
        paths.extend(JAVA_FILES.iter().map(|[_, path]| path.clone()));
    }
    let of_file = |path: &PathBuf| {
        Digest::of([path.as_os_str().as_encoded_bytes(), &files::read(path).unwrap_or_default()])
    };
    let values = VARIABLES.map(|name| env::var_os(name).filter(|_| !sandbox::is_enabled()));
    let variables = Digest::of(values.map(|value| value.unwrap_or_default().into_encoded_bytes()));
    Digest::of(paths.iter().map(of_file).chain([variables]))
}
