//! `ourscheme hunt --project P -- COMMAND…`: the bugs of an interpreter.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;

use super::options::{Coloring, Format, duration, project};
use super::{Status, files, json, print_json};
use crate::judge::cause::Finding;
use crate::judge::hunt::{self, Extent, Plan};
use crate::judge::known::{Known, Problem};
use crate::judge::place::Lens;
use crate::language::{Dialect, Rule};
use crate::submission::{self, Budget, Built, Child, Instruments, parallel};
use crate::text;
use crate::text::hunt::{Details, Layout, Unsettled};
use crate::tools::explain::near;

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose rules apply
    #[arg(long, value_name = "P", value_parser = project())]
    project: Dialect,
    /// Look for what the hidden test of this problem could catch
    #[arg(long, value_name = "N")]
    problem: Option<u8>,
    /// Repeat the hunt that printed this seed [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Keep each finding's input and expected output in this folder
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Show the details of every finding, and not only of the first few
    #[arg(long)]
    full: bool,
    /// Like --full, and also show the differences on rules that nothing settles
    #[arg(long)]
    all: bool,
    /// Leave out a rule; `ourscheme explain` lists them
    #[arg(long, value_name = "RULE", value_parser = rule, value_delimiter = ',')]
    skip: Vec<Rule>,
    /// Stop at the first finding
    #[arg(long)]
    first: bool,
    /// The most time for the whole hunt, after any compiling
    #[arg(long, value_name = "SECONDS", default_value = "25", value_parser = duration)]
    budget: Duration,
    /// Stop after this many random sessions, even if there is time left
    #[arg(long, value_name = "N")]
    sessions: Option<NonZeroUsize>,
    /// The most time for one session
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = duration)]
    timeout: Duration,
    /// How many sessions to run at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Do not build the source again to point at its lines, or to look for unset memory
    #[arg(long)]
    no_places: bool,
    /// How to give the findings
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    coloring: Coloring,
    /// The interpreter to test: its source as files, a folder or a zip, or a command
    program: Vec<OsString>,
    /// The same, for a command with flags of its own
    #[arg(last = true, required_unless_present = "program", conflicts_with = "program")]
    command: Vec<OsString>,
}

fn rule(name: &str) -> Result<Rule, String> {
    Rule::named(name)
        .ok_or_else(|| text::explain::unknown(name, &near(name, Rule::all().map(Rule::id))))
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let (dialect, count) = (arguments.project, Known::count(arguments.project));
    if let Some(problem) = arguments.problem.filter(|problem| !(1..=count).contains(problem)) {
        return Err(io::Error::other(say!("hunt-no-such-problem", dialect, problem, count)));
    }
    if let Some(folder) = &arguments.save {
        fs::create_dir_all(folder).map_err(|error| files::about(folder, &error))?;
    }
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..1_000_000));
    let words = [&arguments.program[..], &arguments.command].concat();
    let Built { program, recipe } = submission::of_command(&words, Some(dialect))?;
    let program = match program {
        Ok(program) => program,
        Err(reason) => {
            return Status::of_unbuilt(&reason).after(match arguments.format {
                Format::Json => print_json(&json::unbuilt_hunt(&reason, &recipe, seed)),
                Format::Text => write!(
                    io::stdout(),
                    "{}{}",
                    text::recipe::unbuilt(&reason),
                    text::recipe::text(&recipe)
                ),
            });
        }
    };
    let plan = Plan {
        dialect,
        seed,
        problem: arguments.problem.map(Problem),
        skipped: arguments.skip.iter().copied().collect(),
        sessions: arguments.sessions.map_or(usize::MAX, NonZeroUsize::get),
        extent: if arguments.first { Extent::FirstFinding } else { Extent::EveryFinding },
    };
    let budget = Budget {
        whole: arguments.budget,
        timeout: arguments.timeout,
        jobs: parallel::jobs(arguments.jobs),
    };
    let lens = (!arguments.no_places).then(|| Instruments::new(&program, budget.jobs)).flatten();
    let lens = lens.as_ref().map(|lens| lens as &dyn Lens);
    let hunt = hunt::hunt(&plan, &mut Child::new(&program, budget), lens)?;

    let unsettled = if arguments.all { Unsettled::Shown } else { Unsettled::Named };
    let mut saved = Vec::new();
    if let Some(folder) = &arguments.save {
        for (index, finding) in unsettled.select(&hunt).enumerate() {
            saved.push(save(finding, &folder.join(text::hunt::file_stem(seed, index) + ".in"))?);
        }
    }
    let printed = match arguments.format {
        Format::Json => print_json(&json::hunt(&hunt, &recipe, seed, unsettled)),
        Format::Text => {
            let color = arguments.coloring.on(&io::stdout());
            let details =
                if arguments.all || arguments.full { Details::OfAll } else { Details::OfTheFirst };
            let layout = Layout { seed, unsettled, details, saved: &saved, recipe: &recipe, color };
            write!(io::stdout(), "{}", text::hunt::text(&hunt, &layout))
        }
    };
    match () {
        () if !hunt.findings.is_empty() => Status::Fault,
        () if hunt.trials == 0 => Status::Trouble,
        () => Status::Done,
    }
    .after(printed)
}

fn save(finding: &Finding, path: &Path) -> io::Result<String> {
    let trial = finding.specimen.trial();
    for (path, bytes) in [(path, trial.bytes()), (&path.with_extension("out"), &trial.ours.output)]
    {
        fs::write(path, bytes).map_err(|error| files::about(path, &error))?;
    }
    Ok(files::name(path))
}
