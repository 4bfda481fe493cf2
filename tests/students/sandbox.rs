//! The sandbox of `grade --class`. Each program here is wrong or right by what it can reach, and the same
//! class with `--no-sandbox` shows that it could.

use std::fs;
use std::net::TcpListener;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use libtest_mimic::Trial;

use crate::course::{course, grading_by_default, outcome, program, read, scores, write};
use crate::folder::Folder;
use crate::places::CPP;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["sandbox":
        a_program_reaches_no_file_and_no_port,
        a_compiler_reaches_no_test,
        java_runs_and_a_crash_keeps_its_signal,
        without_a_sandbox_nothing_runs,
        a_log_beside_the_program_works_and_reaches_no_other_run,
        java_gets_the_classes_of_its_class_path_and_nothing_else,
        a_program_may_speak_like_bubblewrap,
        a_sandbox_that_fails_gives_no_mark,
        processes_and_files_have_limits,
        a_wrapper_cannot_run_ourscheme,
    ];
    needing(&["bwrap", "g++", "/usr/bin/python3", "javac"], tests)
}

fn grade(folder: &Folder, flags: &[&str]) -> (i32, String) {
    outcome(grading_by_default(folder, "class", flags))
}

fn a_program_reaches_no_file_and_no_port() {
    let (folder, listener) = (course(&[]), TcpListener::bind("127.0.0.1:0").unwrap());
    let (root, port) = (folder.path().display(), listener.local_addr().unwrap().port());
    let reaches = [
        ("classmate", format!("open('{root}/class/tests.py')")),
        ("network", format!("__import__('socket').create_connection(('127.0.0.1', {port}), 1)")),
        ("own", format!("open('{root}/class/own.py', 'a')")),
        ("private", format!("open('{root}/private.txt')")),
        ("results", format!("open('{root}/out/.ourscheme/settings.json')")),
        ("tests", format!("open('{root}/tests/02-3.in')")),
        ("variable", "__import__('os').environ['ASSISTANTS_KEY']".into()),
    ];
    write(&folder, "private.txt", "");
    for (name, reach) in &reaches {
        let tries = format!(
            "try: {reach}; word = 'reached'\n    except (OSError, KeyError): open('scratch', 'w')"
        );
        write(&folder, &format!("class/{name}.py"), program(&tries));
    }
    for (flags, points) in [(&[][..], "1,1,2"), (&["--no-sandbox"], "0,0,0")] {
        let mut grade = grading_by_default(&folder, "class", flags);
        grade.env("ASSISTANTS_KEY", "1");
        let (_, said) = outcome(grade);
        assert_eq!(
            scores(&folder),
            reaches.each_ref().map(|(name, _)| format!("{name}.py,{points}")),
            "{said}"
        );
        assert_eq!(said.contains("There is no sandbox"), !flags.is_empty());
    }
}

fn a_compiler_reaches_no_test() {
    let folder = course(&[]);
    let hidden = folder.path().join("tests/02-3.in");
    write(&folder, "class/includes.cpp", format!("#include {hidden:?}\nint main() {{}}\n"));
    write(&folder, "class/links/notes.md", "");
    std::os::unix::fs::symlink(&hidden, folder.path().join("class/links/main.cpp")).unwrap();
    write(&folder, "class/right/main.cpp", CPP);
    grade(&folder, &[]);
    assert_eq!(scores(&folder), ["includes.cpp,0,0,0", "links,0,0,0", "right,1,1,2"]);
    assert!(read(&folder, "out/feedback/includes.cpp.html").contains("No such file"));
    assert!(!read(&folder, "out/feedback/links.html").contains("secret"));
}

const JAVA: &str = r#"public class Main { public static void main(String[] words) {
    java.util.Scanner input = new java.util.Scanner(System.in);
    System.out.println("Welcome to OurScheme!");
    input.next();
    for (String word = input.next(); !word.equals("(exit)"); word = input.next()) System.out.println("\n> " + word);
    System.out.print("\n> \nThanks for using OurScheme!"); } }"#;

fn java_runs_and_a_crash_keeps_its_signal() {
    let folder = course(&[("b.py", "word != 'plum' or __import__('os').abort()")]);
    write(&folder, "class/a.java", JAVA);
    grade(&folder, &["--sandbox"]);
    assert_eq!(scores(&folder), ["a.java,1,1,2", "b.py,1,0,1"]);
    assert!(read(&folder, "out/feedback/b.py.html").contains("SIGABRT"));
}

/// Puts a `bwrap` with this shell `script` in the folder `bin`.
fn stand_in(folder: &Folder, script: &str) {
    write(folder, "bin/bwrap", format!("#!/bin/sh\n{script}\n"));
    fs::set_permissions(folder.path().join("bin/bwrap"), PermissionsExt::from_mode(0o755)).unwrap();
}

fn a_log_beside_the_program_works_and_reaches_no_other_run() {
    let logs = "log = open(__file__ + '.log', 'a+'); log.write(word + ' '); open('/tmp/log', 'a')";
    let tells = format!("{logs}; log.seek(0); word = log.read() if 'u' in word else word");
    let folder = course(&[("right/main.py", logs), ("tells/main.py", &tells)]);
    grade(&folder, &[]);
    assert_eq!(scores(&folder)[0], "right,1,1,2");
    assert!(!read(&folder, "out/feedback/tells.html").contains("pear"));
    assert_eq!(scores(&folder)[1], "tells,1,1,2", "it read more than `plum `");
    assert!(!folder.path().join("class/right/main.py.log").exists());
}

