//! `ourscheme hunt --project P -- COMMAND…`: the bugs of an interpreter.

mod saved;
mod watch;

use std::cell::LazyCell;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;

use super::grade::cases;
use super::options::{Coloring, Format, Jobs, duration, project, size};
use super::progress::Progress;
use super::report::ReportFile;
use super::{Status, json, print_json, streams};
use crate::html::report::Report;
use crate::judge::exam::Syllabus;
use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grader};
use crate::judge::hunt::{self, Extent, Hunt, Plan, Tests};
use crate::judge::locate::Inspector;
use crate::judge::{Comparison, Problem, Recipe, Unbuilt};
use crate::language::{Dialect, Rule};
use crate::session::Config;
use crate::submission::{self, Budget, Built, Instruments, Processes, Program, Watch};
use crate::text;
use crate::text::hunt::Unsettled;
use crate::text::screen::{Details, Layout, Opening, Screen};
use crate::tools::explain::near;
use saved::Saved;

#[derive(Args)]
pub(super) struct Arguments {
    /// The course project whose rules apply
    #[arg(long, value_name = "P", value_parser = project(), required_unless_present = "show")]
    project: Option<Dialect>,
    /// Your own tests, in place of the practice tests: files, folders or the grader's reports
    #[arg(long, value_name = "PATH")]
    tests: Vec<PathBuf>,
    /// The problem at which the grader stops your program; what that problem adds comes first
    #[arg(long, value_name = "N")]
    problem: Option<u8>,
    /// Repeat the hunt that printed this seed [default: a random one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Keep the findings in this folder, and say which of those in it are fixed
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Print this saved finding in full, and do not hunt
    #[arg(long, value_name = "N", requires = "save", conflicts_with = "watch")]
    show: Option<usize>,
    /// Hunt again each time that the program changes
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    report: ReportFile,
    /// Go on after the first three findings, and show the details of each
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
    #[command(flatten)]
    jobs: Jobs,
    /// Do not build the source again to point at its lines, or to check its use of memory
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
    #[arg(last = true, required_unless_present_any = ["program", "show"], conflicts_with = "program")]
    command: Vec<OsString>,
}

impl Arguments {
    fn extent(&self) -> Extent {
        match () {
            () if self.first => Extent::FirstFinding,
            () if self.all
                || self.full
                || self.format == Format::Json
                || self.report.is_wanted() =>
            {
                Extent::Full
            }
            () => Extent::Screen,
        }
    }

    /// It starts now.
    fn budget(&self) -> Budget {
        let deadline = self.budget.map(|budget| Instant::now() + budget);
        Budget { deadline, timeout: self.timeout, memory: self.max_memory }
    }

    fn layout<'a>(&self, plan: &'a Plan, recipe: &'a Recipe) -> Layout<'a> {
        let opening = match &self.save {
            _ if self.watch && io::stdin().is_terminal() => Opening::Typed,
            Some(folder) => Opening::Saved(text::quoted_argument(&streams::name(folder), "DIR")),
            None => Opening::Unsaved,
        };
        let unsettled = if self.all { Unsettled::Shown } else { Unsettled::Named };
        let details = if self.all || self.full { Details::Full } else { Details::OneScreen };
        Layout { plan, unsettled, details, opening, recipe, color: self.coloring.on(&io::stdout()) }
    }
}

fn rule(name: &str) -> Result<Rule, String> {
    Rule::named(name)
        .ok_or_else(|| text::explain::unknown(name, &near(name, Rule::all().map(Rule::id))))
}

/// All that stays the same from one hunt of `--watch` to the next.
struct Hunter<'a> {
    arguments: &'a Arguments,
    dialect: Dialect,
    words: Vec<OsString>,
    /// The practice tests are written while the program compiles.
    plan: LazyCell<Plan, Box<dyn FnOnce() -> Plan + 'a>>,
    saved: Saved,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    if let (Some(number), Some(folder)) = (arguments.show, &arguments.save) {
        let saved = Saved::read(folder)?;
        return Status::Done.after(match arguments.format {
            Format::Json => print_json(&saved.json(number)?),
            Format::Text => write!(io::stdout(), "{}", saved.details(number)?),
        });
    }
    let dialect = arguments.project.expect("clap requires it without `--show`");
    let cases = own_tests(arguments, dialect)?;
    arguments.report.check()?;
    arguments.jobs.start()?;
    let saved = arguments.save.as_deref().map(Saved::open).transpose()?.unwrap_or_default();
    let tests = thread::spawn(move || Tests::new(cases, dialect));
    let plan = move || Plan {
        dialect,
        seed: arguments.seed.unwrap_or_else(|| fastrand::u64(..1_000_000)),
        problem: arguments.problem.map(Problem),
        skipped: arguments.skip.iter().copied().collect(),
        sessions: arguments.sessions.map(NonZeroUsize::get),
        extent: arguments.extent(),
        tests: tests.join().expect("the practice tests can be written"),
    };
    let words = [&arguments.program[..], &arguments.command].concat();
    let mut hunter =
        Hunter { arguments, dialect, words, plan: LazyCell::new(Box::new(plan)), saved };
    if arguments.watch {
        let watch = Watch::start(&hunter.words, dialect)?;
        submission::stop_on_interrupt();
        return watch::run(&mut hunter, &watch);
    }
    hunter.hunt(None).map(|status| status.unwrap_or(Status::Trouble))
}

