//! Hidden JSON files with a `version`, in which commands keep what they need for their next run.

use std::io;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Staged, about, refusal};

/// A change that an earlier release would misread needs a new version, and a migration from the old one.
pub(crate) trait Format {
    const VERSION: u32;
}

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

fn parse<T: DeserializeOwned>(path: &Path) -> io::Result<Option<T>> {
    let bytes = match std::fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        other => other.map_err(|error| about(path, &error))?,
    };
    serde_json::from_slice(&bytes).map_err(|error| refusal(path, &say!("file-damaged", error)))
}

/// That of the file, if there is one.
pub(crate) fn version(path: &Path) -> io::Result<Option<u32>> {
    Ok(parse::<Version>(path)?.map(|own| own.version))
}

/// The contents of the file, if there is one.
pub(crate) fn read<T: Format + DeserializeOwned>(path: &Path) -> io::Result<Option<T>> {
    if version(path)? > Some(T::VERSION) {
        return Err(refusal(path, text!("file-of-later-release")));
    }
    parse(path)
}

pub(crate) fn write<T: Format + Serialize>(path: &Path, contents: &T) -> io::Result<()> {
    Staged::new(path, &serde_json::to_vec(&Versioned { version: T::VERSION, contents })?)?.commit()
}

pub(crate) fn remove(path: &Path) -> io::Result<()> {
    match std::fs::remove_file(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(about(path, &error)),
        _ => Ok(()),
    }
}
