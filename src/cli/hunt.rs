//! `ourscheme hunt --project P -- COMMAND…`: the rules that an interpreter breaks.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use indicatif::ProgressBar;

use super::options::{Coloring, Format, duration, project};
use super::program::Program;
use super::{Status, files, json, parallel, print_json};
use crate::judge::hunt::{self, Extent, Finding, Job, Patience, Plan, Stage, Subject, Time};
use crate::judge::{Attempt, Ending};
use crate::language::{Dialect, Rule};
use crate::text::{self, hunt::Unsettled};
use crate::tools::explain::near;

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose rules apply
    #[arg(long, value_name = "P", value_parser = project())]
    project: Dialect,
    /// Repeat the hunt that printed this seed [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Keep each finding's input and expected output in this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Also show the differences on rules that nothing settles
    #[arg(long)]
    all: bool,
    /// Leave out a rule; `ourscheme explain` lists them
    #[arg(long, value_name = "RULE", value_parser = rule, value_delimiter = ',')]
    skip: Vec<Rule>,
    /// Stop at the first finding
    #[arg(long)]
    first: bool,
    /// The most time for the whole hunt, after any compiling
    #[arg(long, value_name = "SECONDS", default_value = "30", value_parser = duration)]
    budget: Duration,
    /// Stop after this many random sessions, even if there is time left
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    sessions: Option<u64>,
    /// The most time for one session
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = duration)]
    timeout: Duration,
    /// How many sessions to run at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// How to give the findings
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    coloring: Coloring,
    /// The interpreter to test: a command, or one .cpp, .c, .java or .py file
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

fn rule(name: &str) -> Result<Rule, String> {
    Rule::named(name)
        .ok_or_else(|| text::explain::unknown(name, &near(name, Rule::all().map(Rule::id))))
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    if let Some(folder) = &arguments.save {
        fs::create_dir_all(folder).map_err(|error| files::about(folder, &error))?;
    }
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let program = match Program::of_command(&arguments.command)? {
        Ok(program) => program,
        Err(reason) => {
            return Status::of_unbuilt(&reason).after(match arguments.format {
                Format::Json => print_json(&json::unbuilt_hunt(&reason, seed)),
                Format::Text => write!(io::stdout(), "{}", text::unbuilt(&reason)),
            });
        }
    };
    let plan = Plan {
        dialect: arguments.project,
        seed,
        skipped: arguments.skip.iter().copied().collect(),
        sessions: arguments.sessions.map_or(usize::MAX, |sessions| sessions as usize),
        extent: if arguments.first { Extent::FirstFinding } else { Extent::EveryFinding },
    };
    let mut child = Child {
        program,
        arguments,
        start: Instant::now(),
        slowest: None,
        progress: ProgressBar::new_spinner(),
    };
    child.progress.enable_steady_tick(Duration::from_millis(120));
    let hunt = hunt::hunt(&plan, &mut child);
    child.progress.finish_and_clear();
    let hunt = hunt?;

    let unsettled = if arguments.all { Unsettled::Shown } else { Unsettled::Named };
    let mut saved = Vec::new();
    if let Some(folder) = &arguments.save {
        for (index, finding) in unsettled.select(&hunt).enumerate() {
            saved.push(save(finding, &folder.join(text::hunt::file_stem(seed, index) + ".in"))?);
        }
    }
    let printed = match arguments.format {
        Format::Json => print_json(&json::hunt(&hunt, seed, unsettled)),
        Format::Text => {
            let color = arguments.coloring.on(&io::stdout());
            write!(io::stdout(), "{}", text::hunt::text(&hunt, seed, unsettled, &saved, color))
        }
    };
    match () {
        () if !hunt.findings.is_empty() => Status::Fault,
        () if hunt.held.is_empty() => Status::Trouble,
        () => Status::Done,
    }
    .after(printed)
}

fn save(finding: &Finding, path: &Path) -> io::Result<String> {
    let trial = &finding.run.trial;
    for (path, bytes) in [(path, trial.bytes()), (&path.with_extension("out"), &trial.ours.output)]
    {
        fs::write(path, bytes).map_err(|error| files::about(path, &error))?;
    }
    Ok(files::name(path))
}

/// The interpreter under test, as a child process under the budget.
struct Child<'a> {
    program: Program,
    arguments: &'a Arguments,
    start: Instant,
    /// The longest that it has taken for a run that it ended by itself.
    slowest: Option<Duration>,
    progress: ProgressBar,
}

impl Child<'_> {
    fn time_left(&self) -> Duration {
        self.arguments.budget.saturating_sub(self.start.elapsed())
    }

    /// The attempt, unless the budget cuts it short, and the time that it took.
    fn attempt(&self, job: &Job, wait: Duration) -> io::Result<Option<(Attempt, Duration)>> {
        let (start, allowed) = (Instant::now(), wait.min(self.time_left()));
        if allowed.is_zero() {
            return Ok(None);
        }
        let attempt = self.program.run(job.input, job.expected, allowed)?;
        // A program that ends nothing in half the budget has hung, as far as this hunt can tell.
        let has_hung = self.slowest.is_none()
            && allowed > (self.arguments.budget / 2).max(Duration::from_secs(1));
        let is_cut = allowed < wait && matches!(attempt.ending, Ending::TimedOut(_)) && !has_hung;
        Ok((!is_cut).then(|| (attempt, start.elapsed())))
    }
}

impl Subject for Child<'_> {
    fn run(&mut self, jobs: &[Job], patience: Patience) -> io::Result<Vec<Option<Attempt>>> {
        let timeout = self.arguments.timeout;
        let brief = self
            .slowest
            .filter(|_| patience == Patience::Brief)
            .map(|slowest| 4 * slowest + Duration::from_millis(200));
        let wait = brief.map_or(timeout, |brief| brief.min(timeout));
        let results = parallel::map(jobs, self.width(), |job| self.attempt(job, wait));
        let mut attempts = Vec::new();
        for result in results {
            let (attempt, time) = result?.unzip();
            if attempt
                .as_ref()
                .is_some_and(|attempt| !matches!(attempt.ending, Ending::TimedOut(_)))
            {
                self.slowest = self.slowest.max(time);
            }
            attempts.push(attempt);
        }
        Ok(attempts)
    }

    fn width(&self) -> usize {
        parallel::jobs(self.arguments.jobs)
    }

    fn time(&self) -> Time {
        match self.time_left() {
            left if left <= self.slowest.unwrap_or_default() => Time::Out,
            left if left < self.arguments.budget / 4 => Time::Short,
            _ => Time::Plenty,
        }
    }

    fn report(&mut self, stage: Stage) {
        self.progress.set_message(text::hunt::progress(stage));
    }
}
