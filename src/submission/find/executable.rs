//! Files that run as they are.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

/// How a script starts, and a program for Linux or macOS.
const UNIX_STARTS: [&[u8]; 4] = [b"#!", b"\x7FELF", b"\xCF\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE"];

/// Whether `path` runs by itself, through the interpreter that its first line names.
pub(super) fn is_script(path: &Path) -> bool {
    may_run(path)
        && start(path).starts_with(b"#!")
        && std::fs::read(path).is_ok_and(|bytes| !bytes.contains(&b'\r'))
}

/// Whether it is a program for this system. On a Windows drive, every file has the permission to run.
pub(crate) fn is_program(path: &Path) -> bool {
    let is_class = path.extension().is_some_and(|extension| extension == "class");
    let is_ours = || cfg!(windows) || UNIX_STARTS.iter().any(|own| start(path).starts_with(own));
    may_run(path) && !is_class && is_ours()
}

/// Whether it holds machine code for any system, whatever its name and its permissions are.
pub(crate) fn is_machine_code(path: &Path) -> bool {
    let start = start(path);
    matches!(start[..], [b'M', b'Z', _, 0]) || UNIX_STARTS[1..].contains(&&start[..])
}

fn start(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    let _ = File::open(path).and_then(|file| file.take(4).read_to_end(&mut start));
    start
}

fn may_run(path: &Path) -> bool {
    #[cfg(unix)]
    let is_allowed =
        |data: std::fs::Metadata| std::os::unix::fs::MetadataExt::mode(&data) & 0o111 != 0;
    #[cfg(not(unix))]
    let is_allowed =
        |_| path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("exe"));
    path.is_file() && path.metadata().is_ok_and(is_allowed)
}

pub(crate) fn in_folder(folder: &Path, name: &Path) -> Option<PathBuf> {
    which::which(folder.join(name)).ok()
}

/// The program that the first word of a command means. A bare name means one on the PATH, but people
/// expect this folder too.
pub(crate) fn find(word: &Path) -> Option<PathBuf> {
    on_path(word).or_else(|| in_folder(Path::new("."), word))
}

pub(crate) fn on_path(word: &Path) -> Option<PathBuf> {
    let is_bare = !word.to_string_lossy().contains(std::path::is_separator);
    is_bare.then(|| which::which_global(word).ok())?
}
