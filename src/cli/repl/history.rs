//! Entries kept between runs. If the file cannot be used, they last for the session.
//!
//! The format is rustyline's, but its reader gives up at a line that is not UTF-8, and then saves nothing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::source::readable;

const HEADER: &[u8] = b"#V2";
pub(super) const ENTRIES: usize = 1000;

pub(super) struct History(Option<PathBuf>);

impl History {
    /// The history, and its entries, oldest first.
    pub fn open() -> (Self, Vec<String>) {
        let chosen = std::env::var_os("OURSCHEME_HISTORY").map(PathBuf::from);
        let path = chosen.or_else(|| Some(std::env::home_dir()?.join(".ourscheme_history")));
        let lines = path.as_deref().and_then(|path| lines(path).ok()).unwrap_or_default();
        (Self(path), lines.iter().map(|line| unescape(&readable(line))).collect())
    }

    /// Saves at once, so that a session that is killed loses nothing.
    pub fn add(&self, entry: &str) {
        if let Some(path) = &self.0 {
            let _ = append(path, escape(entry.as_bytes()));
        }
    }
}

fn open(path: &Path) -> io::Result<File> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.append(true).create(true).open(path)
}

/// The entries in the file, escaped. A file without the header has no escapes.
fn lines(path: &Path) -> io::Result<Vec<Vec<u8>>> {
    let text = fs::read(path)?;
    let lines =
        text.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line));
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    Ok(match lines.next_if_eq(&HEADER) {
        Some(_) => lines.map(<[u8]>::to_vec).collect(),
        None => lines.map(escape).collect(),
    })
}

fn append(path: &Path, line: Vec<u8>) -> io::Result<()> {
    // The lock keeps two sessions from losing each other's entries. It is on a handle of its own,
    // and Windows would refuse every other handle, so there it is left out.
    let lock = open(path)?;
    if cfg!(unix) {
        lock.lock()?;
    }
    let mut lines = lines(path)?;
    lines.push(line);
    lines.splice(..lines.len().saturating_sub(ENTRIES), [HEADER.to_vec()]);
    let mut text = lines.join(&b'\n');
    text.push(b'\n');
    let mut file = File::options().write(true).open(path)?;
    file.write_all(&text)?;
    file.set_len(text.len() as u64)
}

fn escape(entry: &[u8]) -> Vec<u8> {
    let escaped = entry.iter().flat_map(|byte| match byte {
        b'\\' => b"\\\\",
        b'\n' => b"\\n",
        other => std::slice::from_ref(other),
    });
    escaped.copied().collect()
}

fn unescape(line: &str) -> String {
    line.split("\\\\").map(|piece| piece.replace("\\n", "\n")).collect::<Vec<_>>().join("\\")
}
