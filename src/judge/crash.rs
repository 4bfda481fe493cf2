//! Finds the form that crashes a program whose last output was lost in its buffer.

use std::io;

use super::answers::Answers;
use super::{Attempt, Ending};
use crate::source::Source;
use crate::tools::study::Study;

/// The first turn that crashes the program, by running it on ever shorter starts of the input. Also
/// gives `attempt` the answers before that turn. `run` gives nothing when there is no time left.
pub(crate) fn locate_crash(
    source: &Source,
    ours: &Study,
    attempt: &mut Attempt,
    mut run: impl FnMut(&[u8]) -> io::Result<Option<Attempt>>,
) -> io::Result<Option<usize>> {
    let answers = Answers::of(&attempt.output, None);
    if !matches!(attempt.ending, Ending::Crashed(_))
        || !answers.farewell.text.is_empty()
        || ours.turns.is_empty()
    {
        return Ok(None);
    }
    // The first `good` turns are known to run, and the first `bad` to crash.
    let (mut good, mut bad) = (None, ours.turns.len());
    // A program that flushes its output has crashed at the first answer that is missing.
    let answered = answers.answers.len().saturating_sub(1).min(bad - 1);
    let mut guesses = [answered, answered + 1].into_iter();
    let mut output = None;
    while good.map_or(0, |good| good + 1) < bad {
        let least = good.map_or(0, |good| good + 1);
        let count = guesses.find(|count| (least..bad).contains(count)).unwrap_or((least + bad) / 2);
        let end =
            count.checked_sub(1).map_or(ours.turns[0].form.start, |last| ours.turns[last].end());
        let Some(shorter) = run(&[source.text(source.span(0, end)), b"\n(exit)\n"].concat())?
        else {
            return Ok(None);
        };
        match shorter.ending {
            Ending::Crashed(_) => bad = count,
            _ => (good, output) = (Some(count), Some(shorter.output)),
        }
    }
    if let Some(mut output) = output {
        let farewell = Answers::of(&output, None).farewell;
        let length = if farewell.text.is_empty() { output.len() } else { farewell.offset };
        output.truncate(length);
        attempt.output = output;
    }
    Ok(good)
}
