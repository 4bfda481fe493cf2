//! What `hunt` says.

use super::cause::{clipped, cost, heading_of, inputs, summary};
use super::{
    WIDTH, ending, field, listed, mismatch, other_project, padded, paragraph, place, recipe,
};
use crate::judge::Recipe;
use crate::judge::cause::{Cause, Finding, Stage};
use crate::judge::hunt::{Hunt, Stop};
use crate::report::{Color, counted};

/// The lines of the first screen, and those that the list needs beside its findings.
const SCREEN: usize = 24;
const AROUND_LIST: usize = 3;
/// The most findings that are shown with their details.
const DETAILED: usize = 3;
/// The columns for the problems in the list.
const COST: usize = 14;
/// The most rules that are named as not reached.
const NAMED: usize = 12;

/// Whether differences on unsettled rules are shown in full.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unsettled {
    Named,
    Shown,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Details {
    OfTheFirst,
    OfAll,
}

/// How to lay out a hunt.
pub(crate) struct Layout<'a> {
    pub seed: u64,
    pub unsettled: Unsettled,
    pub details: Details,
    /// The path of each finding that was saved.
    pub saved: &'a [String],
    pub recipe: &'a Recipe,
    pub color: Color,
}

impl Unsettled {
    /// The findings to show, in order.
    pub fn select(self, hunt: &Hunt) -> impl Iterator<Item = &Finding> {
        hunt.findings.iter().chain(hunt.unsettled.iter().filter(move |_| self == Self::Shown))
    }
}

/// The name, without its extension, under which the finding at `index` is saved.
pub(crate) fn file_stem(seed: u64, index: usize) -> String {
    if index == 0 { format!("hunt-{seed}") } else { format!("hunt-{seed}-{}", index + 1) }
}

pub(crate) fn progress(stage: Stage) -> String {
    match stage {
        Stage::Starting => text!("hunt-starting-program").into(),
        Stage::Surveying { done, all } => say!("hunt-small-inputs", done, all),
        Stage::Roaming { sessions, findings } => {
            say!("hunt-random-sessions", sessions, findings = counted(findings, "finding"))
        }
        Stage::Explaining { failures, findings } => {
            say!("hunt-explaining", failures, findings = counted(findings, "finding"))
        }
    }
}

pub(crate) fn text(hunt: &Hunt, layout: &Layout) -> String {
    let Layout { seed, unsettled, details, saved, .. } = *layout;
    let mut text = recipe::text(layout.recipe) + &headline(hunt, seed);
    text += &other_project(hunt.other_project.filter(|_| !hunt.findings.is_empty()));
    let room = SCREEN.saturating_sub(text.lines().count() + AROUND_LIST).max(DETAILED);
    text += &list(hunt, if details == Details::OfAll { usize::MAX } else { room });
    // If the known tests pass, one example of what a hidden one could catch is enough.
    let is_brief = hunt.problems().is_empty() && !hunt.tested.is_empty() && hunt.focus.is_none();
    let detailed = match details {
        Details::OfAll => usize::MAX,
        Details::OfTheFirst if is_brief => 1,
        Details::OfTheFirst => DETAILED,
    };
    for (index, shown) in unsettled.select(hunt).enumerate().take(detailed) {
        text += &format!("{}\n", finding(hunt, shown, index, layout));
    }
    if hunt.findings.len() > detailed {
        text += &format!("{}\n", text!("hunt-full-shows-all"));
    }
    text.extend(saved.iter().map(|path| format!("{}\n", say!("hunt-saved-out", path))));
    if unsettled == Unsettled::Named && !hunt.unsettled.is_empty() {
        let rules = listed(hunt.unsettled.iter().filter_map(|finding| finding.rule));
        text += &paragraph("", &say!("hunt-no-fault-since-nothing", rules));
    }
    text += &place::lack(hunt.lack);
    text += &paragraph("", &stop(hunt));
    if !hunt.findings.is_empty() {
        text += &paragraph(
            "",
            &say!(
                "hunt-seed",
                seed,
                trials = hunt.trials,
                sessions = counted(hunt.sessions, "session")
            ),
        );
    }
    text + &unreached(hunt) + &tally(hunt)
}

