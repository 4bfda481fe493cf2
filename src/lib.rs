//! An interpreter for OurScheme, the Scheme dialect of a university programming-languages course.
//!
//! [`run_session`] holds the dialogue that the course's grader checks, byte for byte, on any reader
//! and writer. [`evaluate`] runs a string and gives its value.
//!
//! ```
//! use ourscheme::{Config, Dialect, evaluate, run_session};
//!
//! let mut answers = Vec::new();
//! let input = "(define x 6) (* x 7) (exit)".as_bytes();
//! run_session(&Config::new(Dialect::Project2), input, &mut answers, std::io::sink())?;
//! assert_eq!(
//!     String::from_utf8(answers)?,
//!     "Welcome to OurScheme!\n\n> x defined\n\n> 42\n\n> \nThanks for using OurScheme!"
//! );
//!
//! let adder = "(define (adder n) (lambda (x) (+ x n))) ((adder 1) 2)";
//! assert_eq!(evaluate(&Config::new(Dialect::Full), adder)?, "3");
//!
//! // In projects 3 and 4 a `lambda` captures nothing.
//! let error = evaluate(&Config::new(Dialect::Project3), adder).unwrap_err();
//! assert_eq!(error.to_string(), "ERROR (unbound symbol) : n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Some code has a caller in only one of the two front ends. `.ci/run` lints a build with both.
#![cfg_attr(not(all(feature = "cli", feature = "page")), allow(dead_code, unused_imports))]

// In the order of the layers: a module imports only from those above it.
#[macro_use]
mod messages;

mod language;

mod source;

mod syntax;

mod heap;

mod printer;

mod builtins;

mod error;

mod compiler;

mod machine;

mod report;

mod session;

mod oracle;

mod tools;

mod judge;

mod text;

#[cfg(feature = "cli")]
mod json;

#[cfg(feature = "cli")]
mod html;

#[cfg(feature = "page")]
mod page;

#[cfg(feature = "cli")]
mod files;

#[cfg(feature = "cli")]
mod submission;

#[cfg(feature = "cli")]
mod class;

#[cfg(feature = "cli")]
mod cli;

#[cfg(test)]
#[path = "../tests/reference/mod.rs"]
#[allow(dead_code, reason = "the other tests use the rest of it")]
mod reference;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use error::Error;
pub use language::Dialect;
pub use session::{Config, Mode, TestNumber, evaluate, run_session};
pub use source::Encoding;
