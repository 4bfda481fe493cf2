//! Evaluating a string.

use std::io::{self, Write};

use crate::config::Config;
use crate::error::Error;
use crate::interpreter::{Interpreter, Step};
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
    // Writing fails only when the text has reached its cap.
    if let Ok(Some(error)) =
        run(Interpreter::for_script(config, program.as_bytes(), io::empty(), output))
    {
        return Err(error);
    }
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn run(mut interpreter: Interpreter) -> io::Result<Option<Error>> {
    loop {
        let error = match interpreter.step()? {
            Step::Value(value) if interpreter.reading().0.is_exhausted() => {
                interpreter.print(value)?
            }
            Step::Value(_) | Step::Silent | Step::Abandoned => continue,
            Step::Exit => None,
            Step::Error(error) => Some(error).filter(|error| !error.is_clean_end()),
        };
        interpreter.output().flush()?;
        return Ok(error);
    }
}
