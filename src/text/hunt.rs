//! What `hunt` says.

use super::cause::{names, summary};
use super::{WIDTH, changes, finding, listed, other_project, paragraph, place, recipe};
use crate::judge::finding::Finding;
use crate::judge::grade::Score;
use crate::judge::hunt::{Hunt, Plan, RuleCoverage, Stop};
use crate::judge::run::Stage;
use crate::judge::{Problems, Recipe};
use crate::report::{Color, counted};

/// The most lines of a report that is not asked for in full.
const SCREEN: usize = 60;
/// The most findings that it shows with an input, and with a line.
pub(crate) const BRIEF: usize = 4;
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

/// How the user gets the details of one finding.
pub(crate) enum Opening {
    /// By `--show` in this folder.
    Saved(String),
    /// By typing its number.
    Typed,
    Unsaved,
}

/// How to lay out a hunt.
pub(crate) struct Layout<'a> {
    pub plan: &'a Plan,
    pub unsettled: Unsettled,
    pub details: Details,
    pub opening: &'a Opening,
    pub recipe: &'a Recipe,
    pub color: Color,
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
        Stage::Sessions { done, findings } => {
            say!("hunt-random-sessions", sessions = done, findings = counted(findings, "finding"))
        }
        Stage::Explaining { failures, findings } => {
            let answers = counted(failures, "wrong answer");
            say!("hunt-explaining", answers, findings = counted(findings, "finding"))
        }
        Stage::Locating => text!("hunt-locating").into(),
    }
}

pub(crate) fn text(hunt: &Hunt, layout: &Layout) -> String {
    let (head, foot) = (head(hunt, layout), foot(hunt, layout));
    let findings = match layout.details {
        Details::OneScreen => {
            let room = SCREEN.saturating_sub(head.lines().count() + foot.lines().count());
            let counts = (1..=BRIEF).rev().map(|shown| (shown, LISTED)).chain([(1, 0)]);
            let mut screens =
                counts.map(|(shown, listed)| screen(&hunt.findings, shown, listed, layout));
            let fitting = screens.find(|text| text.lines().count() <= room);
            fitting.unwrap_or_else(|| screen(&hunt.findings, 0, 1, layout))
        }
        Details::Full => {
            let findings = layout.unsettled.select(hunt);
            findings.map(|shown| finding::in_full(shown, layout.color) + "\n").collect()
        }
    };
    head + &findings + &foot
}

/// The problems that pass, and what has changed. This is known long before the hunt ends.
pub(crate) fn checked(hunt: &Hunt, plan: &Plan) -> String {
    let changes = hunt.changes.as_ref().map(changes::sentences).unwrap_or_default();
    paragraph("", [problems_pass(hunt, plan), changes].join(" ").trim())
}

/// What is known while the hunt goes on.
pub(crate) fn preview(hunt: &Hunt, plan: &Plan) -> String {
    let findings =
        hunt.findings.iter().take(BRIEF).map(|one| finding::brief(one, Color::Off) + "\n");
    checked(hunt, plan)
        + "\n"
        + &table(&hunt.scores(), plan.tests.own, Color::Off)
        + &String::from_iter(findings)
}

fn problems_pass(hunt: &Hunt, plan: &Plan) -> String {
    let scores = hunt.scores();
    let (dialect, passed, all) = (plan.dialect, Score::passing(&scores).len(), scores.len());
    if all == 0 { String::new() } else { say!("hunt-problems-pass", dialect, passed, all) }
}

