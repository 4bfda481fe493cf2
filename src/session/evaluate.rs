//! Evaluating a string.

use std::io;

use super::{Config, Interpreter};
use crate::error::Error;
use crate::printer::Capped;

/// Evaluates the forms of `program` in a fresh environment, up to its end or `(exit)`.
///
/// Gives what the program wrote, followed by the value of its last form as a session prints it. A
/// definition adds nothing, `read` finds no input, and text beyond the memory limit is left out.
///
/// # Errors
///
/// The program's first error.
pub fn evaluate(config: &Config, program: &str) -> Result<String, Error> {
    let mut text = Vec::new();
    let output = Capped::new(&mut text, config.limits.memory);
    let ended = Interpreter::for_script(config, program.as_bytes(), io::empty(), output)
        .run_script(|interpreter, value| {
            let last = interpreter.reading().0.is_exhausted();
            if last { interpreter.print(value) } else { Ok(None) }
        });
    // Writing fails only when the text has reached its cap.
    if let Ok(Some(error)) = ended {
        return Err(error);
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}
