//! Runs the interpreter under test. Whatever it does, this returns, and leaves nothing running.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::RwLock;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::usage::{Usage, UsageMeter};
use super::workspace::{self, Workspace};
use super::{group, sandbox};
use crate::files;
use crate::judge::{Attempt, Crash, Ending};
use crate::source::readable;

/// Enough for the longest trace that Java prints.
const COMPLAINT_BYTES: usize = 256 << 10;
const COMPLAINT_LINES: usize = 6;
const TRACE_FRAMES: usize = 3;
const LONGEST_LINE: usize = 300;

/// Ten times what an ordinary build needs, and far more than a small input does under a sanitizer.
const TOOL_MEMORY: usize = 2 << 30;

const MAX_PROCESSES: usize = 32;

/// How long to wait for the pipes of a program that has ended. Only an escaped child holds them.
const GRACE: Duration = Duration::from_secs(1);

enum Chunk {
    Output(Vec<u8>),
    Complaint(Vec<u8>),
}

/// Which end of a long stderr matters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    Start,
    End,
}

/// When a run is ended.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    pub time: Duration,
    pub memory: usize,
    /// The most processor time without new output, if there is such a limit at the moment.
    pub silence: &'a dyn Fn() -> Option<Duration>,
    /// How often its usage is read. A reading looks at every process of the machine.
    pub interval: Duration,
    pub company: Company,
    /// A run that has one is also held to its size, and to [`MAX_PROCESSES`].
    pub workspace: Option<&'a Workspace>,
}

/// Whether other children of ours may run at the same time.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Company {
    Shared,
    Alone,
}

impl Limits<'_> {
    /// For a compiler or another tool, which is seldom near its limits.
    pub fn of_tool(time: Duration) -> Self {
        Self {
            time,
            memory: TOOL_MEMORY,
            silence: &|| None,
            interval: Duration::from_millis(200),
            company: Company::Shared,
            workspace: None,
        }
    }

    /// How a run ends that has this `usage` after so long, if that is too much.
    fn breach(&self, usage: &Usage, elapsed: Duration) -> Option<Ending> {
        Some(match self.workspace {
            _ if usage.memory > self.memory => Ending::Crashed(Crash::Memory(self.memory)),
            Some(_) if usage.processes > MAX_PROCESSES => {
                Ending::Crashed(Crash::Processes(MAX_PROCESSES))
            }
            Some(own) if own.is_overfull() => Ending::Crashed(Crash::Files(workspace::MAX_SIZE)),
            _ if (self.silence)().is_some_and(|most| usage.silence > most) => {
                Ending::TimedOut(elapsed)
            }
            _ => return None,
        })
    }
}

/// Runs `command` on `input`. Far more output than `expected` bytes is a flood.
pub(super) fn run(
    command: Command,
    input: &[u8],
    expected: usize,
    limits: Limits,
) -> io::Result<Attempt> {
    let attempt = run_raw(command, input, expected, limits, Keep::End)?;
    let complaints = last_words(&attempt.complaints);
    Ok(Attempt { output: as_on_unix(attempt.output), complaints, ..attempt })
}

/// Like [`run`], but with all that is kept of stderr.
pub(crate) fn run_raw(
    mut command: Command,
    input: &[u8],
    expected: usize,
    limits: Limits,
    keep: Keep,
) -> io::Result<Attempt> {
    // Python keeps its output in a buffer, which is lost if the program hangs or is stopped.
    command.env("PYTHONUNBUFFERED", "1");
    // The bytes of a Big5 input must pass through Python as they do through C.
    command.env("PYTHONIOENCODING", "utf-8:surrogateescape");
    // No grader minds a leak, and a sanitizer that reports one loses the program's output.
    if command.get_envs().all(|(name, _)| name != "ASAN_OPTIONS") {
        command.env(
            "ASAN_OPTIONS",
            std::env::var_os("ASAN_OPTIONS").unwrap_or("detect_leaks=0".into()),
        );
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    static COMPUTER: RwLock<()> = RwLock::new(());
    let _shared = (limits.company == Company::Shared).then(|| COMPUTER.read());
    let _alone = (limits.company == Company::Alone).then(|| COMPUTER.write());
    let mut child = group::spawn(&mut command)
        .map_err(|error| files::about(command.get_program().as_ref(), &error))?;

    // A thread for each pipe, so that none can fill while we wait on another.
    let (sender, chunks) = mpsc::sync_channel(16);
    let (stdin, input) = (child.stdin.take(), input.to_vec());
    thread::spawn(move || stdin.map(|mut stdin| stdin.write_all(&input)));
    relay(child.stdout.take(), Chunk::Output, sender.clone());
    relay(child.stderr.take(), Chunk::Complaint, sender);

    let max_output = 2 * expected + (1 << 20);
    let (mut output, mut complaints) = (Vec::new(), Vec::new());
    let (start, mut meter) = (Instant::now(), UsageMeter::new(child.id(), limits.interval));
    let mut deadline = start + limits.time;
    let (mut ending, mut processor_time) = (None, Duration::ZERO);
    let mut has_started = !sandbox::is_enabled();
    loop {
        let closed = match chunks.recv_timeout(Duration::from_millis(5)) {
            Ok(Chunk::Output(bytes)) => {
                output.extend(bytes);
                false
            }
            Ok(Chunk::Complaint(bytes)) => {
                complaints.extend(bytes);
                has_started = has_started || sandbox::take_sign_of_start(&mut complaints);
                match keep {
                    Keep::Start => complaints.truncate(COMPLAINT_BYTES),
                    Keep::End => {
                        drop(complaints.drain(..complaints.len().saturating_sub(COMPLAINT_BYTES)))
                    }
                }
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
            Ok(Some(status)) => Some(Ending::Crashed(Crash::Status(
                sandbox::inner_status(status).to_string().replacen(": ", " ", 1),
            ))),
            _ if late || group::must_stop() => Some(Ending::TimedOut(limits.time)),
            _ => meter.read(output.len()).and_then(|usage| {
                processor_time = usage.time;
                limits.breach(&usage, start.elapsed())
            }),
        };
        if ending.is_some() {
            group::end(&mut child);
            deadline = Instant::now() + GRACE;
        } else if closed {
            thread::sleep(Duration::from_micros(200));
        }
    }
    let complaints = readable(&complaints).into_owned();
    let ending = ending.unwrap_or(Ending::Finished);
    if !has_started && matches!(ending, Ending::Crashed(_)) && !group::must_stop() {
        return Err(io::Error::other(say!("sandbox-failed", why = complaints.trim())));
    }
    Ok(Attempt { output, ending, complaints, processor_time })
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

/// The last lines of stderr. Of a Java trace it keeps the first frames, so that its cause shows.
fn last_words(complaints: &str) -> String {
    let mut frames = 0;
    let lines = complaints.lines().filter(|line| {
        frames = if line.trim_start().starts_with("at ") { frames + 1 } else { 0 };
        frames <= TRACE_FRAMES
    });
    let lines: Vec<String> = lines.map(|line| line.chars().take(LONGEST_LINE).collect()).collect();
    lines[lines.len().saturating_sub(COMPLAINT_LINES)..].join("\n")
}

/// The C library of Windows writes each `\n` as `\r\n`, which the grader's does not.
pub(crate) fn as_on_unix(output: Vec<u8>) -> Vec<u8> {
    if !cfg!(windows) {
        return output;
    }
    let lines = output.split_inclusive(|&byte| byte == b'\n');
    lines
        .flat_map(|line| line.strip_suffix(b"\r\n").map_or([line, b""], |text| [text, b"\n"]))
        .flatten()
        .copied()
        .collect()
}
