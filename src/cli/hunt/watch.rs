//! `hunt --watch`: a hunt after each change of the program, until Ctrl-C.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use super::Hunter;
use crate::cli::options::Format;
use crate::cli::{Status, complain};
use crate::submission::{Watch, is_interrupted};

const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";
/// How often the wait looks for a change, a typed number and Ctrl-C.
const TICK: Duration = Duration::from_millis(10);

pub(super) fn run(hunter: &mut Hunter, watch: &Watch) -> io::Result<Status> {
    let is_text = hunter.arguments.format == Format::Text;
    let (typed, mut status) = (typed_numbers(), Status::Done);
    while !is_interrupted() {
        watch.accept();
        if is_text && io::stdout().is_terminal() {
            write!(io::stdout(), "{CLEAR_SCREEN}").and_then(|()| io::stdout().flush())?;
        }
        status = match hunter.hunt(Some(watch)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Err(error),
            // The next save may fix it, as when the IDE has not finished its build.
            Err(error) => complain(&error),
            Ok(own) => own.unwrap_or(status),
        };
        if is_text && !watch.has_changed() && !is_interrupted() {
            writeln!(io::stdout(), "{}", text!("hunt-watching"))?;
        }
        while !watch.has_changed() && !is_interrupted() {
            match typed.try_recv().map(|number| hunter.saved.details(number)) {
                Ok(Ok(details)) => writeln!(io::stdout(), "\n{details}")?,
                Ok(Err(error)) => drop(complain(&error)),
                Err(_) => thread::sleep(TICK),
            }
        }
    }
    Ok(status)
}

fn typed_numbers() -> Receiver<usize> {
    let (sender, numbers) = mpsc::channel();
    if io::stdin().is_terminal() {
        thread::spawn(move || {
            let lines = io::stdin().lines().map_while(Result::ok);
            lines.filter_map(|line| line.trim().parse().ok()).try_for_each(|one| sender.send(one))
        });
    }
    numbers
}
