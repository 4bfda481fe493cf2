//! One source file of a student, in an encoding that its compiler takes.

use std::fs;
use std::io;
use std::path::{Path, PathBuf, absolute};

use super::declarations::Code;
use super::language::{self, Language};
use crate::files;
use crate::judge::BuildNote;
use crate::judge::hint::Listing;
use crate::source::{Charset, Encoding, decode_all, readable, readable_lines};

pub(crate) struct Source {
    /// Its path in the submission, with `/`.
    pub name: String,
    pub path: PathBuf,
    /// Its path from the current folder, or its name if it came out of an archive.
    pub shown_path: String,
    /// A header counts as C++.
    pub language: Language,
    pub role: Role,
    /// What its compiler is to get.
    pub bytes: Vec<u8>,
    /// How that differs from the file.
    pub notes: Vec<BuildNote>,
    pub code: Code,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    HandedIn,
    /// It lies beside a file that the user named, and is used only if that one needs it.
    Nearby,
}

impl Source {
    pub fn read(path: &Path, name: String, role: Role) -> io::Result<Self> {
        let raw = fs::read(path).map_err(|error| files::about(path, &error))?;
        let (language, plain) = (Self::language_at(path), decode_all(&raw, Encoding::Auto));
        let text = readable_lines(&plain);
        let is_utf16 = raw.iter().take(4).any(|byte| [0, 0xFF].contains(byte));
        let is_big5 = str::from_utf8(&plain).is_err();
        let backslashes = |bytes: &[u8]| memchr::memchr_iter(b'\\', bytes).count();
        let must_convert = is_big5
            && match language {
                // The second byte of a Big5 character may be a backslash. Else the bytes do no harm.
                Language::Cpp | Language::C => backslashes(&plain) > backslashes(text.as_bytes()),
                Language::Java => true,
                Language::Python => !text.lines().take(2).any(is_coding_line),
            };
        let hides_next = |line: &[u8]| {
            line.trim_ascii_end().ends_with(b"\\") && !readable(line).trim_end().ends_with('\\')
        };
        let lines = plain.split_inclusive(|&byte| byte == b'\n');
        let hiding = lines.zip(1..).filter(|(line, _)| language.is_native() && hides_next(line));
        let converted = match () {
            () if is_utf16 => Some("UTF-16"),
            () => must_convert.then(|| Charset::Big5.name()),
        };
        let notes = (converted.into_iter().map(|from| BuildNote::Converted(name.clone(), from)))
            .chain(hiding.map(|(_, line)| BuildNote::HidesNextLine(name.clone(), line)))
            .collect();
        let code = Code::of(&text, language);
        let bytes = if must_convert { text.into_bytes() } else { plain };
        let (path, here) = (absolute(path)?, std::env::current_dir()?);
        let shown_path = path.strip_prefix(here).unwrap_or(&path).as_os_str();
        let shown_path = readable(shown_path.as_encoded_bytes()).into_owned();
        Ok(Self { name, path, shown_path, language, role, bytes, notes, code })
    }

    pub fn language_at(path: &Path) -> Language {
        Language::of(path).or_else(|| Language::of_text_file(path)).unwrap_or(Language::Cpp)
    }

    pub fn listing(&self) -> Listing {
        Listing {
            name: self.name.clone(),
            path: self.shown_path.clone(),
            text: readable_lines(&self.bytes),
        }
    }

    pub fn is_header(&self) -> bool {
        language::is_header(&self.path)
    }

    /// The start of its name, with the last `/`.
    pub fn folder(&self) -> &str {
        &self.name[..self.name.rfind('/').map_or(0, |slash| slash + 1)]
    }

    pub fn file_name(&self) -> &str {
        &self.name[self.folder().len()..]
    }

    pub fn stem(&self) -> &str {
        self.file_name().split('.').next().unwrap_or_default()
    }

    /// The folder that holds its Java package, or else its own.
    pub fn package_root(&self) -> &Path {
        let (own, package) = (self.path.parent().unwrap_or(&self.path), self.code.package());
        let is_in_place = own.ends_with(package.iter().collect::<PathBuf>());
        own.ancestors().nth(package.len()).filter(|_| is_in_place).unwrap_or(own)
    }
}

/// Whether a line tells Python the file's encoding, and that is not UTF-8.
fn is_coding_line(line: &str) -> bool {
    line.starts_with('#') && line.contains("coding") && !line.to_lowercase().contains("utf")
}
