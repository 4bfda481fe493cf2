//! What `hunt` says.

use super::cause::{cost, heading, inputs, names, summary};
use super::{
    WIDTH, brief, ending, field, listed, mismatch, other_project, paragraph, place, recipe,
};
use crate::judge::finding::{Cause, Finding};
use crate::judge::grade::Score;
use crate::judge::hunt::{Hunt, Plan, Stop, Tally};
use crate::judge::run::Stage;
use crate::judge::{Kind, Problems, Recipe};
use crate::report::{Color, counted};

/// The most lines of a report that is not asked for in full.
const SCREEN: usize = 60;
/// The most findings that it shows with an input, and with a line.
const BRIEF: usize = 4;
const LISTED: usize = 8;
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
    OneScreen,
    Full,
}

/// How to lay out a hunt.
pub(crate) struct Layout<'a> {
    pub plan: &'a Plan,
    pub unsettled: Unsettled,
    pub details: Details,
    /// The folder in which the findings were saved.
    pub saved: Option<String>,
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
        Stage::Tests => text!("hunt-running-tests").into(),
        Stage::SmallInputs { done, all } => say!("hunt-small-inputs", done, all),
        Stage::Sessions { done, findings } => {
            say!("hunt-random-sessions", sessions = done, findings = counted(findings, "finding"))
        }
        Stage::Explaining { failures, findings } => {
            say!("hunt-explaining", failures, findings = counted(findings, "finding"))
        }
        Stage::Locating => text!("hunt-locating").into(),
    }
}

pub(crate) fn text(hunt: &Hunt, layout: &Layout) -> String {
    let (head, foot) = (head(hunt, layout), foot(hunt, layout));
    let findings = match layout.details {
        Details::OneScreen => {
            let room = SCREEN.saturating_sub(head.lines().count() + foot.lines().count());
            let screens =
                (1..=BRIEF).rev().map(|shown| screen(&hunt.findings, shown, layout.color));
            let fitting = { screens }.find(|text| text.lines().count() <= room);
            fitting.unwrap_or_else(|| screen(&hunt.findings, 1, layout.color))
        }
        Details::Full => {
            let findings = layout.unsettled.select(hunt).enumerate();
            findings.map(|(index, shown)| in_full(shown, index, layout) + "\n").collect()
        }
    };
    head + &findings + &foot
}

fn head(hunt: &Hunt, layout: &Layout) -> String {
    let (scores, dialect) = (hunt.scores(), layout.plan.dialect);
    let passed = scores.iter().filter(|score| score.is_pass()).count();
    let found = match hunt.findings.len() {
        0 if hunt.is_complete() => text!("hunt-no-disagreement").into(),
        0 => String::new(),
        count => say!("hunt-found", found = counted(count, "finding")),
    };
    let headline = match scores.len() {
        0 => found,
        all => say!("hunt-problems-pass", dialect, passed, all, found),
    };
    let mut text = paragraph("", &incomplete(hunt).unwrap_or_default()).trim_start().to_owned();
    text += &(paragraph("", headline.trim_end()) + &recipe::text(layout.recipe) + "\n");
    text += &table(&scores, hunt.own_problems(), layout.color);
    text += &other_project(hunt.other_project.filter(|_| !hunt.findings.is_empty()));
    text.extend(next_step(hunt, layout.plan).map(|step| paragraph("", &step) + "\n"));
    text
}

/// Why a hunt did not try all that it should.
fn incomplete(hunt: &Hunt) -> Option<String> {
    let why = match hunt.stop {
        Stop::Sessions | Stop::Quiet => return None,
        Stop::Blocked => text!("hunt-stop-blocked"),
        Stop::FirstFinding => text!("hunt-stop-first"),
        Stop::Stopped => text!("hunt-stop-time"),
        Stop::OutOfWork => text!("hunt-stop-work"),
    };
    Some(match hunt.unexamined {
        count @ 1.. if hunt.stop != Stop::FirstFinding => {
            say!("hunt-unexamined", why, answers = counted(count, "wrong answer"))
        }
        _ => why.into(),
    })
}

/// A column for each problem, and which kind of test judged it.
fn table(scores: &[Score], own: Problems, color: Color) -> String {
    if scores.is_empty() {
        return String::new();
    }
    let mark = |score: &Score| match score.failed {
        _ if score.is_pass() => color.paint("32", "   ✓"),
        0 => "   ?".into(),
        _ => color.paint("1;31", "   ✗"),
    };
    let numbers: String = scores.iter().map(|score| format!("{:4}", score.problem.0)).collect();
    let tests = match own.len() {
        0 => text!("hunt-by-practice-tests").into(),
        count if count == scores.len() => text!("hunt-by-own-tests").into(),
        _ => say!("hunt-by-both-tests", own),
    };
    format!(
        "{numbers}\n{}\n{}\n",
        String::from_iter(scores.iter().map(mark)),
        paragraph("   ", &tests)
    )
}

