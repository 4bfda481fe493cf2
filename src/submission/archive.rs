//! Unpacks a zip into a scratch folder, whatever its entries are called and however large they are.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use zip::ZipArchive;

use super::language::extension;
use super::{files, tree};
use crate::judge::{BuildNote, Closed};
use crate::source::readable;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Zip,
    /// One that we cannot open.
    Other,
}

/// What may still be unpacked. The archives inside an archive draw on the same allowance.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    entries: usize,
    bytes: u64,
}

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "zip" => Some(Self::Zip),
            "rar" | "7z" | "tar" | "gz" | "tgz" | "bz2" | "xz" => Some(Self::Other),
            _ => None,
        }
    }
}

impl Allowance {
    pub const STUDENT: Self = Self { entries: 20_000, bytes: 512 << 20 };
    pub const CLASS: Self = Self { entries: 200_000, bytes: 4096 << 20 };
}

pub(super) struct Unpacker {
    whole: Allowance,
    left: Allowance,
    pub notes: Vec<BuildNote>,
}

impl Unpacker {
    pub fn new(allowance: Allowance) -> Self {
        Self { whole: allowance, left: allowance, notes: Vec::new() }
    }

    pub fn unpack(&mut self, path: &Path, folder: &Path) -> Result<(), Closed> {
        if Format::of(path) == Some(Format::Other) {
            return Err(Closed::NoZip);
        }
        let mut zip =
            ZipArchive::new(BufReader::new(File::open(path).map_err(damaged)?)).map_err(damaged)?;
        self.left.entries =
            self.left.entries.checked_sub(zip.len()).ok_or(Closed::TooMany(self.whole.entries))?;
        // The sizes are checked before anything is written, so that a refusal is quick.
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            if entry.encrypted() {
                return Err(Closed::Encrypted);
            }
            self.left.bytes = (self.left.bytes.checked_sub(entry.size()))
                .ok_or(Closed::TooLarge(self.whole.bytes >> 20))?;
        }
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            // A Big5 character may end in a backslash, so the name is decoded before it is split.
            let name = readable(entry.name_raw()).into_owned();
            let parts: Vec<_> =
                name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part)).collect();
            if parts.is_empty()
                || entry.is_symlink()
                || parts.iter().any(|part| tree::is_leftover(part))
            {
                continue;
            }
            if name.starts_with(['/', '\\']) || name.split(['/', '\\']).any(|part| part == "..") {
                self.notes.push(BuildNote::Confined(name.clone()));
            }
            let target = folder.join(parts.into_iter().map(harmless).collect::<PathBuf>());
            let (size, mode) = (entry.size(), entry.unix_mode());
            drop(entry);
            if name.ends_with(['/', '\\']) {
                std::fs::create_dir_all(&target).map_err(damaged)?;
            } else {
                extract(zip.by_index(index).map_err(damaged)?, size, mode, &target)
                    .map_err(damaged)?;
            }
        }
        Ok(())
    }
}

fn damaged(error: impl ToString) -> Closed {
    Closed::Damaged(error.to_string())
}

fn extract(entry: impl Read, size: u64, mode: Option<u32>, target: &Path) -> io::Result<()> {
    files::write(target, b"")?;
    let mut file = File::create(target)?;
    if io::copy(&mut entry.take(size + 1), &mut file)? > size {
        return Err(io::Error::other(text!("archive-entry-too-large")));
    }
    cfg_select! {
        unix => {
            use std::os::unix::fs::PermissionsExt;
            file.set_permissions(PermissionsExt::from_mode(0o600 | mode.unwrap_or(0) & 0o100))
        }
        _ => {
            let _ = mode;
            Ok(())
        }
    }
}

/// `part` as the name of a plain file on any system: no drive, stream or device.
fn harmless(part: &str) -> String {
    let is_special = |character: char| character.is_control() || "<>:\"|?*".contains(character);
    let name = part.replace(is_special, "_");
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_uppercase();
    let is_port = stem.chars().count() == 4
        && ["COM", "LPT"].iter().any(|port| stem.starts_with(port))
        && stem.ends_with(char::is_numeric);
    match () {
        () if is_port || ["CON", "PRN", "AUX", "NUL"].contains(&&*stem) => format!("_{name}"),
        () if name.ends_with([' ', '.']) => format!("{name}_"),
        () => name,
    }
}

#[cfg(test)]
mod tests {
    use super::harmless;

    #[test]
    fn a_name_is_no_drive_and_no_device() {
        let names = ["C:", "nul.cpp", "COM1", "a:b", "x. ", "comp.cpp", "王小明"].map(harmless);
        assert_eq!(names, ["C_", "_nul.cpp", "_COM1", "a_b", "x. _", "comp.cpp", "王小明"]);
    }
}
