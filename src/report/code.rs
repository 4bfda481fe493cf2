//! The stable name of each kind of report. `docs/diagnostics.md` has an example of each.

use std::fmt;

macro_rules! codes {
    ($($variant:ident = $name:literal, $meaning:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => $meaning,)*
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    ExpectedDatum = "expected_datum", "A `)` or a dot stands where an S-expression must start.",
    ExpectedClose = "expected_close", "More than one S-expression follows a dot.",
    NoClosingQuote = "no_closing_quote", "A string is still open at the end of its line.",
    NoMoreInput = "no_more_input", "The input ends inside an S-expression.",
    UnboundSymbol = "unbound_symbol", "A symbol has no binding where it is evaluated.",
    NonList = "non_list", "A form to evaluate does not end in nil.",
    NonFunction = "non_function", "The head of a call is no procedure.",
    Level = "level", "`define`, `exit` or `clean-environment` stands inside another form.",
    Format = "format", "A special form does not have its shape.",
    ArgumentCount = "argument_count", "A call has too few or too many arguments.",
    ArgumentType = "argument_type", "A primitive gets an argument of the wrong type.",
    NoValue = "no_value", "An expression has no value where one is needed.",
    DivisionByZero = "division_by_zero", "A divisor is 0 or 0.0.",
    NestingLimit = "nesting_limit", "Input or code is nested more deeply than `--max-nesting` allows.",
    DepthLimit = "depth_limit", "More calls are in progress than `--max-depth` allows.",
    MemoryLimit = "memory_limit", "The program needs more memory than `--max-memory` or the system allows.",
    SizeLimit = "size_limit", "One form or one closure is too large to compile.",
    TimeLimit = "time_limit", "A top-level form takes longer than `--timeout` allows.",
    Interrupted = "interrupted", "Ctrl-C stopped an evaluation.",
    TestNumber = "test_number", "The input looks like a grader's test, but there is no `--project`.",
    UncapturedLocal = "uncaptured_local", "A `lambda` uses a global where its author may have meant a local.",
    MissingParentheses = "missing_parentheses", "A test is only the name of a primitive, and so is always true.",
    NotANumber = "not_a_number", "The calculator got something that is neither a number nor a call.",
    UnknownOperator = "unknown_operator", "The calculator got a call that starts with no operator.",
    WrongAnswer = "wrong_answer", "An interpreter under test gave a wrong answer.",
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ourscheme::{}", self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::Code;

    #[test]
    fn every_code_has_a_section_in_the_manual() {
        let manual = include_str!("../../docs/diagnostics.md");
        let sections: Vec<_> =
            manual.lines().filter_map(|line| line.strip_prefix("### ")).collect();
        let codes: Vec<_> = Code::ALL.iter().map(|code| format!("`{code}`")).collect();
        assert_eq!(sections, codes);
    }
}
