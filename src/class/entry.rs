//! What one student of a class has handed in: a file, a folder or an archive.

use std::io;
use std::path::{Path, PathBuf, absolute};
use std::sync::Arc;

use crate::files::{self, Digest};
use crate::judge::locate::Listing;
use crate::judge::{Recipe, Unbuilt};
use crate::language::Dialect;
use crate::submission::Built;
use crate::submission::build::{build, toolchain};
use crate::submission::find::choice::{self, Choice};
use crate::submission::find::language::{self, Language};
use crate::submission::find::source::Source;
use crate::submission::find::tree::{Links, Tree};
use crate::submission::process::launcher::{Folder, Launcher};
use crate::text;

pub(crate) struct Entry {
    path: PathBuf,
    tree: Tree,
    project: Option<Dialect>,
}

/// Each `start` is the name of the file with which the program starts, if that has been decided.
impl Entry {
    pub fn open(path: &Path, project: Option<Dialect>) -> io::Result<Self> {
        let path = absolute(path)?;
        Ok(Self { tree: Tree::of(&path, Links::Skip)?, path, project })
    }

    /// The names of its source files.
    pub fn files(&self) -> Vec<String> {
        self.tree.sources.iter().map(|file| file.name.clone()).collect()
    }

    fn choice(&self, start: Option<&str>) -> Option<Choice<'_>> {
        let sources = &self.tree.sources;
        start
            .and_then(|name| choice::starting_at(sources, name))
            .or_else(|| choice::choose(sources, self.project))
    }

    pub fn build(&self, start: Option<&str>) -> Built {
        let folders = self.tree.unpacked.iter().map(|folder| folder.path().into());
        let readable = folders.chain([self.path.clone()]).collect();
        let launcher = Launcher { folder: Folder::Own, readable, ..Launcher::default() };
        build(&self.tree, self.choice(start), &launcher).unwrap_or_else(|error| Built {
            program: Err(Unbuilt::CannotStart(error.to_string())),
            recipe: Recipe::default(),
        })
    }

    /// Of all that decides what its program does.
    pub fn digest(&self, start: Option<&str>) -> io::Result<Digest> {
        let (tree, choice) = (&self.tree, self.choice(start));
        let mut parts = Vec::new();
        if let Some(Choice { language, files, .. }) = choice {
            let compiler = toolchain::find(language).map_or("", |own| &own.description);
            parts.push(Digest::of([compiler, &files[0].name]));
        }
        parts.push(Digest::of(text::recipe::notes(&Recipe {
            notes: tree.notes.clone(),
            ..Recipe::default()
        })));
        parts.extend(
            tree.sources.iter().map(|file| Digest::of([file.name.as_bytes(), &file.bytes])),
        );
        let programs =
            tree.executables.iter().map(|(_, path)| path).filter(|_| tree.sources.is_empty());
        for path in programs.chain(&tree.jars) {
            parts.push(Digest::of([
                std::fs::read(path).map_err(|error| files::about(path, &error))?
            ]));
        }
        Ok(Digest::of(parts))
    }

    /// The files of `recipe`, or else those of the program that it would have had.
    fn sources(&self, recipe: &Recipe, start: Option<&str>) -> Vec<&Source> {
        let named = |name: &String| self.tree.sources.iter().find(|file| file.name == *name);
        match &recipe.files[..] {
            [] => self.choice(start).map(|choice| choice.files).unwrap_or_default(),
            names => names.iter().filter_map(named).collect(),
        }
    }

    /// Its program in UTF-8. Each `path` has the extension by which other tools know the language.
    pub fn listings(&self, recipe: &Recipe, start: Option<&str>) -> Vec<Arc<Listing>> {
        let listing = |file: &Source| {
            let name = file.name.strip_suffix(".txt").unwrap_or(&file.name);
            let is_telling = language::is_source(name.as_ref());
            let path = if is_telling {
                name.into()
            } else {
                format!("{name}.{}", file.language.extension())
            };
            Arc::new(Listing { path, ..file.listing() })
        };
        self.sources(recipe, start).into_iter().map(listing).collect()
    }

    /// The same for programs that differ only in their layout, their comments and the names of their files.
    pub fn code(&self, recipe: &Recipe, start: Option<&str>) -> Option<Digest> {
        let of_file = |file: &Source| {
            let mut tokens = Vec::from_iter(file.code.tokens());
            // The end of a line is a token in Python, but an empty line means nothing.
            if file.language == Language::Python {
                tokens = tokens
                    .split(|&token| token == "\n")
                    .filter(|line| !line.is_empty())
                    .collect::<Vec<_>>()
                    .join(&"\n");
            }
            Digest::of(tokens)
        };
        let mut files: Vec<_> = self.sources(recipe, start).into_iter().map(of_file).collect();
        files.sort();
        (!files.is_empty()).then(|| Digest::of(files))
    }
}
