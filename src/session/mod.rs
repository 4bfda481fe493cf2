//! The settings, the step of reading and evaluating one form, and the library's two functions.

mod config;
mod dialogue;
mod evaluate;
mod interpreter;
mod losses;

pub(crate) use config::{Collection, Destination};
pub use config::{Config, Mode, TestNumber};
pub(crate) use dialogue::Session;
pub use dialogue::run_session;
pub use evaluate::evaluate;
pub(crate) use interpreter::{Interpreter, Step, is_exit};
