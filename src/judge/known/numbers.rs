//! Sets of small numbers, written as ranges.

use std::fmt;
use std::ops::{BitAnd, BitOr};

/// A set of numbers below 64 times `WORDS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Numbers<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Numbers<WORDS> {
    pub const NONE: Self = Self([0; WORDS]);

    /// The inverse of `to_string`.
    pub fn parse(text: &str) -> Self {
        let range = |part: &str| {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            Some(first.parse::<usize>().ok()?..=last.parse().ok()?)
        };
        text.split(',').filter_map(range).flatten().collect()
    }

    pub fn contains(self, number: usize) -> bool {
        self.0.get(number / 64).is_some_and(|word| word >> (number % 64) & 1 == 1)
    }

    pub fn iter(self) -> impl Iterator<Item = usize> {
        (0..64 * WORDS).filter(move |&number| self.contains(number))
    }
}

/// Such as `1-4,7,9-10`.
impl<const WORDS: usize> fmt::Display for Numbers<WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<_> = self.iter().collect();
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
        f.write_str(&runs.collect::<Vec<_>>().join(","))
    }
}

impl<const WORDS: usize> FromIterator<usize> for Numbers<WORDS> {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut words = [0; WORDS];
        numbers.into_iter().for_each(|number| words[number / 64] |= 1 << (number % 64));
        Self(words)
    }
}

impl<const WORDS: usize> BitOr for Numbers<WORDS> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }
}

impl<const WORDS: usize> BitAnd for Numbers<WORDS> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }
}

#[cfg(test)]
mod tests {
    use super::Numbers;

    #[test]
    fn runs_are_written_as_ranges_and_read_back() {
        let numbers: Numbers<2> = [1, 2, 3, 7, 63, 64].into_iter().collect();
        assert_eq!(numbers.to_string(), "1-3,7,63-64");
        assert_eq!(Numbers::parse("1-3,7,63-64"), numbers);
        assert_eq!(Numbers::<2>::parse(""), Numbers::NONE);
    }
}
