//! What `hunt` says.

use super::{ending, heading, indented, listed, mismatch, other_project, paragraph};
use crate::report::{Color, counted};
use crate::tools::hunt::{Finding, Hunt, Shrinking, Stage};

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
        Stage::Starting => "starting the program".into(),
        Stage::Probing { done, all } => format!("probing the rules: {done} of {all}"),
        Stage::Roaming { sessions, findings } => {
            format!("random sessions: {sessions}, with {}", counted(findings, "finding"))
        }
        Stage::Shrinking(rule) => {
            format!("shrinking {}", rule.map_or("a finding", |rule| rule.id()))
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
            "Time ran out before any rule was tested; `--budget` allows more.\n".into()
        }
        0 => format!("No disagreement in {random}, with seed {seed}.\n"),
        1 => "Found a disagreement.\n\n".into(),
        count => format!("Found {count} disagreements. The surest come first.\n\n"),
    };
    text += &other_project(hunt.other_project.filter(|_| !hunt.findings.is_empty()));
    for (index, shown) in unsettled.select(hunt).enumerate() {
        text += &finding(shown, index, seed, color);
        text.extend(saved.get(index).map(|path| format!("Saved {path} and its `.out`.\n")));
        text += "\n";
    }
    if unsettled == Unsettled::Named && !hunt.unsettled.is_empty() {
        let rules = listed(hunt.unsettled.iter().filter_map(|finding| finding.rule));
        text += &format!("No fault, since nothing settles them (`--all` shows them): {rules}\n");
    }
    if !hunt.findings.is_empty() {
        text += &format!(
            "Seed {seed}: `--seed {seed}` repeats this hunt, which ran {random} at random.\n"
        );
    }
    text + &unreached(hunt) + &tally(hunt)
}

pub(crate) fn unreached(hunt: &Hunt) -> String {
    if hunt.not_reached.is_empty() {
        return String::new();
    }
    let more = if hunt.not_reached.len() > NAMED { ", …" } else { "" };
    let rules = listed(hunt.not_reached.iter().take(NAMED));
    paragraph("", &format!("Not reached, so they may or may not hold: {rules}{more}"))
}

/// What became of the project's rules.
pub(crate) fn tally(hunt: &Hunt) -> String {
    let skipped = if hunt.skipped.is_empty() {
        String::new()
    } else {
        format!(", {} skipped", hunt.skipped.len())
    };
    let [held, broken, not_reached] =
        [hunt.held, hunt.broken, hunt.not_reached].map(|rules| rules.len());
    format!("Rules: {held} held, {broken} broken, {not_reached} not reached{skipped}.\n")
}

fn finding(finding: &Finding, index: usize, seed: u64, color: Color) -> String {
    let trial = &finding.run.trial;
    let forms = counted(trial.forms().len(), "form");
    let mut text = heading(index + 1, finding.rule, finding.symptom.notable_suspects(), color);
    text += &match finding.shrinking {
        Shrinking::Done => format!("\nShrunk to {forms}, after the test number:\n\n"),
        Shrinking::OutOfTime => {
            format!("\nShrunk to {forms} when time ran out, after the test number:\n\n")
        }
    };
    text += &indented(&trial.input);
    if !trial.input.ends_with('\n') {
        text += "(There is no new line at the end.)\n";
    }
    text += "\n";
    if finding.is_breakdown() {
        text += &ending(&finding.run.attempt);
    }
    let source = trial.source(&format!("{}.in", file_stem(seed, index)));
    text.extend(finding.mark.mismatch().map(|wrong| mismatch(wrong, &source, color)));
    text
}
