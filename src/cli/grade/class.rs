//! `ourscheme grade --class`: every submission of a class, and with `--out` the grade book and the feedback.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;
use serde_json::Value;

use super::cases::Found;
use super::{Arguments, Format};
use crate::class::{
    Decisions, Delivery, GradeBook, Grading, INDEX, Options, Outcome, Results, Roster, Settings,
    Worksheet,
};
use crate::cli::progress::Progress;
use crate::cli::{Status, print_json, streams};
use crate::judge::Verdict;
use crate::judge::grade::{Class, Grader, Hidden, Points, Row, Submission};
use crate::messages::Locale;
use crate::report::{counted, visible};
use crate::submission::process::sandbox;
use crate::{json, submission, text};

#[derive(Args)]
#[command(next_help_heading = "A class")]
pub(super) struct Flags {
    /// Keep the grade book and each student's feedback in this folder; students of earlier runs stay
    #[arg(long, value_name = "DIR", requires = "class")]
    out: Option<PathBuf>,
    /// Moodle's grading worksheet, which lists the students; --out gets it back with their grades
    #[arg(long, value_name = "FILE", requires = "class")]
    worksheet: Option<PathBuf>,
    /// The points of each problem, in order, such as 5,5,10 [default: 1 each]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = points, requires = "out")]
    points: Option<Vec<Points>>,
    /// The tests of each problem that feedback does not show: numbers such as 2,3, all or none [default: all but 1 and 2]
    #[arg(long, value_name = "TESTS", value_parser = hidden, requires = "out")]
    hidden: Option<Hidden>,
    /// Grade the program that starts in FILE for the submission NAME; without FILE, forget that
    #[arg(long, value_name = "NAME=FILE", requires = "class")]
    choose: Vec<String>,
    /// Take this student out of the grade book; the history keeps their marks
    #[arg(long, value_name = "NAME", requires = "out")]
    remove: Vec<String>,
    /// Run the submissions without the sandbox, with all your own rights
    #[arg(long, requires = "class")]
    no_sandbox: bool,
    /// Keep each submission from the network and from all other files [default]
    #[arg(long, requires = "class", conflicts_with = "no_sandbox")]
    sandbox: bool,
}

fn points(text: &str) -> Result<Points, &'static str> {
    Points::parse(text).ok_or_else(|| text!("usage-points"))
}

fn hidden(text: &str) -> Result<Hidden, &'static str> {
    Hidden::parse(text).ok_or_else(|| text!("usage-hidden"))
}

pub(super) fn main(
    folder: &Path,
    Found { cases, left_out }: &Found,
    grader: &Grader,
    arguments: &Arguments,
    locale: Option<Locale>,
) -> io::Result<Status> {
    let (flags, delivery) = (&arguments.flags, Delivery::open(folder)?);
    let path = flags.worksheet.as_deref();
    let worksheet = path.zip(path.map(Worksheet::read).transpose()?);
    // A case without an expected output is no fault of any student.
    cases.iter().try_for_each(|case| grader.check(case))?;
    let inputs: Vec<_> =
        arguments.cases.iter().map(Path::new).chain([folder]).chain(path).collect();
    if !flags.no_sandbox {
        sandbox::enable(&[&inputs[..], flags.out.as_deref().as_slice()].concat())?;
    }
    let results = flags.out.as_deref().map(|out| Results::open(out, &inputs)).transpose()?;
    let (mut settings, assignment, known): (Settings, _, _) = match &results {
        Some(own) => (own.settings(cases)?, own.assignment()?, own.recorded_names()),
        None => Default::default(),
    };
    let roster = Roster::new(delivery, assignment, worksheet, &known)?;
    let (points, hidden) = (flags.points.as_deref(), flags.hidden.as_ref());
    settings.decide(
        &Decisions { points, hidden, choose: &flags.choose, locale },
        &roster,
        cases,
    )?;
    settings.locale().choose();

    let book = settings.book(cases)?;
    let options =
        Options { budget: arguments.budget(), wants_json: arguments.format == Format::Json };
    let grading = Grading::new(cases, &book, grader, options, &settings, results.as_ref());
    submission::stop_on_interrupt();
    let open = |results| GradeBook::open(results, &grading, &roster, &flags.remove);
    let mut grade_book = results.as_ref().map(open).transpose()?;
    if flags.no_sandbox {
        tell(text!("class-no-sandbox"));
    }
    let Run { class, documents, finished, stored } = grade_all(&roster, &grading, cases.len());

    // A file that cannot be written must not cost the user the results.
    let written = grade_book.as_mut().map(|book| book.close(&finished)).transpose();
    let sources = text::class::sources(cases, grader, &class, left_out);
    let printed = match arguments.format {
        Format::Text => write!(io::stdout(), "{}", text::class::text(cases, &class, &sources)),
        Format::Json => print_json(&json::class(cases, &class, documents, left_out)),
        Format::Csv => {
            let _ = write!(io::stderr(), "{sources}");
            write!(io::stdout(), "{}", text::csv::verdicts(cases, &class))
        }
    };
    tell_doubts(&class);
    let mut status = status(&class);
    if let (Some(book), Some(rows), Some(out)) = (&mut grade_book, written?, &flags.out) {
        grading.remarks().iter().for_each(|remark| tell(remark));
        let is_wanted = !arguments.no_places && class.ungraded.is_empty();
        let concluded = announce(book, &rows, out).and_then(|()| {
            diagnose(book, &roster, &grading, if is_wanted { &finished } else { &[] })
        });
        book.kept().iter().for_each(|path| tell(&say!("class-kept", file = streams::name(path))));
        status = status.max(concluded?);
        let files = Vec::from_iter(book.uploads().iter().map(|path| streams::name(path)));
        if !files.is_empty() {
            tell(&say!("class-uploads", files = files.join(", ")));
        }
    }
    text::class::incomplete(&class).inspect(|sentence| tell(sentence));
    stored?;
    status.after(printed)
}

