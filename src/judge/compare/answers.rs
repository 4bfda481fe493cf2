//! Cuts an output into its answers, and pairs the answers of two outputs.

use std::ops::Range;

use similar::DiffTag;

use super::difference::{body, gist};
use super::hunks::hunks;

/// A part of an output, mostly of whole lines.
#[derive(Clone, Copy, Default)]
pub(in crate::judge) struct Piece<'a> {
    pub text: &'a [u8],
    pub offset: usize,
    /// Counting from 0.
    pub line: usize,
}

pub(in crate::judge) struct Answers<'a> {
    pub output: &'a [u8],
    /// All that comes before the first prompt.
    pub banner: Piece<'a>,
    /// Each from its prompt, or from where that is missing, up to the next.
    pub answers: Vec<Piece<'a>>,
    pub farewell: Piece<'a>,
    /// The banner and the first answer together.
    pub opening: Piece<'a>,
}

impl<'a> Answers<'a> {
    /// `last` is the last answer of the right output, by which a farewell in other words is found.
    pub fn of(output: &'a [u8], last: Option<&[u8]>) -> Self {
        let mut pieces = vec![Piece::default()];
        let mut offset = 0;
        for (line, text) in output.split_inclusive(|&byte| byte == b'\n').enumerate() {
            if let Some(start) = prompt(text, line) {
                let last = pieces.last_mut().expect("there is always the banner");
                last.text = &output[last.offset..offset + start];
                pieces.push(Piece { text, offset: offset + start, line });
            }
            offset += text.len();
            let piece = pieces.last_mut().expect("there is always the banner");
            piece.text = &output[piece.offset..offset];
        }
        let mut answers = pieces.split_off(1);
        let end = answers.get(1).map_or(output.len(), |second| second.offset);
        let opening = Piece { text: &output[..end], ..pieces[0] };
        let farewell =
            answers.last_mut().map_or_else(Piece::default, |answer| answer.split_farewell(last));
        Self { output, banner: pieces[0], answers, farewell, opening }
    }

    /// The last answer and the farewell together.
    pub fn closing(&self) -> Piece<'a> {
        let to_the_end = |&last: &Piece<'a>| Piece { text: &self.output[last.offset..], ..last };
        self.answers.last().map(to_the_end).unwrap_or_default()
    }
}

/// Whether `output` goes on to the last answer of `expected`, so that at most the farewell is missing.
pub(in crate::judge) fn has_last_answer(expected: &[u8], output: &[u8]) -> bool {
    let [wanted, got] = [expected, output].map(|text| {
        let answers = Answers::of(text, None).answers;
        (answers.len(), answers.last().map(|last| body(last.text)))
    });
    wanted == got
}

/// Where a prompt starts in `text`. The first may stand on the line of a banner that lacks its end.
fn prompt(text: &[u8], line: usize) -> Option<usize> {
    if line > 0 {
        return text.starts_with(b">").then_some(0);
    }
    let start = memchr::memchr(b'>', text)?;
    (start == 0 || text[..start].trim_ascii_end().ends_with(b"!")).then_some(start)
}

impl Piece<'_> {
    pub fn is_prompted(&self) -> bool {
        self.text.starts_with(b">")
    }

    fn has_gist_of(&self, other: &Piece) -> bool {
        self.text == other.text || gist(self.text) == gist(other.text)
    }

    fn split_farewell(&mut self, right: Option<&[u8]>) -> Self {
        let after_right = || {
            let right = right?.trim_ascii_end();
            let rest = self.text.strip_prefix(right)?;
            let line_end = rest.iter().position(|&byte| byte == b'\n')?;
            let [same_line, later] = [&rest[..line_end], &rest[line_end..]].map(<[u8]>::trim_ascii);
            (same_line.is_empty() && !later.is_empty()).then_some(right.len() + line_end + 1)
        };
        let start = memchr::memmem::rfind(self.text, b"Thanks for").or_else(after_right);
        let (answer, text) = self.text.split_at(start.unwrap_or(self.text.len()));
        self.text = answer;
        let line = self.line + memchr::memchr_iter(b'\n', answer).count();
        Self { text, offset: self.offset + answer.len(), line }
    }
}

