//! Evaluating a string.

use std::io;

use super::{Config, Interpreter};
use crate::error::Error;
use crate::language::Limit;
use crate::printer::Capped;

/// Evaluates the forms of `program` in a fresh environment, up to its end or `(exit)`.
///
/// Gives what the program wrote, followed by the value of its last form as a session prints it. A
/// definition adds nothing, and `read` finds no input.
///
/// # Errors
///
/// The program's first error. Text beyond the memory limit is the error `ERROR : write`.
pub fn evaluate(config: &Config, program: &str) -> Result<String, Error> {
    let mut text = Vec::new();
    let output = Capped::new(&mut text, config.limits.memory);
    let mut interpreter = Interpreter::for_script(config, program.as_bytes(), io::empty(), output);
    let ended = interpreter.run_script(|interpreter, value| {
        let last = interpreter.reading().0.is_exhausted();
        if last { interpreter.print(value) } else { Ok(None) }
    });
    // Writing fails only when there is no room for the text.
    let error = ended.unwrap_or_else(|failure| {
        Some(interpreter.output_error(match failure.kind() {
            io::ErrorKind::OutOfMemory => Limit::SystemMemory,
            _ => Limit::Memory(config.limits.memory),
        }))
    });
    drop(interpreter);
    error.map_or_else(|| Ok(String::from_utf8_lossy(&text).into_owned()), Err)
}
