//! `ourscheme grade CASE… [-- COMMAND…]`: an interpreter against cases.

use std::ffi::OsString;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use clap::Args;
use indicatif::ProgressBar;
use serde_json::{Value, json};

use super::cases::{Case, Finder};
use super::judge::{Judge, Judgement};
use super::options::{Format, Language, duration};
use super::{Status, print_json};
use crate::report::{Color, visible};
use crate::tools::grade::{Comparison, Mismatch, Verdict};

#[derive(Args)]
pub(super) struct Arguments {
    /// A `.in` file with its `.out` beside it, a folder of them, or a saved grader's report
    #[arg(required = true, value_name = "CASE")]
    cases: Vec<PathBuf>,
    #[command(flatten)]
    language: Language,
    /// Compare bytes; the grader ignores white space at line ends and at the end
    #[arg(long)]
    exact: bool,
    /// The most time for one case
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = duration)]
    timeout: Duration,
    /// How many cases to run at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// How to give the results
    #[arg(long, default_value = "text")]
    format: Format,
    /// The interpreter to test, run without a shell [default: this one, or a report's output]
    #[arg(last = true)]
    command: Vec<OsString>,
}

pub(super) fn main(arguments: &Arguments) -> io::Result<Status> {
    let mut config = arguments.language.config(&io::stdout());
    if arguments.format == Format::Json {
        config.color = Color::Off;
    }
    let comparison = if arguments.exact { Comparison::Exact } else { Comparison::AsGrader };
    let finder = Finder { encoding: config.encoding, comparison };
    let mut cases = Vec::new();
    for path in &arguments.cases {
        cases.extend(finder.find(path)?);
    }
    let judge =
        Judge { config, command: &arguments.command, comparison, timeout: arguments.timeout };
    let jobs = arguments.jobs.or(thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let judgements = judge_all(&judge, &cases, jobs)?;

    let count = |counts: fn(Verdict) -> bool| {
        judgements.iter().filter(|judgement| counts(judgement.verdict)).count()
    };
    let (passed, failed) = (count(|verdict| verdict == Verdict::Pass), count(Verdict::is_failure));
    let skipped = cases.len() - passed - failed;
    let results = cases.iter().zip(&judgements);
    let printed = match arguments.format {
        Format::Json => {
            let cases: Vec<_> = results.map(|(case, judgement)| to_json(case, judgement)).collect();
            print_json(
                &json!({ "passed": passed, "failed": failed, "skipped": skipped, "cases": cases }),
            )
        }
        Format::Text => {
            let text: String = results
                .map(|(case, judgement)| to_text(case, judgement, judge.config.color))
                .collect();
            let skipped = if skipped > 0 { format!(", {skipped} skipped") } else { String::new() };
            writeln!(io::stdout(), "{text}{passed} passed, {failed} failed{skipped}")
        }
    };
    if failed > 0 { Status::Fault } else { Status::Done }.after(printed)
}

/// In the order of `cases`. The bar shows only on a terminal.
fn judge_all(judge: &Judge, cases: &[Case], jobs: usize) -> io::Result<Vec<Judgement>> {
    let (next, progress) = (AtomicUsize::new(0), ProgressBar::new(cases.len() as u64));
    progress.tick();
    let work = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < cases.len());
        indices
            .map(|index| (index, judge.judge(&cases[index])))
            .inspect(|_| progress.inc(1))
            .collect::<Vec<_>>()
    };
    let mut judged: Vec<_> = thread::scope(|scope| {
        let workers: Vec<_> = (0..jobs.min(cases.len())).map(|_| scope.spawn(work)).collect();
        workers
            .into_iter()
            .flat_map(|worker| {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    });
    progress.finish_and_clear();
    judged.sort_by_key(|(index, _)| *index);
    judged.into_iter().map(|(_, judgement)| judgement).collect()
}

fn to_text(
    case: &Case,
    Judgement { verdict, explanation, .. }: &Judgement,
    color: Color,
) -> String {
    let style = if verdict.is_failure() { "1;31" } else { "32" };
    let gap = if explanation.is_empty() { "" } else { "\n" };
    format!(
        "{} {}\n{explanation}{gap}",
        color.paint(style, &format!("{:7}", verdict.name())),
        visible(&case.name)
    )
}

fn to_json(case: &Case, Judgement { verdict, mismatch, explanation }: &Judgement) -> Value {
    let mismatch = mismatch.as_ref().map(|Mismatch { line, expected, actual, form, code, .. }| {
        let input = form.as_ref().map(|(position, text)| json!({ "line": position.line, "column": position.column, "text": text }));
        json!({ "output_line": line, "expected": expected, "actual": actual, "input": input, "code": code.map(|code| code.to_string()) })
    });
    json!({ "case": case.name, "verdict": verdict.name(), "mismatch": mismatch, "explanation": explanation })
}
