//! The assistant's own changes to a mark, such as a late penalty or an appeal.

use std::fmt;

use super::Points;

#[derive(Clone)]
pub(crate) struct Adjustment {
    pub effect: Effect,
    pub reason: String,
}

#[derive(Clone, Copy)]
pub(crate) enum Effect {
    Add(Amount),
    Subtract(Amount),
    Total(Points),
}

#[derive(Clone, Copy)]
pub(crate) enum Amount {
    Points(Points),
    /// Of the total so far.
    Percent(Points),
}

impl Effect {
    /// A change such as `2`, `-1.5` or `-10%`.
    pub fn of_change(text: &str) -> Option<Self> {
        let size = text.strip_prefix('-').unwrap_or(text);
        let amount = match size.strip_suffix('%') {
            Some(share) => Amount::Percent(Points::of_cell(share)?),
            None => Amount::Points(Points::of_cell(size)?),
        };
        Some(if size == text { Self::Add(amount) } else { Self::Subtract(amount) })
    }

    /// Whether it can be meant for tests that give `full` points. One that is not may be on Moodle's scale.
    pub fn fits(self, full: Points) -> bool {
        match self {
            Self::Add(amount) | Self::Subtract(amount) => amount.of(full) <= full,
            Self::Total(total) => total <= full,
        }
    }

    /// What becomes of `total`. It stays between 0 and `full`, as Moodle demands.
    pub fn apply(self, total: Option<Points>, full: Points) -> Option<Points> {
        Some(match self {
            Self::Add(amount) => [total?, amount.of(total?)].into_iter().sum::<Points>().min(full),
            Self::Subtract(amount) => total?.saturating_sub(amount.of(total?)),
            Self::Total(total) => total,
        })
    }
}

impl Amount {
    fn of(self, total: Points) -> Points {
        match self {
            Self::Points(points) => points,
            Self::Percent(share) => share.scaled(Points::HUNDRED, total).unwrap_or_default(),
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Points(points) => write!(f, "{points}"),
            Self::Percent(share) => write!(f, "{share}%"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::{Effect, Points};

    #[test]
    fn a_change_stays_between_nothing_and_full_points() {
        let [total, full] = ["7", "12"].map(Points::parse);
        let after =
            |change| Effect::of_change(change)?.apply(total, full?).map(|own| own.to_string());
        let totals =
            ["+2", "2", "-1,5", "-10%", "-10.00%", "9", "-9"].map(|own| after(own).unwrap());
        assert_eq!(totals, ["9", "9", "5.5", "6.3", "6.3", "12", "0"]);
        assert_eq!(["", "--1", "two", "1%%"].map(after), [None, None, None, None]);
    }
}
