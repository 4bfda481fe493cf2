//! The dialects, and the one description of each that the stages consult.

use std::fmt;

/// A version of the language: one of the course's projects, or the full language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Reads and prints; evaluates nothing.
    Project1,
    /// Project 1 with the character-level errors of the 2017 edition.
    Project1Of2017,
    /// Evaluation, without user procedures.
    Project2,
    /// Adds `lambda`, `let` and procedure definitions. A `lambda` captures nothing.
    Project3,
    /// Adds `set!`, `eval`, `read`, output and error objects. A `lambda` captures nothing.
    Project4,
    /// Project 4 with lexical closures, inner `define`, `set-car!` and `set-cdr!`.
    #[default]
    Full,
}

/// Which handout the reader follows for comments and for the wording of its errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edition {
    Of2017,
    Current,
}

/// What sets a dialect apart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules {
    pub edition: Edition,
    /// The dialect has the built-in names of every rank up to its own.
    rank: u8,
    pub evaluates: bool,
    /// `(define (f …) …)` is allowed.
    pub procedures: bool,
    /// A `lambda` sees the locals around it.
    pub closures: bool,
    /// The `define`s that open a body bind locals.
    pub inner_definitions: bool,
    /// `eval` sees the locals around its call.
    pub eval_sees_locals: bool,
    /// Blanks and blank lines may come before the test number.
    pub blanks_before_test_number: bool,
    /// A missing value is named by its position, not always `no return value`.
    pub names_missing_values: bool,
}

impl Dialect {
    pub(crate) const PROJECTS: [Self; 5] =
        [Self::Project1, Self::Project1Of2017, Self::Project2, Self::Project3, Self::Project4];

    pub(crate) const ALL: [Self; 6] = [
        Self::Project1,
        Self::Project1Of2017,
        Self::Project2,
        Self::Project3,
        Self::Project4,
        Self::Full,
    ];

    pub(crate) const fn rules(self) -> Rules {
        let (rank, edition) = match self {
            Self::Project1Of2017 => (1, Edition::Of2017),
            Self::Project1 => (1, Edition::Current),
            Self::Project2 => (2, Edition::Current),
            Self::Project3 => (3, Edition::Current),
            Self::Project4 => (4, Edition::Current),
            Self::Full => (5, Edition::Current),
        };
        Rules {
            edition,
            rank,
            evaluates: rank >= 2,
            procedures: rank >= 3,
            names_missing_values: rank >= 3,
            closures: rank >= 5,
            inner_definitions: rank >= 5,
            eval_sees_locals: rank == 4,
            blanks_before_test_number: rank < 5,
        }
    }

    /// Whether this dialect has the names that `earlier` introduced.
    pub(crate) const fn includes(self, earlier: Self) -> bool {
        self.rules().rank >= earlier.rules().rank
    }

    /// The value of `--project` that selects this dialect.
    pub(crate) const fn flag(self) -> Option<&'static str> {
        match self {
            Self::Project1 => Some("1"),
            Self::Project1Of2017 => Some("1-2017"),
            Self::Project2 => Some("2"),
            Self::Project3 => Some("3"),
            Self::Project4 => Some("4"),
            Self::Full => None,
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.flag() {
            Some(project) => write!(f, "Project {project}"),
            None => f.write_str(text!("full-language")),
        }
    }
}
