//! Unpacks a zip into a scratch folder, whatever its entries are called and however large they are.

use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use zip::ZipArchive;

use super::language::extension;
use super::tree;
use crate::judge::{BuildNote, Closed};
use crate::source::readable;

const LONGEST_NAME: usize = 240;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Zip,
    /// One that we cannot open.
    Other,
}

/// What may still be unpacked. The archives inside an archive draw on the same allowance.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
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

pub(crate) struct Unpacker {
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
        // The sizes are checked before anything is written, so that a refusal is quick.
        let mut wanted = Vec::new();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            // A Big5 character may end in a backslash, so the name is decoded before it is split.
            let name = readable(entry.name_raw()).into_owned();
            if entry.is_symlink()
                || parts(&name).next().is_none()
                || parts(&name).any(tree::is_leftover)
            {
                continue;
            }
            if entry.encrypted() {
                return Err(Closed::Encrypted);
            }
            let Allowance { entries, bytes } = self.left;
            self.left = Allowance {
                entries: entries.checked_sub(1).ok_or(Closed::TooMany(self.whole.entries))?,
                bytes: bytes
                    .checked_sub(entry.size())
                    .ok_or(Closed::TooLarge(self.whole.bytes >> 20))?,
            };
            wanted.push((index, name));
        }
        // Some programs write a folder as an empty file.
        let folders: FxHashSet<_> = wanted
            .iter()
            .flat_map(|(_, name)| {
                Vec::from_iter(target(name).ancestors().skip(1).map(Path::to_owned))
            })
            .collect();
        let (mut skipped, mut has_files) = (Vec::new(), false);
        for (index, name) in wanted {
            if name.starts_with(['/', '\\']) || name.split(['/', '\\']).any(|part| part == "..") {
                self.notes.push(BuildNote::Confined(name.clone()));
            }
            let path = folder.join(target(&name));
            let result = match name.ends_with(['/', '\\']) || folders.contains(&target(&name)) {
                true => std::fs::create_dir_all(&path),
                false => extract(&mut zip, index, &path).inspect(|()| has_files = true),
            };
            if let Err(why) = result {
                let _ = std::fs::remove_file(path);
                skipped.push((name, why.to_string()));
            }
        }
        if let Some((_, why)) = skipped.first().filter(|_| !has_files) {
            return Err(damaged(why));
        }
        self.notes.extend(skipped.into_iter().map(|(name, why)| BuildNote::Skipped(name, why)));
        Ok(())
    }
}

fn parts(name: &str) -> impl Iterator<Item = &str> {
    name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part))
}

/// Where the entry `name` goes, within the folder of its archive.
fn target(name: &str) -> PathBuf {
    parts(name).map(harmless).collect()
}

fn damaged(error: impl ToString) -> Closed {
    Closed::Damaged(error.to_string())
}

fn extract(zip: &mut ZipArchive<BufReader<File>>, index: usize, target: &Path) -> io::Result<()> {
    let entry = zip.by_index(index)?;
    let (size, mode) = (entry.size(), entry.unix_mode());
    target.parent().map_or(Ok(()), std::fs::create_dir_all)?;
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
pub(crate) fn harmless(part: &str) -> String {
    let is_special = |character: char| character.is_control() || "<>:\"|?*".contains(character);
    let mut name = part.replace(is_special, "_");
    // Windows counts the characters of a name, and other systems its bytes. The end has the extension.
    if name.len() > LONGEST_NAME {
        name.drain(
            name.floor_char_boundary(LONGEST_NAME / 2)
                ..name.floor_char_boundary(name.len() - LONGEST_NAME / 4),
        );
    }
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
