//! The numbered problems of a project, sets of them, and the names of their tests.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// Counting from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Problem(pub u8);

/// A bit for each problem.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Problems(u128);

/// The problem and the number of a test whose file is named like `07-3.in` or `PJ3-7-1.txt`.
pub(super) fn of_file(path: &str) -> Option<(Problem, u8)> {
    let name = path.rsplit(['/', '\\']).next()?.to_lowercase();
    let is_project = |part: &str| {
        let letters = part.strip_suffix(['1', '2', '3', '4']);
        letters.is_some_and(|letters| ["p", "pj", "pl", "proj", "project"].contains(&letters))
    };
    let mut parts = name.split('.').next()?.split(['-', '_']).skip_while(|part| is_project(part));
    let mut number = |digits| {
        let part = parts.next().filter(|part| part.len() <= digits)?;
        part.parse::<u8>().ok().filter(|&number| number > 0)
    };
    let (problem, test) = (number(2)?, number(1)?);
    parts.next().is_none().then_some((Problem(problem), test))
}

impl Problem {
    pub fn of_file(path: &str) -> Option<Self> {
        of_file(path).map(|(problem, _)| problem)
    }
}

impl Problems {
    pub const NONE: Self = Self(0);

    /// The inverse of `to_string`.
    pub fn parse(text: &str) -> Self {
        let range = |part: &str| {
            let (first, last) = part.trim().split_once('-').unwrap_or((part.trim(), part.trim()));
            Some(first.parse().ok()?..=last.parse().ok()?)
        };
        text.split(',').filter_map(range).flatten().map(Problem).collect()
    }

    pub fn contains(self, problem: Problem) -> bool {
        !(self & problem.into()).is_empty()
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn first(self) -> Option<Problem> {
        (!self.is_empty()).then(|| Problem(self.0.trailing_zeros() as u8))
    }

    pub fn iter(self) -> impl Iterator<Item = Problem> + Clone {
        (1..u128::BITS as u8).map(Problem).filter(move |&problem| self.contains(problem))
    }
}

/// Such as `1-4, 7, 9-10`.
impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.iter().map(|problem| problem.0).collect();
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        f.write_str(&runs.collect::<Vec<_>>().join(", "))
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(1_u128.unbounded_shl(problem.0.into()))
    }
}

impl FromIterator<Problem> for Problems {
    fn from_iter<I: IntoIterator<Item = Problem>>(problems: I) -> Self {
        problems.into_iter().fold(Self::NONE, |all, problem| all | problem.into())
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
        Self(self.0 & !other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::{Problem, Problems};

    #[test]
    fn runs_are_written_as_ranges_and_read_back() {
        let problems: Problems = [1, 2, 3, 7, 15, 16].map(Problem).into_iter().collect();
        assert_eq!(problems.to_string(), "1-3, 7, 15-16");
        assert_eq!(Problems::parse("1-3, 7, 15-16"), problems);
        assert_eq!(Problems::parse(""), Problems::NONE);
    }

    #[test]
    fn a_name_tells_its_problem_only_with_the_number_of_its_test() {
        for name in ["07-3.in", "tests/7-1.in.txt", "a\\PJ3-7-1.txt", "PL4-7-2.txt", "pj1_7_1.txt"]
        {
            assert_eq!(Problem::of_file(name), Some(Problem(7)), "{name}");
        }
        for name in ["07.in", "hunt-7-2.in", "Test3-4.txt", "PJ3-7.txt", "2024-1.in", "1-2-3.in"] {
            assert_eq!(Problem::of_file(name), None, "{name}");
        }
    }
}
