//! Mistakes in the text around the answers, and the problems that each one costs.

use super::{InProcess, answers, costs, hunt, misprinting, plan, rules};
use crate::judge::grade::{Case, Grader, Summarizer};
use crate::judge::hunt::{Plan, Stop};
use crate::judge::{Comparison, Problems, Work};
use crate::language::Dialect;
use crate::session::Config;

/// For each program that prints `wrong` wherever `right` belongs, a test of `hunt` and of `grade`.
macro_rules! mistakes {
    ($($name:ident: $right:literal => $wrong:literal, $rule:literal;)*) => {$(
        #[test]
        fn $name() {
            let plan = Plan { seed: 2, sessions: None, ..plan(1, 0) };
            let hunt = hunt(&plan, misprinting(1, $right, $wrong));
            assert_eq!((rules(&hunt.findings), costs(&hunt)), (vec![$rule], vec![having(&plan, $right)]));
            assert_eq!(hunt.stop, Stop::Quiet);
            assert_eq!(graded($right, $wrong), [$rule]);
        }
    )*};
}

mistakes! {
    empty_line_before_the_banner: "Welcome" => "\nWelcome", "banner";
    prompt_beside_the_banner: "Scheme!\n\n>" => "Scheme!>", "prompt";
    two_spaces_after_the_prompt: "\n> " => "\n>  ", "prompt";
    empty_line_after_a_list: "\n)\n" => "\n)\n\n", "prompt";
    no_empty_line_after_an_error: "<<\n\n" => "<<\n", "prompt";
    no_prompt_after_an_error: "<<\n\n> " => "<<\n\n", "prompt";
    no_prompt_for_a_list: "> (" => "(", "prompt";
    no_prompt_for_exit: "> \nThanks" => "\nThanks", "prompt";
    no_prompt_at_the_end: "\n> ERROR (no more" => "ERROR (no more", "prompt";
    indented_farewell: "\nThanks" => "\n Thanks", "farewell";
    farewell_beside_the_prompt: "> \nThanks" => "> Thanks", "farewell";
    farewell_only_after_exit:
        "encountered\nThanks for using OurScheme!" => "encountered\n", "farewell";
    misspelt_end_of_input: "no more input" => "no input", "none";
}

/// The problems of which an expected output has `text`.
fn having(plan: &Plan, text: &str) -> String {
    let has = |case: &&Case| answers(1, &[], &case.text()).contains(text);
    plan.tests.cases.iter().filter(has).filter_map(Case::problem).collect::<Problems>().to_string()
}

/// The rules that `grade` finds broken.
fn graded(right: &str, wrong: &str) -> Vec<&'static str> {
    let (config, comparison) = (Config::new(Dialect::Project1), Comparison::AsGrader);
    let inputs = ["1\n2\n(a b)\n(c\n", "1\n2\n(a b)\n)\n(c)\n", "1\n2\n(a b)\n)\n3\n(exit)\n"];
    let cases =
        inputs.map(|input| Case::new("a.in".into(), input.as_bytes(), None, &config, comparison));
    let grader = Grader { config, project: Some(Dialect::Project1), comparison };
    let mut program = InProcess(misprinting(1, right, wrong));
    let judge = |(case, input)| grader.judge(case, Some(program.0(input))).unwrap();
    let judgements = cases.iter().zip(inputs).map(judge).collect();
    let mut summarizer = Summarizer::new(&grader).with_runner(&mut program, Work::GRADE);
    rules(&summarizer.summarize(&cases, judgements).unwrap().findings)
}
