//! The findings of a program with several faults, and their order.

use super::{costs, faulty, hunt, plan, rules, screen};
use crate::judge::Problem;
use crate::judge::finding::Finding;
use crate::judge::hunt::Plan;
use crate::reference::Fault;

#[test]
fn five_faults_at_once_are_all_found() {
    let seeds = std::env::var("HUNT_SEEDS").map_or(8, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        let project = [4, 3, 2, 4, 1][seed as usize % 5];
        let possible = Fault::ALL.iter().filter(|(_, since, _)| *since <= project);
        let mut drawn: Vec<_> = possible.filter(|(fault, ..)| !fault.is_harmless()).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut drawn);
        // Where a callee has its caller's locals, it has none that it captured.
        let left_out = [Fault::LambdaCaptures, Fault::CalleeSeesCallersLocals][seed as usize % 2];
        drawn.retain(|(fault, ..)| *fault != left_out);
        drawn.truncate(5);
        let faults: Vec<_> = drawn.iter().map(|&&(fault, ..)| fault).collect();
        let plan = Plan { seed, sessions: None, ..plan(project, 0) };
        let findings = hunt(&plan, faulty(project, &faults)).findings;
        let found = rules(&findings);
        assert!(
            drawn.iter().all(|(.., rule)| found.contains(rule)) && found.len() <= 10,
            "{drawn:?} in Project {project} gave {found:?}"
        );
        let first = |one: &Finding| one.seen.problems.iter().next().unwrap_or(Problem(u8::MAX));
        assert!(findings.iter().map(first).is_sorted());
    }
}

/// In Project 1, the even problems have syntax errors, and no test needs all the digits of a double.
#[test]
fn each_finding_says_which_problems_it_costs() {
    let faults = [Fault::FloatsAreSingle, Fault::SyntaxErrorsSayNode, Fault::BannerHasMore];
    assert_eq!(costs(&hunt(&plan(1, 1), faulty(1, &faults))), ["1-10", "2, 4, 6, 8, 10", ""]);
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
    let text = screen(&plan(2, 1), faulty(2, &faults));
    assert!(text.lines().count() <= 60 && text.contains(" 9. "), "{text}");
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
