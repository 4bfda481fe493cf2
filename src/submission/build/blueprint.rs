//! What it takes to build a program again, and to know its files in a tool's output.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::Arc;

use crate::files::file_name;
use crate::judge::hint::{Listing, Role, Spot};
use crate::submission::find::language::Language;
use crate::submission::find::source::Source;
use crate::submission::process::launcher::Launcher;

#[derive(Clone)]
pub(crate) struct Blueprint {
    pub language: Language,
    pub listings: Vec<Arc<Listing>>,
    /// The name under which each was built.
    pub names: Vec<String>,
    /// The folder in which those names start.
    pub root: PathBuf,
    /// The command that compiled C or C++ there, but for its output.
    pub compile: Vec<OsString>,
    /// What that command needs to read.
    pub launcher: Launcher,
}

impl Blueprint {
    /// For `files` that were built under their own names, and by no command that is needed again.
    pub fn new(files: &[&Source], root: PathBuf) -> Self {
        let (listings, names) =
            files.iter().map(|file| (Arc::new(file.listing()), file.name.clone())).unzip();
        Self {
            language: files[0].language,
            listings,
            names,
            root,
            compile: Vec::new(),
            launcher: Launcher::default(),
        }
    }

    /// The index of the listing that a tool calls `path`. It may have another spelling of the root.
    pub fn file(&self, path: &str) -> Option<usize> {
        let path = path.replace('\\', "/").replace("/./", "/");
        let (path, root) = (path.strip_prefix("./").unwrap_or(&path), file_name(&self.root));
        self.names.iter().position(|name| path == name || path.ends_with(&format!("{root}/{name}")))
    }

    pub fn spot(&self, path: &str, line: &str, function: &str) -> Option<Spot> {
        let (file, line) = (self.listings[self.file(path)?].clone(), line.parse().ok()?);
        (line > 0).then(|| Spot {
            file,
            line,
            function: Some(plain(function)).filter(|name| !name.is_empty()),
            role: Role::Suspect,
        })
    }
}

/// The name of a function, without its parameters and what the compiler adds.
pub(crate) fn plain(function: &str) -> String {
    let name = function.split(['(', '[']).next().unwrap_or_default().trim();
    if name.starts_with(['<', '?']) { String::new() } else { name.into() }
}