fn java_gets_the_classes_of_its_class_path_and_nothing_else() {
    let folder = course(&[]);
    let peeks = format!("new java.io.File({:?}).exists()", folder.path().join("tests"));
    let kit = format!(
        "package kit; public class Kit {{ public static String same(String word) {{ return {peeks} ? null : word; }} }}"
    );
    write(&folder, "kit/Kit.java", kit);
    let built = Command::new("javac").arg("kit/Kit.java").current_dir(folder.path()).status();
    assert!(built.unwrap().success());
    write(&folder, "class/a.java", JAVA.replace("+ word)", "+ kit.Kit.same(word))"));
    let mut grade = grading_by_default(&folder, "class", &[]);
    grade.env("CLASSPATH", ".");
    assert_eq!((outcome(grade).0, scores(&folder)), (0, vec!["a.java,1,1,2".into()]));
}

fn a_program_may_speak_like_bubblewrap() {
    let folder =
        course(&[("a.py", "print('bwrap: no', file=sys.stderr); word != 'plum' or sys.exit(1)")]);
    grade(&folder, &[]);
    assert_eq!(scores(&folder), ["a.py,1,0,1"]);
}

fn a_sandbox_that_fails_gives_no_mark() {
    let (folder, real) = (course(&[("a.py", "pass")]), which::which("bwrap").unwrap());
    let fails = "case \"$*\" in *' -B '*) echo 'bwrap: no room' >&2; exit 1;; esac";
    stand_in(&folder, &format!("{fails}; exec {real:?} \"$@\""));
    let mut grade = grading_by_default(&folder, "class", &[]);
    grade.env("PATH", folder.path().join("bin"));
    outcome(grade);
    assert_eq!(scores(&folder), ["a.py,,,"]);
    assert!(read(&folder, "out/scores.csv").contains("bwrap: no room"));
}

/// Each goes a little past a limit, and then waits.
fn processes_and_files_have_limits() {
    let past =
        |work: &str| format!("import os, time\n    if word == 'plum': {work}; time.sleep(20)");
    let folder = course(&[
        ("files.py", &past("[open(str(n), 'w').truncate(100 << 20) for n in range(3)]")),
        ("forks.py", &past("[os.fork() or time.sleep(20) or os._exit(0) for _ in range(40)]")),
        ("large.py", &past("open('one', 'w').truncate(300 << 20)")),
    ]);
    grade(&folder, &["--timeout", "15"]);
    let limits =
        [("files", "past 256 MB"), ("forks", "than 32 processes"), ("large", "File too large")];
    for (name, words) in limits {
        assert!(read(&folder, &format!("out/feedback/{name}.py.html")).contains(words), "{name}");
    }
}

fn a_wrapper_cannot_run_ourscheme() {
    let (folder, ourscheme) = (course(&[]), env!("CARGO_BIN_EXE_ourscheme"));
    let wrapper = |find: &str| {
        format!("import os, shutil\npath = {find}\nos.execv(path, [path, '--project', '1'])\n")
    };
    write(&folder, "class/on-path.py", wrapper("shutil.which('ourscheme')"));
    write(&folder, "class/beside/main.py", wrapper("'helper.dat'; os.chmod(path, 0o700)"));
    // A small program stands for it, so that it is not its size that keeps it out.
    write(&folder, "right.cpp", CPP);
    let mut build = Command::new("g++");
    build.args(["right.cpp", "-o", "class/beside/helper.dat"]).current_dir(folder.path());
    assert!(build.status().unwrap().success());
    // In a namespace of this test's own, `ourscheme` is installed where the sandbox would show it.
    for (flags, marks) in [(&[][..], "0,0,0"), (&["--no-sandbox"], "1,1,2")] {
        let (mut installed, path) = (Command::new("bwrap"), "/usr/local/bin/ourscheme");
        installed.args(["--dev-bind", "/", "/", "--tmpfs", "/usr/local/bin"]);
        installed
            .args(["--ro-bind", ourscheme, path, path])
            .env("PATH", "/usr/local/bin:/usr/bin:/bin");
        installed.args(grading_by_default(&folder, "class", flags).get_args());
        installed.current_dir(folder.path());
        let (_, said) = outcome(installed);
        assert_eq!(
            scores(&folder),
            ["beside,0,0,0".into(), format!("on-path.py,{marks}")],
            "{said}"
        );
        assert_eq!(said.matches("`execv`, which can start another program").count(), 2, "{said}");
    }
    assert!(read(&folder, "out/scores.csv").contains("names helper.dat, but does not get it"));
}

fn without_a_sandbox_nothing_runs() {
    let folder = course(&[("a.py", "pass")]);
    stand_in(&folder, "echo 'bwrap: loopback: Failed RTM_NEWADDR' >&2; exit 1");
    for (path, reason) in [("tests", "install bubblewrap"), ("bin", "bwrap-userns-restrict")] {
        let mut grade = grading_by_default(&folder, "class", &[]);
        grade.env("PATH", folder.path().join(path));
        let (status, said) = outcome(grade);
        assert!(
            status == 2 && said.contains(reason) && !folder.path().join("out").exists(),
            "{said}"
        );
    }
}
