//! The scratch folder of one run in a class. It has a copy of the submission, which the run may write to.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::group;
use crate::files::Scratch;

/// The most that a workspace may hold. Every file and folder counts as at least [`LEAST_SIZE`].
pub(super) const MAX_SIZE: u64 = 256 << 20;
const LEAST_SIZE: u64 = 16 << 10;

pub(crate) struct Workspace {
    scratch: Scratch,
    /// Each folder, and its copy.
    copies: Vec<[PathBuf; 2]>,
}

fn copy(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir(to)?;
    for entry in from.read_dir()? {
        let entry = entry?;
        let (kind, target) = (entry.file_type()?, to.join(entry.file_name()));
        if kind.is_dir() {
            copy(&entry.path(), &target)?;
        } else if kind.is_file() {
            group::without_spawning(|| fs::copy(entry.path(), target))?;
        }
    }
    Ok(())
}

impl Workspace {
    /// `folders` are scratch folders, so no two have one name.
    pub(super) fn new(folders: &[PathBuf]) -> io::Result<Self> {
        let scratch = Scratch::new()?;
        let pair =
            |own: &PathBuf| [own.clone(), scratch.path().join(own.file_name().unwrap_or_default())];
        let workspace = Self { copies: folders.iter().map(pair).collect(), scratch };
        fs::create_dir(workspace.temporary())?;
        workspace.copies.iter().try_for_each(|[from, to]| copy(from, to))?;
        Ok(workspace)
    }

    pub(super) fn path(&self) -> &Path {
        self.scratch.path()
    }

    pub(super) fn temporary(&self) -> PathBuf {
        self.path().join("tmp")
    }

    /// `word`, with each path in it leading to the copy.
    pub(in crate::submission) fn redirected(&self, word: &OsStr) -> OsString {
        let Some(text) = word.to_str() else { return word.into() };
        let redirect = |text: String, [from, to]: &[PathBuf; 2]| {
            text.replace(&*from.to_string_lossy(), &to.to_string_lossy())
        };
        self.copies.iter().fold(text.into(), redirect).into()
    }

    /// Whether it holds more than it may, or hides what it holds.
    pub(super) fn is_overfull(&self) -> bool {
        let (mut size, mut pending) = (0, vec![self.path().to_owned()]);
        while let Some(folder) = pending.pop() {
            let entries = match folder.read_dir() {
                Ok(entries) => entries,
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                Err(_) => return true,
            };
            for (path, data) in
                entries.flatten().filter_map(|one| Some((one.path(), one.metadata().ok()?)))
            {
                size += data.len().max(LEAST_SIZE);
                if size > MAX_SIZE {
                    return true;
                }
                pending.extend(data.is_dir().then_some(path));
            }
        }
        false
    }
}
