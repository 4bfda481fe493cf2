//! Tells the right message in wrong words from another message.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use similar::DiffTag;

use super::difference::body;
use super::hunks::hunks;
use crate::language::{Dialect, Rule};
use crate::oracle::Study;
use crate::session::Config;

/// The fixed part of each error that the probes of the rulebook raise, as a [`Message::pattern`].
static MESSAGES: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let probes = |rule: Rule| {
        let dialects = [rule.row().dialects[0], Dialect::Project1Of2017];
        let dialects =
            dialects.into_iter().filter(move |dialect| rule.row().dialects.contains(dialect));
        dialects.flat_map(move |dialect| rule.probes(dialect).map(move |probe| (dialect, probe)))
    };
    let mut messages = BTreeSet::new();
    for (dialect, probe) in Rule::all().flat_map(probes) {
        let ours = Study::plain(&Config::new(dialect), format!("1\n{}", probe.text).as_bytes());
        let answers = (0..ours.turns.len()).map(|turn| body(ours.answer(turn)));
        messages.extend(answers.filter_map(|answer| Some(Message::of(&answer)?.pattern())));
    }
    messages
});

/// Two messages that are less alike than this are not the same one.
const LIKENESS: f64 = 0.7;

/// The fixed part of an answer's first line.
pub(super) struct Message<'a> {
    text: &'a str,
    /// Where it starts in the answer.
    start: usize,
}

/// The right words, and those that stand in their place.
pub(super) type Slip = [String; 2];

impl<'a> Message<'a> {
    /// The error in `answer`, which an error object puts in quotes.
    pub fn of(answer: &'a str) -> Option<Self> {
        let start = usize::from(answer.starts_with('"'));
        let line = answer[start..].lines().next()?;
        let lower = line.to_ascii_lowercase();
        let after = |end: &str| lower.find(end).map(|at| at + end.len());
        let is_named =
            |word| lower.find(word).is_some_and(|at| after(":").is_none_or(|colon| at < colon + 2));
        let is_of_reading = ["unexpected", "closing", "end-of-"].into_iter().any(is_named)
            || lower.contains(" at line ");
        let end = if is_of_reading { after(">>").or(after("character '")) } else { after(":") };
        let text = line[..end.unwrap_or(line.len())].trim_end_matches('"');
        lower.starts_with("err").then_some(Self { text, start })
    }

    /// The same for all answers of one kind of error, with `0` for a number and `_` for a primitive.
    pub fn pattern(&self) -> String {
        let masked = masked(self.text);
        let named = masked.strip_prefix("ERROR (").and_then(|rest| rest.split_once(" with "));
        match named {
            Some((name, rest)) if !name.contains(' ') => format!("ERROR (_ with {rest}"),
            _ => masked,
        }
    }

    /// Whether `self` is nearer to `right` than to any other message, and is none of them.
    fn is_meant_as(&self, right: &Self) -> bool {
        let [own, right] = [self, right].map(Self::pattern);
        let likeness = |message: &str| {
            strsim::normalized_damerau_levenshtein(&message.to_lowercase(), &own.to_lowercase())
        };
        let least = likeness(&right);
        let mut others = MESSAGES.iter().filter(|&message| *message != right);
        own != right && least >= LIKENESS && others.all(|message| likeness(message) <= least)
    }
}

/// `text` with each number that stands alone as `0`.
fn masked(text: &str) -> String {
    let words = text.split(' ').map(|word| if word.parse::<i64>().is_ok() { "0" } else { word });
    words.collect::<Vec<_>>().join(" ")
}

/// If `actual` has the message of `expected` in other words: the slips, and `actual` without them.
pub(super) fn mended(expected: &str, actual: &str) -> Option<(Vec<Slip>, String)> {
    let (right, wrong) = match Message::of(expected).zip(Message::of(actual)) {
        Some((right, wrong)) => {
            Some((right, wrong)).filter(|(right, wrong)| wrong.is_meant_as(right))?
        }
        None => announcements(expected, actual)?,
    };
    let [wanted, got] = [&right, &wrong].map(|message| masked(message.text));
    let [wanted, got] = [&wanted, &got].map(|text| text.split(' ').collect::<Vec<_>>());
    let hunks = hunks(&wanted, &got).into_iter();
    let slips = hunks.filter(|(tag, ..)| *tag != DiffTag::Equal).map(|(tag, old, new)| {
        // A word too many or too few shows only beside its neighbours.
        let margin = usize::from(tag != DiffTag::Replace);
        without_parentheses([(&wanted, old), (&got, new)].map(|(words, range)| {
            words[range.start.saturating_sub(margin)..words.len().min(range.end + margin)].join(" ")
        }))
    });
    let mut numbers = wrong.text.split(' ').filter(|word| word.parse::<i64>().is_ok());
    let words = right.text.split(' ').map(|word| match word.parse::<i64>() {
        Ok(_) => numbers.next().unwrap_or(word),
        Err(_) => word,
    });
    let text = words.collect::<Vec<_>>().join(" ");
    let (before, after) = (&actual[..wrong.start], &actual[wrong.start + wrong.text.len()..]);
    Some((slips.collect(), format!("{before}{text}{after}")))
}

/// One wrong word is the same slip, whether or not it stands in parentheses.
fn without_parentheses(mut slip: Slip) -> Slip {
    if slip.iter().all(|words| words.ends_with(')')) {
        slip = slip.map(|words| words[..words.len() - 1].into());
    }
    if slip.iter().all(|words| words.starts_with('(')) {
        slip = slip.map(|words| words[1..].into());
    }
    slip
}

/// The answers to a `define` or to `clean-environment`, if they differ only a little after the first word.
fn announcements<'a>(expected: &'a str, actual: &'a str) -> Option<(Message<'a>, Message<'a>)> {
    let is_announcement = expected.ends_with(" defined") || expected == "environment cleaned";
    let (first, right) = expected.split_once(' ').filter(|_| is_announcement)?;
    let wrong =
        actual.strip_prefix(first)?.strip_prefix(' ').filter(|wrong| !wrong.contains('\n'))?;
    let message = |text| Message { text, start: first.len() + 1 };
    (1..=3).contains(&strsim::osa_distance(right, wrong)).then(|| (message(right), message(wrong)))
}

#[cfg(test)]
mod tests {
    use super::mended;

    #[test]
    fn a_wrong_word_is_taken_off_and_the_numbers_stay() {
        let line = |word, column| {
            format!(
                "ERROR (unexpected token) : ')' expected when {word} at Line 1 Column {column} is >>4<<"
            )
        };
        let slip = ["token", "node"].map(String::from);
        assert_eq!(
            mended(&line("token", 8), &line("node", 9)),
            Some((vec![slip], line("token", 9)))
        );
        assert_eq!(mended(&line("token", 8), &line("token", 9)), None);
    }

    #[test]
    fn every_error_of_the_language_is_known() {
        assert_eq!(super::MESSAGES.len(), 25, "{:#?}", *super::MESSAGES);
    }

    #[test]
    fn another_error_is_no_slip() {
        assert_eq!(mended("ERROR (LET format) : x", "ERROR (SET! format) : x"), None);
        assert_eq!(
            mended("ERROR (unbound condition) : x", "ERROR (unbound test-condtion) : x"),
            None
        );
        let [car, cdr] =
            ["car", "cdr"].map(|name| format!("ERROR ({name} with incorrect argument type) : 1"));
        assert_eq!(mended(&car, &cdr), None);
    }
}
