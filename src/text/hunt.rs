//! The sentences of `hunt`. `screen` puts them in order.

use super::cause::{self, names};
use super::{WIDTH, changes, listed, paragraph};

use crate::judge::finding::Finding;
use crate::judge::grade::Score;
use crate::judge::hunt::{Hunt, Plan, RuleCoverage, Stop, Trend, Way};
use crate::judge::run::Stage;
use crate::report::{Color, counted, visible};

/// The most rules that are named as not reached.
const NAMED: usize = 12;

/// Whether differences on unsettled rules are shown in full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unsettled {
    Named,
    Shown,
}

impl Unsettled {
    /// The findings to show, in order.
    pub fn select(self, hunt: &Hunt) -> impl Iterator<Item = &Finding> {
        hunt.findings.iter().chain(hunt.unsettled.iter().filter(move |_| self == Self::Shown))
    }
}

pub(crate) fn progress(stage: Stage) -> String {
    match stage {
        Stage::Starting => text!("hunt-starting-program").into(),
        Stage::Tests => text!("hunt-running-tests").into(),
        Stage::SmallInputs { done, all } => say!("hunt-small-inputs", done, all),
        Stage::Sessions { done } => say!("hunt-random-sessions", sessions = done),
        Stage::Shrinking => text!("hunt-shrinking").into(),
        Stage::Memory => text!("hunt-checking-memory").into(),
        Stage::Locating => text!("hunt-locating").into(),
    }
}

/// What was skipped, which problems pass, and what has changed. `program` is the name of its first file.
pub(crate) fn verdicts(hunt: &Hunt, plan: &Plan, program: Option<&String>) -> Vec<String> {
    let skipped = (!plan.skipped.is_empty())
        .then(|| say!("hunt-skipped-rules", rules = listed(plan.skipped.iter())));
    let untried = Some(hunt.untried_problems).filter(|problems| !problems.is_empty());
    let untried = untried.map(|problems| say!("hunt-untried-problems", problems));
    let (scores, dialect, own) = (hunt.scores(), plan.dialect, hunt.tests.own);
    let what = program
        .map_or(dialect.to_string(), |name| say!("hunt-program", name = visible(name), dialect));
    let (passed, all) = (Score::passing(&scores).len(), scores.len());
    let passing = match own.len() {
        _ if all == 0 => String::new(),
        0 => say!("hunt-by-practice-tests", what, passed, all),
        count if count == all => say!("hunt-by-own-tests", what, passed, all),
        _ => say!("hunt-by-both-tests", what, passed, all, own),
    };
    let headline =
        format!("{passing} {}", hunt.changes.as_ref().map(changes::sentences).unwrap_or_default());
    let verdicts = [skipped, untried, Some(headline.trim().to_owned())];
    verdicts.into_iter().flatten().filter(|verdict| !verdict.is_empty()).collect()
}

/// Why a hunt did not try all that it should, unless it had found enough.
pub(crate) fn incomplete(hunt: &Hunt) -> Option<String> {
    Some(match hunt.stop {
        Stop::Sessions | Stop::Quiet | Stop::Enough if hunt.untried_inputs > 0 => {
            say!("hunt-stop-breakdowns", count = hunt.untried_inputs)
        }
        Stop::Sessions | Stop::Quiet | Stop::Enough => return None,
        Stop::Blocked => text!("hunt-stop-blocked").into(),
        Stop::ShortLived => text!("hunt-stop-short-lived").into(),
        Stop::Stopped => text!("hunt-stop-time").into(),
        Stop::OutOfWork => text!("hunt-stop-work").into(),
    })
}

/// A column for each problem.
pub(super) fn table(scores: &[Score], color: Color) -> String {
    if scores.is_empty() {
        return String::new();
    }
    let mark = |score: &Score| match score.share() {
        _ if score.is_pass() => color.paint("32", "   ✓"),
        _ if score.failed == 0 => "   ?".into(),
        Some(share) => color.paint("1;31", &format!("{share:3}%")),
        None => color.paint("1;31", "   ✗"),
    };
    let numbers: String = scores.iter().map(|score| format!("{:4}", score.problem.0)).collect();
    let mut marks: String = scores.iter().map(mark).collect();
    if scores.iter().any(|score| score.share().is_some()) {
        let legend = format!("   {}", text!("hunt-shares"));
        let fits = numbers.len() + textwrap::core::display_width(&legend) <= WIDTH;
        marks.extend([if fits { "" } else { "\n" }, &legend]);
    }
    format!("{numbers}\n{marks}\n\n")
}

