//! Tells the right message in wrong words from another message.

use similar::DiffTag;

use super::hunks::hunks;
use crate::builtins::Builtin;

/// The fixed part of each prescribed error, with `0` for a number and `_` for a primitive.
const MESSAGES: [&str; 25] = [
    "ERROR (unexpected token) : atom or '(' expected when token at Line 0 Column 0 is >>",
    "ERROR (unexpected token) : ')' expected when token at Line 0 Column 0 is >>",
    "ERROR (no closing quote) : END-OF-LINE encountered at Line 0 Column 0",
    "ERROR (no more input) : END-OF-FILE encountered",
    "ERROR (unexpected character) : line 0 column 0 character '",
    "ERROR (unexpected character) : line 0 column 0 LINE-ENTER encountered",
    "ERROR : END-OF-FILE encountered when there should be more input",
    "ERROR (unbound symbol) :",
    "ERROR (non-list) :",
    "ERROR (attempt to apply non-function) :",
    "ERROR (level of DEFINE)",
    "ERROR (level of EXIT)",
    "ERROR (level of CLEAN-ENVIRONMENT)",
    "ERROR (DEFINE format) :",
    "ERROR (SET! format) :",
    "ERROR (LET format) :",
    "ERROR (LAMBDA format) :",
    "ERROR (COND format) :",
    "ERROR (incorrect number of arguments) :",
    "ERROR (_ with incorrect argument type) :",
    "ERROR (no return value) :",
    "ERROR (unbound parameter) :",
    "ERROR (unbound test-condition) :",
    "ERROR (unbound condition) :",
    "ERROR (division by zero) :",
];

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
        let is_of_reading = ["unexpected", "closing", "end-of-"].iter().any(|word| {
            lower.find(word).is_some_and(|at| after(":").is_none_or(|colon| at < colon + 2))
        });
        let end = if is_of_reading { after(">>").or(after("character '")) } else { after(":") };
        let text = line[..end.unwrap_or(line.len())].trim_end_matches('"');
        lower.starts_with("err").then_some(Self { text, start })
    }

    /// The same for all answers of one kind of error.
    pub fn pattern(&self) -> String {
        let masked = masked(self.text);
        let named = masked.strip_prefix("ERROR (").and_then(|rest| rest.split_once(" with "));
        match named {
            Some((name, rest)) if Builtin::named(name).is_some() => format!("ERROR (_ with {rest}"),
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
        let mut others = MESSAGES.iter().filter(|&&message| message != right);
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
        [(&wanted, old), (&got, new)].map(|(words, range)| {
            words[range.start.saturating_sub(margin)..words.len().min(range.end + margin)].join(" ")
        })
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
