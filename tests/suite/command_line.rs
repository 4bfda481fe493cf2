//! The session command, `run`, and what all commands share.

use ourscheme::{Config, evaluate};

use crate::support::{BINARY, files, root, run, run_among, split_answers};

#[test]
fn the_mode_changes_only_stderr() {
    let [plain, strict, friendly] =
        [&[][..], &["--strict"], &["--friendly"]].map(|flags| run(flags, "(car 1)"));
    assert!(plain.stdout == strict.stdout && strict.stdout == friendly.stdout);
    assert_eq!((plain.status, &*plain.stderr, &*strict.stderr), (0, "", ""));
    assert!(friendly.stderr.starts_with("ourscheme::argument_type"));
    assert_eq!(run(&["--strict", "--friendly"], "").status, 2);
}

#[test]
fn only_a_first_line_of_digits_is_a_test_number() {
    for (input, expected) in [
        ("12\n5", &["5"][..]),
        ("12 \t; note\n5", &["5"]),
        ("12", &[]),
        ("12 5", &["12", "5"]),
        (" 12\n", &[]),
        ("-1\n", &["-1"]),
        ("\n \t\n 1\n2", &["2"]),
        ("\n1 2", &["1", "2"]),
        ("; title\n1", &["1"]),
    ] {
        assert_eq!(split_answers(&run(&["--project", "1"], input).stdout), expected, "{input:?}");
    }
    assert_eq!(split_answers(&run(&[], "\n12\n5").stdout), ["12", "5"]);
    assert!(run(&["--project", "1"], "\n\n1\n )").stdout.contains("Line 1 Column 2"));
    assert_eq!(split_answers(&run(&["--no-test-number"], "12\n5").stdout), ["12", "5"]);
}

#[test]
fn colour_is_only_for_terminals_unless_asked_for() {
    assert!(!run(&["--friendly"], "x").stderr.contains('\x1b'));
    let always = run(&["--friendly", "--color", "always"], "x");
    assert!(always.stderr.contains('\x1b') && !always.stdout.contains('\x1b'));
}

#[test]
fn a_missing_file_or_a_directory_is_named() {
    for command in [&[][..], &["run"], &["check"], &["calc"], &["grade"]] {
        for path in ["missing.in", "."] {
            let result = run(&[command, &[path]].concat(), "");
            assert_eq!((result.status, &*result.stdout), (2, ""), "{command:?} {path}");
            assert!(
                result.stderr.starts_with(&format!("ourscheme: {path}: ")),
                "{}",
                result.stderr
            );
        }
    }
}

#[test]
fn bad_values_are_usage_errors() {
    for flags in [
        ["--project", "5"],
        ["--max-memory", "lots"],
        ["--max-memory", "64"],
        ["--timeout", "0"],
        ["--timeout", "nan"],
        ["--encoding", "gbk"],
    ] {
        assert_eq!(run(&flags, "").status, 2, "{flags:?}");
    }
}

#[test]
fn every_command_has_help_and_completion() {
    let completions = run(&["completions", "bash"], "").stdout;
    for (command, flag) in [
        ("run", "--max-depth"),
        ("check", "--format"),
        ("grade", "--exact"),
        ("hunt", "--seed"),
        ("calc", "--encoding"),
    ] {
        let (overview, help) = (run(&["--help"], "").stdout, run(&[command, "--help"], "").stdout);
        let listed = overview.split_once(&format!("\n  {command} ")).unwrap().1.lines().next();
        assert_eq!(help.lines().next(), listed.map(str::trim));
        assert!(help.contains(flag) && completions.contains(flag), "{command}");
    }
}

#[test]
fn a_script_prints_only_what_it_writes_and_reads_stdin() {
    let script = b"#!/usr/bin/env -S ourscheme run\n(define x (read))\n(+ 1 2)\n(write (* x 2))\n(exit)\n(write 0)";
    let result = run_among(&[("s.scm", script)], &["run", "s.scm"], "21\n");
    assert_eq!((result.status, &*result.stdout, &*result.stderr), (0, "42", ""));
}

#[test]
fn a_script_stops_at_its_first_error() {
    for (script, line) in [
        ("(write 1) (car 2) (write 3)", "ERROR (car with incorrect argument type) : 2\n"),
        ("(write 1) (write", "ERROR (no more input) : END-OF-FILE encountered\n"),
    ] {
        let result = run_among(&[("s.scm", script.as_bytes())], &["run", "s.scm"], "");
        assert_eq!((result.status, &*result.stdout, &*result.stderr), (1, "1", line));
    }
}

