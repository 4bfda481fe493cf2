//! Ways to run the interpreter.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use ourscheme::{Config, Dialect, Mode, run_session};

pub const DIALECTS: [(&str, Dialect); 6] = [
    ("1", Dialect::Project1),
    ("1-2017", Dialect::Project1Of2017),
    ("2", Dialect::Project2),
    ("3", Dialect::Project3),
    ("4", Dialect::Project4),
    ("full", Dialect::Full),
];

pub fn dialect(name: &str) -> Dialect {
    DIALECTS.iter().find(|(listed, _)| *listed == name).unwrap().1
}

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files below `folder` that end in `extension`, in order. There must be some.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let (mut found, mut pending) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|actual| actual == extension) {
            found.push(path);
        }
    }
    assert!(!found.is_empty(), "no .{extension} files in {}", folder.display());
    found.sort();
    found
}

/// A session's answers and diagnostics.
pub fn session(config: &Config, input: impl Read) -> (Vec<u8>, String) {
    let (mut output, mut diagnostics) = (Vec::new(), Vec::new());
    run_session(config, input, &mut output, &mut diagnostics).unwrap();
    (output, String::from_utf8(diagnostics).unwrap())
}

/// What follows each prompt but the last.
pub fn answers(config: &Config, input: impl AsRef<[u8]>) -> Vec<String> {
    split_answers(&String::from_utf8_lossy(&session(config, input.as_ref()).0))
}

pub fn split_answers(output: &str) -> Vec<String> {
    let mut answers: Vec<_> =
        output.split("\n> ").skip(1).map(|answer| answer.trim_end().to_owned()).collect();
    answers.pop();
    answers
}

/// A friendly session as a terminal shows it, without the greeting and a plain ending.
pub fn screen(config: &Config, input: impl AsRef<[u8]>) -> String {
    struct Screen<'a>(&'a RefCell<Vec<u8>>);
    impl Write for Screen<'_> {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.0.borrow_mut().write(bytes)
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let text = RefCell::default();
    run_session(&config.clone().mode(Mode::Friendly), input.as_ref(), Screen(&text), Screen(&text))
        .unwrap();
    let text = String::from_utf8_lossy(&text.take()).into_owned();
    let text = text
        .trim_start_matches("Welcome to OurScheme!\n\n")
        .trim_end_matches("Thanks for using OurScheme!");
    text.trim_end_matches("\n> ERROR (no more input) : END-OF-FILE encountered\n").to_owned()
}

/// Gives `bytes` in pieces of the sizes that `sizes` cycles through.
pub fn chunked<'a>(bytes: &'a [u8], sizes: &'a [usize]) -> impl Read + 'a {
    struct Chunked<'a, I>(&'a [u8], I);
    impl<I: Iterator<Item = usize>> Read for Chunked<'_, I> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let size = self.1.next().unwrap().min(buffer.len());
            self.0.read(&mut buffer[..size])
        }
    }
    Chunked(bytes, sizes.iter().copied().cycle())
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub const BINARY: &str = env!("CARGO_BIN_EXE_ourscheme");

/// Runs the binary in a fresh folder that holds `files`.
pub fn run_among(files: &[(&str, &[u8])], arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.path().join(name), bytes).unwrap());
    let mut command = assert_cmd::Command::new(BINARY);
    let output =
        command.current_dir(&folder).args(arguments).write_stdin(stdin.as_ref()).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

pub fn run(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    run_among(&[], arguments, stdin)
}
