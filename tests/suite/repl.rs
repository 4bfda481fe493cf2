//! The REPL, through a real pseudo-terminal.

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
    let in_the_manual = include_str!("../../docs/diagnostics.md")
        .split("```text\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    terminal.enter("(define (spin) (spin))\r").sees("spin defined");
    terminal.enter("(list 1\r2\x03");
    terminal
        .enter("((lambda () (write (* 6 7 1000)) (spin))) 'never\r")
        .sees("42000")
        .type_("\x03")
        .sees(&in_the_manual.replace('\n', "\r\n"));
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
fn the_calculator_prompts_only_here() {
    let home = tempfile::tempdir().unwrap();
    Terminal::open(home.path(), &["calc"], "1").sees("> ").type_("(/ 4)\n").sees("0.25\r\n> ");
}
