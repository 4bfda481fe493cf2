//! Checks Python, and finds a version of it that takes the program.

use std::ffi::OsString;
use std::path::Path;

use super::blueprint::Blueprint;
use super::compiler::{self, Product, operand};
use crate::files;
use crate::judge::{BuildNote, Recipe};
use crate::submission::find::choice::Choice;
use crate::submission::find::language::Language;
use crate::submission::find::tree::Tree;
use crate::submission::process::launcher::Launcher;

/// Compiles each file that it is given. A syntax error may be due to the version, so it says that too.
const CHECK: &str = "import sys, traceback
for name in sys.argv[1:]:
    try: compile(open(name, 'rb').read(), name, 'exec')
    except Exception: sys.exit(traceback.format_exc(0).rstrip() + ' (in Python %d.%d)' % sys.version_info[:2])";
const NEWER: [&str; 3] = ["python3.14", "python3.13", "python3.12"];

pub(super) fn build(
    choice: &Choice,
    tree: &Tree,
    python: &[OsString],
    folder: &Path,
    launcher: &Launcher,
    recipe: &mut Recipe,
) -> Product {
    recipe.files = choice.files.iter().map(|file| file.name.clone()).collect();
    recipe.notes.extend(choice.files.iter().flat_map(|file| file.notes.iter().cloned()));
    for file in tree.sources.iter().filter(|file| file.language == Language::Python) {
        files::write(&folder.join(&file.name), &file.bytes)?;
    }
    // It stays beside its data files, unless a converted copy has to run.
    let is_converted = choice.files.iter().any(|file| !file.notes.is_empty());
    let main = if is_converted {
        folder.join(&choice.files[0].name)
    } else {
        choice.files[0].path.clone()
    };
    let mut check: Vec<OsString> = vec!["-Ic".into(), CHECK.into()];
    check.extend(choice.files.iter().map(|file| operand(&file.name)));
    let mut python = python.to_vec();
    if let Err(said) = compiler::run(&python, &check, folder, launcher)? {
        let takes_it = |name: &&str| {
            matches!(compiler::run(&[name.into()], &check, folder, launcher), Ok(Ok(_)))
        };
        let Some(newer) = NEWER.into_iter().find(takes_it) else {
            return Ok(Err(compiler::error(&said)));
        };
        recipe.notes.push(BuildNote::Standard(newer));
        (python, recipe.compiler) = (vec![newer.into()], Some(newer.into()));
    }
    let root = main.ancestors().nth(choice.files[0].name.split('/').count()).unwrap_or(folder);
    let blueprint = Blueprint::new(&choice.files, root.to_owned());
    // `-B` keeps it from writing caches beside the source.
    Ok(Ok(([python, vec!["-B".into(), main.into()]].concat(), blueprint)))
}
