//! The files of a submission, without what editors and build tools leave behind.

use std::io;
use std::path::{Path, PathBuf, absolute};
use std::sync::Arc;

use super::archive::{Allowance, Format, Unpacker};
use super::executable;
use super::language::{self, Language, is_source};
use super::source::{Role, Source};
use crate::files::{self, Scratch};
use crate::judge::{BuildNote, Closed};

/// How deep archives may lie in each other.
const NESTING: usize = 3;
/// How far to look around the files that the user names, which may lie in a home folder.
const AROUND_DEPTH: usize = 4;
const AROUND_ENTRIES: usize = 5000;

#[derive(Default)]
pub(crate) struct Tree {
    pub sources: Vec<Source>,
    /// With their names.
    pub executables: Vec<(String, PathBuf)>,
    pub jars: Vec<PathBuf>,
    /// The other files, which a program may include or read.
    pub data: Vec<(String, PathBuf)>,
    pub unpacked: Vec<Arc<Scratch>>,
    pub notes: Vec<BuildNote>,
    /// The programs that were saved as plain text. They count only if there is no other source.
    texts: Vec<Source>,
    links: Links,
}

/// What to do with a link to a file.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Links {
    #[default]
    Follow,
    /// In a class it could lead to a hidden test, or to another student's source.
    Skip,
}

/// Whether a file or a folder of this name was made by a tool, and not by the student.
pub(super) fn is_leftover(name: &str) -> bool {
    let folders = ["CMakeFiles", "site-packages", "__pycache__", "node_modules"];
    files::is_hidden(name)
        || folders.contains(&name)
        || ["cmake-build-", "tempCodeRunnerFile."].iter().any(|start| name.starts_with(start))
}

/// A Python environment may have any name.
fn is_own(name: &str, path: &Path) -> bool {
    !is_leftover(name) && !path.join("pyvenv.cfg").exists()
}

/// What is in `folder` and is the student's own.
fn own_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = files::entries(folder)?;
    paths.retain(|path| is_own(&files::file_name(path), path));
    Ok(paths)
}

impl Tree {
    /// A file, a folder or an archive that holds all of a submission.
    pub fn of(path: &Path, links: Links) -> io::Result<Self> {
        let (mut tree, mut unpacker) =
            (Self { links, ..Self::default() }, Unpacker::new(Allowance::STUDENT));
        match path.is_dir() {
            true => tree.add_folder(path, "", &mut unpacker, 0)?,
            // The names in a lone archive need no prefix.
            false if Format::of(path).is_some() => tree.add_archive(path, "", &mut unpacker, 0)?,
            false => tree.add_file(path, files::file_name(path), &mut unpacker, 0)?,
        }
        Ok(tree.finished(unpacker))
    }

    /// As for a folder that holds each of `parts` under its name.
    pub fn of_parts(parts: &[(String, PathBuf)], links: Links) -> io::Result<Self> {
        let (mut tree, mut unpacker) =
            (Self { links, ..Self::default() }, Unpacker::new(Allowance::STUDENT));
        for (name, path) in parts.iter().filter(|(name, path)| is_own(name, path)) {
            tree.add_entry(path, name.clone(), &mut unpacker, 0)?;
        }
        Ok(tree.finished(unpacker))
    }

    fn finished(mut self, unpacker: Unpacker) -> Self {
        if self.sources.is_empty() {
            self.sources = std::mem::take(&mut self.texts);
        }
        self.notes.extend(unpacker.notes);
        self
    }

    fn add_folder(
        &mut self,
        folder: &Path,
        prefix: &str,
        unpacker: &mut Unpacker,
        nesting: usize,
    ) -> io::Result<()> {
        for path in own_entries(folder)? {
            self.add_entry(
                &path,
                format!("{prefix}{}", files::file_name(&path)),
                unpacker,
                nesting,
            )?;
        }
        Ok(())
    }

    fn add_entry(
        &mut self,
        path: &Path,
        name: String,
        unpacker: &mut Unpacker,
        nesting: usize,
    ) -> io::Result<()> {
        if files::is_folder(path) {
            self.add_folder(path, &format!("{name}/"), unpacker, nesting)?;
        } else if path.is_symlink() && self.links == Links::Skip {
            self.notes.push(BuildNote::Link(name));
        } else if path.is_file() {
            self.add_file(path, name, unpacker, nesting)?;
        }
        Ok(())
    }