/// What the student should do now.
fn next_step(hunt: &Hunt, plan: &Plan) -> Option<String> {
    if hunt.stop == Stop::Blocked || hunt.scores().is_empty() {
        return None;
    }
    Some(match (plan.problem, &hunt.next) {
        (Some(problem), _) if hunt.failed_problems().contains(problem) => {
            say!("hunt-problem-fails", problem = problem.0)
        }
        (Some(_), _) if hunt.findings.is_empty() => return None,
        (Some(problem), _) => say!("hunt-problem-hidden", problem = problem.0),
        (None, Some((problem, missing))) if missing.is_empty() => {
            say!("hunt-next-problem", problem = problem.0)
        }
        (None, Some((problem, missing))) => {
            say!("hunt-next-build", problem = problem.0, names = names(missing))
        }
        (None, None) if hunt.findings.is_empty() || !hunt.is_complete() => return None,
        (None, None) => text!("hunt-tests-pass").into(),
    })
}

/// The first `shown` findings with their inputs, a line for each of the next, and one on the rest.
fn screen(findings: &[Finding], shown: usize, color: Color) -> String {
    let numbered = || (1..).zip(findings);
    let briefly =
        numbered().take(shown).map(|(number, one)| brief::finding(number, one, color) + "\n");
    let line = |(number, one)| format!("{number:2}. {}\n", summary(one, WIDTH - 4));
    let mut text: String = briefly.chain(numbered().skip(shown).take(LISTED).map(line)).collect();
    let rest = findings.get(shown..).unwrap_or_default();
    let count = |holds: fn(&&Finding) -> bool| rest.iter().filter(holds).count();
    let costly = count(|one| !one.seen.cases.is_empty());
    let tolerated = count(|one| one.seen.cases.is_empty() && one.is_tolerated);
    let others = [
        (!rest.is_empty()).then(|| say!("hunt-more-findings", count = rest.len(), costly)),
        (tolerated > 0).then(|| say!("hunt-more-tolerated", tolerated)),
        (!findings.is_empty()).then(|| text!("hunt-full-shows-all").into()),
    ];
    let others: Vec<_> = others.into_iter().flatten().collect();
    text += if rest.is_empty() { "" } else { "\n" };
    text + paragraph("", &others.join(" ")).trim_start()
}

fn foot(hunt: &Hunt, layout: &Layout) -> String {
    let mut text = String::new();
    if let Some(folder) = layout.saved.as_ref().filter(|_| !hunt.findings.is_empty()) {
        text += &format!("{}\n", say!("hunt-saved", folder));
    }
    if layout.unsettled == Unsettled::Named && !hunt.unsettled.is_empty() {
        let rules = listed(hunt.unsettled.iter().filter_map(|finding| finding.rule));
        text += &paragraph("", &say!("hunt-no-fault-since-nothing", rules));
    }
    if hunt.unrepeatable > 0 {
        let answers = counted(hunt.unrepeatable, "wrong answer");
        text += &paragraph("", &say!("hunt-unrepeatable", answers));
    }
    text += &place::lack(hunt.lack);
    if hunt.is_complete() {
        let (seed, sessions) = (layout.plan.seed, counted(hunt.sessions, "session"));
        text += &paragraph("", &say!("hunt-seed", seed, inputs = hunt.inputs, sessions));
    }
    if layout.details == Details::Full {
        text += &unreached(&hunt.rules);
    }
    text + &tally(&hunt.rules)
}

pub(crate) fn unreached(rules: &Tally) -> String {
    if rules.not_reached.is_empty() || rules.held.is_empty() {
        return String::new();
    }
    let more = if rules.not_reached.len() > NAMED { ", …" } else { "" };
    let rules = listed(rules.not_reached.iter().take(NAMED));
    paragraph("", &say!("hunt-not-reached-they-may", rules, more))
}

/// What became of the project's rules.
pub(crate) fn tally(rules: &Tally) -> String {
    let skipped = match rules.skipped.len() {
        0 => String::new(),
        skipped => say!("grade-skipped", skipped),
    };
    let [held, broken, not_reached] =
        [rules.held, rules.broken, rules.not_reached].map(|rules| rules.len());
    format!("{}\n", say!("hunt-tally", held, broken, not_reached, skipped))
}

fn in_full(finding: &Finding, index: usize, layout: &Layout) -> String {
    let (failure, color) = (finding.shown(), layout.color);
    let mut text = heading(index + 1, finding, color);
    let tolerated = if finding.is_tolerated { text!("cause-tolerated") } else { "" };
    let cost = format!("{} {tolerated}", cost(finding.seen.problems));
    text += &field(3, text!("field-cost"), cost.trim_end());
    let hint = place::hint(finding.hint.as_ref(), color);
    if matches!(finding.cause, Cause::NoStart | Cause::NoAnswer) {
        return text + &super::lifeless(&failure.run.attempt) + &hint;
    }
    text += &inputs(finding);
    if matches!(failure.kind(), Kind::Breakdown | Kind::Status) {
        text += &ending(&failure.run.attempt);
    }
    let source = failure.input().source(&format!("{}.in", file_stem(layout.plan.seed, index)));
    text + &mismatch(&failure.mismatch, &source, color) + &hint
}
