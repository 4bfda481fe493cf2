//! Finds the user's compilers: where a variable says, on the PATH, or where an IDE installs them.

use std::cmp::Reverse;
use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::sync::OnceLock;
use std::time::Duration;

use super::{installed, libraries};
use crate::files::{self, Digest};
use crate::judge::{Ending, Missing, Unbuilt};
use crate::source::readable;
use crate::submission::find::executable;
use crate::submission::find::language::Language;
use crate::submission::process::child::{self, Keep, Limits};
use crate::submission::process::launcher::{Launcher, search_path, search_path_for};

/// With these, a C++ function that ends without its `return` goes back to its caller, as it does with
/// the compilers that most students have. The first is Clang's, and the second that of GCC from 13 on.
const LENIENT: [&str; 2] = ["-fno-strict-return", "-fno-unreachable-traps"];
const ANSWER_TIME: Duration = Duration::from_secs(60);

pub(crate) struct Toolchain {
    /// The compiler and its flags, or for Python its interpreter.
    pub words: Vec<OsString>,
    /// What it says it is, and where it is unless the PATH has it.
    pub description: String,
    /// What it and its programs need in their environment.
    variables: Vec<(&'static str, OsString)>,
    version: Vec<u32>,
    language: Language,
    digest: OnceLock<Digest>,
}

pub(crate) fn find(language: Language) -> Result<&'static Toolchain, Unbuilt> {
    static FOUND: [OnceLock<Option<Toolchain>>; 4] = [const { OnceLock::new() }; 4];
    FOUND[language as usize].get_or_init(|| search(language)).as_ref().ok_or_else(|| {
        let tried = match chosen(language) {
            Some(words) => vec![words[0].to_string_lossy().into()],
            None => names(language).iter().map(|&name| name.into()).collect(),
        };
        Unbuilt::NoCompiler(match language {
            Language::Cpp | Language::C => Missing::Native(tried),
            Language::Java => Missing::Java(tried),
            Language::Python => Missing::Python(tried),
        })
    })
}

/// The best comes first.
fn names(language: Language) -> &'static [&'static str] {
    match language {
        Language::Cpp => &["g++", "clang++", "c++"],
        Language::C => &["gcc", "clang", "cc"],
        Language::Java => &["javac"],
        // On Windows, `python3` may be only a link to the store.
        Language::Python if cfg!(windows) => &["py", "python", "python3"],
        Language::Python => &["python3", "python"],
    }
}

/// The command that the usual variable names, if that is set.
fn chosen(language: Language) -> Option<Vec<OsString>> {
    let variable = match language {
        Language::Cpp => "CXX",
        Language::C => "CC",
        Language::Java => "JAVAC",
        Language::Python => "PYTHON",
    };
    let chosen = env::var(variable).ok().filter(|chosen| !chosen.trim().is_empty())?;
    Some(match Path::new(&chosen).is_file() {
        true => vec![chosen.into()],
        false => chosen.split_whitespace().map(OsString::from).collect(),
    })
}

/// Of several compilers with one name it takes the newest, since an old one may refuse a right program.
fn search(language: Language) -> Option<Toolchain> {
    let found = match chosen(language) {
        Some(mut words) => {
            // It runs in another folder.
            words[0] = on_path(words[0].as_ref()).or_else(|| absolute(&words[0]).ok())?.into();
            Toolchain::of(words, language)
        }
        None => {
            let folders = installed::folders(language, |name| env::var_os(name));
            names(language).iter().map(Path::new).find_map(|name| {
                let others = folders.iter().filter_map(|own| executable::in_folder(own, name));
                let paths = on_path(name).into_iter().chain(others);
                let working = paths.filter_map(|path| Toolchain::of(vec![path.into()], language));
                working.min_by_key(|one| Reverse(one.version.clone()))
            })
        }
    };
    found.map(|own| if language == Language::Cpp { own.lenient() } else { own })
}

fn on_path(name: &Path) -> Option<PathBuf> {
    which::which_in_global(name, Some(search_path())).ok()?.next()
}

/// The first number with a dot in `line`, such as `12.2.0`.
fn version(line: &str) -> Vec<u32> {
    let is_version = |word: &&str| word.starts_with(char::is_numeric) && word.contains('.');
    let word = line.split_whitespace().find(is_version).unwrap_or_default();
    word.split(|one: char| !one.is_ascii_digit()).map_while(|part| part.parse().ok()).collect()
}