/// Why it is incomplete if it is, what it skipped, what it found, and what has changed.
pub(crate) fn verdicts(hunt: &Hunt, plan: &Plan) -> Vec<String> {
    let found = match hunt.findings.len() {
        0 if hunt.is_complete() => text!("hunt-no-disagreement").into(),
        0 => String::new(),
        count => say!("hunt-found", found = counted(count, "finding")),
    };
    let headline = format!("{} {found}", problems_pass(hunt, plan)).trim().to_owned();
    let skipped: Vec<_> = plan.skipped.iter().map(|rule| rule.id()).collect();
    let skipped =
        (!skipped.is_empty()).then(|| say!("hunt-skipped-rules", rules = skipped.join(", ")));
    let verdicts =
        [incomplete(hunt), skipped, Some(headline), hunt.changes.as_ref().map(changes::sentences)];
    verdicts.into_iter().flatten().filter(|verdict| !verdict.is_empty()).collect()
}

fn head(hunt: &Hunt, layout: &Layout) -> String {
    let mut text: String =
        verdicts(hunt, layout.plan).iter().map(|one| paragraph("", one)).collect();
    text += &(recipe::text(layout.recipe) + "\n");
    text += &table(&hunt.scores(), layout.plan.tests.own, layout.color);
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
    let marks: String = scores.iter().map(mark).collect();
    format!("{numbers}\n{marks}\n{}\n", paragraph("   ", &kind_of_tests(scores, own)))
}

pub(crate) fn kind_of_tests(scores: &[Score], own: Problems) -> String {
    match own.len() {
        0 => text!("hunt-by-practice-tests").into(),
        count if count == scores.len() => text!("hunt-by-own-tests").into(),
        _ => say!("hunt-by-both-tests", own),
    }
}

/// What the student should do now.
pub(crate) fn next_step(hunt: &Hunt, plan: &Plan) -> Option<String> {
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

/// The first `shown` findings with their inputs, a line for each of the next `listed`, and one on the rest.
fn screen(findings: &[Finding], shown: usize, listed: usize, layout: &Layout) -> String {
    let (first, rest) = findings.split_at(shown.min(findings.len()));
    let line = |one| format!("{:>3} {}\n", finding::number(one), summary(one, WIDTH - 4));
    let mut text: String =
        first.iter().map(|one| finding::brief(one, layout.color) + "\n").collect();
    text.extend(rest.iter().take(listed).map(line));
    text += if rest.is_empty() { "" } else { "\n" };

    let unlisted = rest.get(listed..).unwrap_or_default();
    let costly = unlisted.iter().filter(|one| !one.seen.cases.is_empty()).count();
    let tolerated = rest.iter().filter(|one| one.seen.cases.is_empty() && one.is_tolerated).count();
    let example = rest.first().or(first.first()).and_then(|one| one.number);
    let others = [
        (!unlisted.is_empty()).then(|| say!("hunt-more-findings", count = unlisted.len(), costly)),
        (tolerated > 0).then(|| say!("hunt-more-tolerated", tolerated)),
        example.map(|number| match layout.opening {
            Opening::Saved(folder) => say!("hunt-open-saved", folder, number),
            Opening::Typed => text!("hunt-open-typed").into(),
            Opening::Unsaved => text!("hunt-open-unsaved").into(),
        }),
    ];
    text + paragraph("", &Vec::from_iter(others.into_iter().flatten()).join(" ")).trim_start()
}

fn foot(hunt: &Hunt, layout: &Layout) -> String {
    let mut text = String::new();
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

pub(crate) fn unreached(rules: &RuleCoverage) -> String {
    if rules.not_reached.is_empty() || rules.held.is_empty() {
        return String::new();
    }
    let more = if rules.not_reached.len() > NAMED { ", …" } else { "" };
    let rules = listed(rules.not_reached.iter().take(NAMED));
    paragraph("", &say!("hunt-not-reached-they-may", rules, more))
}

/// What became of the project's rules.
pub(crate) fn tally(rules: &RuleCoverage) -> String {
    let skipped = match rules.skipped.len() {
        0 => String::new(),
        skipped => say!("grade-skipped", skipped),
    };
    let [held, broken, not_reached] =
        [rules.held, rules.broken, rules.not_reached].map(|rules| rules.len());
    format!("{}\n", say!("hunt-tally", held, broken, not_reached, skipped))
}
