//! The languages in which students write their interpreters.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::declarations::Code;
use crate::files::file_name;
use crate::source::{Encoding, decode_all, readable_lines};

/// The results of a class store it, so its variants keep their names.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Language {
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

    /// The language of an interpreter that was saved as plain text, with no other extension.
    pub fn of_text_file(path: &Path) -> Option<Self> {
        path.extension().filter(|own| own.eq_ignore_ascii_case("txt"))?;
        let text = readable_lines(&decode_all(&std::fs::read(path).ok()?, Encoding::Auto));
        let is_written_in = |&language: &Self| {
            let code = Code::of(&text, language);
            let has = |word| code.tokens().any(|token| token == word);
            match language {
                Self::Cpp | Self::C => has("include") && code.has_main(),
                Self::Java => has("class") && code.has_main(),
                Self::Python => has("print") && code.says("welcome to"),
            }
        };
        [Self::Cpp, Self::Java, Self::Python].into_iter().find(is_written_in)
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Cpp => "cpp",
            Self::C => "c",
            Self::Java => "java",
            Self::Python => "py",
        }
    }

    pub fn is_native(self) -> bool {
        matches!(self, Self::Cpp | Self::C)
    }
}

pub(crate) fn is_source(path: &Path) -> bool {
    Language::of(path).is_some() || is_header(path)
}

pub(super) fn is_header(path: &Path) -> bool {
    extension(path).is_some_and(|own| ["h", "hpp", "hh", "hxx", "inc", "tpp"].contains(&&*own))
}

/// In lower case, and without the `.txt` that Notepad adds.
pub(crate) fn extension(path: &Path) -> Option<String> {
    let name = file_name(path).to_lowercase();
    Some(name.strip_suffix(".txt").unwrap_or(&name).rsplit_once('.')?.1.to_owned())
}
