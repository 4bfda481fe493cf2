//! Marks the text around the answers: the banner, the test number, the prompts and the farewell.

use std::sync::Arc;

use super::answers::{Answers, Partner, Piece};
use super::difference::{body, gist};
use super::{Comparison, Difference, DifferenceKind, Mark, Mismatch, Outcome, Place, Prompting};
use crate::language::{Rule, RuleSet};
use crate::source::Source;

fn mark(rule: Rule, wrong: Option<(Piece, &[u8], Place)>) -> Mark {
    let outcome = wrong.map_or(Outcome::Right, |(expected, actual, place)| Outcome::Wrong {
        differences: vec![Difference::new(rule, DifferenceKind::Frame(rule))],
        mismatch: Arc::new(Mismatch::of_piece(expected, actual, place)),
    });
    Mark { turn: None, rules: rule.into(), error: None, outcome }
}

/// The lines of `text` that are not empty, without the white space at their ends.
fn content(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    Comparison::AsGrader.lines(text).filter(|line| !line.is_empty())
}

/// The white space around an answer's body, as far as the grader sees it.
#[derive(PartialEq, Eq)]
pub(super) struct Margins<'a> {
    /// Between the `>` and the body.
    pub line_ends_before: usize,
    /// The white space just before the body, on its line.
    pub gap: &'a [u8],
    pub line_ends_after: usize,
}

impl<'a> Margins<'a> {
    pub fn of(answer: &'a [u8]) -> Self {
        let line_ends = |text| memchr::memchr_iter(b'\n', text).count();
        let answer = answer.strip_prefix(b">").unwrap_or(answer);
        let (text, after) = answer.split_at(answer.trim_ascii_end().len());
        let before = &text[..text.len() - text.trim_ascii_start().len()];
        let gap = before.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        Self { line_ends_before: line_ends(before), gap, line_ends_after: line_ends(after) }
    }
}

pub(super) fn banner(wanted: &Answers, got: &Answers) -> Mark {
    let [right, own] = [wanted, got].map(|all| Comparison::AsGrader.lines(all.banner.text));
    // Without a prompt, all of the output stands in the place of the banner.
    let wrong = right.ne(own.take(if got.answers.is_empty() { 1 } else { usize::MAX }))
        && Comparison::AsGrader.differs(wanted.banner.text, got.banner.text);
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
    // A wrong first answer can be that number by chance. Then the second is not the right first.
    let second = |answers: &[Piece]| answers.get(1).map(|answer| body(answer.text));
    let is_in_step = finished
        && got.answers.len() == wanted.answers.len()
        && (second(&got.answers) == second(&wanted.answers)
            || second(&got.answers) != Some(body(right.text)));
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
    // An answer that says something else, or starts on a later line, shows nothing about the prompts.
    let is_telling = |(right, text): &(Piece, &[u8])| {
        let is_beside_prompt = Margins::of(right.text).line_ends_before == 0;
        is_beside_prompt
            && !body(text).is_empty()
            && !body(right.text).is_empty()
            && gist(right.text) == gist(text)
    };
    let is_off = |(right, text): (Piece, &[u8])| Margins::of(right.text) != Margins::of(text);
    let mut pairs = pairs.filter(is_telling).peekable();
    let first = pairs.peek().copied();
    Some(match first {
        Some((right, text)) if pairs.all(is_off) => wrong(right, text),
        _ if content(wanted.banner.text).eq(content(got.banner.text))
            && !partners.first().is_some_and(Partner::is_missing)
            && Margins::of(wanted.banner.text).line_ends_after
                != Margins::of(got.banner.text).line_ends_after =>
        {
            wrong(wanted.opening, got.opening.text)
        }
        _ => mark(Rule::Prompt, None),
    })
}

/// The white space before the farewell is judged with it, unless wrong prompts may explain that.
pub(super) fn farewell(wanted: &Answers, got: &Answers, prompting: Prompting) -> Mark {
    let [right, own] = [wanted, got].map(Answers::closing);
    let [wanted_tail, got_tail] = [wanted, got].map(|all| {
        let answer = all.answers.last().map_or(0, |last| last.text.trim_ascii_end().len());
        &all.closing().text[answer..]
    });
    let wrong = if content(wanted.farewell.text).ne(content(got.farewell.text)) {
        Some((wanted.farewell, got.farewell.text))
    } else {
        (prompting == Prompting::Right && Comparison::AsGrader.differs(wanted_tail, got_tail))
            .then_some((right, own.text))
    };
    mark(Rule::Farewell, wrong.map(|(right, text)| (right, text, Place::Farewell)))
}

/// The output is not at fault, so it is shown on both sides.
pub(super) fn status(got: &Answers) -> Mark {
    let mismatch = Mismatch::of_piece(got.farewell, got.farewell.text, Place::Status).into();
    let differences = vec![Difference::new(RuleSet::default(), DifferenceKind::Status)];
    let outcome = Outcome::Wrong { differences, mismatch };
    Mark { turn: None, rules: RuleSet::default(), error: None, outcome }
}
