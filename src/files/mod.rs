//! Files and folders, with errors that name them.

mod digest;
pub(crate) mod scratch;
pub(crate) mod stored;
pub(crate) mod user;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) use digest::Digest;
pub(crate) use scratch::Scratch;
use tempfile::TempPath;

use crate::source::readable;

/// `error`, saying which file it is about.
pub(crate) fn about(path: &Path, error: &io::Error) -> io::Error {
    // The system's own words are in its language, which need not be the chosen one.
    let why = match error.raw_os_error().map(|_| error.kind()) {
        Some(io::ErrorKind::NotFound) => text!("file-not-found").into(),
        Some(io::ErrorKind::PermissionDenied) => text!("file-denied").into(),
        Some(io::ErrorKind::NotADirectory | io::ErrorKind::AlreadyExists) => {
            text!("file-in-the-way").into()
        }
        Some(io::ErrorKind::IsADirectory) => text!("file-is-a-folder").into(),
        Some(_) => say!("file-system-error", error),
        None => error.to_string(),
    };
    io::Error::new(error.kind(), format!("{}: {why}", path.display()))
}

/// The error of not using `path`, and `why`.
pub(crate) fn refusal(path: &Path, why: &str) -> io::Error {
    about(path, &io::Error::other(why))
}

pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path).map_err(|error| about(path, &error))
}

/// Fails unless `path` can be opened.
pub(crate) fn check(path: &Path) -> io::Result<()> {
    File::open(path).map(drop).map_err(|error| about(path, &error))
}

/// The absolute `path` without links, as far as it exists.
pub(crate) fn resolved(path: &Path) -> io::Result<PathBuf> {
    let path = std::path::absolute(path)?;
    let real = |start: &Path| Some(start.canonicalize().ok()?.join(path.strip_prefix(start).ok()?));
    Ok(path.ancestors().find_map(real).unwrap_or_else(|| path.clone()))
}

/// The last part of `path`. A name from a Windows archive may be in Big5.
pub(crate) fn file_name(path: &Path) -> String {
    readable(path.file_name().unwrap_or_default().as_encoded_bytes()).into_owned()
}

/// Writes a file in a scratch folder. Those of the user are for [`user`] to write.
pub(crate) fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::write(path, bytes).map_err(|error| about(path, &error))
}

/// The new contents of a file, which is either whole or as it was whenever we are ended or the disk is full.
struct Staged<'a> {
    path: &'a Path,
    temporary: TempPath,
}

impl<'a> Staged<'a> {
    fn new(path: &'a Path, bytes: &[u8]) -> io::Result<Self> {
        let write = || {
            let folder = path.parent().filter(|folder| *folder != "").unwrap_or(".".as_ref());
            fs::create_dir_all(folder)?;
            // A temporary file of the usual kind could be read only by its owner.
            let mut file =
                tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
            file.as_file_mut().write_all(bytes)?;
            Ok(Self { path, temporary: file.into_temp_path() })
        };
        write().map_err(|error| about(path, &error))
    }

    fn commit(self) -> io::Result<()> {
        self.temporary.persist(self.path).map_err(|failure| about(self.path, &failure.error))
    }
}

/// Whether a system or a tool hides a file or a folder of this name.
pub(crate) fn is_hidden(name: &str) -> bool {
    name.starts_with('.') || name == "__MACOSX"
}

/// What is in `folder` and is not hidden, in order.
pub(crate) fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let listed = folder
        .read_dir()
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = listed.map_err(|error| about(folder, &error))?;
    paths.retain(|path| !is_hidden(&file_name(path)));
    paths.sort();
    Ok(paths)
}

/// A link to a folder does not count, since it could lead back.
pub(crate) fn is_folder(path: &Path) -> bool {
    path.is_dir() && !path.is_symlink()
}

/// All that is below `folder` and is no folder.
pub(crate) fn walk(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for path in entries(folder)? {
        if is_folder(&path) { found.extend(walk(&path)?) } else { found.push(path) }
    }
    Ok(found)
}
