//! A copy of a submission that has only what its program may use, so that nothing else can decide its mark.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::executable::is_machine_code;
use super::tree::Tree;
use crate::files::{self, Digest, Scratch};
use crate::judge::BuildNote;
use crate::submission::process::group::without_spawning;

/// Each run gets its own copy, so the data files are taken, the smallest first, only up to these limits.
const DATA_BYTES: u64 = 8 << 20;
const DATA_FILES: usize = 500;

pub(crate) struct PrivateCopy {
    /// Its paths lead into the copy.
    pub tree: Tree,
    pub folder: PathBuf,
    /// Of the name and the contents of every file.
    pub digest: Digest,
}

impl PrivateCopy {
    pub fn of(mut tree: Tree) -> io::Result<Self> {
        let scratch = Scratch::new()?;
        let (folder, mut digests) = (scratch.path().to_owned(), Vec::new());
        withhold(&mut tree);
        let mut copy = |name: &str, path: &mut PathBuf| -> io::Result<()> {
            let (target, bytes) = (folder.join(name), files::read(path)?);
            digests.push(Digest::of([name.as_bytes(), &bytes]));
            files::write(&target, &bytes)?;
            *path = target;
            Ok(())
        };
        for file in &mut tree.sources {
            copy(&file.name, &mut file.path)?;
        }
        for (name, path) in &mut tree.data {
            copy(name, path)?;
        }
        for (index, path) in tree.jars.iter_mut().enumerate() {
            copy(&format!(".jars/{index}.jar"), path)?;
        }
        for (name, path) in &mut tree.executables {
            without_spawning(|| copy(name, path))?;
            allow_running(path)?;
        }
        tree.unpacked = vec![scratch.into()];
        Ok(Self { tree, folder, digest: Digest::of(digests) })
    }
}

/// Takes out every executable beside a source, and the data past the limits.
fn withhold(tree: &mut Tree) {
    let binaries = tree.sources.extract_if(.., |file| is_machine_code(&file.path));
    let mut withheld: Vec<_> = binaries.map(|file| file.name).collect();
    tree.jars.retain(|path| !is_machine_code(path));
    if !tree.sources.is_empty() {
        withheld.extend(tree.executables.drain(..).map(|(name, _)| name));
    }
    let size = |path: &Path| path.metadata().map_or(0, |data| data.len());
    let is_named = |name: &str| {
        let own = name.rsplit('/').next().unwrap_or(name).to_lowercase();
        tree.sources.iter().any(|file| file.code.says(&own))
    };
    tree.data.sort_by_cached_key(|(name, path)| (size(path), name.clone()));
    let (mut bytes, mut count) = (0, 0);
    let is_withheld = |(_, path): &mut (String, PathBuf)| {
        is_machine_code(path) || {
            (bytes, count) = (bytes + size(path), count + 1);
            bytes > DATA_BYTES || count > DATA_FILES
        }
    };
    withheld.extend(tree.data.extract_if(.., is_withheld).map(|(name, _)| name));
    tree.notes.extend(withheld.into_iter().filter(|name| is_named(name)).map(BuildNote::Withheld));
}

fn allow_running(path: &Path) -> io::Result<()> {
    cfg_select! {
        unix => fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700)),
        _ => fs::metadata(path).map(drop),
    }
}