/// What came of the submissions that this run was given.
struct Run {
    class: Class,
    documents: Vec<Value>,
    /// The names of those whose records are stored, and the first failure to store one.
    finished: Vec<String>,
    stored: io::Result<()>,
}

fn grade_all(roster: &Roster, grading: &Grading, cases: usize) -> Run {
    let progress = Progress::counting(roster.submissions.len() * cases);
    let submissions = roster.submissions.par_iter().with_max_len(1);
    let outcomes: Vec<_> = submissions
        .map(|(name, files)| grading.of(name, files, &|count| progress.advance(count)))
        .collect();
    let class =
        Class { absent: roster.absent.clone(), strays: roster.strays.clone(), ..Class::default() };
    let mut run = Run { class, documents: Vec::new(), finished: Vec::new(), stored: Ok(()) };
    for ((name, _), outcome) in roster.submissions.iter().zip(outcomes) {
        let Some(Outcome { record, stored }) = outcome else {
            run.class.ungraded.push(name.clone());
            continue;
        };
        run.class.submissions.push(record.submission);
        run.documents.extend(record.json);
        run.finished.extend(stored.is_ok().then(|| name.clone()));
        run.stored = run.stored.and(stored);
    }
    run
}

/// Says on stderr what no format on stdout has a place for.
fn tell(sentence: &str) {
    let _ = write!(io::stderr(), "{}", text::paragraph("", sentence));
}

fn tell_doubts(class: &Class) {
    for submission in &class.submissions {
        let doubts = text::class::doubts(class, submission);
        if !doubts.is_empty() {
            tell(&format!("{}: {}", visible(&submission.name), doubts.join(" ")));
        }
    }
}

/// Writes the grade book to `out`, and says what has changed there.
fn announce(book: &GradeBook, rows: &[Row], out: &Path) -> io::Result<()> {
    let published = book.publish(rows);
    let _ = write!(io::stderr(), "{}", text::class::changes(book.changes()));
    text::class::old_rows(rows).inspect(|sentence| tell(sentence));
    book.warnings(rows).iter().for_each(|sentence| tell(sentence));
    published?;
    tell(&say!("class-written", page = out.join(INDEX).display()));
    Ok(())
}

/// Gives the failing programs among `names` their full findings, and writes the feedback again.
fn diagnose(
    book: &mut GradeBook,
    roster: &Roster,
    grading: &Grading,
    names: &[String],
) -> io::Result<Status> {
    let mut waiting = Vec::from_iter(&roster.submissions);
    waiting.retain(|(name, _)| names.contains(name) && grading.awaits_diagnosis(name));
    if waiting.is_empty() {
        return Ok(Status::Done);
    }
    tell(&say!("class-diagnosing", submissions = counted(waiting.len(), "submission")));
    let progress = Progress::counting(waiting.len());
    let each = waiting.par_iter().with_max_len(1);
    let results: Vec<_> = each
        .map(|(name, files)| grading.diagnose(name, files).inspect(|()| progress.advance(1)))
        .collect();
    drop(progress);
    let rows = book.close(&[])?;
    book.publish(&rows)?;
    let left = waiting.iter().map(|(name, _)| name.clone());
    let left: Vec<_> = left.filter(|name| grading.awaits_diagnosis(name)).collect();
    if !left.is_empty() {
        tell(&say!("class-undiagnosed", names = text::recipe::named(&left)));
    }
    results.into_iter().collect::<io::Result<()>>()?;
    Ok(if submission::is_interrupted() { Status::Trouble } else { Status::Done })
}

fn status(class: &Class) -> Status {
    let of_one = |submission: &Submission| match submission.unbuilt() {
        Some(Verdict::NoCompiler | Verdict::CompileError) if submission.is_unjudged => {
            Status::Trouble
        }
        _ if submission.failed() > 0 => Status::Fault,
        _ => Status::Done,
    };
    let worst = class.submissions.iter().map(of_one).max().unwrap_or(Status::Done);
    if class.ungraded.is_empty() { worst } else { Status::Trouble }
}
