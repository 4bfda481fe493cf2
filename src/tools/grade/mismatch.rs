//! The first wrong line of an output, and the form that it answers.

use super::side_by_side::side_by_side;
use super::{Comparison, Transcript, Turn};
use crate::error::Error;
use crate::report::{Code, Report};
use crate::source::{Position, readable};

/// Lines of the answer to show before the wrong one, and after it.
const CONTEXT: usize = 3;

pub(crate) struct Mismatch {
    /// In the output, counting from 1.
    pub line: usize,
    /// The two lines; none where an output has ended.
    pub expected: Option<String>,
    pub actual: Option<String>,
    /// Where the form starts in the input, and its text.
    pub form: Option<(Position, String)>,
    /// The code of the error that was the right answer.
    pub code: Option<Code>,
    /// All of it, for a person.
    pub text: String,
}

impl Mismatch {
    /// `ours` is our session on the same input.
    pub fn find(
        expected: &[u8],
        actual: &[u8],
        ours: &Transcript,
        comparison: Comparison,
    ) -> Option<Self> {
        let index = comparison.first_difference(expected, actual)?;
        let we_differ_at = Comparison::AsGrader.first_difference(expected, &ours.attempt.output);
        let prompts = prompt_lines(expected, ours, we_differ_at.is_none_or(|line| line >= index));
        let started = prompts.partition_point(|&line| line <= index);
        let turn = started.checked_sub(1).and_then(|turn| ours.turns.get(turn));
        let error = turn
            .and_then(|turn| turn.error.as_ref())
            .filter(|error| !error.is_clean_end() && we_differ_at.is_none_or(|line| line > index));

        let first = prompts[..started]
            .last()
            .map_or(0, |&prompt| prompt.max(index.saturating_sub(CONTEXT)));
        // The line before the next prompt is empty.
        let answer_end = prompts.get(started).map_or(usize::MAX, |next| next.saturating_sub(2));
        let last = answer_end.clamp(index, index + CONTEXT);
        let [wanted, got] = [expected, actual]
            .map(|output| comparison.lines(output).take(last + 1).skip(first).collect::<Vec<_>>());
        let wrong = index - first;

        let renderer = ours.session.interpreter.renderer();
        let mut text = renderer.report(&blame(turn, index, got.get(wrong).copied(), ours));
        text +=
            &side_by_side(&wanted, &got, first + 1, wrong, ours.session.interpreter.config.color);
        if let Some(error) = error {
            text += "The right answer is an error, and this is why:\n";
            text += &renderer.error(error);
        }
        let source = ours.source();
        let form = turn.and_then(|turn| {
            Some((source.locate(turn.form.start)?, readable(source.text(turn.form)).into_owned()))
        });
        let [expected, actual] =
            [wanted, got].map(|lines| lines.get(wrong).map(|line| readable(line).into_owned()));
        Some(Self {
            line: index + 1,
            expected,
            actual,
            form,
            code: error.map(|error| Report::of(error).code),
            text,
        })
    }
}

/// The line of each prompt. Our own record is certain; without it, prompts are told by their looks.
fn prompt_lines(expected: &[u8], ours: &Transcript, we_agree: bool) -> Vec<usize> {
    if !we_agree {
        let lines = Comparison::Exact.lines(expected).enumerate();
        return lines
            .filter(|(_, line)| line.starts_with(b"> ") || line.trim_ascii_end() == b">")
            .map(|(index, _)| index)
            .collect();
    }
    let output = &ours.attempt.output;
    let (mut line, mut offset) = (0, 0);
    let lines = ours.turns.iter().map(|turn| {
        let prompt = turn.prompt.min(output.len());
        line += memchr::memchr_iter(b'\n', &output[offset..prompt]).count();
        offset = prompt;
        line
    });
    lines.collect()
}

fn blame(turn: Option<&Turn>, index: usize, actual: Option<&[u8]>, ours: &Transcript) -> Report {
    let report = |what: &str| {
        Report::new(Code::WrongAnswer, format!("line {} of the output is wrong{what}", index + 1))
    };
    let Some(turn) = turn else {
        return report(", before the first prompt")
            .help("start with `Welcome to OurScheme!`, an empty line, and `> `");
    };
    if turn.error.as_ref().is_some_and(Error::is_clean_end) {
        let last = ours.turns.iter().rev().nth(1).map(|turn| turn.form);
        return report(", at the end of the input")
            .label(last, "the input ends after this, without `(exit)`");
    }
    let report = report("")
        .label(turn.form, "the first wrong answer is to this")
        .label(turn.data, "it reads the input up to here");
    let answers_number =
        actual.and_then(|line| line.trim_ascii_end().strip_prefix(b"> ")).is_some_and(|answer| {
            let before = ours
                .source()
                .locate(0)
                .map(|_| ours.source().text(ours.source().span(0, turn.form.start)));
            !answer.is_empty()
                && answer.iter().all(u8::is_ascii_digit)
                && before.is_some_and(|before| before.starts_with(answer))
        });
    if index == 2 && answers_number {
        report.help("the first line of the input is the test number: read it, and answer nothing")
    } else {
        report
    }
}
