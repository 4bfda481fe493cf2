//! An interpreter for OurScheme.

mod dialect;
mod limits;
mod source;
mod syntax;
