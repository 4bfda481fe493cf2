//! Writes the files of a C or C++ program where its compiler will look for them.

use std::io;
use std::path::Path;

use crate::files;
use crate::judge::BuildNote;
use crate::submission::build::compiler::ascii_name;
use crate::submission::find::dependencies::{included, spelt};
use crate::submission::find::source::Source;

/// The headers that only GCC's library has, from the folder of the source.
pub(super) const HEADERS: &str = "../include";

/// `sources` are all the files of the submission.
pub(super) fn lay_out(
    used: &[&Source],
    sources: &[Source],
    folder: &Path,
) -> io::Result<Vec<BuildNote>> {
    let _ = std::fs::remove_dir_all(folder);
    let mut notes = Vec::new();
    for file in used {
        // An `#include` still has the file's own name.
        for name in [
            file.name.clone(),
            ascii_name(&file.name),
            ascii_name(file.folder()) + file.file_name(),
        ] {
            files::write(&folder.join(name), &file.bytes)?;
        }
        notes.extend(file.notes.iter().cloned());
    }
    files::write(&folder.join(HEADERS).join("bits/stdc++.h"), include_bytes!("stdc++.h"))?;
    for (file, name) in
        used.iter().flat_map(|file| file.code.includes().map(move |name| (file, name)))
    {
        let is_inside =
            |place: &String| !place.contains(':') && (cfg!(unix) || !place.contains('\\'));
        if let Some((meant, place)) =
            included(file, name, sources).zip(spelt(file, name).filter(is_inside))
            && !folder.join(&place).exists()
        {
            let line = format!("#include \"{}\"\n", folder.join(ascii_name(&meant.name)).display());
            files::write(&folder.join(ascii_name(&place)), line.as_bytes())?;
            files::write(&folder.join(place), line.as_bytes())?;
            notes.push(BuildNote::Included(name.into(), meant.name.clone()));
        }
    }
    Ok(notes)
}
