//! What every stage consults: the dialects, the limits, the rulebook and one way to sort.

mod dialect;
mod limits;
mod memory;
mod order;
mod rules;

pub use dialect::Dialect;
pub(crate) use dialect::{Edition, Rules};
pub(crate) use limits::{Interrupt, Limit, Limits, Watch, descend};
pub(crate) use memory::{Allowance, Meter};
pub(crate) use order::Order;
pub(crate) use rules::{Evidence, Rule, RuleSet, Sequel, Tolerated, feature};
