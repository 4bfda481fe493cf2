//! Runs the interpreter under test. Whatever it does, this returns, and leaves nothing running.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::files;
use crate::source::readable;
use crate::tools::grade::{Attempt, Ending};

const COMPLAINT_BYTES: usize = 1024;
const COMPLAINT_LINES: usize = 6;

/// How long to wait for the pipes of a program that has ended. Only an escaped child holds them.
const GRACE: Duration = Duration::from_secs(1);

enum Chunk {
    Output(Vec<u8>),
    Complaint(Vec<u8>),
}

/// Runs `command`, without a shell, on `input`. Far more output than `expected` bytes is a flood.
pub(super) fn run(
    command: &[OsString],
    input: &[u8],
    expected: usize,
    timeout: Duration,
) -> io::Result<Attempt> {
    let mut process = Command::new(&command[0]);
    process.args(&command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child =
        family::spawn(&mut process).map_err(|error| files::about(command[0].as_ref(), &error))?;

    // A thread for each pipe, so that none can fill while we wait on another.
    let (sender, chunks) = mpsc::sync_channel(16);
    let (stdin, input) = (child.stdin.take(), input.to_vec());
    thread::spawn(move || stdin.map(|mut stdin| stdin.write_all(&input)));
    relay(child.stdout.take(), Chunk::Output, sender.clone());
    relay(child.stderr.take(), Chunk::Complaint, sender);

    let max_output = 2 * expected + (1 << 20);
    let (mut output, mut complaints) = (Vec::new(), Vec::new());
    let mut deadline = Instant::now() + timeout;
    let mut ending = None;
    loop {
        let closed = match chunks.recv_timeout(Duration::from_millis(5)) {
            Ok(Chunk::Output(bytes)) => {
                output.extend(bytes);
                false
            }
            Ok(Chunk::Complaint(bytes)) => {
                complaints.extend(bytes);
                complaints.drain(..complaints.len().saturating_sub(COMPLAINT_BYTES));
                false
            }
            Err(error) => error == RecvTimeoutError::Disconnected,
        };
        let (flooded, late) = (output.len() > max_output, Instant::now() > deadline);
        if ending.is_some() {
            if closed || flooded || late {
                break;
            }
            continue;
        }
        ending = match child.try_wait() {
            _ if flooded => Some(Ending::Flooded(max_output)),
            Ok(Some(status)) if status.success() => Some(Ending::Finished),
            Ok(Some(status)) => Some(Ending::Crashed(status.to_string().replacen(": ", " ", 1))),
            _ => late.then_some(Ending::TimedOut(timeout)),
        };
        if ending.is_some() {
            family::end(&mut child);
            deadline = Instant::now() + GRACE;
        } else if closed {
            thread::sleep(Duration::from_micros(200));
        }
    }
    let complaints = readable(&complaints);
    let lines: Vec<_> = complaints.lines().collect();
    let complaints = lines[lines.len().saturating_sub(COMPLAINT_LINES)..].join("\n");
    Ok(Attempt { output, ending: ending.unwrap_or(Ending::Finished), complaints })
}

fn relay(
    pipe: Option<impl Read + Send + 'static>,
    wrap: fn(Vec<u8>) -> Chunk,
    sender: SyncSender<Chunk>,
) {
    let Some(mut pipe) = pipe else { return };
    thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(length @ 1..) = pipe.read(&mut buffer)
            && sender.send(wrap(buffer[..length].to_vec())).is_ok()
        {}
    });
}

/// A child and its descendants, as a process group.
#[cfg(unix)]
mod family {
    use std::os::unix::process::CommandExt;
    use std::sync::{Mutex, MutexGuard, Once, PoisonError};

    use rustix::process::{Pid, Signal, kill_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    use super::{Child, Command, io, thread};

    fn running() -> MutexGuard<'static, Vec<Pid>> {
        static RUNNING: Mutex<Vec<Pid>> = Mutex::new(Vec::new());
        RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        static WATCH: Once = Once::new();
        WATCH.call_once(end_all_when_signalled);
        let mut running = running();
        let child = command.process_group(0).spawn()?;
        running.push(Pid::from_child(&child));
        Ok(child)
    }

    pub fn end(child: &mut Child) {
        let group = Pid::from_child(child);
        let _ = kill_process_group(group, Signal::KILL);
        running().retain(|&other| other != group);
        let _ = child.kill().and_then(|()| child.wait());
    }

    /// A group of its own does not get the terminal's Ctrl-C, so we pass that on as we go.
    fn end_all_when_signalled() {
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGHUP]) else {
            return;
        };
        thread::spawn(move || {
            if let Some(signal) = signals.forever().next() {
                let running = running();
                for &group in running.iter() {
                    let _ = kill_process_group(group, Signal::KILL);
                }
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

/// A child and its descendants, as Windows' `taskkill` finds them.
#[cfg(not(unix))]
mod family {
    use super::{Child, Command, io};

    pub fn spawn(command: &mut Command) -> io::Result<Child> {
        command.spawn()
    }

    pub fn end(child: &mut Child) {
        if let Ok(None) = child.try_wait() {
            let _ = Command::new("taskkill")
                .args(["/T", "/F", "/PID", &child.id().to_string()])
                .output();
        }
        let _ = child.kill().and_then(|()| child.wait());
    }
}
