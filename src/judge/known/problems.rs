//! The numbered problems of a project, and sets of them.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::numbers::Numbers;

/// Counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Problem(pub u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Problems(Numbers<1>);

impl Problems {
    pub const NONE: Self = Self(Numbers::NONE);

    pub fn contains(self, problem: Problem) -> bool {
        self.0.contains(problem.0.into())
    }

    pub fn len(self) -> usize {
        self.0.len()
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn iter(self) -> impl Iterator<Item = Problem> {
        self.0.iter().map(|number| Problem(number as u8))
    }
}

impl Default for Problems {
    fn default() -> Self {
        Self::NONE
    }
}

/// Such as `1-4, 7, 9-10`.
impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.to_string().replace(',', ", "))
    }
}

impl FromIterator<Problem> for Problems {
    fn from_iter<I: IntoIterator<Item = Problem>>(problems: I) -> Self {
        Self(problems.into_iter().map(|problem| problem.0.into()).collect())
    }
}

impl BitOr for Problems {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Problems {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for Problems {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Problems {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.iter().filter(|&problem| !other.contains(problem)).collect()
    }
}
