//! Finds the program in what a student hands in, and the files that it needs.

pub(crate) mod archive;
pub(crate) mod choice;
pub(crate) mod copy;
pub(crate) mod declarations;
pub(super) mod dependencies;
pub(crate) mod executable;
pub(crate) mod language;
pub(super) mod prebuilt;
pub(crate) mod source;
pub(crate) mod tree;
pub(super) mod watch;

use std::ffi::OsString;
use std::io;
use std::path::{Path, PathBuf};

use crate::files;
use archive::Format;
use tree::{Links, Tree};

/// The source that `words` name, unless they are a command.
pub(super) fn tree_of(words: &[OsString]) -> io::Result<Option<Tree>> {
    let paths: Vec<_> = words.iter().map(PathBuf::from).collect();
    Ok(match &paths[..] {
        [first, ..] if executable::is_script(first) => None,
        [path] if path.is_dir() && executable::find(path).is_none() => {
            Some(Tree::of(path, Links::Follow)?)
        }
        [path] if Format::of(path).is_some() => {
            Some(files::check(path).and_then(|()| Tree::of(path, Links::Follow))?)
        }
        _ if paths.iter().all(|path| language::is_source(path)) => Some(Tree::around(&paths)?),
        _ => None,
    })
}

/// Whether `path` is by its name a program or a part of one, and so no case.
pub(crate) fn is_program_file(path: &Path) -> bool {
    language::is_source(path) || language::extension(path).is_some_and(|own| own == "exe")
}
