//! Temporary folders, which are removed even if a signal ends us.

use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct Scratch(PathBuf);

fn folders() -> MutexGuard<'static, Vec<PathBuf>> {
    static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    FOLDERS.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Scratch {
    pub fn new() -> io::Result<Self> {
        // Making a folder fails if its name is taken, so nobody else can have prepared this one.
        let name = format!("ourscheme-{:016x}", RandomState::new().hash_one(()));
        let folder = std::path::absolute(std::env::temp_dir())?.join(name);
        std::fs::create_dir(&folder).map_err(|error| super::files::about(&folder, &error))?;
        folders().push(folder.clone());
        Ok(Self(folder))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
        folders().retain(|folder| folder != self.path());
    }
}

#[cfg(unix)]
pub(super) fn remove_all() {
    folders().iter().for_each(|folder| drop(std::fs::remove_dir_all(folder)));
}
