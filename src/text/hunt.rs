//! What `hunt` says.

use super::{ending, heading, indented, listed, mismatch, other_project, paragraph};
use crate::judge::hunt::{Finding, Hunt, Shrinking, Stage};
use crate::report::{Color, counted};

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

/// The name, without its extension, under which the finding at `index` is saved.
pub(crate) fn file_stem(seed: u64, index: usize) -> String {
    if index == 0 { format!("hunt-{seed}") } else { format!("hunt-{seed}-{}", index + 1) }
}

pub(crate) fn progress(stage: Stage) -> String {
    match stage {
        Stage::Starting => text!("hunt-starting-program").into(),
        Stage::Probing { done, all } => say!("hunt-probing-rules", done, all),
        Stage::Roaming { sessions, findings } => {
            say!("hunt-random-sessions", sessions, findings = counted(findings, "finding"))
        }
        Stage::Shrinking(rule) => {
            say!("hunt-shrinking", rule = rule.map_or(text!("hunt-finding"), |rule| rule.id()))
        }
    }
}

/// `saved` is the path of each finding that was saved.
pub(crate) fn text(
    hunt: &Hunt,
    seed: u64,
    unsettled: Unsettled,
    saved: &[String],
    color: Color,
) -> String {
    let random = format!("{} ({})", counted(hunt.sessions, "session"), counted(hunt.forms, "form"));
    let mut text = match hunt.findings.len() {
        0 if hunt.held.is_empty() => {
            format!("{}\n", text!("hunt-time-ran-out-before"))
        }
        0 => format!("{}\n", say!("hunt-no-disagreement-in-seed", random, seed)),
        1 => format!("{}\n\n", text!("hunt-found-disagreement")),
        count => format!("{}\n\n", say!("hunt-found-disagreements-surest-come", count)),
    };
    text += &other_project(hunt.other_project.filter(|_| !hunt.findings.is_empty()));
    for (index, shown) in unsettled.select(hunt).enumerate() {
        text += &finding(shown, index, seed, color);
        text.extend(saved.get(index).map(|path| format!("{}\n", say!("hunt-saved-out", path))));
        text += "\n";
    }
    if unsettled == Unsettled::Named && !hunt.unsettled.is_empty() {
        let rules = listed(hunt.unsettled.iter().filter_map(|finding| finding.rule));
        text += &format!("{}\n", say!("hunt-no-fault-since-nothing", rules));
    }
    if !hunt.findings.is_empty() {
        text += &format!("{}\n", say!("hunt-seed", seed, random));
    }
    text + &unreached(hunt) + &tally(hunt)
}

pub(crate) fn unreached(hunt: &Hunt) -> String {
    if hunt.not_reached.is_empty() {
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

fn finding(finding: &Finding, index: usize, seed: u64, color: Color) -> String {
    let trial = &finding.run.trial;
    let forms = counted(trial.forms().len(), "form");
    let mut text = heading(index + 1, finding.rule, finding.symptom.notable_suspects(), color);
    text += &match finding.shrinking {
        Shrinking::Done => format!("\n{}\n\n", say!("hunt-shrunk-after-test-number", forms)),
        Shrinking::OutOfTime => {
            format!("\n{}\n\n", say!("hunt-shrunk-when-time-ran", forms))
        }
    };
    text += &indented(&trial.input);
    if !trial.input.ends_with('\n') {
        text += &format!("{}\n", text!("hunt-no-line-end"));
    }
    text += "\n";
    if finding.is_breakdown() {
        text += &ending(&finding.run.attempt);
    }
    let source = trial.source(&format!("{}.in", file_stem(seed, index)));
    text.extend(finding.mark.mismatch().map(|wrong| mismatch(wrong, &source, color)));
    text
}
