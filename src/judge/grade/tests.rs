//! The findings for an output that was pasted, where no experiment is possible.

use super::{Case, Grader, Summarizer};
use crate::judge::finding::Finding;
use crate::judge::{Comparison, DifferenceKind, Place};
use crate::language::Dialect;
use crate::session::Config;

fn grader() -> Grader {
    let project = Dialect::Project3;
    Grader {
        config: Config::new(project),
        project: Some(project),
        comparison: Comparison::AsGrader,
    }
}

/// The findings for the right output of `input` after `change`.
fn findings(input: &str, change: impl Fn(&str) -> String) -> Vec<Finding> {
    let grader = grader();
    let case = Case::new("test".into(), input.as_bytes(), None, &grader.config, grader.comparison);
    let output = change(str::from_utf8(grader.expected(&case).unwrap()).unwrap());
    let cases = [case.answered(output.as_bytes())];
    Summarizer::new(&grader)
        .summarize(&cases, vec![grader.judge(&cases[0], None).unwrap()])
        .unwrap()
        .findings
}

#[test]
fn a_missing_line_or_answer_is_the_only_finding_and_has_its_line() {
    let input = "1\n(+ 1 2)\n(list 1 2 '(7))\n(car '(5))\n(car 4 . 6)\n\"a\"\n(exit)\n";
    // Each line between the banner and the last prompt, and then the two of one answer.
    for (line, count) in (2..=20).map(|line| (line, 1)).chain([(3, 2), (11, 2)]) {
        let without = |right: &str| {
            let mut lines: Vec<_> = right.split_inclusive('\n').collect();
            lines.drain(line - 1..line - 1 + count);
            lines.concat()
        };
        let found = findings(input, without);
        let [only] = &found[..] else { panic!("line {line}: {} findings", found.len()) };
        let failure = &only.failure;
        assert!(
            *failure.kind() == DifferenceKind::Missing || failure.mismatch.lacks_line(),
            "line {line}: {:?}",
            failure.kind()
        );
        assert_eq!(failure.mismatch.line, line);
    }
}

#[test]
fn wrong_values_of_different_rules_are_different_findings() {
    let input = "1\n(+ 1 2)\n(+ 2 2)\n(+ 3 2)\n(car '(6))\n(car '(7))\n(car '(8))\n(exit)\n";
    assert_eq!(findings(input, |right| right.replace(['3', '6'], "9")).len(), 2);
}

#[test]
fn a_form_comes_with_the_setting_that_it_needs() {
    let input = "1\n(verbose nil)\n5\n(define a 1)\n6\n(exit)\n";
    let found = findings(input, |right| right.replace("> \n> 6", "> a defined\n\n> 6"));
    assert_eq!(found[0].failure.needed_turns(), [0, 2]);
}

#[test]
fn an_output_that_ends_with_a_buffer_blames_no_form() {
    let input = format!("1\n{}(exit)\n", "(list 1 2 3)\n".repeat(400));
    let found = findings(&input, |right| right[..4096].into());
    assert!(matches!(&found[..], [only] if only.failure.mismatch.place == Place::Unknown));
}

#[test]
fn a_report_that_is_cut_short_is_known_as_that() {
    let session = "Welcome to OurScheme!\n\n> 2\n\n> \nThanks for using OurScheme!";
    let report = format!(
        "Input為>>1\n2\n(exit)<<\n正確的輸出應該是>>{session}<<\n你的程式的輸出是>>{session}<<\nBack"
    );
    let is_cut = |text: &str| {
        Case::of_report("report".into(), text.as_bytes(), &grader().config).unwrap().is_cut_short()
    };
    assert!(!is_cut(&report) && !is_cut(report.trim_end_matches("<<\nBack")));
    for end in [report.find("(exit"), report.find("> 2"), report.rfind("> 2")] {
        assert!(is_cut(&report[..end.unwrap()]));
    }
}
