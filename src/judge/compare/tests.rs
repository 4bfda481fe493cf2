//! Our own output, with one byte of white space more or less.

use super::{Comparison, KnownNames, Marks, Prompting};
use crate::judge::Attempt;
use crate::language::{Dialect, Rule, RuleSet};
use crate::oracle::Study;
use crate::session::Config;
use crate::source::{Encoding, Source};

const FORMS: &str = "1\n2\n'(a \"b\" (c))\n)\nnope\n(verbose nil)\n(define v 2)\n\
                     (display-string \" d\")\n(newline)\nv\n";

struct Session {
    source: Source,
    ours: Study,
}

impl Session {
    fn new(ending: &str) -> Self {
        let input = format!("{FORMS}{ending}");
        let ours = Study::traced(&Config::new(Dialect::Project4), input.as_bytes(), 10_000);
        Self { source: Source::whole("", input.as_bytes(), Encoding::Utf8), ours }
    }

    /// The suspects of each thing that is wrong with `output`.
    fn suspects(&self, output: &[u8]) -> Vec<RuleSet> {
        let Self { source, ours } = self;
        let attempt = Attempt::finished(output.to_vec());
        let known = &mut KnownNames::default();
        let marks =
            Marks::new(source, ours, &ours.output, &attempt, None, Prompting::Unknown, known);
        marks
            .all()
            .flat_map(|mark| mark.differences())
            .map(|difference| difference.suspects)
            .collect()
    }
}

#[test]
fn white_space_is_marked_wrong_exactly_where_the_grader_refuses_it() {
    for session in ["(exit)\n", ""].map(Session::new) {
        let right = &session.ours.output;
        for (head, tail) in (0..=right.len()).map(|at| right.split_at(at)) {
            let more = [b" ", b"\t", b"\n"].map(|space| [head, space, tail].concat());
            let less = tail.split_first().filter(|(byte, _)| byte.is_ascii_whitespace());
            for output in more.into_iter().chain(less.map(|(_, rest)| [head, rest].concat())) {
                assert_eq!(
                    session.suspects(&output).is_empty(),
                    Comparison::AsGrader.first_difference(right, &output).is_none(),
                    "{}",
                    String::from_utf8_lossy(&output)
                );
            }
        }
    }
}

#[test]
fn one_mistake_in_white_space_breaks_one_rule() {
    let mistakes = [
        ("Welcome", "\nWelcome", Rule::Banner),
        ("Welcome", "\n\nWelcome", Rule::Banner),
        ("Welcome", " Welcome", Rule::Banner),
        ("!\n\n>", "!>", Rule::Prompt),
        ("\n> ", "\n>  ", Rule::Prompt),
        ("\n> ", "\n> \n", Rule::Prompt),
        ("\n)\n", "\n)\n\n", Rule::Prompt),
        ("<<\n\n", "<<\n", Rule::Prompt),
        ("<<\n\n> ", "<<\n\n", Rule::Prompt),
        ("\nThanks", "Thanks", Rule::Farewell),
        ("\nThanks", "\n Thanks", Rule::Farewell),
        ("\nThanks", "\n\nThanks", Rule::Farewell),
    ];
    for session in ["(exit)\n", ""].map(Session::new) {
        let output = str::from_utf8(&session.ours.output).unwrap();
        for (right, wrong, rule) in mistakes {
            let suspects = session.suspects(output.replace(right, wrong).as_bytes());
            assert_eq!(suspects, [rule.into()], "{wrong:?}");
        }
        let suspects = session.suspects(output.replace("\n)\n", "\n\n)\n").as_bytes());
        assert!(matches!(suspects[..], [one] if one.contains(Rule::PrintList)), "{suspects:?}");
    }
}

#[test]
fn a_tab_before_one_answer_is_no_fault_of_the_prompt() {
    let session = Session::new("");
    let output = str::from_utf8(&session.ours.output).unwrap();
    let suspects = session.suspects(output.replace("> ERROR (unb", "> \tERROR (unb").as_bytes());
    assert!(matches!(suspects[..], [one] if !one.contains(Rule::Prompt)), "{suspects:?}");
}
