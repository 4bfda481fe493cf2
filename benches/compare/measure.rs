//! Timing whole processes.

use std::ffi::OsString;
use std::fs::File;
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// The end of a run's output that is kept. Keeping more would raise the peak that children inherit.
const TAIL: usize = 256;

/// A command, and how its output must end.
pub struct Job {
    command: Vec<OsString>,
    ending: String,
    input: Option<PathBuf>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
}

impl Job {
    pub fn new(command: &[&str], file: &Path, ending: &str) -> Self {
        Self {
            command: command.iter().map(OsString::from).chain([file.into()]).collect(),
            ending: ending.into(),
            input: None,
        }
    }

    pub fn ours(arguments: &[&str], file: &Path, ending: &str) -> Self {
        Self::new(&[&[env!("CARGO_BIN_EXE_ourscheme")], arguments].concat(), file, ending)
    }

    pub fn reading(self, input: &Path) -> Self {
        Self { input: Some(input.into()), ..self }
    }

    /// As Valgrind counts them, if it is installed.
    pub fn instructions(&self, scratch: &Path) -> Option<u64> {
        let mut valgrind = Command::new("valgrind");
        valgrind.arg("--tool=callgrind").args(&self.command).current_dir(scratch);
        let log = String::from_utf8(valgrind.output().ok()?.stderr).ok()?;
        log.split_once("Collected : ")?.1.lines().next()?.parse().ok()
    }

    fn run(&self) -> Cost {
        let mut command = Command::new(&self.command[0]);
        // Guile keeps what it compiles there.
        command.args(&self.command[1..]).env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
        let start = Instant::now();
        #[allow(clippy::zombie_processes, reason = "`wait4` waits for it")]
        let mut child =
            command
                .stdin(self.input.as_ref().map_or(Stdio::null(), |path| {
                    File::open(path).expect("the input exists").into()
                }))
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("the command starts");
        let (mut stdout, mut buffer, mut tail) =
            (child.stdout.take().expect("a pipe"), [0; 1 << 16], Vec::new());
        while let Ok(length @ 1..) = stdout.read(&mut buffer) {
            tail.extend_from_slice(&buffer[length.saturating_sub(TAIL)..length]);
            tail.drain(..tail.len().saturating_sub(TAIL));
        }
        let usage = child.wait4().expect("the command ends");
        let seconds = start.elapsed().as_secs_f64();
        let answer = String::from_utf8_lossy(&tail);
        assert!(
            usage.status.success() && answer.contains(&self.ending),
            "{:?} answered {answer:?}, not {:?}",
            self.command,
            self.ending
        );
        Cost { seconds, mebibytes: usage.rusage.maxrss as f64 / f64::from(1 << 20) }
    }
}

/// The least time and the most memory of each job over `rounds`, in each of which all take a turn.
/// Noise only ever adds time, and taking turns spreads it evenly.
pub fn interleaved(jobs: &[Job], rounds: usize) -> Vec<Cost> {
    let mut costs = vec![Cost { seconds: f64::INFINITY, mebibytes: 0.0 }; jobs.len()];
    for _ in 0..rounds {
        for (job, best) in jobs.iter().zip(&mut costs) {
            let Cost { seconds, mebibytes } = job.run();
            *best = Cost {
                seconds: best.seconds.min(seconds),
                mebibytes: best.mebibytes.max(mebibytes),
            };
        }
    }
    costs
}

/// Runs `job` once for what it leaves behind, such as a compiled file.
pub fn warm_up(job: &Job) {
    job.run();
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// Starts a Markdown table.
pub fn heading<S: AsRef<str>>(columns: &[S]) {
    row(columns);
    row(&vec!["---"; columns.len()]);
}

pub fn row<S: AsRef<str>>(cells: &[S]) {
    println!("| {} |", cells.iter().map(S::as_ref).collect::<Vec<_>>().join(" | "));
}

/// Writes a file piece by piece, since a child starts with this process's peak of memory.
pub fn write_pieces(path: PathBuf, pieces: impl IntoIterator<Item = String>) -> PathBuf {
    let mut file = BufWriter::new(File::create(&path).expect("a scratch file"));
    pieces
        .into_iter()
        .try_for_each(|piece| file.write_all(piece.as_bytes()))
        .and_then(|()| file.flush())
        .expect("room on the disk");
    path
}
