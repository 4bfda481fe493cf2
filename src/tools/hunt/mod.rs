//! Inputs that put an interpreter to the test: making them, keeping them fair, and shrinking them.

mod audit;
mod generate;
mod layout;
mod rules;
mod shrink;

pub(crate) use generate::Generator;
pub(crate) use shrink::shrink;

use crate::language::Dialect;

/// A session whose every answer is settled by the course, not by a decision of ours.
#[derive(Clone)]
pub(crate) struct Trial {
    /// With its test number.
    pub input: String,
    pub expected: Vec<u8>,
    /// Where each top-level form starts in the input.
    pub forms: Vec<usize>,
    dialect: Dialect,
}

const TEST_NUMBER: &str = "1\n";