fn variables(program: &Path, language: Language) -> Vec<(&'static str, OsString)> {
    match language {
        // Its own folder has its other tools, and on Windows the libraries that it and its programs
        // load. Another folder, such as that of Git Bash, may have other versions of them.
        Language::Cpp | Language::C => vec![("PATH", search_path_for(program))],
        // Without an installed locale, Java takes file names and input for ASCII.
        Language::Java if cfg!(target_os = "linux") => vec![("LC_ALL", "C.UTF-8".into())],
        Language::Java | Language::Python => Vec::new(),
    }
}

impl Toolchain {
    /// A new Mac has a `g++` that only offers to install one, so a command counts only if it answers.
    fn of(words: Vec<OsString>, language: Language) -> Option<Self> {
        let program = PathBuf::from(&words[0]);
        let variables = variables(&program, language);
        let silent = Self {
            words,
            variables,
            description: String::new(),
            version: Vec::new(),
            language,
            digest: OnceLock::new(),
        };
        let said =
            silent.ask(&[if language == Language::Java { "-version" } else { "--version" }])?;
        let line =
            said.lines().find(|line| !line.starts_with("Picked up")).unwrap_or_default().trim();
        let description = match on_path(program.file_name()?.as_ref()) == Some(program.clone()) {
            true => line.into(),
            false => format!("{line} ({})", program.display()),
        };
        Some(Self { description, version: version(line), ..silent })
    }

    /// `launcher`, with what this compiler and its programs need.
    pub(super) fn equipping(&self, launcher: &Launcher) -> Launcher {
        launcher.setting(&self.variables).reading(&libraries::named_by(&self.words[1..]))
    }

    /// Of all that the computer adds to a program that is built with it.
    pub fn digest(&self) -> &Digest {
        self.digest.get_or_init(|| {
            let words = self.words.iter().map(|word| word.as_encoded_bytes());
            let libraries = libraries::digest(&self.words[1..], self.language);
            Digest::of(words.chain([self.description.as_bytes(), libraries.as_ref()]))
        })
    }

    fn lenient(mut self) -> Self {
        let is_taken =
            |flag: &&str| self.ask(&[flag, "-Werror", "-fsyntax-only", "-x", "c++", "-"]).is_some();
        self.words.extend(LENIENT.into_iter().find(is_taken).map(OsString::from));
        self
    }

    /// What it prints, if it succeeds.
    fn ask(&self, arguments: &[&str]) -> Option<String> {
        let mut command = self.equipping(&Launcher::default()).command(&self.words);
        command.args(arguments);
        let said =
            child::run_raw(command, b"", 0, Limits::of_tool(ANSWER_TIME), Keep::Start).ok()?;
        (said.ending == Ending::Finished)
            .then(|| readable(&said.output).into_owned() + &said.complaints)
    }
}

/// The names that the tool `name` of `compiler` may have, the likeliest first. `of_llvm` is Clang's.
pub(crate) fn tools(compiler: &OsString, name: &str, of_llvm: &str) -> Vec<OsString> {
    let own = files::file_name(compiler.as_ref());
    let kinds =
        [("clang++", of_llvm), ("clang", of_llvm), ("g++", name), ("gcc", name), ("c++", name)];
    let alike = kinds
        .into_iter()
        .find(|(kind, _)| own.contains(kind))
        .map(|(kind, tool)| own.replace(kind, tool));
    alike.into_iter().chain([name.into(), of_llvm.into()]).map(OsString::from).collect()
}

#[cfg(test)]
mod tests {
    use super::{tools, version};

    #[test]
    fn a_version_is_read_from_the_words_of_each_maker() {
        let lines = [
            "javac 1.8.0_292",
            "g++.exe (tdm64-1) 4.9.2",
            "g++.exe (MinGW.org GCC-6.3.0-1) 6.3.0",
            "g++.exe (Rev3, Built by MSYS2 project) 13.2.0",
            "Debian clang version 14.0.6",
        ];
        assert_eq!(lines.map(|line| version(line)[0]), [1, 4, 6, 13, 14]);
    }

    #[test]
    fn a_tool_has_the_prefix_and_the_version_of_its_compiler() {
        let first = |compiler: &str| tools(&compiler.into(), "gcov", "llvm-cov").remove(0);
        let names = ["bin/x86_64-linux-g++-12", "clang++-14", "tcc"].map(first);
        assert_eq!(names, ["x86_64-linux-gcov-12", "llvm-cov-14", "gcov"]);
    }
}
