//! What one student of a class has handed in: a file, a folder or an archive.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use super::record::toolchain_of;
use super::roster::Files;
use crate::files::Digest;
use crate::judge::grade::Concern;
use crate::judge::hint::Listing;
use crate::judge::{BuildNote, Recipe, Unbuilt};
use crate::language::Dialect;
use crate::submission::Built;
use crate::submission::build::build;
use crate::submission::find::choice::{self, Choice};
use crate::submission::find::copy::PrivateCopy;
use crate::submission::find::language::{self, Language};
use crate::submission::find::source::Source;
use crate::submission::find::tree::{Links, Tree};
use crate::submission::process::launcher::Launcher;
use crate::text;

pub(crate) struct Entry {
    tree: Tree,
    /// The copy of its files, which is all that is built or run.
    folder: PathBuf,
    digest: Digest,
    project: Option<Dialect>,
}

/// Each `start` is the name of the file with which the program starts, if that has been decided.
impl Entry {
    pub fn open(files: &Files, project: Option<Dialect>) -> io::Result<Self> {
        let PrivateCopy { tree, folder, digest } = PrivateCopy::of(match files {
            Files::Whole(path) => Tree::of(path, Links::Skip)?,
            Files::Parts(parts) => Tree::of_parts(parts, Links::Skip)?,
        })?;
        Ok(Self { tree, folder, digest, project })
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
        let choice = self.choice(start);
        let beside = choice.as_ref().and_then(|choice| choice.files[0].path.parent());
        let launcher = Launcher::isolating(&self.folder, beside.unwrap_or(&self.folder));
        build(&self.tree, choice, &launcher).unwrap_or_else(|error| Built {
            program: Err(Unbuilt::CannotStart(error.to_string())),
            recipe: Recipe::default(),
        })
    }

    /// Of all that decides what its program does.
    pub fn digest(&self, start: Option<&str>) -> Digest {
        let first = self.choice(start).map(|choice| Digest::of([&choice.files[0].name]));
        let compiler = self.toolchain(start).map(|(_, digest)| digest);
        Digest::of([self.digest.clone()].into_iter().chain(first).chain(compiler))
    }

    pub fn toolchain(&self, start: Option<&str>) -> Option<(Language, Digest)> {
        toolchain_of(self.choice(start)?.language)
    }

    /// What was passed over when it was opened.
    pub fn notes(&self) -> Vec<String> {
        text::recipe::notes(&Recipe { notes: self.tree.notes.clone(), ..Recipe::default() })
    }

    pub fn concerns(&self, recipe: &Recipe, start: Option<&str>) -> Vec<Concern> {
        let sources = self.sources(recipe, start);
        let call = sources.iter().find_map(|file| file.code.process_call());
        let no_source = sources.is_empty() && !recipe.files.is_empty();
        let unopened = recipe.notes.iter().filter_map(|note| match note {
            BuildNote::Closed(name, _) => Some(Concern::Unopened(name.clone())),
            _ => None,
        });
        let own = [
            call.map(|word| Concern::StartsPrograms(word.into())),
            no_source.then_some(Concern::NoSource),
        ];
        own.into_iter().flatten().chain(unopened).collect()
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
