//! `grade --class --sandbox`. Each program here is wrong or right by what it can reach, and the same
//! class without the flag shows that it could.

use std::net::TcpListener;

use libtest_mimic::Trial;

use crate::course::{course, grade, grading, outcome, program, read, scores, write};
use crate::places::CPP;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["sandbox":
        a_program_reaches_no_file_and_no_port,
        a_compiler_reaches_no_test,
        java_runs_and_a_crash_keeps_its_signal,
        without_a_sandbox_nothing_runs,
    ];
    needing(&["bwrap", "g++", "/usr/bin/python3", "javac"], tests)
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
    for (flags, points) in [(&["--sandbox"][..], "1,1,2"), (&[], "0,0,0")] {
        let mut grade = grading(&folder, flags);
        grade.env("ASSISTANTS_KEY", "1");
        let (_, said) = outcome(grade);
        assert_eq!(
            scores(&folder),
            reaches.each_ref().map(|(name, _)| format!("{name}.py,{points}")),
            "{said}"
        );
        assert_eq!(said.contains("not a sandbox"), flags.is_empty());
    }
}

fn a_compiler_reaches_no_test() {
    let folder = course(&[]);
    let hidden = folder.path().join("tests/02-3.in");
    write(&folder, "class/includes.cpp", format!("#include {hidden:?}\nint main() {{}}\n"));
    write(&folder, "class/links/notes.md", "");
    std::os::unix::fs::symlink(&hidden, folder.path().join("class/links/main.cpp")).unwrap();
    write(&folder, "class/right/main.cpp", CPP);
    grade(&folder, &["--sandbox"]);
    assert_eq!(scores(&folder), ["includes.cpp,0,0,0", "links,0,0,0", "right,1,1,2"]);
    assert!(read(&folder, "out/feedback/includes.cpp.html").contains("No such file"));
    assert!(!read(&folder, "out/feedback/links.html").contains("secret"));
}

fn java_runs_and_a_crash_keeps_its_signal() {
    let folder = course(&[("b.py", "word != 'plum' or __import__('os').abort()")]);
    let java = r#"public class Main { public static void main(String[] words) {
        java.util.Scanner input = new java.util.Scanner(System.in);
        System.out.println("Welcome to OurScheme!");
        input.next();
        for (String word = input.next(); !word.equals("(exit)"); word = input.next()) System.out.println("\n> " + word);
        System.out.print("\n> \nThanks for using OurScheme!"); } }"#;
    write(&folder, "class/a.java", java);
    grade(&folder, &["--sandbox"]);
    assert_eq!(scores(&folder), ["a.java,1,1,2", "b.py,1,0,1"]);
    assert!(read(&folder, "out/feedback/b.py.html").contains("SIGABRT"));
}

fn without_a_sandbox_nothing_runs() {
    use std::os::unix::fs::PermissionsExt;

    let folder = course(&[("a.py", "pass")]);
    write(&folder, "bin/bwrap", "#!/bin/sh\necho 'no namespaces' >&2; exit 1\n");
    std::fs::set_permissions(folder.path().join("bin/bwrap"), PermissionsExt::from_mode(0o755))
        .unwrap();
    for (path, reason) in [("tests", "bubblewrap"), ("bin", "no namespaces")] {
        let mut grade = grading(&folder, &["--sandbox"]);
        grade.env("PATH", folder.path().join(path));
        let (status, said) = outcome(grade);
        assert!(
            status == 2 && said.contains(reason) && !folder.path().join("out").exists(),
            "{said}"
        );
    }
}