/// What an output has in the place of one right answer.
#[derive(Clone)]
pub(super) enum Partner {
    /// These answers: none, one, or one and some more.
    Answers(Range<usize>),
    /// An earlier answer put the two outputs out of step.
    Lost,
}

impl Partner {
    pub fn is_missing(&self) -> bool {
        matches!(self, Self::Answers(range) if range.is_empty())
    }
}

/// The partner in `actual` of each of `expected`.
pub(super) fn align(expected: &[Piece], actual: &[Piece]) -> Vec<Partner> {
    let in_step = |index| Partner::Answers(index..index + 1);
    let differing = expected.iter().zip(actual).filter(|(a, b)| !a.has_gist_of(b)).count();
    if expected.len() == actual.len() && differing < 4 {
        return (0..expected.len()).map(in_step).collect();
    }
    let [wanted, got] = [expected, actual]
        .map(|pieces| pieces.iter().map(|piece| gist(piece.text)).collect::<Vec<_>>());
    let [wanted, got] =
        [&wanted, &got].map(|gists| gists.iter().map(String::as_str).collect::<Vec<_>>());
    let hunks = hunks(&wanted, &got);
    let changed = hunks.iter().filter(|(tag, ..)| *tag != DiffTag::Equal);
    let edits: usize = changed.map(|(_, old, new)| old.len().max(new.len())).sum();
    // A difference finds chance matches among short answers, so it must be much better to be believed.
    if wanted.len() == got.len() && differing <= 2 * edits {
        return (0..wanted.len()).map(in_step).collect();
    }

    let mut partners = Vec::new();
    for (_, old, new) in hunks {
        if old.len() == new.len() {
            partners.extend(new.map(in_step));
        } else if !old.is_empty() {
            let surplus = new.len().saturating_sub(old.len());
            partners.push(Partner::Answers(new.start..new.end.min(new.start + 1 + surplus)));
            partners.extend(old.skip(1).map(|_| Partner::Lost));
        } else if let Some(Partner::Answers(previous)) = partners.last_mut() {
            previous.end = new.end;
        }
    }
    // Answers too many at the very start go with the first.
    if let Some(Partner::Answers(first)) = partners.first_mut() {
        first.start = 0;
    }
    prefer_exact_partners(&mut partners, expected, actual);
    partners
}

/// Among answers too many, one may differ from the right one only on the surface. It must not take
/// the place of one beside it that is exactly right.
fn prefer_exact_partners(partners: &mut [Partner], expected: &[Piece], actual: &[Piece]) {
    for index in 1..partners.len() {
        if let [Partner::Answers(before), Partner::Answers(own)] = &mut partners[index - 1..=index]
            && before.len() + own.len() > 2
            && before.end == own.start
            && own.start < own.end
        {
            let right = body(expected[index].text);
            let mut candidates = std::iter::once(own.start).chain(before.start + 1..own.end);
            if let Some(exact) = candidates.find(|&other| body(actual[other].text) == right) {
                (before.end, own.start) = (exact, exact);
            }
        }
    }
}

/// How many of the answers in `expected` are not in `actual`, apart from mistakes on the surface.
pub(crate) fn count_differences(expected: &[u8], actual: &[u8]) -> usize {
    let [wanted, got] = [expected, actual].map(|output| Answers::of(output, None).answers);
    let differs = |(partner, right): &(Partner, &Piece)| match partner {
        Partner::Answers(range) => !got[range.clone()].iter().any(|own| own.has_gist_of(right)),
        Partner::Lost => true,
    };
    align(&wanted, &got).into_iter().zip(&wanted).filter(differs).count()
}
