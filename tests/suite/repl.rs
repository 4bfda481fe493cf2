//! The REPL, through a real pseudo-terminal.

use std::fs;
use std::path::Path;
use std::process::Command;

use rexpect::session::{PtySession, spawn_command};

use crate::support::BINARY;

/// What the editor writes when it takes over the terminal: bracketed paste on.
const EDITING: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    fn open(history: &Path, arguments: &[&str], no_color: &str) -> Self {
        let mut command = Command::new(BINARY);
        command
            .args(arguments)
            .env("TERM", "xterm")
            .env("OURSCHEME_LANG", "en")
            .env("NO_COLOR", no_color)
            .env("OURSCHEME_HISTORY", history.join("history"));
        Self(spawn_command(command, Some(30_000)).unwrap())
    }

    fn type_(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Types once the editor is listening.
    fn enter(&mut self, keys: &str) -> &mut Self {
        self.sees(EDITING).type_(keys)
    }

    fn sees(&mut self, text: &str) -> &mut Self {
        // rexpect takes each byte for a character.
        self.0.exp_string(&text.bytes().map(char::from).collect::<String>()).unwrap();
        self
    }
}

#[test]
fn entries_span_lines_and_errors_get_reports() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal.sees("Welcome to OurScheme!").enter("12\r").sees("\n12\r\n");
    terminal.enter("(define (twice x)\r  (* 2 x))\r").sees("twice defined");
    terminal
        .enter("(twice 'a)\r")
        .sees("ERROR (* with incorrect argument type) : a\r\nourscheme::argument_type")
        .sees("[<repl>:3:8]");
    terminal
        .enter("\x1b[200~(twice 100)\n(twice\n 200)\x1b[201~\r")
        .sees("200\r\n")
        .sees("400\r\n");
    terminal.enter("(twice 300)\r(twice 400)\r").sees("600\r\n").sees("800\r\n");
    terminal
        .enter("(begin (display-string \"Name? \") (list (read)))\r")
        .sees(EDITING)
        .sees("Name? ")
        .type_("Ann\r")
        .sees("( Ann");
    terminal.enter("\x04").sees("Thanks for using OurScheme!\r\n").0.exp_eof().unwrap();
}

#[test]
fn control_c_abandons_and_keeps_the_definitions() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    let example =
        include_str!("reports.md").split("```text\n").nth(1).unwrap().split("```").next().unwrap();
    terminal.enter("(define (spin) (spin))\r").sees("spin defined");
    terminal.enter("(list 1\r2\x03");
    terminal
        .enter("((lambda () (write (* 6 7 1000)) (spin))) 'never\r")
        .sees("42000")
        .type_("\x03")
        .sees(&example.replace('\n', "\r\n"));
    terminal.enter("(read)\r").enter("\x03").sees("ERROR : read");
    let before = terminal.enter("spin\r").0.exp_string("#<procedure spin>").unwrap();
    assert!(!before.contains("never"));
}

#[test]
fn tab_completes_and_history_outlives_the_run() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal.enter("(define greeting \"hi\")\r").sees("greeting defined");
    terminal.enter("(string-ap\t gree\t \"!\")\r").sees("\"hi!\"");
    terminal.enter("(* 11\r11)\r").sees("121").enter("\x04").0.exp_eof().unwrap();
    Terminal::open(home.path(), &[], "1").enter("\x1b[A\r").sees("121");
}

#[test]
fn tokens_are_coloured_and_brackets_matched() {
    let home = tempfile::tempdir().unwrap();
    let typed = "(if \")\" 1)";
    Terminal::open(home.path(), &[], "")
        .enter(typed)
        .sees("\x1b[7m(\x1b[0m\x1b[35mif\x1b[0m \x1b[32m\")\"\x1b[0m \x1b[33m1\x1b[0m)")
        .type_("\x03")
        .enter("x\r")
        .sees("\x1b[31mourscheme::");
    Terminal::open(home.path(), &[], "1").enter(typed).sees("\x1b[7m(\x1b[0mif \")\" 1)");
}

#[test]
fn the_calculator_has_the_editor_too() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["calc"], "1");
    terminal.enter("(/\r4)\r").sees("0.25\r\n> ").enter("exit\r").0.exp_eof().unwrap();
}

#[test]
fn an_open_form_is_marked_and_indented() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal.enter("(list (* 111\r").sees("…     ").type_("3)\r").sees("…   ").type_("\x1b[A");
    terminal.sees("> (list ").type_(" . )\r").sees("Line 2 Column 10 is >>)<<");
}

#[test]
fn a_file_is_loaded_and_loaded_again() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join("my file.scm");
    let name = file.to_str().unwrap();
    fs::write(
        &file,
        b"1\r\n(define s \"\xB3\x5C\")\r\n(define (f) (car 7))\r\n(exit)\r\n(define s 0)",
    )
    .unwrap();
    let mut terminal = Terminal::open(home.path(), &["-i", name], "1");
    terminal.sees("f defined").enter("s\r").sees("\"許\"").enter("(f)\r").sees("my file.scm:3:18]");
    fs::write(&file, "(define (f) (* 111 4))\n(list").unwrap();
    terminal.enter(":reload\r").sees("END-OF-FILE").enter("(f)\r").sees("444");
    terminal.enter(":load nothing.scm\r").sees("nothing.scm: ");
    terminal
        .enter(&format!(":load \"{name}\"\r"))
        .sees("f defined")
        .enter(":env\r")
        .sees("f = #<procedure f>");
    terminal.enter(":quit\r").sees("Thanks for using OurScheme!").0.exp_eof().unwrap();
}

