//! Right programs must build and run with any usual compiler. A test is skipped if its own is missing.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Stdio;
use std::time::SystemTime;

use libtest_mimic::Trial;

use crate::command;
use crate::folder::Folder;
use crate::places::CPP;
use crate::signals::{eventually, send};
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let usual = tests!["compilers":
        an_old_compiler_tries_each_standard,
        a_typo_is_not_blamed_on_the_standard,
        a_command_that_only_offers_an_install_is_no_compiler,
        the_compiler_of_an_ide_is_found_and_named,
        without_a_compiler_the_program_of_the_ide_is_used,
        a_compiler_gets_names_in_ascii_and_speaks_english,
        python_reads_big5,
        an_interrupted_build_leaves_nothing,
        the_newest_compiler_is_taken,
        a_program_finds_the_files_of_its_compiler_first,
        a_build_past_a_limit_is_tried_once,
        one_job_runs_one_compiler_at_a_time,
    ];
    let of_java = tests!["compilers::java":
        it_is_found_through_java_home,
        a_chinese_folder_and_string_need_no_locale,
    ];
    let of_clang = tests!["compilers::clang":
        a_missing_return_is_only_a_warning,
        the_header_of_gcc_is_supplied,
        an_exception_and_a_wrong_answer_get_their_lines,
    ];
    let groups = [
        needing(&["g++", "python3"], usual),
        needing(&["javac"], of_java),
        needing(&["g++", "clang++", "llvm-cov"], of_clang),
    ];
    groups.into_iter().flatten().collect()
}

const GREETS: &str = r#"printf("Welcome to OurScheme!\n\n> \nThanks for using OurScheme!");"#;
const CLANG: (&str, &str) = ("CXX", "clang++ -stdlib=libc++");
const OLD: (&str, &str) = ("CXX", "g++ -std=gnu++98");

/// A folder with `exit.in`, and a `main.cpp` that has `before` its `main` and `body` in it.
fn program(before: &str, body: &str) -> Folder {
    let source = format!("#include <cstdio>\n{before}\nint main() {{ {body} {GREETS} }}\n");
    Folder::with(&[("exit.in", b"1\n(exit)\n"), ("main.cpp", source.as_bytes())])
}

fn script(folder: &Folder, name: &str, text: &str) -> String {
    let path = folder.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, format!("#!/bin/sh\n{text}\n")).unwrap();
    fs::set_permissions(&path, PermissionsExt::from_mode(0o755)).unwrap();
    path.display().to_string()
}

