//! Notices when the program under test has been saved or built again.
//!
//! It polls, since events are missing on shared drives and can run out elsewhere. The size and the time of a
//! file only say when to look. The contents say whether anything has changed.

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::thread;
use std::time::{Duration, SystemTime};

use super::archive::Format;
use super::{choice, dependencies, executable, prebuilt, tree_of};
use crate::files::{self, Digest};
use crate::language::Dialect;
use crate::submission::process::group::IS_OUTDATED;

/// An editor or a linker writes in several steps, which are over when there is a pause this long.
const POLL: Duration = Duration::from_millis(40);
/// A new file can become a part of the program, so after so many polls it looks in any case.
const POLLS_BETWEEN_LOOKS: usize = 50;

pub(crate) struct Watch(());

struct Watched {
    words: Vec<OsString>,
    project: Dialect,
    paths: Vec<PathBuf>,
}

impl Watch {
    /// Watches the program that `words` name, until this process ends.
    pub fn start(words: &[OsString], project: Dialect) -> io::Result<Self> {
        let mut watched = Watched { words: words.into(), project, paths: Vec::new() };
        let contents = watched.look()?;
        thread::spawn(move || watched.follow(contents));
        Ok(Self(()))
    }

    /// Whether it has changed since [`Self::accept`]. Until then, all runs of it end at once.
    pub fn has_changed(&self) -> bool {
        IS_OUTDATED.load(Ordering::Relaxed)
    }

    pub fn accept(&self) {
        IS_OUTDATED.store(false, Ordering::Relaxed);
    }
}

impl Watched {
    fn follow(&mut self, mut contents: Digest) {
        loop {
            let mut stamps = self.stamps();
            let mut has_moved = || {
                thread::sleep(POLL);
                let earlier = std::mem::replace(&mut stamps, self.stamps());
                earlier != stamps
            };
            if (0..POLLS_BETWEEN_LOOKS).any(|_| has_moved()) {
                while has_moved() {}
            }
            // A file that is missing is about to be replaced.
            if let Some(new) = self.look().ok().filter(|new| *new != contents) {
                contents = new;
                IS_OUTDATED.store(true, Ordering::Relaxed);
            }
        }
    }

    fn stamps(&self) -> Vec<Option<(u64, SystemTime)>> {
        let stamp = |path: &PathBuf| {
            let data = path.metadata().ok()?;
            Some((data.len(), data.modified().ok()?))
        };
        self.paths.iter().map(stamp).collect()
    }

    /// Finds the program's files again, and reads them.
    fn look(&mut self) -> io::Result<Digest> {
        self.paths = self.files()?;
        let contents = self.paths.iter().map(|path| files::read(path));
        Ok(Digest::of(contents.collect::<io::Result<Vec<_>>>()?))
    }

    fn files(&self) -> io::Result<Vec<PathBuf>> {
        let (first, rest) = self.words.split_first().expect("a program has a first word");
        let named = |word: &OsString| {
            let class = format!("{}.class", word.to_string_lossy().replace('.', "/"));
            [word.into(), PathBuf::from(class)].into_iter().find(|path| path.is_file())
        };
        let is_archive = Format::of(first.as_ref()).is_some();
        let Some(tree) = (!is_archive).then(|| tree_of(&self.words)).transpose()?.flatten() else {
            let program = executable::find(first.as_ref()).unwrap_or_else(|| first.into());
            return Ok([program].into_iter().chain(rest.iter().filter_map(named)).collect());
        };
        // A helper beside the program may be linked with it, though nothing names it.
        let choice = choice::choose(&tree.sources, Some(self.project));
        let (prebuilt, chosen) =
            (choice.as_ref().and_then(prebuilt::find), choice.map(|own| own.files));
        let helpers =
            tree.sources.iter().filter(|file| file.language.is_native() && !file.code.has_main());
        let sources: Vec<_> = chosen.into_iter().flatten().chain(helpers).collect();
        let executables = tree.executables.iter().map(|(_, path)| path.clone());
        let sources = dependencies::on_disk(&sources).into_iter();
        Ok(sources.chain(prebuilt).chain(executables).collect())
    }
}