/// What stands right above the findings.
pub(crate) fn overview(hunt: &Hunt, plan: &Plan) -> Vec<String> {
    let hidden = plan.problem.filter(|&problem| Score::passing(&hunt.scores()).contains(problem));
    let hidden = hidden.map(|problem| say!("hunt-problem-hidden", problem = problem.0));
    let other = hunt.other_project.map(|other| super::other_project(other, Some(plan.dialect)));
    other.or(hunt.trend.as_ref().map(trend)).into_iter().chain(hidden).collect()
}

fn trend(Trend { way, example, count, all }: &Trend) -> String {
    let way = match way {
        Way::NoValueIsAnError => text!("trend-no-value").into(),
        Way::CallersCatchErrors => text!("trend-caught-errors").into(),
        Way::CallsCopyTheEnvironment => text!("trend-copied-environment").into(),
        Way::Other(_) => {
            say!("hunt-title", title = cause::symptom(&Finding::bare(example.clone(), None)))
        }
    };
    say!("hunt-trend", count, all, way)
}

/// That nothing was found, what that leaves open, and how long the heaviest test took.
pub(crate) fn all_clear(hunt: &Hunt) -> Vec<String> {
    if !hunt.findings.is_empty() || !hunt.is_complete() {
        return Vec::new();
    }
    let unchecked = match hunt.checks_memory {
        Some(_) => text!("hunt-unchecked"),
        None => text!("hunt-unchecked-memory"),
    };
    let times = hunt.judgements.iter().map(|judgement| judgement.processor_time);
    let heaviest = times.zip(hunt.tests.cases.iter()).max_by_key(|&(time, _)| time);
    // The processor time of a run is read only now and then.
    let time = heaviest.map(|(time, case)| match time.as_secs_f64() {
        ..0.1 => text!("hunt-light-tests").into(),
        seconds => say!(
            "hunt-heaviest-test",
            name = visible(case.file_name()),
            seconds = format!("{seconds:.1}")
        ),
    });
    [text!("hunt-no-disagreement").into(), unchecked.into()].into_iter().chain(time).collect()
}

/// The names that the first failing problem needs, if the program lacks any.
pub(crate) fn next_step(hunt: &Hunt) -> Option<String> {
    let (problem, missing) = hunt.next.as_ref().filter(|(_, missing)| !missing.is_empty())?;
    Some(say!("hunt-next-build", problem = problem.0, names = names(missing)))
}

/// What only a full report says of how the hunt went.
pub(super) fn method(hunt: &Hunt, plan: &Plan, unsettled: Unsettled) -> String {
    let mut text = String::new();
    if unsettled == Unsettled::Named && !hunt.unsettled.is_empty() {
        let rules = listed(hunt.unsettled.iter().filter_map(|finding| finding.rule));
        text += &paragraph("", &say!("hunt-no-fault-since-nothing", rules));
    }
    let (seed, sessions) = (plan.seed, counted(hunt.sessions, "session"));
    text += &paragraph("", &say!("hunt-seed", seed, inputs = hunt.inputs, sessions));
    text + &unreached(&hunt.rules) + &tally(&hunt.rules)
}

fn unreached(rules: &RuleCoverage) -> String {
    if rules.not_reached.is_empty() || rules.held.is_empty() {
        return String::new();
    }
    let more = if rules.not_reached.len() > NAMED { ", …" } else { "" };
    let rules = listed(rules.not_reached.iter().take(NAMED));
    paragraph("", &say!("hunt-not-reached-they-may", rules, more))
}

/// What became of the project's rules.
fn tally(rules: &RuleCoverage) -> String {
    let skipped = match rules.skipped.len() {
        0 => String::new(),
        skipped => say!("grade-skipped", skipped),
    };
    let [held, broken, not_reached] =
        [rules.held, rules.broken, rules.not_reached].map(|rules| rules.len());
    format!("{}\n", say!("hunt-tally", held, broken, not_reached, skipped))
}