    fn add_file(
        &mut self,
        path: &Path,
        name: String,
        unpacker: &mut Unpacker,
        nesting: usize,
    ) -> io::Result<()> {
        if Format::of(path).is_some() {
            self.add_archive(path, &format!("{name}/"), unpacker, nesting)?;
        } else if is_source(path) {
            let source = Source::read(path, name.clone(), Role::HandedIn)?;
            self.sources.push(if nesting > 0 {
                Source { shown_path: name, ..source }
            } else {
                source
            });
        } else if Language::of_text_file(path).is_some() {
            self.data.push((name.clone(), path.to_owned()));
            self.texts.push(Source::read(path, name, Role::HandedIn)?);
        } else if is_jar(path) {
            self.jars.push(absolute(path)?);
        } else if executable::is_program(path) {
            self.executables.push((name, path.to_owned()));
        } else {
            self.data.push((name, path.to_owned()));
        }
        Ok(())
    }

    fn add_archive(
        &mut self,
        path: &Path,
        prefix: &str,
        unpacker: &mut Unpacker,
        nesting: usize,
    ) -> io::Result<()> {
        let folder = Scratch::new()?;
        let unpacked = match nesting {
            NESTING => Err(Closed::TooDeep(NESTING)),
            _ => unpacker.unpack(path, folder.path()),
        };
        let name = prefix.strip_suffix('/').map_or_else(|| files::file_name(path), str::to_owned);
        match unpacked {
            Ok(()) => self.add_folder(folder.path(), prefix, unpacker, nesting + 1)?,
            Err(why) => self.notes.push(BuildNote::Closed(name, why)),
        }
        self.unpacked.push(folder.into());
        Ok(())
    }

    /// The files that the user names, and those around them that they could need.
    pub fn around(paths: &[PathBuf]) -> io::Result<Self> {
        paths.iter().try_for_each(|path| files::check(path))?;
        let mut named: Vec<_> =
            paths.iter().map(|path| real_place(path)).collect::<io::Result<_>>()?;
        named.sort();
        named.dedup();
        let first = Source::read(&named[0], String::new(), Role::HandedIn)?;
        let holds_all = |folder: &&Path| named.iter().all(|path| path.starts_with(folder));
        let root = first.package_root().ancestors().find(holds_all).unwrap_or(Path::new(""));
        let name = |path: &Path| {
            let parts = path
                .strip_prefix(root)
                .unwrap_or(path)
                .iter()
                .map(|part| files::file_name(part.as_ref()));
            parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/")
        };
        let mut tree = Self::default();
        for path in &named {
            tree.sources.push(Source::read(path, name(path), Role::HandedIn)?);
        }
        for path in nearby(root, AROUND_DEPTH).iter().filter(|path| !named.contains(path)) {
            if is_source(path)
                && Source::language_at(path).is_native() == first.language.is_native()
            {
                tree.sources.extend(Source::read(path, name(path), Role::Nearby));
            } else if is_jar(path) {
                tree.jars.push(path.clone());
            }
        }
        Ok(tree)
    }
}

/// The absolute path without `..`, which Windows would otherwise give in a form that compilers refuse.
fn real_place(path: &Path) -> io::Result<PathBuf> {
    let path = absolute(path)?;
    match path.parent().zip(path.file_name()) {
        Some((folder, name)) if cfg!(unix) => Ok(folder.canonicalize()?.join(name)),
        _ => Ok(path),
    }
}

/// The files below `root`, the nearest first, up to `depth` and the limit of entries.
pub(crate) fn nearby(root: &Path, depth: usize) -> Vec<PathBuf> {
    let (mut found, mut level, mut seen) = (Vec::new(), vec![root.to_owned()], 0);
    for _ in 0..depth {
        let entries = level.iter().flat_map(|folder| own_entries(folder).unwrap_or_default());
        let entries: Vec<_> = entries.take(AROUND_ENTRIES - seen).collect();
        seen += entries.len();
        found.extend(entries.iter().filter(|path| path.is_file()).cloned());
        level = entries.into_iter().filter(|path| files::is_folder(path)).collect();
    }
    found
}

pub(crate) fn is_jar(path: &Path) -> bool {
    language::extension(path).is_some_and(|extension| extension == "jar")
}