#[test]
fn a_report_can_span_the_script_and_what_it_read() {
    let result = run_among(
        &[("s.scm", b"#!x\n(list (eval (read)))")],
        &["run", "--friendly", "s.scm"],
        "\n(car 2)",
    );
    assert!(
        result.stderr.contains("[<stdin>:2:6]") && result.stderr.contains("s.scm:2:7"),
        "{}",
        result.stderr
    );
}

#[test]
fn the_examples_give_their_outputs() {
    for path in files(&root().join("examples"), "scm") {
        let expected = std::fs::read(path.with_extension("out")).unwrap();
        assert_cmd::Command::new(BINARY).arg("run").arg(&path).assert().success().stdout(expected);
    }
    let sessions = root().join("examples/project-3");
    assert_eq!(
        run(&["grade", "--exact", "--project", "3", sessions.to_str().unwrap()], "").status,
        0
    );
}

#[test]
fn the_library_evaluates_a_string() {
    let evaluate =
        |program| evaluate(&Config::default(), program).map_err(|error| error.to_string());
    assert_eq!(evaluate("1 (write 2) 3 ; end"), Ok("23".into()));
    assert_eq!(evaluate("(define x 1)"), Ok(String::new()));
    assert_eq!(evaluate("(write 1) (exit) nope"), Ok("1".into()));
    assert_eq!(evaluate("1 (+"), Err("ERROR (no more input) : END-OF-FILE encountered".into()));
}

#[test]
fn the_library_does_not_cut_its_text_silently() {
    let flood = "(define (f n) (if (> n 0) (begin (write 1234567890) (f (- n 1))) 0)) (f 200000)";
    for ending in ["", " (car 1)"] {
        let result = evaluate(&Config::default().max_memory(1 << 20), &format!("{flood}{ending}"));
        assert_eq!(result.unwrap_err().to_string(), "ERROR : write");
    }
}

#[test]
fn a_command_may_follow_its_flags_and_a_slip_gets_a_hint() {
    let files: [(&str, &[u8]); 2] = [("f.scm", b"(write 12)"), ("chec", b"(+ 30 4)")];
    assert_eq!(run_among(&files, &["--project", "4", "--strict", "run", "f.scm"], "").stdout, "12");
    let slip = run_among(&files, &["chek", "f.scm"], "");
    assert!(slip.status == 2 && slip.stderr.contains("`check`"), "{}", slip.stderr);
    assert!(run_among(&files, &["chec"], "").stdout.contains("> 34"));
}

#[test]
fn a_piped_session_follows_its_file_and_has_no_commands() {
    let answers =
        run_among(&[("f.scm", b"(define x 5) ; no line end")], &["-i", "f.scm"], "x\n:quit\nx")
            .stdout;
    assert!(answers.contains("> 5\n\n> ERROR (unbound symbol) : :quit\n\n> 5\n"), "{answers}");
}

#[test]
fn the_program_needs_no_dashes_before_it() {
    let hunt = run(&["hunt", "--project", "3", "--first", "--seed", "1", BINARY], "");
    assert!(hunt.status == 1 && hunt.stdout.contains("no-capture"), "{}", hunt.stderr);
    let files: [(&str, &[u8]); 2] = [("a.in", b"1\n(exit)\n"), ("main.cpp", b"int main() {}")];
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut grade = assert_cmd::Command::new(BINARY);
    grade
        .args(["grade", "--project", "1", "a.in", "main.cpp"])
        .current_dir(&folder)
        .env("PATH", "");
    let said = String::from_utf8(grade.assert().code(2).get_output().stdout.clone()).unwrap();
    assert!(said.contains("No compiler") && said.contains("`.exe`"), "{said}");
}

#[test]
fn a_command_that_names_the_flag_for_nesting_takes_it() {
    for command in ["check", "calc"] {
        let stderr =
            |levels| run(&[command, "--max-nesting", levels, "-"], "(+ 1 (+ 1 (+ 1 2)))").stderr;
        assert!(stderr("2").contains("`--max-nesting`") && stderr("3").is_empty(), "{command}");
    }
}

#[test]
fn a_lone_number_is_said_to_be_the_test_number() {
    let said = |mode, input| run(&[mode, "--project", "1"], input).stderr;
    assert!(said("--friendly", "007\n").contains("taken as the test number"));
    assert_eq!(said("--friendly", "007\n8\n") + &said("--strict", "007\n"), "");
}
