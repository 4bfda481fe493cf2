//! Notices when the program under test has been saved or built again.
//!
//! Many editors save by renaming a new file over the old one, so it is the folders that are watched.
//! An event only says when to look. The contents say whether anything has changed.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf, absolute};
use std::sync::atomic::Ordering;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use notify::{RecommendedWatcher, RecursiveMode, Watcher};

use super::archive::Format;
use super::{choice, executable, prebuilt};
use crate::files;
use crate::language::Dialect;
use crate::submission::process::group::IS_OUTDATED;
use crate::submission::tree_of;

/// An editor or a linker writes in several steps, which are over when there is a pause this long.
const PAUSE: Duration = Duration::from_millis(60);
/// A drive that is shared with another system may send no events, so it also looks this often.
const POLL: Duration = Duration::from_secs(2);

pub(crate) struct Watch(());

struct Watched {
    words: Vec<OsString>,
    project: Dialect,
    watcher: RecommendedWatcher,
    folders: BTreeSet<PathBuf>,
}

impl Watch {
    /// Watches the program that `words` name, until this process ends.
    pub fn start(words: &[OsString], project: Dialect) -> io::Result<Self> {
        let (sender, events) = mpsc::channel();
        let on_event = move |event: notify::Result<notify::Event>| {
            // Our own look at a file is an event too.
            if event.is_ok_and(|event| !event.kind.is_access()) {
                let _ = sender.send(());
            }
        };
        let watcher = notify::recommended_watcher(on_event).map_err(io::Error::other)?;
        let mut watched =
            Watched { words: words.into(), project, watcher, folders: BTreeSet::new() };
        let contents = watched.look()?;
        thread::spawn(move || watched.follow(contents, &events));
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
    fn follow(&mut self, mut contents: u64, events: &Receiver<()>) {
        while events.recv_timeout(POLL) != Err(RecvTimeoutError::Disconnected) {
            // Other files of the folder may be written without a pause.
            let _ = (0..20).find(|_| events.recv_timeout(PAUSE).is_err());
            events.try_iter().for_each(drop);
            // A file that is missing is about to be replaced.
            if let Some(new) = self.look().ok().filter(|&new| new != contents) {
                contents = new;
                IS_OUTDATED.store(true, Ordering::Relaxed);
            }
        }
    }

    /// A hash of the program's files. It starts to watch any folder of theirs that is new.
    fn look(&mut self) -> io::Result<u64> {
        let mut hasher = DefaultHasher::new();
        for path in self.files()? {
            std::fs::read(&path).map_err(|error| files::about(&path, &error))?.hash(&mut hasher);
            let folder = absolute(&path)?.parent().map(Path::to_owned).unwrap_or_default();
            if self.folders.insert(folder.clone()) {
                // Without events, the poll still notices a change.
                let _ = self.watcher.watch(&folder, RecursiveMode::NonRecursive);
            }
        }
        Ok(hasher.finish())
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
        let sources = chosen.into_iter().flatten().chain(helpers).map(|file| file.path.clone());
        Ok(sources
            .chain(prebuilt)
            .chain(tree.executables.iter().map(|(_, path)| path.clone()))
            .collect())
    }
}
