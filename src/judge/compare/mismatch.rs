//! A wrong line of an output, with the lines around it and the input that it answers.

use super::Comparison;
use super::answers::Piece;
use crate::oracle::Study;
use crate::report::Code;
use crate::source::Span;

/// Lines of the answer to show before the wrong one, and after it.
const CONTEXT: usize = 3;

#[derive(Clone)]
pub(crate) struct Mismatch {
    /// In the expected output, counting from 1.
    pub line: usize,
    /// A few lines of each output, and the index of the wrong one among them.
    pub expected: Vec<Vec<u8>>,
    pub actual: Vec<Vec<u8>>,
    pub wrong: usize,
    pub place: Place,
}

/// What a part of the output is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Banner,
    TestNumber,
    Prompt,
    Farewell,
    /// No part is wrong, but the exit status is.
    Status,
    Form {
        form: Span,
        /// The last datum that it took with `read`.
        data: Option<Span>,
        /// The error that is its right answer.
        code: Option<Code>,
    },
    /// The input ends without `(exit)`, after this form.
    End(Option<Span>),
    Unknown,
}

impl Place {
    pub fn of(ours: &Study, index: usize) -> Self {
        let turn = &ours.turns[index];
        if turn.form.len() == 0 {
            return Self::End(index.checked_sub(1).map(|last| ours.turns[last].form));
        }
        Self::Form { form: turn.form, data: turn.data, code: turn.error.map(|error| error.code) }
    }
}

impl Mismatch {
    /// The first line in which two whole outputs differ. `ours` tells which form it answers.
    pub fn first(
        expected: &[u8],
        actual: &[u8],
        ours: &Study,
        comparison: Comparison,
    ) -> Option<Self> {
        let index = comparison.first_difference(expected, actual)?;
        let prompts: Vec<_> = Comparison::Exact
            .lines(expected)
            .enumerate()
            .filter(|(_, line)| line.starts_with(b">"))
            .map(|(line, _)| line)
            .collect();
        let started = prompts.partition_point(|&line| line <= index);
        let start = prompts[..started].last().copied().unwrap_or(0);
        // The line before the next prompt is empty.
        let end = prompts.get(started).map_or(usize::MAX, |next| next - 1).max(index + 1);

        let we_differ_at = Comparison::AsGrader.first_difference(expected, &ours.output);
        let own_offset: usize =
            Comparison::Exact.lines(&ours.output).take(index).map(<[u8]>::len).sum();
        let turn = match we_differ_at {
            // Our own record is certain; without it, prompts are counted.
            Some(line) if line < index => started,
            _ => ours.turns.partition_point(|turn| turn.prompt <= own_offset),
        };
        let place = match turn
            .checked_sub(1)
            .map(|turn| (turn < ours.turns.len()).then(|| Place::of(ours, turn)))
        {
            None => Place::Banner,
            Some(Some(Place::Form { form, data, .. }))
                if we_differ_at.is_some_and(|line| line <= index) =>
            {
                Place::Form { form, data, code: None }
            }
            Some(place) => place.unwrap_or(Place::Unknown),
        };
        let lines = |output| comparison.lines(output).take(end).skip(start);
        Some(Self::among(lines(expected), lines(actual), start, index - start, place))
    }

    /// Whether the actual lines are the expected ones, but for the wrong one.
    pub fn lacks_line(&self) -> bool {
        let got = |index: usize| self.actual.get(index).map_or(&[][..], Vec::as_slice);
        match self.expected.get(self.wrong + 1..) {
            Some([]) => self.actual.iter().skip(self.wrong).all(Vec::is_empty),
            Some(rest) => rest.iter().zip(self.wrong..).all(|(wanted, index)| wanted == got(index)),
            None => false,
        }
    }

    /// Of one answer, and the text that stands in its place.
    pub(super) fn of_piece(expected: Piece, actual: &[u8], place: Place) -> Self {
        let lines =
            |text| <[u8]>::split_inclusive(text, |&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
        let [wanted, got] = [expected.text, actual].map(|text| lines(text).collect::<Vec<_>>());
        let wrong = wanted.iter().zip(&got).take_while(|(a, b)| a == b).count();
        // Empty lines at the end are shown only if they are what is wrong.
        let shown = |lines: &[&[u8]]| {
            lines
                .iter()
                .rposition(|line| !line.is_empty())
                .map_or(0, |last| last + 1)
                .max(wrong + 1)
        };
        let (wanted_lines, got_lines) = (shown(&wanted), shown(&got));
        Self::among(
            wanted.into_iter().take(wanted_lines),
            got.into_iter().take(got_lines),
            expected.line,
            wrong,
            place,
        )
    }

    /// The lines start at line `start` of the output, counting from 0.
    fn among<'a>(
        expected: impl Iterator<Item = &'a [u8]>,
        actual: impl Iterator<Item = &'a [u8]>,
        start: usize,
        wrong: usize,
        place: Place,
    ) -> Self {
        let skipped = wrong.saturating_sub(CONTEXT);
        let near = |lines: &mut dyn Iterator<Item = &'a [u8]>| {
            lines.take(wrong + CONTEXT + 1).skip(skipped).map(<[u8]>::to_vec).collect()
        };
        let (expected, actual) = (near(&mut { expected }), near(&mut { actual }));
        Self { line: start + wrong + 1, expected, actual, wrong: wrong - skipped, place }
    }
}
