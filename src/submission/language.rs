//! The languages in which students write their interpreters.

use std::path::Path;

use super::files::file_name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Cpp,
    C,
    Java,
    Python,
}

impl Language {
    /// The language of a source file that is no header.
    pub fn of(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "cpp" | "cc" | "cxx" | "c++" | "cp" => Some(Self::Cpp),
            "c" => Some(Self::C),
            "java" => Some(Self::Java),
            "py" => Some(Self::Python),
            _ => None,
        }
    }

    pub fn is_native(self) -> bool {
        matches!(self, Self::Cpp | Self::C)
    }
}

pub(super) fn is_source(path: &Path) -> bool {
    Language::of(path).is_some() || is_header(path)
}

pub(super) fn is_header(path: &Path) -> bool {
    extension(path).is_some_and(|own| ["h", "hpp", "hh", "hxx", "inc", "tpp"].contains(&&*own))
}

/// In lower case, and without the `.txt` that Notepad adds.
pub(super) fn extension(path: &Path) -> Option<String> {
    let name = file_name(path).to_lowercase();
    Some(name.strip_suffix(".txt").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}
