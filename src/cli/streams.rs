//! The files and streams that a command is given, with errors that name them.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use crate::files::about;
use crate::source::readable;

/// The file at `path`, or standard input for `-`.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin()));
    }
    if path.is_dir() {
        return Err(about(path, &io::Error::other(text!("file-is-a-folder"))));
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
