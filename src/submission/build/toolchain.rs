//! Finds the user's compilers: where a variable says, on the PATH, or where an IDE installs them.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf, absolute};
use std::process::Stdio;
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::files;
use crate::judge::Unbuilt;
use crate::source::readable;
use crate::submission::find::executable;
use crate::submission::find::language::Language;
use crate::submission::process::launcher::Launcher;

/// The folders of compilers on Windows. Each starts with a variable, and a `*` ends the start of a name.
const INSTALLED: [(&[&str], &str); 11] = [
    (&PROGRAMS, "Embarcadero/Dev-Cpp/TDM-GCC-*/bin"),
    (&PROGRAMS, "Dev-Cpp/MinGW*/bin"),
    (&PROGRAMS, "CodeBlocks/MinGW/bin"),
    (&DRIVE, "msys64/ucrt64/bin"),
    (&DRIVE, "msys64/mingw64/bin"),
    (&DRIVE, "msys64/clang64/bin"),
    (&PROGRAMS, "JetBrains/CLion*/bin/mingw/bin"),
    (&["LOCALAPPDATA"], "Programs/CLion*/bin/mingw/bin"),
    (&DRIVE, "Dev-Cpp/MinGW*/bin"),
    (&DRIVE, "MinGW*/bin"),
    (&DRIVE, "TDM-GCC-*/bin"),
];
const PROGRAMS: [&str; 2] = ["ProgramFiles", "ProgramFiles(x86)"];
const DRIVE: [&str; 1] = ["SystemDrive"];

/// With these, a C++ function that ends without its `return` goes back to its caller, as it does with
/// the compilers that most students have. The first is Clang's, and the second that of GCC from 13 on.
const LENIENT: [&str; 2] = ["-fno-strict-return", "-fno-unreachable-traps"];

/// The folders of the compilers in use that are not on the PATH.
static FOLDERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(crate) struct Compiler {
    pub words: Vec<OsString>,
    /// What it says it is, and where it is unless the PATH has it.
    pub description: String,
}

/// The compiler of `language`, or for Python its interpreter.
pub(crate) fn find(language: Language) -> Result<&'static Compiler, Unbuilt> {
    static FOUND: [OnceLock<Option<Compiler>>; 4] = [const { OnceLock::new() }; 4];
    let search =
        || candidates(language).into_iter().find_map(|words| Compiler::of(words, language));
    FOUND[language as usize].get_or_init(search).as_ref().ok_or_else(|| {
        let named = candidates(language).into_iter().map(|words| words[0].to_string_lossy().into());
        Unbuilt::NoCompiler(named.collect())
    })
}

/// The PATH for a child. A compiler's own folder has its other tools, and on Windows the libraries
/// that it and its programs load.
pub(crate) fn search_path() -> Option<OsString> {
    let folders = FOLDERS.lock().unwrap_or_else(PoisonError::into_inner).clone();
    let usual = env::var_os("PATH").unwrap_or_default();
    (!folders.is_empty())
        .then(|| env::join_paths(folders.into_iter().chain(env::split_paths(&usual))).ok())?
}

/// The commands to try, in order. The usual variable, if it is set, overrides them.
fn candidates(language: Language) -> Vec<Vec<OsString>> {
    let (variable, names): (_, &[_]) = match language {
        Language::Cpp => ("CXX", &["g++", "clang++", "c++"]),
        Language::C => ("CC", &["gcc", "clang", "cc"]),
        Language::Java => ("JAVAC", &["javac"]),
        // On Windows, `python3` may be only a link to the store.
        Language::Python if cfg!(windows) => ("PYTHON", &["py", "python", "python3"]),
        Language::Python => ("PYTHON", &["python3", "python"]),
    };
    if let Some(chosen) = env::var(variable).ok().filter(|chosen| !chosen.trim().is_empty()) {
        let mut words: Vec<OsString> = match Path::new(&chosen).is_file() {
            true => vec![chosen.into()],
            false => chosen.split_whitespace().map(OsString::from).collect(),
        };
        // It runs in another folder.
        let first = Path::new(&words[0]);
        if first.is_file() && executable::on_path(first).is_none() {
            words[0] = absolute(first).map_or(words[0].clone(), OsString::from);
        }
        return vec![words];
    }
    let folders =
        if language.is_native() { installed(|name| env::var_os(name)) } else { Vec::new() };
    let in_folder = |folder: &PathBuf| {
        names.iter().find_map(|name| executable::in_folder(folder, name.as_ref()))
    };
    let others = folders.iter().filter_map(in_folder).map(OsString::from);
    names.iter().map(OsString::from).chain(others).map(|word| vec![word]).collect()
}