fn headline(hunt: &Hunt, seed: u64) -> String {
    let (lost, found) = (hunt.problems(), counted(hunt.findings.len(), "finding"));
    let headline = match hunt.focus.map(|focus| (focus.problem.0, focus)) {
        _ if hunt.findings.is_empty() && hunt.trials == 0 => {
            text!("hunt-time-ran-out-before").into()
        }
        _ if hunt.findings.is_empty() => {
            say!(
                "hunt-no-disagreement-in-seed",
                sessions = counted(hunt.sessions, "session"),
                trials = hunt.trials,
                seed
            )
        }
        Some((problem, focus)) if lost.contains(focus.problem) => {
            say!("hunt-problem-fails", found, problem)
        }
        Some((problem, focus)) if hunt.tested.contains(focus.problem) => {
            say!("hunt-problem-hidden", found, problem)
        }
        Some((problem, _)) => say!("hunt-problem-unknown", found, problem),
        None if hunt.tested.is_empty() => say!("hunt-found", found),
        None if !lost.is_empty() => say!("hunt-found-costly", found, cost = cost(lost)),
        None if matches!(hunt.stop, Stop::FirstFinding | Stop::Unfinished) => {
            say!("hunt-found", found)
        }
        None => say!("hunt-known-tests-pass", found),
    };
    paragraph("", &headline) + if hunt.findings.is_empty() { "" } else { "\n" }
}

/// One line for each of the first `most` findings.
fn list(hunt: &Hunt, most: usize) -> String {
    if hunt.findings.len() < 2 {
        return String::new();
    }
    let row = |number: &str, cost: &str, what: &str| {
        format!("{number:>3} {} {what}\n", padded(cost, COST))
    };
    let mut text = row("", text!("hunt-column-problems"), text!("hunt-column-finding"));
    for (index, finding) in hunt.findings.iter().enumerate().take(most) {
        let cost = match finding.problems.to_string().replace(' ', "") {
            _ if hunt.tested.is_empty() => String::new(),
            none if none.is_empty() => text!("hunt-hidden-only").into(),
            problems => clipped(&problems, COST),
        };
        text += &row(&format!("{}.", index + 1), &cost, &summary(finding, WIDTH - COST - 5));
    }
    if let Some(rest) = hunt.findings.get(most..).filter(|rest| !rest.is_empty()) {
        let costly = rest.iter().filter(|finding| !finding.problems.is_empty()).count();
        text += &format!("    {}\n", say!("hunt-more-findings", count = rest.len(), costly));
    }
    text + "\n"
}

/// Why the search ended.
pub(crate) fn stop(hunt: &Hunt) -> String {
    let why = match hunt.stop {
        Stop::Blocked => text!("hunt-stop-blocked"),
        Stop::FirstFinding => text!("hunt-stop-first"),
        Stop::Unfinished => text!("hunt-stop-unfinished"),
        Stop::TimeUp => text!("hunt-stop-time"),
        Stop::Sessions => text!("hunt-stop-sessions"),
        Stop::Quiet => text!("hunt-stop-quiet"),
    };
    match hunt.unexamined {
        0 => why.into(),
        count => say!("hunt-unexamined", why, answers = counted(count, "wrong answer")),
    }
}

pub(crate) fn unreached(hunt: &Hunt) -> String {
    if hunt.not_reached.is_empty() || hunt.held.is_empty() {
        return String::new();
    }
    let more = if hunt.not_reached.len() > NAMED { ", …" } else { "" };
    let rules = listed(hunt.not_reached.iter().take(NAMED));
    paragraph("", &say!("hunt-not-reached-they-may", rules, more))
}

/// What became of the project's rules.
pub(crate) fn tally(hunt: &Hunt) -> String {
    let skipped = if hunt.skipped.is_empty() {
        String::new()
    } else {
        say!("grade-skipped", skipped = hunt.skipped.len())
    };
    let [held, broken, not_reached] =
        [hunt.held, hunt.broken, hunt.not_reached].map(|rules| rules.len());
    format!("{}\n", say!("hunt-tally", held, broken, not_reached, skipped))
}

fn finding(hunt: &Hunt, finding: &Finding, index: usize, layout: &Layout) -> String {
    let (specimen, color) = (&finding.specimen, layout.color);
    let mut text = heading_of(index + 1, finding, color);
    if !hunt.tested.is_empty() && index < hunt.findings.len() {
        text += &field(3, text!("field-cost"), &cost(finding.problems));
    }
    let hint = place::hint(finding.hint.as_ref(), color);
    if matches!(finding.cause, Cause::NoStart | Cause::NoAnswer) {
        return text + &super::lifeless(&specimen.run.attempt) + &hint;
    }
    text += &inputs(finding);
    if specimen.symptom.is_breakdown() {
        text += &ending(&specimen.run.attempt);
    }
    let source = specimen.trial().source(&format!("{}.in", file_stem(layout.seed, index)));
    text + &mismatch(&specimen.mismatch, &source, color) + &hint
}
