//! A dialogue over pipes.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::support::BINARY;

fn spawn(arguments: &[&str]) -> Child {
    Command::new(BINARY)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

struct Dialogue(Child, Receiver<u8>);

impl Dialogue {
    fn start(arguments: &[&str]) -> Self {
        let mut child = spawn(arguments);
        let (stdout, (sender, receiver)) = (child.stdout.take().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            std::io::BufReader::new(stdout).bytes().try_for_each(|byte| sender.send(byte.unwrap()))
        });
        Self(child, receiver)
    }

    /// The wait only turns a stall into a failure; it measures nothing.
    fn exchange(&mut self, said: &[u8], answer: &[u8]) {
        self.0.stdin.as_mut().unwrap().write_all(said).unwrap();
        let heard: Vec<_> = answer
            .iter()
            .map(|_| self.1.recv_timeout(Duration::from_secs(30)).expect("the dialogue stalled"))
            .collect();
        assert_eq!(heard.escape_ascii().to_string(), answer.escape_ascii().to_string());
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn each_answer_comes_as_soon_as_its_datum_is_complete() {
    let mut dialogue = Dialogue::start(&[]);
    dialogue.exchange(b"", b"Welcome to OurScheme!\n\n> ");
    dialogue.exchange(b"1\n(+ 1 2)", b"3\n\n> ");
    dialogue.exchange(b" (* 2\n", b"");
    dialogue.exchange(b"4) 5\r", b"8\n\n> 5\n\n> ");
    dialogue.exchange(b"\n)", b"ERROR (unexpected token) : atom or '(' expected when token at Line 1 Column 1 is >>)<<\n\n> ");
    dialogue.exchange(b" dropped\n(begin (display-string \"Name? \") (read))\n", b"Name? ");
    dialogue.exchange(b"\"\xB3\x5C\"\n", b"\"\xB3\x5C\"\n\n> ");
    dialogue.exchange(b"(exit)", b"\nThanks for using OurScheme!");
}

#[test]
fn utf16_and_the_calculator_do_not_stall_either() {
    let mut dialogue = Dialogue::start(&["calc"]);
    dialogue.exchange(b"\xFF\xFE7\0\r\0", b"7\n");
}

#[test]
fn a_closed_output_pipe_ends_the_program_quietly() {
    for command in [&[][..], &["run", "-"]] {
        let mut child = spawn(command);
        child.stdin.take().unwrap().write_all(b"(define (f) (write 1) (f)) (f)").unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_closed_output_pipe_does_not_hide_a_fault() {
    for command in [&["check", "--format", "json", "-"][..], &["run", "-"]] {
        let mut child = spawn(command);
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(b"(write 1)(car 1 2)").unwrap();
        assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1), "{command:?}");
    }
}
