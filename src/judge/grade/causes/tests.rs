use crate::judge::finding::Finding;
use crate::judge::grade::{Case, Grader, Summarizer};
use crate::judge::scripted::{DIALECT, Mistake, Scripted};
use crate::judge::thresholds::RERUNS;
use crate::judge::{Comparison, Work};
use crate::session::Config;

const TESTS: [(&str, &str); 4] = [
    ("01-1.in", "1\n(+ 1 2)\n"),
    ("02-1.in", "1\n(- 7 2)\n"),
    ("03-1.in", "1\n(list (- 9 1))\n(cdr '(1 2))\n(+ 1 2)\n"),
    ("04-1.in", "1\n(cdr '(3))\n"),
];
const MISTAKES: [Mistake; 2] = [Mistake::Misreads("(- ", "(+ "), Mistake::CrashesSilentlyAt("cdr")];

fn findings(work: Work) -> Vec<Finding> {
    findings_in_turn(work, &[TESTS.len()]).0
}

/// Sums up so many of the first tests, for each of `counts`. Gives the last findings, and the sessions in all.
fn findings_in_turn(work: Work, counts: &[usize]) -> (Vec<Finding>, usize) {
    let (config, comparison) = (Config::new(DIALECT), Comparison::AsGrader);
    let case = |(name, text): (&str, &str)| {
        Case::new(name.into(), text.as_bytes(), None, &config, comparison)
    };
    let (cases, mut program) = (TESTS.map(case), Scripted::new(&MISTAKES));
    let grader = Grader { config, project: Some(DIALECT), comparison };
    let judge = |case| grader.judge(case, Some(program.attempt(&Case::numbered(case)))).unwrap();
    let judgements: Vec<_> = cases.iter().map(judge).collect();
    let mut summarizer = Summarizer::new(&grader).with_runner(&mut program, work);
    let mut findings = Vec::new();
    for &count in counts {
        findings =
            summarizer.summarize(&cases[..count], judgements[..count].into()).unwrap().findings;
    }
    (findings, program.sessions)
}

#[test]
fn a_finding_claims_only_the_tests_whose_wrong_answer_shrank_to_it() {
    let mut costs: Vec<_> =
        findings(Work::GRADE).iter().map(|one| one.problems().to_string()).collect();
    costs.sort();
    assert_eq!(costs, ["2-3", "3-4"]);
}

#[test]
fn without_experiments_every_failed_test_still_has_a_finding() {
    let findings = findings(Work(0));
    let mut cases: Vec<_> = findings.iter().flat_map(|one| one.cases()).collect();
    cases.sort_unstable();
    cases.dedup();
    assert!(cases == [1, 2, 3] && findings.iter().all(Finding::is_guess), "{cases:?}");
}

#[test]
fn a_later_summary_repeats_no_experiment_and_finds_what_is_new() {
    let (findings, sessions) = findings_in_turn(Work::GRADE, &[2, 4]);
    let costs: Vec<_> = findings.iter().map(|one| one.problems().to_string()).collect();
    assert!(costs == ["2-3", "3-4"] && !findings.iter().any(Finding::is_guess), "{costs:?}");
    // Only the check for answers that vary has to run an input again.
    assert_eq!(findings_in_turn(Work::GRADE, &[2, 2, 4]).1, sessions + RERUNS);
}