/// Those of [`INSTALLED`] that exist. Of several versions, the one whose name is last comes first.
fn installed(variable: impl Fn(&str) -> Option<OsString>) -> Vec<PathBuf> {
    let below = |folders: Vec<PathBuf>, part: &str| {
        let part = part.to_lowercase();
        let fits = |path: &PathBuf| {
            let name = files::file_name(path).to_lowercase();
            part.strip_suffix('*').map_or(name == part, |start| name.starts_with(start))
        };
        let entries = folders
            .iter()
            .flat_map(|folder| files::entries(folder).unwrap_or_default().into_iter().rev());
        entries.filter(fits).collect()
    };
    let found = INSTALLED.iter().flat_map(|(roots, path)| {
        // `C:` alone would mean the current folder of that drive.
        let root = |mut root: OsString| {
            root.push(std::path::MAIN_SEPARATOR_STR);
            PathBuf::from(root)
        };
        path.split('/')
            .fold(roots.iter().filter_map(|name| variable(name)).map(root).collect(), below)
    });
    found.collect()
}

/// What the command prints, if it succeeds.
fn ask(words: &[OsString], arguments: &[&str]) -> Option<String> {
    let mut command = Launcher::default().command(words);
    command.args(arguments);
    let said = command.stdin(Stdio::null()).output().ok().filter(|said| said.status.success())?;
    Some(readable(&[said.stdout, said.stderr].concat()).into_owned())
}

impl Compiler {
    /// A new Mac has a `g++` that only offers to install one, so a command counts only if it answers.
    fn of(mut words: Vec<OsString>, language: Language) -> Option<Self> {
        let said =
            ask(&words, &[if language == Language::Java { "-version" } else { "--version" }])?;
        let version =
            said.lines().find(|line| !line.starts_with("Picked up")).unwrap_or_default().trim();
        let first = PathBuf::from(&words[0]);
        let folder = first.parent().filter(|_| first.is_absolute() && language.is_native());
        FOLDERS.lock().unwrap_or_else(PoisonError::into_inner).extend(folder.map(Path::to_owned));
        let description = match folder {
            Some(_) => format!("{version} ({})", first.display()),
            None => version.into(),
        };
        if language == Language::Cpp {
            let is_taken = |flag: &&str| {
                ask(&words, &[flag, "-Werror", "-fsyntax-only", "-x", "c++", "-"]).is_some()
            };
            words.extend(LENIENT.into_iter().find(is_taken).map(OsString::from));
        }
        Some(Self { words, description })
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
    use super::{installed, tools};

    #[test]
    fn the_folders_of_ides_are_found_with_the_latest_version_first() {
        let root = tempfile::tempdir().unwrap();
        let folders = [
            "Dev-Cpp/MinGW64/bin",
            "JetBrains/CLion 2025.1/bin/mingw/bin",
            "JetBrains/CLion 2024.3/bin/mingw/bin",
        ];
        for folder in folders.iter().chain(&["CodeBlocks/share"]) {
            std::fs::create_dir_all(root.path().join(folder)).unwrap();
        }
        let found = installed(|name| (name == "ProgramFiles(x86)").then(|| root.path().into()));
        assert_eq!(found, folders.map(|folder| root.path().join(folder)));
    }

    #[test]
    fn a_tool_has_the_prefix_and_the_version_of_its_compiler() {
        let first = |compiler: &str| tools(&compiler.into(), "gcov", "llvm-cov").remove(0);
        let names = ["bin/x86_64-linux-g++-12", "clang++-14", "tcc"].map(first);
        assert_eq!(names, ["x86_64-linux-gcov-12", "llvm-cov-14", "gcov"]);
    }
}
