//! Builds a student's source in a temporary folder, with the user's own compiler.

use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{Path, PathBuf, absolute};
use std::time::Duration;

use super::program::{Built, Program, command};
use super::scratch::Scratch;
use super::{child, files};
use crate::judge::{Ending, Unbuilt};
use crate::source::{Encoding, decode_all, readable};

const COMPILE_TIME: Duration = Duration::from_secs(120);
/// The first errors are the ones to mend.
const SHOWN_LINES: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Cpp,
    C,
    Java,
    Python,
}

impl Language {
    pub const ALL: [Self; 4] = [Self::Cpp, Self::C, Self::Java, Self::Python];

    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "cpp" | "cc" | "cxx" => Some(Self::Cpp),
            "c" => Some(Self::C),
            "java" => Some(Self::Java),
            "py" => Some(Self::Python),
            _ => None,
        }
    }

    /// The commands to try, in order. The usual variable, if it is set, overrides them.
    fn compilers(self) -> Vec<Vec<OsString>> {
        let (variable, names): (_, &[_]) = match self {
            Self::Cpp => ("CXX", &["g++", "clang++", "c++"]),
            Self::C => ("CC", &["gcc", "clang", "cc"]),
            Self::Java => ("JAVAC", &["javac"]),
            // On Windows, `python3` may be only a link to the store.
            Self::Python if cfg!(windows) => ("PYTHON", &["py", "python", "python3"]),
            Self::Python => ("PYTHON", &["python3", "python"]),
        };
        match std::env::var(variable).ok().filter(|chosen| !chosen.trim().is_empty()) {
            Some(chosen) if Path::new(&chosen).is_file() => vec![vec![chosen.into()]],
            Some(chosen) => vec![chosen.split_whitespace().map(OsString::from).collect()],
            None => names.iter().map(|name| vec![name.into()]).collect(),
        }
    }
}

pub(super) fn build(language: Language, sources: &[PathBuf]) -> io::Result<Built> {
    let folder = Scratch::new()?;
    // An absolute path cannot be taken for a flag.
    let sources = sources.iter().map(absolute).collect::<io::Result<Vec<_>>>()?;
    let command = match language {
        Language::Cpp | Language::C => native(language, &sources, folder.path())?,
        Language::Java => java(&sources, folder.path())?,
        Language::Python => python(&sources)?,
    };
    Ok(command.map(|command| Program { command, language: Some(language), _folder: Some(folder) }))
}

/// The words that start a program, or why there is none.
type Words = io::Result<Result<Vec<OsString>, Unbuilt>>;

/// Runs the first compiler that is installed, and gives its command.
fn compile(language: Language, arguments: &[OsString]) -> Words {
    let compilers = language.compilers();
    for compiler in &compilers {
        let attempt =
            match child::run_raw(command(&[compiler, arguments].concat()), b"", 0, COMPILE_TIME) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                other => other?,
            };
        if attempt.ending == Ending::Finished {
            return Ok(Ok(compiler.clone()));
        }
        let said = format!("{}{}", attempt.complaints, readable(&attempt.output));
        let said = match attempt.ending {
            Ending::TimedOut(time) => format!("the compiler was still running after {time:?}"),
            _ => said.lines().take(SHOWN_LINES).collect::<Vec<_>>().join("\n"),
        };
        return Ok(Err(Unbuilt::CompileError(said)));
    }
    Ok(Err(Unbuilt::NoCompiler(
        compilers.iter().map(|compiler| compiler[0].to_string_lossy().into()).collect(),
    )))
}

fn native(language: Language, sources: &[PathBuf], folder: &Path) -> Words {
    let program = folder.join("program").with_extension(std::env::consts::EXE_EXTENSION);
    // No optimisation, as in the course: it can change what a program with a stray pointer does.
    let kind = if language == Language::Cpp { "c++" } else { "c" };
    let mut arguments: Vec<OsString> =
        vec!["-w".into(), "-o".into(), program.clone().into(), "-x".into(), kind.into()];
    arguments.extend(sources.iter().map(OsString::from));
    arguments.push("-lm".into());
    Ok(compile(language, &arguments)?.map(|_| vec![program.into()]))
}

fn java(sources: &[PathBuf], folder: &Path) -> Words {
    let classes = folder.join("classes");
    fs::create_dir(&classes)?;
    let mut arguments: Vec<OsString> =
        ["-nowarn", "-proc:none", "-encoding", "UTF-8", "-d"].map(OsString::from).into();
    arguments.push(classes.clone().into());
    for (index, source) in sources.iter().enumerate() {
        // A file must have the name of its public class, which it loses when it is handed in.
        let text = readable(&decode_all(&files::read(source)?, Encoding::Auto)).into_owned();
        let name = public_class(&text)
            .map_or(source.with_extension("java"), |class| format!("{class}.java").into());
        let copy = folder.join(index.to_string()).join(name.file_name().unwrap_or_default());
        fs::create_dir(folder.join(index.to_string()))?;
        fs::write(&copy, text)?;
        arguments.push(copy.into());
    }
    if let Err(reason) = compile(Language::Java, &arguments)? {
        return Ok(Err(reason));
    }
    let has = |bytes: &[u8], part: &[u8]| memchr::memmem::find(bytes, part).is_some();
    let has_main = |class: &PathBuf| {
        fs::read(class).is_ok_and(|bytes| {
            has(&bytes, b"\x00\x04main") && has(&bytes, b"([Ljava/lang/String;)V")
        })
    };
    let mains = files::walk(&classes)?.into_iter().filter(has_main);
    let Some(main) = mains.min_by_key(|class| !class.ends_with("Main.class")) else {
        return Ok(Err(Unbuilt::CompileError("no class has a `main` method".into())));
    };
    let name = main
        .strip_prefix(&classes)
        .unwrap_or(&main)
        .with_extension("")
        .to_string_lossy()
        .replace(['/', '\\'], ".");
    Ok(Ok(vec!["java".into(), "-cp".into(), classes.into(), name.into()]))
}

/// The name of the public class that starts a line, as an outer class does.
fn public_class(source: &str) -> Option<&str> {
    source.lines().find_map(|line| {
        let mut words = line
            .strip_prefix("public ")?
            .split(|character: char| !character.is_alphanumeric() && character != '_');
        words.find(|word| ["class", "interface", "enum", "record"].contains(word))?;
        words.find(|word| !word.is_empty())
    })
}

fn python(sources: &[PathBuf]) -> Words {
    const CHECK: &str = "import sys; sys.tracebacklimit = 0; compile(open(sys.argv[1], 'rb').read(), sys.argv[1], 'exec')";
    let is_main = |source: &&PathBuf| {
        source.file_name().is_some_and(|name| name.eq_ignore_ascii_case("main.py"))
    };
    let has_entry = |source: &&PathBuf| {
        fs::read(source).is_ok_and(|text| memchr::memmem::find(&text, b"__main__").is_some())
    };
    let only = sources.first().filter(|_| sources.len() == 1);
    let Some(main) =
        only.or_else(|| sources.iter().find(is_main)).or_else(|| sources.iter().find(has_entry))
    else {
        return Ok(Err(Unbuilt::NoProgram));
    };
    let python = compile(Language::Python, &["-c".into(), CHECK.into(), main.into()])?;
    // `-B` keeps it from writing caches beside the source.
    Ok(python.map(|python| [python, vec!["-B".into(), main.into()]].concat()))
}
