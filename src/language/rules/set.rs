//! A set of rules, as bits.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::table::RULES;
use super::{Evidence, Rule};
use crate::language::Dialect;

const WORDS: usize = Rule::COUNT.div_ceil(64);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct RuleSet([u64; WORDS]);

impl RuleSet {
    pub const fn of(mut rules: &[Rule]) -> Self {
        let mut set = Self([0; WORDS]);
        while let [rule, rest @ ..] = rules {
            set.insert(*rule);
            rules = rest;
        }
        set
    }

    pub fn of_dialect(dialect: Dialect) -> Self {
        Rule::all().filter(|rule| rule.row().dialects.contains(&dialect)).collect()
    }

    pub fn unsettled() -> Self {
        Rule::all().filter(|rule| rule.evidence() == Evidence::Unsettled).collect()
    }

    /// The rules on which a good interpreter may differ from ours.
    pub fn doubtful() -> Self {
        Rule::all().filter(|rule| rule.is_disputed()).collect::<Self>() | Self::unsettled()
    }

    pub const fn insert(&mut self, rule: Rule) {
        self.0[rule as usize / 64] |= 1 << (rule as usize % 64);
    }

    /// Adds `rule` if `condition` holds.
    pub fn note(&mut self, rule: Rule, condition: bool) {
        if condition {
            self.insert(rule);
        }
    }

    pub fn contains(self, rule: Rule) -> bool {
        self.0[rule as usize / 64] >> (rule as usize % 64) & 1 == 1
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// The rule, if there is exactly one.
    pub fn only(self) -> Option<Rule> {
        self.iter().next().filter(|_| self.len() == 1)
    }

    pub fn iter(self) -> impl Iterator<Item = Rule> + Clone {
        let numbers = (0..WORDS).flat_map(move |index| {
            let without_lowest = |&word: &u64| Some(word & word.wrapping_sub(1));
            let words = std::iter::successors(Some(self.0[index]), without_lowest);
            words
                .take_while(|&word| word != 0)
                .map(move |word| 64 * index + word.trailing_zeros() as usize)
        });
        numbers.map(|number| RULES[number])
    }

    fn zip(self, other: Self, combine: fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|index| combine(self.0[index], other.0[index])))
    }
}

impl From<Rule> for RuleSet {
    fn from(rule: Rule) -> Self {
        Self::of(&[rule])
    }
}

impl FromIterator<Rule> for RuleSet {
    fn from_iter<I: IntoIterator<Item = Rule>>(rules: I) -> Self {
        rules.into_iter().fold(Self::default(), |set, rule| set | rule.into())
    }
}

impl BitOr for RuleSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl BitOrAssign for RuleSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for RuleSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl Sub for RuleSet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

impl fmt::Debug for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Rule::id)).finish()
    }
}
