//! Reads from a compiler's warnings which functions never return the value that they should.

use crate::judge::BuildNote;
use crate::source::readable;
use crate::submission::find::declarations::Code;
use crate::submission::find::source::Source;

/// The words of GCC and of Clang. Most programs also have functions that only seem able to reach
/// their end, and those get other words.
const WARNINGS: [&str; 2] = ["no return statement in function", "does not return a value ["];
const MOST: usize = 3;

pub(super) fn missing(said: &str, files: &[&Source]) -> Vec<BuildNote> {
    let note = |warning: &str| {
        let own = |file: &&'_ Source| {
            warning.strip_prefix(&file.name).is_some_and(|rest| rest.starts_with(':'))
        };
        let file = files.iter().copied().find(own)?;
        let mut numbers = warning[file.name.len() + 1..].split(':').map(str::parse::<usize>);
        let (line, column) = (numbers.next()?.ok()?, numbers.next()?.unwrap_or(1));
        let lines = file.bytes.split_inclusive(|&byte| byte == b'\n');
        let at = lines.take(line.checked_sub(1)?).map(<[u8]>::len).sum::<usize>() + column - 1;
        // A tab counts as several columns, so the brace may lie before that.
        let end = file
            .bytes
            .get(..file.bytes.len().min(at + 1))?
            .iter()
            .rposition(|&byte| byte == b'}')?;
        let code = Code::of(&readable(&file.bytes[..=end]), file.language);
        Some(BuildNote::NoReturn(file.name.clone(), line, last_function(&code)?.into()))
    };
    let warnings = said.lines().filter(|line| WARNINGS.iter().any(|words| line.contains(words)));
    warnings.filter_map(note).take(MOST).collect()
}

/// The name of the function whose body ends `code`.
fn last_function(code: &Code) -> Option<&str> {
    let mut tokens = Vec::from_iter(code.tokens()).into_iter().rev();
    for [open, close] in [["{", "}"], ["(", ")"]] {
        let mut depth = 0;
        tokens.find(|&token| {
            depth += i32::from(token == close) - i32::from(token == open);
            token == open && depth == 0
        })?;
    }
    tokens.next()
}
