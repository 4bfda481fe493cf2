//! What can be said of an input: its features, and the same in more general terms.
//!
//! One mistake in a helper shows with many primitives, and one in the loop over arguments with many
//! counts. The general conditions let one key cover them all.

use std::cmp::Ordering;

use crate::language::Rule;
use crate::language::feature::{Feature, Features, Gap, Lexeme, Owner, Site, ValueKind, Writing};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::judge) enum Condition {
    Has(Feature),
    /// A call of it is reached.
    Calls(Owner),
    /// Its operands have all been evaluated.
    Applies(Owner),
    /// Some expression has a value of this kind.
    Value(ValueKind),
    /// An operand of it, or of anything, has a value of this kind.
    Operand(Option<Owner>, ValueKind),
    /// A call of it, or of anything, has at least so many operands.
    Operands(Option<Owner>, u8),
    Reaches(Site),
    Evaluates(Writing),
    /// A built-in gives a value of this kind.
    Gives(ValueKind),
    Orders(Ordering),
    /// Two values are compared, and do or do not count as the same.
    Equates(bool),
    /// A word has digits and other characters.
    Mixes,
    Lacks,
    Raises,
    Abandons,
    Refuses(Option<Lexeme>),
    /// The same in the middle of a datum, for which a reader often has other code.
    RefusesInside(Lexeme),
    Touches(Lexeme),
    /// A comment stands before a token, and not at the end of the previous datum's line.
    SkipsComment,
}

/// They are kept in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Conditions(Vec<Condition>);

/// The kind that most code cannot tell from `kind`.
fn coarse(kind: ValueKind) -> ValueKind {
    match kind {
        ValueKind::Zero | ValueKind::Negative => ValueKind::Positive,
        ValueKind::WholeFloat
        | ValueKind::LongFloat
        | ValueKind::LargeFloat
        | ValueKind::HugeFloat => ValueKind::Float,
        ValueKind::Name => ValueKind::Symbol,
        ValueKind::Dotted => ValueKind::List,
        other => other,
    }
}

fn generalise(feature: Feature, found: &mut Vec<Condition>) {
    use Condition::*;
    match feature {
        Feature::Takes(owner, count) => {
            found.push(Calls(owner));
            found.extend(
                (2..=count).flat_map(|least| [Operands(Some(owner), least), Operands(None, least)]),
            );
        }
        Feature::Gives(name, kind) => {
            found.extend([Applies(Owner::Builtin(name)), Gives(coarse(kind))])
        }
        Feature::Orders(_, order) => found.push(Orders(order)),
        Feature::Equates(.., is_same) => found.push(Equates(is_same)),
        Feature::Raises(_, owner) => found.extend([Calls(owner), Raises]),
        Feature::Abandons(owner) => found.extend([Calls(owner), Abandons]),
        Feature::Passes(_, kind) => found.push(Value(coarse(kind))),
        Feature::Gets(Site::First(owner) | Site::Later(owner), kind) => {
            found.extend([Operand(Some(owner), coarse(kind)), Operand(None, coarse(kind))])
        }
        Feature::Holds(site, writing) => found.extend([Reaches(site), Evaluates(writing)]),
        Feature::Word(spelling) if spelling.is_mixed() => found.push(Mixes),
        Feature::Lacks(_) => found.push(Lacks),
        Feature::Refuses(before, token) => {
            found.extend([Refuses(Some(token)), Refuses(None)]);
            found.extend(before.map(|_| RefusesInside(token)));
        }
        Feature::Touches(before, after) => found.extend([Touches(before), Touches(after)]),
        Feature::Gap(Gap::Comment(_) | Gap::CommentLine) => found.push(SkipsComment),
        _ => {}
    }
}

impl Conditions {
    pub fn of(features: &Features) -> Self {
        let mut found: Vec<_> = features.iter().map(Condition::Has).collect();
        features.iter().for_each(|feature| generalise(feature, &mut found));
        found.into_iter().collect()
    }

    pub fn of_rule(rule: Rule) -> Self {
        Self(vec![Condition::Has(Feature::Rule(rule))])
    }

    pub(in crate::judge) fn iter(&self) -> impl Iterator<Item = Condition> {
        self.0.iter().copied()
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.0.binary_search(&Condition::Has(feature)).is_ok()
    }

    /// Whether they say what is called.
    pub fn has_call(&self) -> bool {
        self.iter().any(|condition| matches!(condition, Condition::Calls(Owner::Builtin(_))))
    }

    pub fn is_within(&self, other: &Self) -> bool {
        self.0.iter().all(|condition| other.0.binary_search(condition).is_ok())
    }

    pub fn shared_with(&self, other: &Self) -> Self {
        Self(self.iter().filter(|condition| other.0.binary_search(condition).is_ok()).collect())
    }
}

impl FromIterator<Condition> for Conditions {
    fn from_iter<I: IntoIterator<Item = Condition>>(conditions: I) -> Self {
        let mut conditions: Vec<_> = conditions.into_iter().collect();
        conditions.sort_unstable();
        conditions.dedup();
        Self(conditions)
    }
}
