//! What differs on Windows: the arguments, the console and crashes.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};

use crate::source::readable_lines;

/// Prepares the console, and gives the arguments. A Windows shell leaves `*` to the program.
pub(super) fn start() -> Vec<OsString> {
    cfg_select! {
        windows => {
            let _ = enable_ansi_support::enable_ansi_support();
            end_crashes_at_once();
            wild::args_os().collect()
        }
        _ => std::env::args_os().collect(),
    }
}

/// Windows Error Reporting holds a crashed program for seconds, or until a dialog is closed. Our children
/// inherit this setting.
#[cfg(windows)]
#[allow(unsafe_code, reason = "no crate that we use has this function")]
fn end_crashes_at_once() {
    const SEM_FAILCRITICALERRORS: u32 = 1;
    const SEM_NOGPFAULTERRORBOX: u32 = 2;
    // SAFETY: This is the documented signature, and the function takes any number.
    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn SetErrorMode(mode: u32) -> u32;
    }
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
}

/// `stream` as a writer of a session's bytes, which need not be UTF-8.
pub(super) fn for_bytes(stream: impl Write + IsTerminal + 'static) -> Box<dyn Write> {
    if cfg!(windows) && stream.is_terminal() {
        Box::new(Unicode { console: stream, line: Vec::new() })
    } else {
        Box::new(stream)
    }
}

/// A Windows console takes only Unicode. The character set of each line is guessed from all of it.
struct Unicode<W: Write> {
    console: W,
    line: Vec<u8>,
}

impl<W: Write> Unicode<W> {
    fn show(&mut self, length: usize) -> io::Result<()> {
        let lines: Vec<_> = self.line.drain(..length).collect();
        self.console.write_all(readable_lines(&lines).as_bytes())
    }
}

impl<W: Write> Write for Unicode<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let start = self.line.len();
        self.line.extend_from_slice(bytes);
        self.show(memchr::memrchr(b'\n', bytes).map_or(0, |end| start + end + 1))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.show(self.line.len())?;
        self.console.flush()
    }
}

impl<W: Write> Drop for Unicode<W> {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}

#[cfg(test)]
mod tests {
    use super::{Unicode, Write};

    #[test]
    fn a_console_gets_unicode_however_the_bytes_are_cut() {
        let mut shown = Vec::new();
        let mut console = Unicode { console: &mut shown, line: Vec::new() };
        [&b"\"\xB3"[..], b"\x5C\"\n\xE4", b"\xB8\xAD> "]
            .iter()
            .for_each(|piece| console.write_all(piece).unwrap());
        drop(console);
        assert_eq!(String::from_utf8(shown).unwrap(), "\"許\"\n中> ");
    }
}
