//! The folders in which IDEs and installers put a compiler, often without adding it to the PATH.

use std::ffi::OsString;
use std::path::PathBuf;

use crate::files;
use crate::submission::find::language::Language;

/// Each starts in the folder that one of the variables names, and a `*` ends the start of a name.
type Places = [(&'static [&'static str], &'static str)];

const PROGRAMS: &[&str] = &["ProgramFiles", "ProgramFiles(x86)"];
const DRIVE: &[&str] = &["SystemDrive"];
const OWN_PROGRAMS: &[&str] = &["LOCALAPPDATA"];

const NATIVE: &Places = &[
    (PROGRAMS, "Embarcadero/Dev-Cpp/TDM-GCC-*/bin"),
    (PROGRAMS, "Dev-Cpp/MinGW*/bin"),
    (PROGRAMS, "CodeBlocks/MinGW/bin"),
    (DRIVE, "msys64/ucrt64/bin"),
    (DRIVE, "msys64/mingw64/bin"),
    (DRIVE, "msys64/clang64/bin"),
    (PROGRAMS, "JetBrains/CLion*/bin/mingw/bin"),
    (OWN_PROGRAMS, "Programs/CLion*/bin/mingw/bin"),
    (OWN_PROGRAMS, "JetBrains/Toolbox/apps/CLion/ch-*/*/bin/mingw/bin"),
    (DRIVE, "Dev-Cpp/MinGW*/bin"),
    (DRIVE, "MinGW*/bin"),
    (DRIVE, "TDM-GCC-*/bin"),
];
const JAVA: &Places = &[
    (&["JAVA_HOME"], "bin"),
    (&["USERPROFILE"], ".jdks/*/bin"),
    (PROGRAMS, "Java/jdk*/bin"),
    (PROGRAMS, "Eclipse Adoptium/jdk*/bin"),
];

/// Those that exist, for the environment that `variable` reads.
pub(super) fn folders(
    language: Language,
    variable: impl Fn(&str) -> Option<OsString>,
) -> Vec<PathBuf> {
    let places = match language {
        Language::Cpp | Language::C => NATIVE,
        Language::Java => JAVA,
        Language::Python => &[],
    };
    // `C:` alone would mean the current folder of that drive.
    let root = |mut root: OsString| {
        root.push(std::path::MAIN_SEPARATOR_STR);
        PathBuf::from(root)
    };
    let found = places.iter().flat_map(|(names, path)| {
        let values = names.iter().filter_map(|name| variable(name));
        path.split('/').fold(values.filter(|value| !value.is_empty()).map(root).collect(), below)
    });
    found.collect()
}

fn below(folders: Vec<PathBuf>, part: &str) -> Vec<PathBuf> {
    let Some(start) = part.strip_suffix('*').map(str::to_lowercase) else {
        return folders.iter().map(|folder| folder.join(part)).filter(|own| own.is_dir()).collect();
    };
    let entries = folders.iter().flat_map(|folder| files::entries(folder).unwrap_or_default());
    entries.filter(|path| files::file_name(path).to_lowercase().starts_with(&start)).collect()
}

#[cfg(test)]
mod tests {
    use super::{Language, folders};

    #[test]
    fn the_folders_of_ides_are_found() {
        let root = tempfile::tempdir().unwrap();
        let native = [
            "Dev-Cpp/MinGW64/bin",
            "JetBrains/CLion 2025.1/bin/mingw/bin",
            "JetBrains/Toolbox/apps/CLion/ch-0/223.8836.42/bin/mingw/bin",
        ];
        let java = ["bin", ".jdks/openjdk-21/bin"];
        for folder in native.iter().chain(&java).chain(&["CodeBlocks/share"]) {
            std::fs::create_dir_all(root.path().join(folder)).unwrap();
        }
        let set = ["ProgramFiles(x86)", "LOCALAPPDATA", "JAVA_HOME", "USERPROFILE"];
        let found =
            |language| folders(language, |name| set.contains(&name).then(|| root.path().into()));
        assert_eq!(found(Language::Cpp), native.map(|folder| root.path().join(folder)));
        assert_eq!(found(Language::Java), java.map(|folder| root.path().join(folder)));
    }
}
