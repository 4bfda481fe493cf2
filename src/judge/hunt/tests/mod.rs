//! Hunts in this process, of the independent tree walker with chosen mistakes.

mod beyond;
mod frame;
mod one_fault;
mod several_faults;
mod verdicts;

use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;

use super::{Extent, Hunt, Plan, Tests};
use crate::judge::exam::GRADED;
use crate::judge::finding::Finding;
use crate::judge::run::{Job, Patience, Runner};
use crate::judge::{Attempt, Crash, Ending, Recipe};
use crate::language::{Rule, RuleSet};
use crate::reference::{self, Fault, Project};
use crate::report::Color;
use crate::text::cause;
use crate::text::hunt::Unsettled;
use crate::text::screen::{Details, Layout, Opening, Screen};

/// A program as a function of its input. A panic is a crash that loses the output.
struct InProcess<F>(F);

impl<F: FnMut(&str) -> Attempt> Runner for InProcess<F> {
    fn run(&mut self, jobs: &[Job], _: Patience) -> io::Result<Vec<Option<Attempt>>> {
        let mut attempt = |job: &Job| {
            let input = str::from_utf8(job.input).unwrap();
            catch_unwind(AssertUnwindSafe(|| self.0(input))).unwrap_or_else(|_| crashed(""))
        };
        Ok(jobs.iter().map(|job| Some(attempt(job))).collect())
    }
}

fn finished(output: String) -> Attempt {
    Attempt::finished(output.into_bytes())
}

fn crashed(output: &str) -> Attempt {
    let ending = Ending::Crashed(Crash::Status("exit status 1".into()));
    Attempt { ending, ..finished(output.into()) }
}

fn timed_out(output: &str) -> Attempt {
    Attempt {
        ending: Ending::TimedOut(std::time::Duration::from_secs(5)),
        ..finished(output.into())
    }
}

fn answers(project: u8, faults: &[Fault], input: &str) -> String {
    reference::session(Project(project), faults, input).unwrap()
}

/// The plan of a whole hunt with so many random `sessions`.
fn plan(project: u8, sessions: usize) -> Plan {
    static TESTS: [OnceLock<Tests>; 4] = [const { OnceLock::new() }; 4];
    let index = usize::from(project) - 1;
    let dialect = GRADED[index];
    Plan {
        dialect,
        seed: 1,
        skipped: RuleSet::default(),
        problem: None,
        sessions: Some(sessions),
        extent: Extent::Full,
        tests: TESTS[index].get_or_init(|| Tests::new(Vec::new(), dialect)).clone(),
    }
}

fn hunt(plan: &Plan, program: impl FnMut(&str) -> Attempt) -> Hunt {
    super::hunt(plan, None, &mut InProcess(program), None, &mut |_, _| ()).unwrap()
}

/// A program for `project` with `faults`.
fn faulty(project: u8, faults: &[Fault]) -> impl Fn(&str) -> Attempt {
    move |input| finished(answers(project, faults, input))
}

/// A program that prints `wrong` wherever `right` belongs.
fn misprinting(project: u8, right: &str, wrong: &str) -> impl Fn(&str) -> Attempt {
    move |input| finished(answers(project, &[], input).replace(right, wrong))
}

fn rules(findings: &[Finding]) -> Vec<&'static str> {
    findings.iter().map(|finding| finding.rule.map_or("none", Rule::id)).collect()
}

fn summaries(hunt: &Hunt) -> Vec<String> {
    hunt.findings.iter().map(|finding| cause::summary(finding, 120)).collect()
}

/// For each finding, the problems that it costs.
fn costs(hunt: &Hunt) -> Vec<String> {
    hunt.findings.iter().map(|finding| finding.problems().to_string()).collect()
}

/// What the command prints of a hunt.
fn screen(plan: &Plan, program: impl FnMut(&str) -> Attempt) -> String {
    let layout = Layout {
        plan,
        unsettled: Unsettled::Named,
        details: Details::OneScreen,
        opening: Opening::Unsaved,
        recipe: &Recipe::default(),
        color: Color::Off,
    };
    Screen::new(&layout).rest(&hunt(plan, program))
}
