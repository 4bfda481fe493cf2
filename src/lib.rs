//! An interpreter for OurScheme.

mod dialect;
mod limits;
mod source;
mod syntax;
mod bignum;
mod heap;
mod load;
mod printer;
mod builtins;
mod error;
mod compiler;
mod machine;
