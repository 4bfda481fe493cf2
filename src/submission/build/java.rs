//! Builds Java.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::blueprint::Blueprint;
use super::compiler::{self, Product, ascii_name, operand};
use super::libraries;
use crate::files;
use crate::judge::{BuildNote, Recipe, Unbuilt};
use crate::submission::find::choice::Choice;
use crate::submission::find::executable;
use crate::submission::find::source::Source;
use crate::submission::find::tree::Tree;
use crate::submission::process::launcher::Launcher;
use crate::submission::process::sandbox;

pub(super) fn build(
    choice: &Choice,
    tree: &Tree,
    javac: &[OsString],
    folder: &Path,
    launcher: &Launcher,
    recipe: &mut Recipe,
) -> Product {
    let (classes, sources) = (folder.join("classes"), folder.join("source"));
    fs::create_dir(&classes)?;
    let class_path = class_path(&classes, tree, folder)?;
    let mut arguments: Vec<OsString> =
        ["-nowarn", "-proc:none", "-encoding", "UTF-8", "-d"].map(OsString::from).into();
    arguments.extend([classes.clone().into(), "-cp".into(), class_path.clone()]);
    let mut blueprint = Blueprint::new(&choice.files, sources.clone());
    for (file, built_as) in choice.files.iter().zip(&mut blueprint.names) {
        // A file must have the name of its public class, which it loses when it is handed in.
        let public = file.code.types().iter().find(|own| own.is_public).map(|own| own.name);
        let own = format!("{}.java", public.unwrap_or(file.stem()));
        let name = format!("{}{own}", file.folder());
        *built_as = ascii_name(file.folder()) + &own;
        files::write(&sources.join(&built_as), &file.bytes)?;
        arguments.push(operand(built_as));
        recipe.files.push(file.name.clone());
        recipe.notes.extend(file.notes.iter().cloned());
        recipe
            .notes
            .extend((name != file.name).then(|| BuildNote::Renamed(file.name.clone(), name)));
    }
    if let Err(said) = compiler::run(javac, &arguments, &sources, launcher)? {
        let restored =
            |said: String, file: &&Source| said.replace(&ascii_name(file.folder()), file.folder());
        return Ok(Err(compiler::error(&choice.files.iter().fold(said, restored))));
    }
    let Some(main) = main_class(choice.files[0], &classes) else {
        return Ok(Err(Unbuilt::CompileError("no class has a `main` method".into())));
    };
    Ok(Ok((vec![java_beside(javac[0].as_ref()), "-cp".into(), class_path, main.into()], blueprint)))
}

/// The built classes, the student's jars, and what `CLASSPATH` names, which `-cp` would hide.
fn class_path(classes: &Path, tree: &Tree, folder: &Path) -> io::Result<OsString> {
    let named = match sandbox::is_enabled() {
        true => libraries::copy_class_path(&folder.join("libraries"))?,
        false => libraries::class_path(),
    };
    let all = [classes.to_owned()].into_iter().chain(named).chain(tree.jars.iter().cloned());
    std::env::join_paths(all).map_err(io::Error::other)
}

/// The `java` that belongs to `javac`. The one on the PATH may be too old for its classes.
fn java_beside(javac: &Path) -> OsString {
    let target = javac.canonicalize().ok().filter(|_| javac.is_symlink());
    let real = target.as_deref().unwrap_or(javac);
    let beside = real.parent().and_then(|folder| executable::in_folder(folder, "java".as_ref()));
    beside.map_or("java".into(), PathBuf::into_os_string)
}

/// Of the classes in `file` that have a `main`, the one that greets, or else the public one.
fn main_class(file: &Source, classes: &Path) -> Option<String> {
    let package = file.code.package();
    let folder = classes.join(package.iter().collect::<PathBuf>());
    let has = |bytes: &[u8], part: &[u8]| memchr::memmem::find(bytes, part).is_some();
    let types = file.code.types();
    let rank = |path: PathBuf| {
        let (bytes, name) = (fs::read(&path).ok()?, files::file_name(&path.with_extension("")));
        // From Java 25 on, `main` needs no parameters, and its file needs no class.
        let own = types.iter().find(|own| name.split('$').next() == Some(own.name));
        let (is_public, is_own) =
            (own.is_none_or(|own| own.is_public), own.is_some() || name == file.stem());
        let has_parameters = has(&bytes, b"([Ljava/lang/String;)V");
        (is_own && has(&bytes, b"\x00\x04main")).then(|| {
            (
                !has_parameters,
                !has(&bytes, b"Welcome"),
                !is_public,
                name != "Main",
                name.len(),
                name,
            )
        })
    };
    let (.., name) = files::entries(&folder).ok()?.into_iter().filter_map(rank).min()?;
    Some([&package[..], &[&name]].concat().join("."))
}
