//! `ourscheme hunt --project P -- COMMAND…`: a small input that an interpreter gets wrong.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::ProgressBar;

use super::options::{Coloring, duration, project};
use super::{Status, child, files};
use crate::language::Dialect;
use crate::report::counted;
use crate::session::Config;
use crate::tools::grade::{Attempt, Comparison, Mismatch, Transcript, Verdict};
use crate::tools::hunt::{Generator, Trial, shrink};

/// After this long, what has been shrunk so far is shown.
const SHRINKING_TIME: Duration = Duration::from_secs(60);

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose rules apply
    #[arg(long, value_name = "P", value_parser = project())]
    project: Dialect,
    /// Repeat the hunt that printed this seed [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Keep the input that was found, and its expected output, in this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// How long to search
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = duration)]
    budget: Duration,
    /// Stop after this many sessions, even if there is time left
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    sessions: Option<u64>,
    /// The most time for one session
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = duration)]
    timeout: Duration,
    #[command(flatten)]
    coloring: Coloring,
    /// The interpreter to test, run without a shell
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    if let Some(folder) = &arguments.save {
        fs::create_dir_all(folder).map_err(|error| files::about(folder, &error))?;
    }
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let mut generator = Generator::new(arguments.project, seed);
    let mut hunter = Hunter { arguments, progress: ProgressBar::new_spinner(), slowest: None };
    let (start, mut sessions, mut forms) = (Instant::now(), 0, 0);
    while sessions == 0
        || (start.elapsed() < arguments.budget && Some(sessions as u64) != arguments.sessions)
    {
        let trial = generator.trial();
        (sessions, forms) = (sessions + 1, forms + trial.forms.len());
        hunter.progress.set_message(format!("session {sessions}"));
        let (attempt, verdict) = hunter.attempt(&trial, arguments.timeout)?;
        if verdict.is_failure() {
            let (trial, attempt) = hunter.shrink(trial, attempt, verdict)?;
            hunter.progress.finish_and_clear();
            let text = describe(&trial, &attempt, seed, arguments)?;
            let printed =
                write!(io::stdout(), "Found a disagreement in session {sessions}. {text}");
            return Status::Fault.after(printed);
        }
    }
    hunter.progress.finish_and_clear();
    writeln!(
        io::stdout(),
        "No disagreement in {} ({}), with seed {seed}.",
        counted(sessions, "session"),
        counted(forms, "form")
    )?;
    Ok(Status::Done)
}

struct Hunter<'a> {
    arguments: &'a Arguments,
    progress: ProgressBar,
    /// The longest that the program has taken for a session that it finished.
    slowest: Option<Duration>,
}

impl Hunter<'_> {
    fn attempt(&mut self, trial: &Trial, timeout: Duration) -> io::Result<(Attempt, Verdict)> {
        self.progress.tick();
        let start = Instant::now();
        let attempt = child::run(
            &self.arguments.command,
            trial.input.as_bytes(),
            trial.expected.len(),
            timeout,
        )?;
        let verdict = attempt.verdict(&trial.expected, Comparison::AsGrader);
        if verdict != Verdict::Timeout {
            self.slowest = self.slowest.max(Some(start.elapsed()));
        }
        Ok((attempt, verdict))
    }

    /// Keeps to the same kind of failure, so that a second bug does not lead it astray.
    fn shrink(
        &mut self,
        trial: Trial,
        attempt: Attempt,
        verdict: Verdict,
    ) -> io::Result<(Trial, Attempt)> {
        self.progress.set_message("shrinking");
        let (start, timeout) = (Instant::now(), self.arguments.timeout);
        let small = shrink(trial.clone(), |candidate| {
            // Waiting out every hang in full would leave time for only a few tries.
            let patience = self
                .slowest
                .map_or(timeout, |slowest| timeout.min(5 * slowest + Duration::from_millis(200)));
            Ok::<_, io::Error>(
                start.elapsed() < SHRINKING_TIME && self.attempt(candidate, patience)?.1 == verdict,
            )
        })?;
        let (again, confirmed) = self.attempt(&small, timeout)?;
        Ok(if confirmed.is_failure() { (small, again) } else { (trial, attempt) })
    }
}

fn describe(
    trial: &Trial,
    attempt: &Attempt,
    seed: u64,
    arguments: &Arguments,
) -> io::Result<String> {
    let stem = format!("hunt-{seed}");
    let config =
        Config { color: arguments.coloring.on(&io::stdout()), ..Config::new(arguments.project) }
            .name(format!("{stem}.in"));
    let ours = Transcript::record(&config, trial.input.as_bytes(), None);
    let mismatch = Mismatch::find(&trial.expected, &attempt.output, &ours, Comparison::AsGrader);

    let mut text =
        format!("Shrunk to {}, after the test number:\n\n", counted(trial.forms.len(), "form"));
    text.extend(trial.input.lines().map(|line| format!("    {line}\n")));
    if !trial.input.ends_with('\n') {
        text += "(There is no new line at the end.)\n";
    }
    text += &format!(
        "\n{}\nSeed {seed}: `--seed {seed}` repeats this hunt.\n",
        attempt.explain(mismatch.as_ref())
    );
    if let Some(folder) = &arguments.save {
        let path = folder.join(stem + ".in");
        save(&path, trial.input.as_bytes())?;
        save(&path.with_extension("out"), &trial.expected)?;
        text += &format!("Saved {} and its `.out`.\n", path.display());
    }
    Ok(text)
}

fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    fs::write(path, bytes).map_err(|error| files::about(path, &error))
}
