//! Marks the text around the answers: the banner, the test number, the prompts and the farewell.

use super::answers::{Answers, Partner, Piece};
use super::symptom::{body, gist};
use super::{Comparison, Mark, Mismatch, Outcome, Place, Signature, Symptom};
use crate::language::Rule;
use crate::source::Source;

fn mark(rule: Rule, wrong: Option<(Piece, &[u8], Place)>) -> Mark {
    let outcome = wrong.map_or(Outcome::Right, |(expected, actual, place)| Outcome::Wrong {
        symptoms: vec![Symptom::new(rule, Signature::Frame)],
        mismatch: Box::new(Mismatch::of_piece(expected, actual, place)),
    });
    Mark { turn: None, rules: rule.into(), error: None, outcome }
}

/// The lines of `text` that are not empty, without the white space at their ends.
fn content(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    Comparison::AsGrader.lines(text).filter(|line| !line.is_empty())
}

/// How the text around an answer's body is laid out: its prompt, and the empty lines after it.
pub(super) fn margins(answer: &[u8]) -> (bool, usize) {
    let spaced = answer.get(1).is_none_or(u8::is_ascii_whitespace);
    let after = &answer[answer.trim_ascii_end().len()..];
    (spaced, memchr::memchr_iter(b'\n', after).count())
}

pub(super) fn banner(wanted: &Answers, got: &Answers) -> Mark {
    let wrong = content(wanted.banner.text).ne(content(got.banner.text));
    // Without a prompt, all of the output stands in the place of the banner.
    let wrong = wrong
        && !(got.answers.is_empty()
            && content(wanted.banner.text).eq(content(got.banner.text).take(1)));
    mark(Rule::Banner, wrong.then_some((wanted.banner, got.banner.text, Place::Banner)))
}

/// It is wrong if the first answer is one to the test number.
pub(super) fn test_number(
    source: &Source,
    wanted: &Answers,
    got: &Answers,
    finished: bool,
) -> Option<Mark> {
    let (&right, &first) = wanted.answers.first().zip(got.answers.first())?;
    let number = source.locate(0).and_then(|_| content(source.text_from(0)).next());
    let number =
        number.and_then(|line| line.trim_ascii_start().split(|byte| !byte.is_ascii_digit()).next());
    let is_number = |answer: &Piece| {
        number.is_some_and(|number| !number.is_empty() && body(answer.text).as_bytes() == number)
    };
    let run = |answers: &[Piece]| answers.iter().take_while(|answer| is_number(answer)).count();
    // A wrong first answer can be that number by chance. Then the second is in its place.
    let second = |answers: &[Piece]| answers.get(1).map(|answer| body(answer.text));
    let is_in_step = finished
        && got.answers.len() == wanted.answers.len()
        && second(&got.answers) == second(&wanted.answers);
    let answered = run(&got.answers) > run(&wanted.answers) && !is_in_step;
    Some(mark(Rule::TestNumber, answered.then_some((right, first.text, Place::TestNumber))))
}

/// The prompts are wrong if there are none, or if every answer is laid out wrongly.
pub(super) fn prompts(
    wanted: &Answers,
    got: &Answers,
    partners: &[Partner],
    finished: bool,
) -> Option<Mark> {
    let wrong = |right, text| mark(Rule::Prompt, Some((right, text, Place::Prompt)));
    if got.answers.is_empty() {
        let after_banner = got.banner.text.get(wanted.banner.text.len()..).unwrap_or_default();
        return wanted
            .answers
            .first()
            .filter(|_| finished)
            .map(|&right| wrong(right, after_banner));
    }
    let pairs = wanted.answers.iter().zip(partners).filter_map(|(&right, partner)| match partner {
        Partner::Answers(range) if range.len() == 1 && range.end < got.answers.len() => {
            Some((right, got.answers[range.start].text))
        }
        _ => None,
    });
    // An answer that says something else shows nothing about the prompts.
    let is_telling = |(right, text): &(Piece, &[u8])| {
        !body(text).is_empty() && !body(right.text).is_empty() && gist(right.text) == gist(text)
    };
    let mut pairs = pairs.filter(is_telling).peekable();
    let first = pairs.peek().copied();
    Some(match first {
        Some((right, text)) if pairs.all(|(right, text)| margins(right.text) != margins(text)) => {
            wrong(right, text)
        }
        _ if content(wanted.banner.text).eq(content(got.banner.text))
            && margins(wanted.banner.text) != margins(got.banner.text) =>
        {
            wrong(wanted.banner, got.banner.text)
        }
        _ => mark(Rule::Prompt, None),
    })
}

pub(super) fn farewell(wanted: &Answers, got: &Answers) -> Mark {
    let wrong = content(wanted.farewell.text).ne(content(got.farewell.text));
    mark(Rule::Farewell, wrong.then_some((wanted.farewell, got.farewell.text, Place::Farewell)))
}
