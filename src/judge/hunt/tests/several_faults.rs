//! The findings of a program with several faults, and their order.

use std::panic::catch_unwind;

use super::{answers, costs, faulty, finished, hunt, plan, rules, screen, summaries};
use crate::judge::hunt::{Extent, Plan, Tests};
use crate::judge::{Problem, Verdict};
use crate::reference::Fault;

#[test]
fn a_student_who_fixes_each_first_finding_ends_without_five_faults() {
    let seeds = std::env::var("HUNT_SEEDS").map_or(5, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let project = [4, 3, 2, 4, 1][seed as usize % 5];
        let possible = Fault::ALL.iter().filter(|(_, since, _)| *since <= project);
        let mut drawn: Vec<_> = possible.filter(|(fault, ..)| !fault.is_harmless()).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut drawn);
        // Where a callee has its caller's locals, it has none that it captured.
        let left_out = [Fault::LambdaCaptures, Fault::CalleeSeesCallersLocals][seed as usize % 2];
        drawn.retain(|(fault, ..)| *fault != left_out);
        drawn.truncate(5);
        let mut faults: Vec<_> = drawn.iter().map(|&&(fault, ..)| fault).collect();
        let plan = Plan { seed, sessions: None, extent: Extent::FirstFinding, ..plan(project, 0) };
        while !faults.is_empty() {
            let hunt = hunt(&plan, faulty(project, &faults));
            let input =
                hunt.findings.first().unwrap_or_else(|| panic!("{faults:?}")).failure.input();
            let shows = |&fault: &Fault| {
                let output = catch_unwind(|| answers(project, &[fault], &input.text));
                output.map_or(true, |output| output.as_bytes() != input.ours.output)
            };
            let index = faults.iter().position(shows);
            faults.remove(index.unwrap_or_else(|| panic!("{faults:?}: {:?}", summaries(&hunt))));
        }
    }
}

/// In Project 1, the even problems have syntax errors, and no test needs all the digits of a double.
#[test]
fn each_finding_says_which_problems_it_costs() {
    let faults = [Fault::FloatsAreSingle, Fault::SyntaxErrorsSayNode, Fault::BannerHasMore];
    assert_eq!(costs(&hunt(&plan(1, 1), faulty(1, &faults))), ["1-10", "2, 4, 6, 8, 10", ""]);
}

#[test]
fn one_screen_needs_only_one_failed_practice_test_of_a_problem() {
    let skipped = |plan: Plan| {
        let hunt = hunt(&plan, faulty(1, &[Fault::SyntaxErrorsSayNode]));
        assert_eq!(hunt.failed_problems().to_string(), "2, 4, 6, 8, 10");
        hunt.judgements.iter().filter(|one| one.verdict == Verdict::Skipped).count()
    };
    let screen = || Plan { extent: Extent::Screen, ..plan(1, 0) };
    let tests = Tests { own: Problem(2).into(), ..screen().tests };
    assert_eq!([screen(), Plan { tests, ..screen() }, plan(1, 0)].map(skipped), [10, 8, 0]);
}

/// The first problem of Project 3 has no errors.
#[test]
fn the_topic_of_one_problem_leads() {
    let plan = Plan { problem: Some(Problem(1)), ..plan(3, 8) };
    let hunt = hunt(&plan, faulty(3, &[Fault::ErrorsShowProcedures, Fault::DefineRenames]));
    assert_eq!(rules(&hunt.findings), ["procedure-keeps-name", "none"]);
}

#[test]
fn many_findings_fit_on_one_screen() {
    let is_mild = |fault: &Fault| !format!("{fault:?}").contains("Crash") && !fault.is_harmless();
    let faults = Fault::ALL[4..].iter().filter(|(fault, since, _)| *since <= 2 && is_mild(fault));
    let faults: Vec<_> = faults.step_by(2).map(|&(fault, ..)| fault).collect();
    let text = screen(&Plan { extent: Extent::Screen, ..plan(2, 1) }, faulty(2, &faults));
    assert!(
        text.lines().count() <= 40 && text.contains("\n3. ") && !text.contains("\n4. "),
        "{text}"
    );
    assert!(text.contains("`--full`") && text.contains("of the answers are right"), "{text}");
}

#[test]
fn what_the_chosen_problem_adds_leads_though_earlier_ones_fail() {
    let faults = [Fault::NilPrintsAsParentheses, Fault::AndGivesTrue];
    let first = |problem| {
        let hunt =
            hunt(&Plan { problem, extent: Extent::FirstFinding, ..plan(2, 0) }, faulty(2, &faults));
        rules(&hunt.findings)[0]
    };
    let with_and = hunt(&plan(2, 0), faulty(2, &faults[1..])).failed_problems().first();
    assert_eq!([first(None), first(with_and)], ["print-nil", "and-form"]);
}

#[test]
fn a_mistake_of_design_is_named_above_the_findings() {
    let text = screen(&plan(3, 0), |input| {
        let kinds = ["unbound parameter", "unbound condition", "unbound test-condition"];
        finished(
            kinds
                .iter()
                .fold(answers(3, &[], input), |text, own| text.replace(own, "no return value")),
        )
    });
    let above = text.split("\n1. ").next().unwrap().replace('\n', " ");
    assert!(above.contains("wrong in one way: no value is raised as an error"), "{text}");
}

#[test]
fn a_fault_of_many_names_is_not_said_to_need_a_few() {
    let hunt = hunt(&plan(2, 0), faulty(2, &[Fault::ErrorsShowProcedures]));
    assert!(!summaries(&hunt)[0].contains("only with"), "{:?}", summaries(&hunt));
}

#[test]
fn unsettled_differences_are_no_faults() {
    let harmless = Fault::ALL.iter().filter(|(fault, ..)| fault.is_harmless());
    let (faults, mut expected): (Vec<_>, Vec<_>) =
        harmless.map(|&(fault, _, rule)| (fault, rule)).unzip();
    let hunt = hunt(&plan(4, 60), faulty(4, &faults));
    let mut noted = rules(&hunt.unsettled);
    noted.sort_unstable();
    expected.sort_unstable();
    assert_eq!((rules(&hunt.findings), noted), (vec![], expected));
}
