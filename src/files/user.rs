//! Writes and deletes every file of the user's, by one rule: replace or delete only what we wrote, that is
//! unchanged since, and that we can make again. Anything else is refused, or kept beside the new file.
//!
//! There are three ways to know such a file. [`create_all`] makes it again and compares. A page that stands
//! alone carries a digest of itself, its [`seal`]. A folder that we manage has a [`Ledger`].

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Digest, Staged, about, is_folder, refusal, walk};

const SEAL: [&str; 2] = ["\n<!-- ourscheme ", " -->\n"];

/// What is at `path`, if anything.
fn contents(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match path.metadata() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Ok(data) if !data.is_file() => Err(refusal(path, text!("file-not-plain"))),
        _ => super::read(path).map(Some),
    }
}

/// Writes all `files`, or none. One that exists must have its new bytes, or bytes that we `can_make_again`.
pub(crate) fn create_all(
    files: &[(PathBuf, &[u8])],
    can_make_again: impl Fn(&Path, &[u8]) -> bool,
) -> io::Result<()> {
    let mut changed = Vec::new();
    for (path, bytes) in files {
        match contents(path)? {
            Some(old) if old == *bytes => {}
            Some(old) if !can_make_again(path, &old) => {
                return Err(refusal(path, text!("file-not-ours")));
            }
            _ => changed.push((path, bytes)),
        }
    }
    // A full disk shows before the first file is touched.
    let staged = changed.into_iter().map(|(path, bytes)| Staged::new(path, bytes));
    staged.collect::<io::Result<Vec<_>>>()?.into_iter().try_for_each(Staged::commit)
}

fn seal(page: &str) -> String {
    format!("{page}{}{}{}", SEAL[0], String::from(Digest::of([page])), SEAL[1])
}

fn is_replaceable_page(bytes: &[u8]) -> bool {
    let text = str::from_utf8(bytes).unwrap_or_default();
    bytes.is_empty() || text.rsplit_once(SEAL[0]).is_some_and(|(page, _)| seal(page) == text)
}

/// Fails if [`write_page`] would refuse, so that the user learns of that before any long work.
pub(crate) fn check_page(path: &Path) -> io::Result<()> {
    match contents(path)? {
        Some(old) if !is_replaceable_page(&old) => Err(refusal(path, text!("file-not-ours"))),
        _ => Ok(()),
    }
}

pub(crate) fn write_page(path: &Path, html: &str) -> io::Result<()> {
    create_all(&[(path.into(), seal(html).as_bytes())], |_, old| is_replaceable_page(old))
}

/// Keeps other runs from writing to a folder, for as long as it lasts.
pub(crate) struct Lock {
    _file: File,
}

impl Lock {
    /// `name` is the hidden file in `folder` that stands for it.
    pub fn new(folder: &Path, name: &str) -> io::Result<Self> {
        let path = folder.join(name);
        let file = fs::create_dir_all(path.parent().unwrap_or(folder))
            .and_then(|()| File::options().append(true).read(true).create(true).open(&path))
            .map_err(|error| about(folder, &error))?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(refusal(folder, text!("file-busy"))),
            // A network drive may have no locks.
            _ => Ok(Self { _file: file }),
        }
    }
}

/// All that we have written to a folder. An entry is added before its file, so a run may end at any moment.
pub(crate) struct Ledger {
    folder: PathBuf,
    entries: Mutex<Entries>,
}

struct Entries {
    file: File,
    /// Each is of a path and its contents.
    digests: BTreeSet<String>,
    kept: Vec<PathBuf>,
}

impl Ledger {
    /// The entries of `folder` are in the file `path`.
    pub fn open(folder: &Path, path: &Path) -> io::Result<Self> {
        let old = contents(path)?.unwrap_or_default();
        let digests = String::from_utf8_lossy(&old).lines().map(String::from).collect();
        let file = File::options().append(true).create(true).open(path);
        let entries =
            Entries { file: file.map_err(|error| about(path, &error))?, digests, kept: Vec::new() };
        Ok(Self { folder: folder.into(), entries: entries.into() })
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn digest(&self, path: &Path, bytes: &[u8]) -> String {
        let parts = path.strip_prefix(&self.folder).unwrap_or(path).iter();
        Digest::of(parts.map(|part| part.as_encoded_bytes()).chain([bytes])).into()
    }

    fn has(&self, path: &Path, bytes: &[u8]) -> bool {
        let digest = self.digest(path, bytes);
        self.entries().digests.contains(&digest)
    }

    /// Writes a file. One of the user's that is there gets a name such as `scores.kept-1.csv`.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        let old = contents(path)?;
        if !self.has(path, bytes) {
            let (digest, mut entries) = (self.digest(path, bytes), self.entries());
            // The last entry may have been cut off, so each starts its own line.
            let line = format!("\n{digest}");
            entries.file.write_all(line.as_bytes()).map_err(|error| about(path, &error))?;
            entries.digests.insert(digest);
        }
        if old.as_deref() == Some(bytes) {
            return Ok(());
        }
        let staged = Staged::new(path, bytes)?;
        if old.is_some_and(|old| !self.has(path, &old)) {
            let name = |count| {
                let extension = path.extension().unwrap_or_default();
                path.with_extension(format!("kept-{count}")).with_added_extension(extension)
            };
            let free = (1..).map(name).find(|other| other.symlink_metadata().is_err());
            let free = free.expect("the numbers do not end");
            fs::rename(path, &free).map_err(|error| about(path, &error))?;
            self.entries().kept.push(free);
        }
        staged.commit()
    }

    /// Deletes what we wrote at or below `path`, but for the files that `stay`, and any folder that this empties.
    pub fn remove(&self, path: &Path, stay: &[PathBuf]) -> io::Result<()> {
        let files = if is_folder(path) { walk(path)? } else { vec![path.into()] };
        for file in files.iter().filter(|file| file.is_file() && !stay.contains(file)) {
            if self.has(file, &super::read(file)?) {
                fs::remove_file(file).map_err(|error| about(file, &error))?;
                let folders = file.ancestors().skip(1).take_while(|own| own.starts_with(path));
                // This fails for a folder that still holds something.
                folders.for_each(|folder| drop(fs::remove_dir(folder)));
            }
        }
        Ok(())
    }

    /// The new names of the user's files that were in the way.
    pub fn kept(&self) -> Vec<PathBuf> {
        self.entries().kept.clone()
    }
}
