//! JSON files with a `version`, in which commands keep what they need for their next run.

use std::io;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{about, replace};

/// A change to any stored format needs a new version, and a migration from this one.
const VERSION: u32 = 1;

#[derive(Serialize)]
struct Versioned<T> {
    version: u32,
    #[serde(flatten)]
    contents: T,
}

#[derive(Deserialize)]
struct Version {
    version: u32,
}

/// The contents of the file, if there is one. A damaged file is an error of the kind `InvalidData`.
pub(crate) fn read<T: DeserializeOwned>(path: &Path) -> io::Result<Option<T>> {
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        other => other.map_err(|error| about(path, &error))?,
    };
    let damaged = |error| {
        about(path, &io::Error::new(io::ErrorKind::InvalidData, say!("file-damaged", error)))
    };
    if serde_json::from_slice::<Version>(&bytes).map_err(damaged)?.version > VERSION {
        return Err(about(path, &io::Error::other(text!("file-of-later-release"))));
    }
    serde_json::from_slice(&bytes).map_err(damaged)
}

pub(crate) fn write(path: &Path, contents: &impl Serialize) -> io::Result<()> {
    replace(path, &serde_json::to_vec(&Versioned { version: VERSION, contents })?)
}
