//! Builds the chosen program with the user's own compiler.

pub(super) mod blueprint;
pub(super) mod compiler;
mod installed;
mod java;
mod libraries;
mod native;
mod python;
pub(crate) mod toolchain;

use std::io;
use std::sync::Arc;

use super::find::choice::Choice;
use super::find::language::Language;
use super::find::tree::Tree;
use super::process::launcher::Launcher;
use super::process::program::Program;
use crate::files::Scratch;
use crate::judge::{Recipe, Unbuilt};
use blueprint::Blueprint;

pub(crate) struct Built {
    pub program: Result<Program, Unbuilt>,
    pub recipe: Recipe,
}

pub(crate) fn build(tree: &Tree, choice: Option<Choice>, launcher: &Launcher) -> io::Result<Built> {
    let mut recipe = Recipe { notes: tree.notes.clone(), ..Recipe::default() };
    let Some(choice) = choice else {
        let program = match &tree.executables[..] {
            [(name, path)] => {
                recipe.files.push(name.clone());
                Ok(Program::new(
                    vec![std::path::absolute(path)?.into()],
                    None,
                    launcher.clone(),
                    tree.unpacked.clone(),
                ))
            }
            _ => Err(recipe.take_closed_archive().unwrap_or(Unbuilt::NoProgram)),
        };
        return Ok(Built { program, recipe });
    };
    recipe.others = choice.others.iter().map(|other| other.name.clone()).collect();
    let compiler = match toolchain::find(choice.language) {
        Ok(compiler) => compiler,
        Err(reason) => {
            recipe.files = choice.files.iter().map(|file| file.name.clone()).collect();
            return Ok(Built { program: Err(reason), recipe });
        }
    };
    recipe.compiler = Some(compiler.description.clone());
    let build = match choice.language {
        Language::Cpp | Language::C => native::build,
        Language::Java => java::build,
        Language::Python => python::build,
    };
    let (folder, launcher) = (Scratch::new()?, compiler.equipping(launcher));
    let writer = launcher.writing(folder.path());
    let product = build(&choice, tree, &compiler.words, folder.path(), &writer, &mut recipe)
        .unwrap_or_else(|error| Err(Unbuilt::Unfinished(error.to_string())));
    let launcher = launcher.owning(folder.path());
    let folders = tree.unpacked.iter().cloned().chain([Arc::new(folder)]).collect();
    let program = product.map(|(command, blueprint)| {
        let blueprint = Blueprint { launcher: launcher.clone(), ..blueprint };
        Program::new(command, Some(blueprint), launcher, folders)
    });
    Ok(Built { program, recipe })
}
