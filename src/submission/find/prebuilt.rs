//! The program that an IDE has built, for a student who has no compiler that we can call.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::choice::{Choice, choose};
use super::executable;
use super::language::extension;
use super::tree::Tree;
use crate::files;
use crate::judge::{BuildNote, Recipe};
use crate::language::Dialect;
use crate::submission::build::toolchain;
use crate::submission::process::launcher::Launcher;
use crate::submission::{Built, Program};

/// Visual Studio builds into `PLATFORM/CONFIGURATION` beside the solution, and CMake into `out/build`.
const PLATFORMS: [&str; 5] = ["", "x64", "ARM64", "bin", "out/build"];
const CONFIGURATIONS: [&str; 5] = ["", "Debug", "Release", "x64-Debug", "x64-Release"];

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|data| data.modified()).ok()
}

/// The latest program that is named for the source or for its project, if there is no compiler for it.
pub(super) fn find(choice: &Choice) -> Option<PathBuf> {
    if !choice.language.is_native() || toolchain::find(choice.language).is_ok() {
        return None;
    }
    let (source, folder) = (&choice.files[0].path, choice.files[0].path.parent()?);
    let is_project = |path: &PathBuf| {
        extension(path).is_some_and(|own| ["vcxproj", "cbp", "dev"].contains(&&*own))
    };
    let projects = files::entries(folder).ok()?.into_iter().filter(is_project);
    let mut names: Vec<_> =
        projects.chain([source.clone()]).map(|path| path.with_extension("exe")).collect();
    names.push(folder.with_added_extension("exe"));
    let folders =
        folder.ancestors().take(2).flat_map(|root| PLATFORMS.map(|platform| root.join(platform)));
    let folders =
        folders.flat_map(|folder| CONFIGURATIONS.map(|configuration| folder.join(configuration)));
    // A program that lies loose in the folder above may be that of another project.
    let folders = folders.filter(|own| Some(&**own) != folder.parent());
    let programs = folders.flat_map(|folder| {
        names.iter().filter_map(move |name| Some(folder.join(name.file_name()?)))
    });
    programs.filter(|path| executable::is_program(path)).max_by_key(|path| modified(path))
}

pub(crate) fn instead(tree: &Tree, project: Option<Dialect>) -> Option<Built> {
    let choice = choose(&tree.sources, project).filter(|_| tree.unpacked.is_empty())?;
    let path = find(&choice)?;
    let newer = choice.files.iter().find(|file| modified(&file.path) > modified(&path));
    let notes = [BuildNote::Prebuilt(path.display().to_string())].into_iter();
    let notes = notes.chain(newer.map(|file| BuildNote::Outdated(file.name.clone()))).collect();
    let program = Program::new(vec![path.into()], None, Launcher::default(), Vec::new());
    Some(Built { program: Ok(program), recipe: Recipe { notes, ..Recipe::default() } })
}
