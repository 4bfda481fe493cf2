//! `ourscheme hunt --project P -- COMMAND…`: the bugs of an interpreter.

use std::ffi::OsString;
use std::fs;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;

use super::grade::cases;
use super::options::{Coloring, Format, duration, project, size};
use super::{Status, files, json, print_json};
use crate::judge::exam::Syllabus;
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grader};
use crate::judge::hunt::{self, Extent, Plan};
use crate::judge::locate::Inspector;
use crate::judge::{Comparison, Problem};
use crate::language::{Dialect, Rule};
use crate::session::Config;
use crate::submission::{self, Budget, Built, Instruments, Processes, parallel};
use crate::text;
use crate::text::hunt::{Details, Layout, Unsettled};
use crate::tools::explain::near;

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose rules apply
    #[arg(long, value_name = "P", value_parser = project())]
    project: Dialect,
    /// Your own tests, in place of the practice tests: files, folders or the grader's reports
    #[arg(long, value_name = "PATH")]
    tests: Vec<PathBuf>,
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
    /// The most time for the whole hunt, after any compiling [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    budget: Option<Duration>,
    /// Run this many random sessions [default: until they show nothing new]
    #[arg(long, value_name = "N")]
    sessions: Option<NonZeroUsize>,
    /// The most time for one session
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = duration)]
    timeout: Duration,
    /// The most memory for one session
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    max_memory: usize,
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
    let dialect = arguments.project;
    let cases = own_tests(&arguments.tests, dialect)?;
    let problems = Syllabus::of(dialect).problems();
    let named =
        arguments.problem.map(Problem).into_iter().chain(cases.iter().filter_map(Case::problem));
    if let Some(Problem(problem)) = { named }.find(|&problem| !problems.contains(problem)) {
        let count = problems.len();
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
        sessions: arguments.sessions.map(NonZeroUsize::get),
        extent: if arguments.first { Extent::FirstFinding } else { Extent::EveryFinding },
    };
    let budget = Budget {
        deadline: arguments.budget.map(|budget| Instant::now() + budget),
        timeout: arguments.timeout,
        memory: arguments.max_memory,
        jobs: parallel::jobs(arguments.jobs),
    };
    submission::stop_on_interrupt();
    let instruments = (!arguments.no_places).then(|| Instruments::new(&program, budget)).flatten();
    let inspector = instruments.as_ref().map(|instruments| instruments as &dyn Inspector);
    let hunt =
        hunt::hunt(&plan, cases, &mut Processes::new(&program, budget).with_progress(), inspector)?;

    let unsettled = if arguments.all { Unsettled::Shown } else { Unsettled::Named };
    if let Some(folder) = &arguments.save {
        for (index, finding) in unsettled.select(&hunt).enumerate() {
            save(finding, &folder.join(text::hunt::file_stem(seed, index) + ".in"))?;
        }
    }
    let printed = match arguments.format {
        Format::Json => print_json(&json::hunt(&hunt, &recipe, seed, unsettled)),
        Format::Text => {
            let color = arguments.coloring.on(&io::stdout());
            let details =
                if arguments.all || arguments.full { Details::Full } else { Details::OneScreen };
            let saved = arguments.save.as_deref().map(files::name);
            let layout = Layout { plan: &plan, unsettled, details, saved, recipe: &recipe, color };
            write!(io::stdout(), "{}", text::hunt::text(&hunt, &layout))
        }
    };
    match () {
        () if !hunt.findings.is_empty() => Status::Fault,
        () if !hunt.is_complete() => Status::Trouble,
        () => Status::Done,
    }
    .after(printed)
}

fn own_tests(paths: &[PathBuf], dialect: Dialect) -> io::Result<Vec<Case>> {
    let (config, comparison) = (Config::new(dialect), Comparison::AsGrader);
    let grader = Grader { config, project: Some(dialect), comparison };
    let cases = cases::find(paths, None, &grader)?.cases;
    cases.iter().try_for_each(|case| grader.check(case))?;
    Ok(cases)
}

fn save(finding: &Finding, path: &Path) -> io::Result<()> {
    let input = finding.shown().input();
    let files = [(path, input.text.as_bytes()), (&path.with_extension("out"), &input.ours.output)];
    for (path, bytes) in files {
        fs::write(path, bytes).map_err(|error| files::about(path, &error))?;
    }
    Ok(())
}
