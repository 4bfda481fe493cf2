//! `ourscheme grade --class`: every submission of a class, and with `--out` the grade book and the feedback.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use rayon::prelude::*;

use super::cases::Found;
use super::{Arguments, Format};
use crate::class::{Decisions, Grading, INDEX, Options, Record, Results, Roster};
use crate::cli::progress::Progress;
use crate::cli::{Status, print_json};
use crate::judge::Verdict;
use crate::judge::grade::{Class, Grader, Hidden, Points, Submission};
use crate::report::visible;
use crate::submission::process::sandbox;
use crate::{json, submission, text};

#[derive(Args)]
#[command(next_help_heading = "A class")]
pub(super) struct Flags {
    /// Write the grade book and each student's feedback to this folder, and go on from what it holds
    #[arg(long, value_name = "DIR", requires = "class")]
    out: Option<PathBuf>,
    /// The points of each problem, in order, such as 5,5,10 [default: 1 each]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = points, requires = "out")]
    points: Option<Vec<Points>>,
    /// The tests of each problem that feedback does not show: numbers such as 2,3, all or none [default: 3]
    #[arg(long, value_name = "TESTS", value_parser = hidden, requires = "out")]
    hidden: Option<Hidden>,
    /// Grade the program that starts in FILE for the submission NAME; without FILE, forget that
    #[arg(long, value_name = "NAME=FILE", requires = "class")]
    choose: Vec<String>,
    /// Keep each submission from the network and from all other files; this needs Linux and bubblewrap
    #[arg(long, requires = "class")]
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
) -> io::Result<Status> {
    let (flags, roster) = (&arguments.flags, Roster::open(folder)?);
    // A case without an expected output is no fault of any student.
    cases.iter().try_for_each(|case| grader.check(case))?;
    let inputs: Vec<_> = arguments.cases.iter().map(Path::new).chain([folder]).collect();
    if flags.sandbox {
        sandbox::enable(&[&inputs[..], flags.out.as_deref().as_slice()].concat())?;
    }
    let results = flags.out.as_deref().map(|out| Results::open(out, &inputs)).transpose()?;
    let kept = results.as_ref().map(Results::settings).transpose()?.unwrap_or_default();
    let decisions = Decisions {
        points: flags.points.clone(),
        hidden: flags.hidden.clone(),
        choose: flags.choose.clone(),
    };
    let settings = decisions.applied_to(kept, &roster)?;
    let book = settings.book(cases)?;
    results.iter().try_for_each(|results| results.start(&settings, &roster))?;
    if !flags.sandbox {
        tell(text!("class-no-sandbox"));
    }

    submission::stop_on_interrupt();
    let options =
        Options { budget: arguments.budget(), wants_json: arguments.format == Format::Json };
    let grading = Grading::new(cases, grader, options, &settings, results.as_ref());
    let progress = Progress::counting(roster.submissions.len() * cases.len());
    let submissions = roster.submissions.par_iter().with_max_len(1);
    let outcomes: Vec<_> = submissions
        .map(|(name, path)| grading.of(name, path, &|count| progress.advance(count)))
        .collect();
    drop(progress);

    let mut class =
        Class { submissions: Vec::new(), ungraded: Vec::new(), strays: roster.strays.clone() };
    let (mut documents, mut kept) = (Vec::new(), Ok(()));
    for ((name, _), outcome) in roster.submissions.iter().zip(outcomes) {
        let Some((Record { submission, json, .. }, stored)) = outcome else {
            class.ungraded.push(name.clone());
            continue;
        };
        class.submissions.push(submission);
        documents.extend(json);
        kept = kept.and(stored);
    }
    // A file that cannot be written must not cost the user the results.
    let remarks = text::class::remarks(cases, &book, &settings.hidden);
    let written =
        results.as_ref().map_or(Ok(()), |results| results.finish(&class, &book, &remarks));
    let sources = text::class::sources(cases, grader, &class, left_out);
    let printed = match arguments.format {
        Format::Text => write!(io::stdout(), "{}", text::class::text(cases, &class, &sources)),
        Format::Json => print_json(&json::class(cases, &class, documents, left_out)),
        Format::Csv => {
            let _ = write!(io::stderr(), "{sources}");
            write!(io::stdout(), "{}", text::csv::verdicts(cases, &class))
        }
    };
    conclude(&class, flags.out.as_deref().filter(|_| written.is_ok()), &remarks);
    kept.and(written)?;
    status(&class).after(printed)
}

fn tell(sentence: &str) {
    let _ = write!(io::stderr(), "{}", text::paragraph("", sentence));
}

/// Says on stderr what no format on stdout has a place for.
fn conclude(class: &Class, out: Option<&Path>, remarks: &[String]) {
    for submission in &class.submissions {
        let doubts = text::class::doubts(class, submission);
        if !doubts.is_empty() {
            tell(&format!("{}: {}", visible(&submission.name), doubts.join(" ")));
        }
    }
    if let Some(folder) = out {
        remarks.iter().for_each(|remark| tell(remark));
        tell(&say!("class-written", page = folder.join(INDEX).display()));
    }
    text::class::incomplete(class).inspect(|sentence| tell(sentence));
}

fn status(class: &Class) -> Status {
    let of_one = |submission: &Submission| match submission.unbuilt() {
        Some(Verdict::NoCompiler) => Status::Trouble,
        _ if submission.failed() > 0 => Status::Fault,
        _ => Status::Done,
    };
    let worst = class.submissions.iter().map(of_one).max().unwrap_or(Status::Done);
    if class.ungraded.is_empty() { worst } else { Status::Trouble }
}