/// The status of `grade`, and its words on one line.
fn grade(folder: &Folder, words: &[&str], variables: &[(&str, &str)]) -> (i32, String) {
    let mut grade = command(&[&["grade", "--project", "1", "exit.in"], words].concat(), &[]);
    let output = grade.current_dir(folder.path()).envs(variables.iter().copied()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    (output.status.code().unwrap(), text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn says(folder: &Folder, variables: &[(&str, &str)], status: i32, words: &str) -> String {
    let (own, text) = grade(folder, &["--no-places", "main.cpp"], variables);
    assert!(own == status && text.contains(words), "{own}: {text}");
    text
}

fn an_old_compiler_tries_each_standard() {
    says(&program("#include <memory>", "std::make_unique<int>(1);"), &[OLD], 0, "C++14");
    says(&program("#include <optional>", "std::optional<int> n;"), &[OLD], 0, "C++17");
}

fn a_typo_is_not_blamed_on_the_standard() {
    let text = says(&program("int *none = nullptr;", "typo();"), &[OLD], 1, "typo");
    assert!(!text.contains("nullptr"), "{text}");
}

fn a_command_that_only_offers_an_install_is_no_compiler() {
    let folder = program("", "");
    let stub = script(&folder, "stub", "echo 'No developer tools were found' >&2; exit 1");
    says(&folder, &[("CXX", &format!("sh {stub}"))], 2, "No compiler was found");
}

fn the_compiler_of_an_ide_is_found_and_named() {
    let (folder, path) = (program("", ""), std::env::var("PATH").unwrap());
    script(&folder, "apps/CodeBlocks/MinGW/bin/g++", &format!("PATH='{path}' exec g++ \"$@\""));
    let apps = folder.path().join("apps").display().to_string();
    says(&folder, &[("PATH", ""), ("ProgramFiles", &apps)], 0, "CodeBlocks/MinGW/bin/g++");
}

fn without_a_compiler_the_program_of_the_ide_is_used() {
    let folder = program("", "");
    fs::write(folder.path().join("Mine.vcxproj"), "").unwrap();
    let built = script(&folder, "x64/Debug/Mine.exe", &GREETS.replace(['(', ')'], " "));
    assert!(!says(&folder, &[("PATH", "")], 0, "Mine.exe").contains("older"));
    fs::File::open(built).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
    says(&folder, &[("PATH", "")], 0, "older than main.cpp");
}

fn a_compiler_gets_names_in_ascii_and_speaks_english() {
    let folder = program("", "");
    fs::rename(folder.path().join("main.cpp"), folder.path().join("直譯器.cpp")).unwrap();
    let check = r#"case "$*" in *直*) exit 1;; *.cpp*) [ "$LANGUAGE" = C ] || exit 1;; esac; exec g++ "$@""#;
    let compiler = format!("sh {}", script(&folder, "picky", check));
    let (status, text) =
        grade(&folder, &["直譯器.cpp"], &[("CXX", &compiler), ("LANGUAGE", "zh_TW")]);
    assert!(status == 0 && text.contains("Files used: 直譯器.cpp."), "{text}");
}

fn python_reads_big5() {
    let source = format!("import sys; sys.stdin.read(); {}", GREETS.replace("printf", "print"));
    let folder =
        Folder::with(&[("exit.in", b"1\n; \xA4\xA4\n(exit)\n"), ("main.py", source.as_bytes())]);
    assert_eq!(grade(&folder, &["main.py"], &[("PYTHONIOENCODING", "utf-8")]).0, 0);
}

fn an_interrupted_build_leaves_nothing() {
    let (folder, temporary) = (program("", ""), Folder::with(&[]));
    let stalls = format!(
        r#"case "$*" in *.cpp*) touch "$TMPDIR/cc.s" {}/started; sleep 60;; esac"#,
        folder.path().display()
    );
    let compiler = format!("sh {}", script(&folder, "slow", &stalls));
    let mut hunt = command(&["hunt", "--project", "1", "main.cpp"], &[]);
    hunt.current_dir(folder.path()).env("CXX", compiler).env("TMPDIR", temporary.path());
    let mut child = hunt.stdout(Stdio::null()).spawn().unwrap();
    assert!(eventually(|| folder.path().join("started").exists()));
    send("INT", &child);
    assert!(!child.wait().unwrap().success());
    assert_eq!(temporary.path().read_dir().unwrap().count(), 0);
}

/// A `g++` in `place` that says it has this `version`.
fn stand_in(folder: &Folder, place: &str, version: &str) {
    let path = std::env::var("PATH").unwrap();
    let text = format!(
        "[ \"$1\" = --version ] && echo 'g++ (GCC) {version}' && exit; PATH='{path}' exec g++ \"$@\""
    );
    script(folder, &format!("{place}/g++"), &text);
}

fn the_newest_compiler_is_taken() {
    let folder = program("", "");
    stand_in(&folder, "Dev-Cpp/MinGW64/bin", "4.9.2");
    stand_in(&folder, "JetBrains/Toolbox/apps/CLion/ch-0/223.8/bin/mingw/bin", "11.2.0");
    stand_in(&folder, "CodeBlocks/MinGW/bin", "8.1.0");
    let root = folder.path().display().to_string();
    let old = format!("{root}/Dev-Cpp/MinGW64/bin");
    says(&folder, &[("PATH", &old), ("ProgramFiles", &root), ("LOCALAPPDATA", &root)], 0, "11.2.0");
}

/// Windows looks for libraries on the PATH, as the shell does here for `library`.
fn a_program_finds_the_files_of_its_compiler_first() {
    let folder = program("#include <cstdlib>", "if (system(\"library\")) return 1;");
    stand_in(&folder, "mingw", "13.1.0");
    script(&folder, "mingw/library", "exit 0");
    script(&folder, "git/library", "exit 1");
    let path = format!("{0}/git:{0}/mingw", folder.path().display());
    says(&folder, &[("PATH", &path)], 0, "1 passed");
}

fn a_build_past_a_limit_is_tried_once() {
    let folder = program("", "");
    let hoards = format!(
        r#"case "$*" in *.cpp*) echo >>{}/tries
        exec python3 -c 'import time; hoard = b"x" * (2200 << 20); time.sleep(100)';; esac"#,
        folder.path().display()
    );
    let compiler = script(&folder, "greedy", &hoards);
    says(&folder, &[("CXX", &format!("sh {compiler}"))], 2, "the compiler used more than 2048 MB");
    assert_eq!(fs::read(folder.path().join("tries")).unwrap(), b"\n");
}

fn one_job_runs_one_compiler_at_a_time() {
    let folder = program("", "typo();");
    let alone = format!(
        r#"mkdir {0}/busy || touch {0}/overlap; g++ "$@"; status=$?; rmdir {0}/busy; exit $status"#,
        folder.path().display()
    );
    let compiler = format!("sh {}", script(&folder, "alone", &alone));
    let (status, text) = grade(&folder, &["--jobs", "1", "main.cpp"], &[("CXX", &compiler)]);
    assert!(status == 1 && !folder.path().join("overlap").exists(), "{text}");
}

/// It prints the line after the test number.
const ECHOES: &str = r#"public class Main { public static void main(String[] words) {
    java.util.Scanner input = new java.util.Scanner(System.in); input.nextLine(); String line = input.nextLine();
    System.out.print("Welcome to OurScheme!\n\n> " + line + "\n\n> \nThanks for using OurScheme!"); } }"#;

fn java_program() -> Folder {
    let input = "1\n\"中文\"\n(exit)\n".as_bytes();
    Folder::with(&[("exit.in", input), ("mine/作業一/Main.java", ECHOES.as_bytes())])
}

fn it_is_found_through_java_home() {
    let (folder, javac) = (java_program(), which::which("javac").unwrap().canonicalize().unwrap());
    let home = javac.ancestors().nth(2).unwrap().to_str().unwrap();
    assert_eq!(grade(&folder, &["--", "mine"], &[("PATH", ""), ("JAVA_HOME", home)]).0, 0);
    let (status, text) = grade(&folder, &["--", "mine"], &[("PATH", ""), ("JAVA_HOME", "")]);
    assert!(status == 2 && text.contains("set JAVA_HOME") && !text.contains(".exe"), "{text}");
}

fn a_chinese_folder_and_string_need_no_locale() {
    for locale in ["", "xx_XX.UTF-8"] {
        let variables = ["LANG", "LC_ALL", "LC_CTYPE"].map(|name| (name, locale));
        let (status, text) = grade(&java_program(), &["--", "mine"], &variables);
        assert!(status == 0, "{text}");
    }
}

fn a_missing_return_is_only_a_warning() {
    for compiler in [CLANG, ("CXX", "g++")] {
        let folder = program("bool Start(int (*)()) {\n\tif (1) { }\n}", "Start(0);");
        says(&folder, &[compiler], 0, "`Start` ends at line 4");
    }
}

fn the_header_of_gcc_is_supplied() {
    says(
        &program("#include <bits/stdc++.h>", "std::map<int, std::string> all;"),
        &[CLANG],
        0,
        "clang",
    );
}

fn an_exception_and_a_wrong_answer_get_their_lines() {
    let (_, text) =
        grade(&program("#include <string>", "std::stoi(\"x\");"), &["main.cpp"], &[CLANG]);
    assert!(
        text.contains("nothing catches `std::invalid_argument`") && text.contains("main.cpp:3:"),
        "{text}"
    );
    let wrong = CPP.replace("%.3f", "%.2f");
    let folder = Folder::with(&[("main.cpp", wrong.as_bytes())]);
    let mut hunt = command(&["hunt", "--project", "1", "--first", "main.cpp"], &[]);
    let output = hunt.current_dir(folder.path()).envs([CLANG]).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains(": in `atom`"));
}
