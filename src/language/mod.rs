//! What every stage consults: the dialects and the limits.

mod dialect;
mod limits;
mod memory;

pub use dialect::Dialect;
pub(crate) use dialect::{Edition, Rules};
pub(crate) use limits::{Interrupt, Limit, Limits, Watch, descend};
pub(crate) use memory::{Allowance, Meter};
