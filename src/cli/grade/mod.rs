//! `ourscheme grade CASE… [-- COMMAND…]`: an interpreter, or a whole class, against cases.

pub(super) mod cases;
mod class;
mod neighbours;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use rayon::prelude::*;

use super::options::{Jobs, Language, duration, size};
use super::progress::Progress;
use super::report::ReportFile;
use super::{Status, json, print_json};
use crate::html::report::Report;
use crate::judge::grade::{Case, Grader, Grading, Judgement, Note, Summarizer};
use crate::judge::run::{Job, Patience};
use crate::judge::{Comparison, Work};
use crate::messages::Locale;
use crate::submission::{self, Budget, Built, Instruments, Processes};
use crate::text;
use cases::Found;

const PROJECT_HELP: &str =
    "The course project whose rules apply [default: the one that fits the expected output]";

#[derive(Args)]
#[command(mut_arg("project", |project| project.help(PROJECT_HELP)))]
pub(super) struct Arguments {
    /// An input with its answer file beside it, a folder of them, or a saved grader's report
    #[arg(required = true, value_name = "CASE")]
    cases: Vec<PathBuf>,
    #[command(flatten)]
    language: Language,
    /// The answer file of the one CASE, if its name does not tell
    #[arg(long, value_name = "FILE")]
    expected: Option<PathBuf>,
    /// Compare bytes; the grader ignores white space at line ends and at the end
    #[arg(long)]
    exact: bool,
    /// The most time for one case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = duration)]
    timeout: Duration,
    #[command(flatten)]
    jobs: Jobs,
    /// Do not build the source again to point at its lines, or to check its use of memory
    #[arg(long)]
    no_places: bool,
    #[command(flatten)]
    report: ReportFile,
    /// How to give the results
    #[arg(long, default_value = "text", requires_if("csv", "class"))]
    format: Format,
    /// Test each file, folder or zip in DIR, which may be a zip or Moodle's download, as one submission
    #[arg(long, value_name = "DIR", conflicts_with_all = ["command", "report"])]
    class: Option<PathBuf>,
    /// The most memory for one case
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    max_memory: usize,
    /// The interpreter to test: a command, or its source as files, a folder or a zip [default: this
    /// one, or a report's output]
    #[arg(last = true)]
    command: Vec<OsString>,
    #[command(flatten)]
    flags: class::Flags,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// One JSON document on stdout
    Json,
    /// For a spreadsheet, with --class
    Csv,
}

impl Arguments {
    fn budget(&self) -> Budget {
        Budget { deadline: None, timeout: self.timeout, memory: self.max_memory }
    }
}

/// `locale` is that of `--lang`.
pub(super) fn main(arguments: &Arguments, locale: Option<Locale>) -> io::Result<Status> {
    let config = arguments.language.config(&io::stdout()).timeout(arguments.timeout);
    let comparison = if arguments.exact { Comparison::Exact } else { Comparison::AsGrader };
    let grader = Grader { config, project: arguments.language.project, comparison };
    // Source at the end is the program, even without `--`.
    let last_case = arguments.cases.iter().rposition(|path| !submission::is_program_file(path));
    let last_case = last_case.filter(|_| arguments.command.is_empty() && arguments.class.is_none());
    let (paths, program) =
        arguments.cases.split_at(last_case.map_or(arguments.cases.len(), |last| last + 1));
    let command: Vec<_> =
        program.iter().map(OsString::from).chain(arguments.command.clone()).collect();
    let found = cases::find(paths, arguments.expected.as_deref(), &grader)?;
    arguments.jobs.start()?;
    match &arguments.class {
        Some(folder) => class::main(folder, &found, &grader, arguments, locale),
        None => grade_one(&found, &command, &grader, arguments),
    }
}

fn grade_one(
    Found { cases, left_out }: &Found,
    command: &[OsString],
    grader: &Grader,
    arguments: &Arguments,
) -> io::Result<Status> {
    arguments.report.check()?;
    let built = (!command.is_empty())
        .then(|| submission::of_command(command, grader.project_of(cases)))
        .transpose()?;
    let (program, recipe) = built.map(|Built { program, recipe }| (program, recipe)).unzip();
    let program = program.transpose();
    let mut grading = match &program {
        Ok(program) => {
            let budget = arguments.budget();
            let processes = program.as_ref().map(|program| Processes::new(program, budget));
            let progress = Progress::counting(cases.len());
            let on_done = || progress.advance(1);
            let judgements = judge_all(cases, grader, processes.as_ref(), &on_done)?;
            let instruments = program
                .as_ref()
                .filter(|_| !arguments.no_places)
                .and_then(|program| Instruments::new(program, budget));
            let on_stage = |stage| progress.show(&text::hunt::progress(stage));
            let mut processes = processes.map(|processes| processes.reporting(&on_stage));
            let mut summarizer = Summarizer::new(grader).with_inspector(instruments.as_ref());
            if let Some(processes) = &mut processes {
                summarizer = summarizer.with_runner(processes, Work::GRADE);
            }
            summarizer.summarize(cases, judgements)?
        }
        Err(reason) => Grading::unbuilt(reason.clone(), cases.len()),
    };
    grading.recipe = recipe.unwrap_or_default();
    let printed = match arguments.format {
        Format::Json => print_json(&json::grading(cases, &grading, left_out)),
        _ => write!(
            io::stdout(),
            "{}",
            text::grade::text(cases, &grading, left_out, grader.config.color)
        ),
    };
    let name = if command.is_empty() { &[OsString::from(&arguments.cases[0])] } else { command };
    let program = program.as_ref().ok().and_then(Option::as_ref);
    arguments.report.write(name, program, || Report::of_grading(cases, &grading))?;
    status(&grading).after(printed)
}

fn status(grading: &Grading) -> Status {
    let lacks_output = |judgement: &Judgement| judgement.notes.contains(&Note::NoOutput);
    match (&grading.unbuilt, grading.counts()) {
        (Some(reason), _) => Status::of_unbuilt(reason),
        (None, [_, 0, _]) if grading.judgements.iter().any(lacks_output) => Status::Trouble,
        (None, [_, 0, _]) => Status::Done,
        (None, _) => Status::Fault,
    }
}

fn judge_all(
    cases: &[Case],
    grader: &Grader,
    processes: Option<&Processes>,
    on_done: &(dyn Fn() + Sync),
) -> io::Result<Vec<Judgement>> {
    let judge = |case: &Case| {
        let run = |processes: &Processes| {
            let job =
                Job { input: &case.numbered(), expected: grader.expected_length(case)?, steps: 0 };
            processes.attempt(&job, Patience::Full)
        };
        grader.judge(case, processes.map(run).transpose()?.flatten()).inspect(|_| on_done())
    };
    cases.par_iter().with_max_len(1).map(judge).collect()
}
