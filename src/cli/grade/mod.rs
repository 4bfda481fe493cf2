//! `ourscheme grade CASE… [-- COMMAND…]`: an interpreter, or a whole class, against cases.

pub(super) mod cases;
mod neighbours;

use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};

use super::options::{Language, duration, size};
use super::report::ReportFile;
use super::{Status, json, print_json};
use crate::html::report::Report;
use crate::judge::grade::{Case, Class, Grader, Grading, Judgement, Note, Submission};
use crate::judge::locate::Inspector;
use crate::judge::run::{Job, Patience, Runner};
use crate::judge::{Comparison, Unbuilt, Work};
use crate::submission::{
    self, Budget, Built, Folder, Instruments, Processes, Progress, Roster, files, parallel,
};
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
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Do not build the source again to point at its lines, or to look for unset memory
    #[arg(long)]
    no_places: bool,
    #[command(flatten)]
    report: ReportFile,
    /// How to give the results
    #[arg(long, default_value = "text", requires_if("csv", "class"))]
    format: Format,
    /// Test each file, folder or zip in DIR, which may be a zip too, as one submission. This is not a sandbox
    #[arg(long, value_name = "DIR", conflicts_with_all = ["command", "report"])]
    class: Option<PathBuf>,
    /// The most memory for one case
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    max_memory: usize,
    /// The interpreter to test: a command, or its source as files, a folder or a zip [default: this
    /// one, or a report's output]
    #[arg(last = true)]
    command: Vec<OsString>,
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
    fn budget(&self, jobs: usize) -> Budget {
        Budget { deadline: None, timeout: self.timeout, memory: self.max_memory, jobs }
    }
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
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
    match &arguments.class {
        Some(folder) => grade_class(folder, &found, &grader, arguments),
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
            let budget = arguments.budget(parallel::jobs(arguments.jobs));
            let processes = program.as_ref().map(|program| Processes::new(program, budget));
            let progress = Progress::default();
            progress.advance(0, cases.len());
            let on_done = || progress.advance(1, cases.len());
            let judgements = judge_all(cases, grader, processes.as_ref(), budget.jobs, &on_done)?;
            let instruments = program
                .as_ref()
                .filter(|_| !arguments.no_places)
                .and_then(|program| Instruments::new(program, budget));
            let mut processes = processes.map(|processes| processes.with_progress(&progress));
            grader.summarize(
                cases,
                judgements,
                processes.as_mut().map(|processes| (processes as &mut dyn Runner, Work::GRADE)),
                instruments.as_ref().map(|instruments| instruments as &dyn Inspector),
            )?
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
    jobs: usize,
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
    parallel::map(cases, jobs, judge).into_iter().collect()
}

fn grade_class(
    folder: &Path,
    Found { cases, left_out }: &Found,
    grader: &Grader,
    arguments: &Arguments,
) -> io::Result<Status> {
    let roster = Roster::open(folder)?;
    let (paths, project) = (&roster.submissions, grader.project_of(cases));
    // A case without an expected output is no fault of any student.
    cases.iter().try_for_each(|case| grader.check(case))?;
    let _ = writeln!(io::stderr(), "ourscheme: {}", text::class::no_sandbox());
    let (progress, runs) = (Progress::default(), paths.len() * cases.len());
    progress.advance(0, runs);
    let submissions = parallel::map(paths, parallel::jobs(arguments.jobs), |path| {
        let Built { program, recipe } = submission::of_path(path, project);
        let graded = match program {
            Ok(program) => {
                let mut processes =
                    Processes::new(&program, arguments.budget(1)).in_folder(Folder::Own);
                let on_done = || progress.advance(1, runs);
                judge_all(cases, grader, Some(&processes), 1, &on_done).and_then(|judgements| {
                    grader.summarize(cases, judgements, Some((&mut processes, Work::CLASS)), None)
                })
            }
            Err(reason) => Ok(Grading::unbuilt(reason, cases.len())),
        };
        let grading = graded.unwrap_or_else(|error| {
            Grading::unbuilt(Unbuilt::CannotStart(error.to_string()), cases.len())
        });
        progress.advance(if grading.unbuilt.is_some() { cases.len() } else { 0 }, runs);
        Submission { name: files::file_name(path), grading: Grading { recipe, ..grading } }
    });
    drop(progress);

    let class = Class { submissions, strays: roster.strays.clone() };
    let printed = match arguments.format {
        Format::Text => write!(io::stdout(), "{}", text::class::text(cases, &class, left_out)),
        Format::Json => print_json(&json::class(cases, &class, left_out)),
        Format::Csv => {
            let _ = write!(io::stderr(), "{}", text::class::sources(cases, &class, left_out));
            write!(io::stdout(), "{}", text::class::csv(cases, &class))
        }
    };
    let worst = class.submissions.iter().map(|submission| status(&submission.grading)).max();
    worst.unwrap_or(Status::Done).after(printed)
}