#[test]
fn commands_show_the_work_and_change_nothing() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal.enter("help\r").sees(":load FILE").enter(":help cons\r").sees("makes a pair");
    terminal.enter("(define n 40) (define (next) (set! n (+ n 1))) (next)\r").sees("41\r\n");
    terminal.enter(":steps (next)\r").sees("n → 41").sees("> 42");
    terminal.enter("(* n 10)\r").sees("410").enter(":tokens\r").sees("SYMBOL       n");
    terminal.enter(":tree (a . b)\r").sees("●── a").enter(":tre\r").sees("did you mean `:tree`?");
    terminal.enter("(define :env 777)\r").sees("defined").enter(":env\r").sees("777");
    terminal.enter("exit\r").sees("Thanks for using OurScheme!").0.exp_eof().unwrap();
}

#[test]
fn a_paste_keeps_its_tabs_and_loses_its_test_number() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal
        .enter("(+ 100\t23)\r")
        .sees("123\r\n")
        .enter("(car\t'(string-a\tx))\r")
        .sees("\nstring-a\r\n");
    for first_line in ["7", "7 ; Problem seven"] {
        let paste = format!("\x1b[200~{first_line}\n(* 11 11)\x1b[201~\r");
        let before = terminal.enter(&paste).sees("test number").0.exp_string("121").unwrap();
        assert!(!before.contains('7'), "{before}");
    }
    let lines = "(+ 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1)\r".repeat(50);
    let drawn = terminal.enter(&format!("(+\r{lines})\r")).0.exp_string("1000\r\n").unwrap();
    assert!(drawn.len() < 100 * lines.len(), "{}", drawn.len());
}

#[test]
fn control_d_ends_only_a_read() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal
        .enter("(error-object? (read))\r")
        .enter("\x04")
        .sees("#t\r\n")
        .enter("(* 111 5)\r")
        .sees("555");
}

#[test]
fn an_old_history_opens_whole_and_grows() {
    let home = tempfile::tempdir().unwrap();
    let old = b"#V2\n(list \"a\\\\nb\"\\n 600)\n\"\xB3\xB3\xFF\"\n";
    fs::write(home.path().join("history"), old).unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    terminal.enter("\x1b[A\x1b[A\r").sees("( \"a\r\nb\"\r\n  600");
    let grown = [&old[..], b"(list \"a\\\\nb\"\\n 600)\n"].concat();
    assert_eq!(fs::read(home.path().join("history")).unwrap(), grown);
}

#[test]
fn a_dumb_terminal_has_one_prompt_and_control_c() {
    let home = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    command.env("TERM", "dumb").env("OURSCHEME_HISTORY", home.path().join("history"));
    let mut terminal = Terminal(spawn_command(command, Some(30_000)).unwrap());
    let before = terminal.sees("> ").type_("(list 1\n").0.exp_string("  ").unwrap();
    assert!(!before.contains('>'), "{before}");
    terminal.type_("\x03").sees("> ").type_("(* 111 6)\n").sees("666\r\n");
}

#[test]
fn a_signal_gives_the_terminal_back() {
    use rustix::termios::{LocalModes, tcgetattr};

    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    let is_cooked = |terminal: &Terminal| {
        let modes = tcgetattr(terminal.0.process.get_file_handle().unwrap()).unwrap().local_modes;
        modes.contains(LocalModes::ICANON)
    };
    assert!(!is_cooked(terminal.sees(EDITING)));
    terminal.0.process.signal(rexpect::process::signal::SIGTERM).unwrap();
    assert!(is_cooked(terminal.sees("\x1b[?2004l")));
}

#[test]
fn a_report_fits_a_narrow_terminal() {
    use rustix::termios::{Winsize, tcsetwinsize};

    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &["--project", "3"], "1");
    let size = Winsize { ws_row: 24, ws_col: 40, ws_xpixel: 0, ws_ypixel: 0 };
    tcsetwinsize(terminal.sees(EDITING).0.process.get_file_handle().unwrap(), size).unwrap();
    terminal
        .type_("(define (adder amount) (lambda (x) (+ x amount))) ((adder 1) 2)\r")
        .sees(") : amount\r\n");
    let report: Vec<_> =
        terminal.0.exp_string("\r\n> ").unwrap().chars().map(|byte| byte as u8).collect();
    let report = String::from_utf8(report).unwrap().replace('\r', "");
    assert!(report.lines().all(|line| line.chars().count() <= 40), "{report}");
    insta::assert_snapshot!(report);
}

#[test]
fn check_says_that_a_file_is_clean() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path(), &["check", "examples/primes.scm"], "1")
        .sees("No mistakes found in 1 file.");
}

#[test]
fn a_terminal_gets_the_language_of_the_system() {
    let home = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    command
        .env("TERM", "xterm")
        .env("LC_ALL", "zh_TW.UTF-8")
        .env("OURSCHEME_HISTORY", home.path().join("history"));
    command.env_remove("LANGUAGE").env_remove("OURSCHEME_LANG");
    Terminal(spawn_command(command, Some(30_000)).unwrap()).enter(":help\r").sees("列出全域變數");
}

#[test]
fn it_names_the_full_language_and_each_project_keeps_its_definitions() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::open(home.path(), &[], "1");
    let adder = "(define (adder n) (lambda (x) (+ x n))) ((adder 700) 7)\r";
    terminal.sees("This is the full language").enter(adder).sees("707");
    terminal.enter(":project 5\r").sees("the projects are");
    terminal.enter(":project 3\r").sees("Now in Project 3");
    terminal.enter(adder).sees("ERROR (unbound symbol) : n");
    terminal.enter(":project full\r").enter("((adder 800) 8)\r").sees("808");
}
