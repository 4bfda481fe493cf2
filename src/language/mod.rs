//! What every stage consults: the dialects, the limits and the rulebook.

mod dialect;
mod limits;
mod memory;
mod rules;

pub use dialect::Dialect;
pub(crate) use dialect::{Edition, Rules};
pub(crate) use limits::{Interrupt, Limit, Limits, Watch, descend};
pub(crate) use memory::{Allowance, Meter};
pub(crate) use rules::{Evidence, Rule, RuleSet, Sequel, Tolerated, feature};
