//! The files and streams that a command is given, with errors that name them.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use crate::source::readable;

/// `error`, saying which file it is about.
pub(super) fn about(path: &Path, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}

/// The file at `path`, or standard input for `-`.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin()));
    }
    if path.is_dir() {
        return Err(about(path, &io::Error::other("this is a directory, not a file")));
    }
    Ok(Box::new(File::open(path).map_err(|error| about(path, &error))?))
}

/// Standard output for a writer with a buffer of its own. Rust's would split each write in two.
pub(super) fn stdout() -> Box<dyn Write> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned() {
        return Box::new(File::from(descriptor));
    }
    super::platform::for_bytes(io::stdout())
}

pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    open(path)?.read_to_end(&mut bytes).map_err(|error| about(path, &error))?;
    Ok(bytes)
}

/// What is in `folder`, in order, but for what a system or a tool hides there.
pub(super) fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let listed = folder
        .read_dir()
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = listed.map_err(|error| about(folder, &error))?;
    paths.retain(|path| {
        !path
            .file_name()
            .is_some_and(|name| name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX")
    });
    paths.sort();
    Ok(paths)
}

/// All that is below `folder` and is no folder. A link to a folder is not followed: it could lead back.
pub(super) fn walk(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in entries(folder)? {
        if path.is_dir() && !path.is_symlink() {
            found.extend(walk(&path)?)
        } else {
            found.push(path)
        }
    }
    Ok(found)
}

/// Whether a person types this input.
pub(super) fn is_typed(path: &Path) -> bool {
    is_stdin(path) && io::stdin().is_terminal()
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// What reports call the input. A name from a Windows archive may be in Big5.
pub(super) fn name(path: &Path) -> String {
    if is_stdin(path) {
        "<stdin>".into()
    } else {
        readable(path.as_os_str().as_encoded_bytes()).into_owned()
    }
}