fn own_tests(arguments: &Arguments, dialect: Dialect) -> io::Result<Vec<Case>> {
    let (config, comparison) = (Config::new(dialect), Comparison::AsGrader);
    let grader = Grader { config, project: Some(dialect), comparison };
    let cases = cases::find(&arguments.tests, None, &grader)?.cases;
    cases.iter().try_for_each(|case| grader.check(case))?;
    let problems = Syllabus::of(dialect).problems();
    let named =
        arguments.problem.map(Problem).into_iter().chain(cases.iter().filter_map(Case::problem));
    if let Some(Problem(problem)) = { named }.find(|&problem| !problems.contains(problem)) {
        let count = problems.len();
        return Err(io::Error::other(say!("hunt-no-such-problem", dialect, problem, count)));
    }
    Ok(cases)
}

impl Hunter<'_> {
    /// Builds the program, hunts, and gives the results. There are none if the program has changed
    /// since, or if its build was interrupted.
    fn hunt(&mut self, watch: Option<&Watch>) -> io::Result<Option<Status>> {
        let is_outdated = || watch.is_some_and(Watch::has_changed);
        let progress = Progress::saying(text!("hunt-compiling"));
        let Built { program, recipe } = submission::of_command(&self.words, Some(self.dialect))?;
        if is_outdated() || submission::is_interrupted() {
            return Ok(None);
        }
        let program = match program {
            Ok(program) if watch.is_some() => Ok(program.detached()?),
            other => other,
        };
        submission::stop_on_interrupt();
        let program = match program {
            Ok(program) => program,
            Err(reason) => return progress.aside(|| self.refuse(&reason, &recipe)).map(Some),
        };
        let budget = self.arguments.budget();
        let instruments =
            (!self.arguments.no_places).then(|| Instruments::new(&program, budget)).flatten();
        // That build need not wait for the practice tests to be written.
        instruments.iter().for_each(Instruments::prepare);
        let layout = self.arguments.layout(&self.plan, &recipe);
        let mut screen = Screen::new(&layout);
        let hunt = self.search(&program, budget, instruments, &mut screen, &progress);
        drop(progress);
        if is_outdated() {
            return Ok(None);
        }
        let (arguments, hunt) = (self.arguments, hunt?);
        // A file that cannot be written must not cost the user the results.
        let saved = self.saved.record(&hunt, &self.plan, layout.unsettled);
        let reported =
            arguments.report.write(&self.words, Some(&program), || Report::of_hunt(&hunt, &layout));
        let printed = match arguments.format {
            Format::Json => {
                print_json(&json::hunt(&hunt, &recipe, self.plan.seed, layout.unsettled))
            }
            Format::Text => write!(io::stdout(), "{}", screen.rest(&hunt)),
        };
        saved.and(reported)?;
        let status = match () {
            () if !hunt.findings.is_empty() => Status::Fault,
            () if !hunt.is_complete() => Status::Trouble,
            () => Status::Done,
        };
        status.after(printed).map(Some)
    }

    fn search(
        &self,
        program: &Program,
        budget: Budget,
        instruments: Option<Instruments>,
        screen: &mut Screen,
        progress: &Progress,
    ) -> io::Result<Hunt> {
        let (arguments, plan) = (self.arguments, &*self.plan);
        let inspector = instruments.as_ref().map(|instruments| instruments as &dyn Inspector);
        // A full report waits for the end, since later picks add to the tests that a finding fails.
        let is_live = arguments.format == Format::Text && !arguments.full && !arguments.all;
        let mut listener = |hunt: &Hunt, finding: Option<&Finding>| {
            let text = match finding {
                Some(finding) if is_live && screen.has_room() => screen.finding(hunt, finding),
                None if is_live && (arguments.watch || io::stdout().is_terminal()) => {
                    screen.head(hunt)
                }
                _ => return,
            };
            // An output that is closed shows again at the end, after the files are written.
            let _ = progress.aside(|| write!(io::stdout(), "{text}"));
        };
        let on_stage = |stage| progress.show(&text::hunt::progress(stage));
        let mut processes = Processes::new(program, budget).reporting(&on_stage);
        let history = self.saved.history(self.dialect);
        hunt::hunt(plan, history.as_ref(), &mut processes, inspector, &mut listener)
    }

    fn refuse(&self, reason: &Unbuilt, recipe: &Recipe) -> io::Result<Status> {
        let printed = match self.arguments.format {
            Format::Json => print_json(&json::unbuilt_hunt(reason, recipe, self.plan.seed)),
            Format::Text => {
                write!(
                    io::stdout(),
                    "{}{}",
                    text::recipe::unbuilt(reason),
                    text::recipe::text(recipe)
                )
            }
        };
        self.arguments.report.write(&self.words, None, || Report::of_unbuilt(reason, recipe))?;
        Status::of_unbuilt(reason).after(printed)
    }
}
