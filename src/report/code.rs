//! The stable name of each kind of report. `tests/suite/reports.md` has an example of each.

use std::fmt;

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn meaning(self) -> &'static str {
                match self {
                    $(Self::$variant => crate::messages::text(concat!("code-", $name)),)*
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
    ExpectedDatum = "expected_datum",
    ExpectedClose = "expected_close",
    NoClosingQuote = "no_closing_quote",
    NoMoreInput = "no_more_input",
    UnboundSymbol = "unbound_symbol",
    NonList = "non_list",
    NonFunction = "non_function",
    Level = "level",
    Format = "format",
    ArgumentCount = "argument_count",
    ArgumentType = "argument_type",
    NoValue = "no_value",
    DivisionByZero = "division_by_zero",
    NestingLimit = "nesting_limit",
    DepthLimit = "depth_limit",
    MemoryLimit = "memory_limit",
    SizeLimit = "size_limit",
    TimeLimit = "time_limit",
    Interrupted = "interrupted",
    TestNumber = "test_number",
    UncapturedLocal = "uncaptured_local",
    MissingParentheses = "missing_parentheses",
    FloatForPair = "float_for_pair",
    UnsettledAnswer = "unsettled_answer",
    NotANumber = "not_a_number",
    UnknownOperator = "unknown_operator",
    WrongAnswer = "wrong_answer",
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
    fn every_code_has_an_example_and_a_row_in_the_manual() {
        let examples = include_str!("../../tests/suite/reports.md").lines();
        let sections: Vec<_> = examples.filter_map(|line| line.strip_prefix("### ")).collect();
        let codes: Vec<_> = Code::ALL.iter().map(|code| format!("`{code}`")).collect();
        assert_eq!(sections, codes);
        let manual = include_str!("../../docs/diagnostics.md");
        assert!(Code::ALL.iter().all(|code| manual.contains(&format!("| `{}` |", code.name()))));
    }
}
