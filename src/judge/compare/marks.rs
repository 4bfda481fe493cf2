//! Marks each answer of one run as right or wrong.

use std::ops::Range;
use std::sync::Arc;

use super::answers::{Answers, Partner, Piece, align};
use super::difference::{Difference, DifferenceKind, RightAnswer, body, differences};
use super::frame::Margins;
use super::mismatch::{Mismatch, Place};
use super::{Comparison, KnownNames, SURFACE, frame};
use crate::judge::{Attempt, Ending};
use crate::language::{Rule, RuleSet};
use crate::oracle::Study;
use crate::source::Source;

/// The rules that can put an answer where none belongs.
const EXTRA_ANSWERS: RuleSet = RuleSet::of(&[
    Rule::RestOfLine,
    Rule::EndInsideExpression,
    Rule::EndOfInput,
    Rule::ExitEndsSession,
    Rule::ExitIsAList,
    Rule::Comments,
    Rule::CommentEndsToken,
    Rule::ReadInput,
    Rule::ReadError,
    Rule::VerboseOff,
]);

/// The rules by which a program decides the white space of its own answers.
const OWN_SPACING: RuleSet =
    RuleSet::of(&[Rule::VerboseOff, Rule::WriteOutput, Rule::DisplayOutput, Rule::NewlineOutput]);

/// The most bytes that are kept of what a program wrote while it broke down.
const LAST_WORDS: usize = 2000;

#[derive(Clone)]
pub(crate) struct Mark {
    /// None for the banner, the test number, the prompts and the farewell, and if our own answer is
    /// not the expected one.
    pub turn: Option<usize>,
    pub rules: RuleSet,
    /// The rule of the error that is the right answer.
    pub error: Option<Rule>,
    pub outcome: Outcome,
}

#[derive(Clone)]
pub(crate) enum Outcome {
    Right,
    Wrong {
        differences: Vec<Difference>,
        mismatch: Arc<Mismatch>,
    },
    /// It is missing or wrong, but an earlier fault is enough to explain that.
    Unjudged,
}

#[derive(Clone, Default)]
pub(crate) struct Marks {
    /// The banner, the test number, the prompts and the farewell.
    pub frame: Vec<Mark>,
    pub answers: Vec<Mark>,
    /// The answer at which the run ended early, if it did.
    pub broke_off: Option<usize>,
}

/// What other runs have shown of a program's prompts and the empty lines around them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prompting {
    Unknown,
    Right,
    Wrong,
}

impl Mark {
    pub fn differences(&self) -> &[Difference] {
        match &self.outcome {
            Outcome::Wrong { differences, .. } => differences,
            _ => &[],
        }
    }

    /// Whether it is right, but for differences on the surface.
    pub fn is_sound(&self) -> bool {
        !matches!(self.outcome, Outcome::Unjudged)
            && !self.differences().iter().any(Difference::is_deep)
    }

    pub fn mismatch(&self) -> Option<&Mismatch> {
        match &self.outcome {
            Outcome::Wrong { mismatch, .. } => Some(mismatch),
            _ => None,
        }
    }
}

impl Marks {
    /// `ours` is our session on `source`. `culprit` is the turn that is known to crash the program.
    pub fn new(
        source: &Source,
        ours: &Study,
        expected: &[u8],
        attempt: &Attempt,
        culprit: Option<usize>,
        prompting: Prompting,
        known: &mut KnownNames,
    ) -> Self {
        let wanted = Answers::of(expected, None);
        let mut got = Answers::of(&attempt.output, wanted.answers.last().map(|last| last.text));
        got.part_unprompted(&wanted);
        let has_farewell = !got.farewell.text.is_empty();
        let exits_badly = has_farewell && matches!(attempt.ending, Ending::Crashed(_));
        let finished = attempt.ending == Ending::Finished || exits_badly;
        let complete = finished || has_farewell;
        let marker =
            Marker { source, ours, turns: turns(&wanted, ours), wanted: &wanted.answers, expected };
        let mut marks = Self::default();

        if finished || !got.answers.is_empty() {
            marks.frame.push(frame::banner(&wanted, &got));
        }
        if let Some(mark) = frame::test_number(source, &wanted, &got, finished) {
            got.answers.drain(..usize::from(mark.mismatch().is_some()));
            marks.frame.push(mark);
        }

        let partners =
            if complete {
                align(&wanted.answers, &got.answers)
            } else {
                // The last answer may be cut short, unless all of it is there.
                let is_whole = |index: usize| {
                    wanted.answers.get(index).is_some_and(|right| {
                        !body(right.text).is_empty()
                            && body(right.text) == body(got.answers[index].text)
                    })
                };
                let whole = got
                    .answers
                    .len()
                    .checked_sub(1)
                    .map_or(0, |last| last + usize::from(is_whole(last)));
                (0..wanted.answers.len())
                    .map(|index| {
                        if index < whole {
                            Partner::Answers(index..index + 1)
                        } else {
                            Partner::Lost
                        }
                    })
                    .collect()
            };
        let prompts = frame::prompts(&wanted, &got, &partners, finished);
        let looks_right = prompts.as_ref().is_some_and(|mark| mark.mismatch().is_none());
        let prompting = match prompting {
            Prompting::Unknown if looks_right => Prompting::Right,
            other => other,
        };
        // Answers without end have no prompts to compare with.
        marks.frame.extend(prompts.filter(|_| !matches!(attempt.ending, Ending::Flooded(_))));
        let has_prompts = !got.answers.is_empty();
        // What is left of an answer that lost its only line stands after the answer before it.
        let before_gap: Vec<_> = partners.iter().skip(1).map(Partner::is_missing).collect();
        marks.answers = (partners.into_iter().enumerate())
            .map(|(index, partner)| match partner {
                Partner::Answers(range) if has_prompts => {
                    let is_open_ended = (!complete && range.end == got.answers.len())
                        || before_gap.get(index) == Some(&true);
                    marker.mark(
                        index,
                        &got,
                        range,
                        if is_open_ended { Prompting::Unknown } else { prompting },
                        known,
                    )
                }
                _ => marker.blank(index),
            })
            .collect();

        let ended_right =
            marks.answers.last().is_some_and(|last| matches!(last.outcome, Outcome::Right));
        if finished && ended_right {
            marks.frame.push(frame::farewell(&wanted, &got, prompting));
        }
        if exits_badly {
            marks.frame.push(frame::status(&got));
        }
        if !finished {
            // Output that was still in a buffer is lost, so any later form could be the cause.
            let is_lost = !complete && (marks.frame.is_empty() || attempt.may_have_lost_output());
            marks.break_off(&marker, &got, complete, is_lost, culprit);
        }
        marks.excuse_consequences(ours);
        marks
    }

    pub fn all(&self) -> impl Iterator<Item = &Mark> {
        self.frame.iter().chain(&self.answers)
    }

    /// The turns of ours whose answers are right. An answer too many may be due to the turn after it.
    pub fn right_turns(&self) -> impl Iterator<Item = usize> {
        let has_extra =
            |mark: &Mark| mark.differences().iter().any(|one| one.kind == DifferenceKind::Extra);
        let follows_extra = [false].into_iter().chain(self.answers.iter().map(has_extra));
        let sure = self.answers.iter().zip(follows_extra).filter(|(_, follows)| !follows);
        sure.filter_map(|(mark, _)| mark.turn.filter(|_| matches!(mark.outcome, Outcome::Right)))
    }

    /// An answer is not judged if a definition that it uses was answered wrongly.
    fn excuse_consequences(&mut self, ours: &Study) {
        let mut spoiled = vec![false; ours.turns.len()];
        for (index, mark) in self.answers.iter_mut().enumerate() {
            let Some(turn) = mark.turn.filter(|_| !matches!(mark.outcome, Outcome::Right)) else {
                continue;
            };
            if !mark.differences().iter().any(Difference::is_deep) || self.broke_off == Some(index)
            {
                continue;
            }
            spoiled[turn] = true;
            if ours.turns[turn].sources.iter().any(|&source| spoiled[source]) {
                mark.outcome = Outcome::Unjudged;
            }
        }
    }

    /// Blames the end of a run on the first answer that is missing, or on the last if none is.
    fn break_off(
        &mut self,
        marker: &Marker,
        got: &Answers,
        complete: bool,
        is_lost: bool,
        culprit: Option<usize>,
    ) {
        let Some(last) = self.answers.len().checked_sub(1) else { return };
        let missing =
            self.answers.iter().position(|mark| matches!(mark.outcome, Outcome::Unjudged));
        let known =
            culprit.and_then(|turn| marker.turns.iter().position(|&other| other == Some(turn)));
        let index = known.or(missing.filter(|_| !complete)).unwrap_or(last);
        let lost = known.is_none() && is_lost;
        let suspects = self.answers[index..if lost { last } else { index } + 1].iter();
        let suspects =
            suspects.fold(RuleSet::default(), |rules, mark| rules | mark.rules) - SURFACE;
        let place = if lost { Place::Unknown } else { marker.place(index) };
        // What it wrote from there on shows whether it went round in a loop.
        let own = got.answers.get(index).filter(|own| !body(own.text).is_empty());
        let rest = own.map_or(&[][..], |own| &got.output[own.offset..]);
        let actual =
            if complete { marker.wanted[index].text } else { &rest[..rest.len().min(LAST_WORDS)] };
        let mismatch = Arc::new(Mismatch::of_piece(marker.wanted[index], actual, place));
        self.answers[index].outcome = Outcome::Wrong {
            differences: vec![Difference::new(suspects, DifferenceKind::Breakdown)],
            mismatch,
        };
        self.broke_off = Some(index);
    }
}

/// The turn of ours that has each expected answer.
fn turns(wanted: &Answers, ours: &Study) -> Vec<Option<usize>> {
    let own = Answers::of(&ours.output, None).answers;
    let turn = |(partner, right): (Partner, &Piece)| {
        let Partner::Answers(range) = partner else { return None };
        let own = own[range].first().filter(|own| body(own.text) == body(right.text))?;
        ours.turns.partition_point(|turn| turn.prompt <= own.offset).checked_sub(1)
    };
    align(&wanted.answers, &own).into_iter().zip(&wanted.answers).map(turn).collect()
}

/// The `length` bytes of `output` from `offset` on, and the line after them.
fn with_next_line(output: &[u8], offset: usize, length: usize) -> &[u8] {
    let rest = &output[offset + length..];
    &output[offset..offset + length + memchr::memchr(b'\n', rest).unwrap_or(rest.len())]
}

struct Marker<'a> {
    expected: &'a [u8],
    source: &'a Source,
    ours: &'a Study,
    wanted: &'a [Piece<'a>],
    turns: Vec<Option<usize>>,
}

impl Marker<'_> {
    fn blank(&self, index: usize) -> Mark {
        let turn = self.turns[index].map(|turn| &self.ours.turns[turn]);
        Mark {
            turn: self.turns[index],
            rules: turn.map(|turn| turn.rules).unwrap_or_default(),
            error: turn.and_then(|turn| turn.error?.rule),
            outcome: Outcome::Unjudged,
        }
    }

    fn place(&self, index: usize) -> Place {
        self.turns[index].map_or(Place::Unknown, |turn| Place::of(self.ours, turn))
    }

    /// What is wrong with `answer` if its body is right.
    fn spacing(
        &self,
        index: usize,
        answer: &[u8],
        next: Option<Piece>,
        rules: RuleSet,
    ) -> Option<Difference> {
        let right = self.wanted[index].text;
        let [wanted, got] = [right, answer].map(Margins::of);
        // The empty line after an answer belongs to the next prompt, or else to the farewell.
        let is_followed =
            index + 1 < self.wanted.len() && next.is_some_and(|next| next.is_prompted());
        let is_off = wanted.line_ends_before != got.line_ends_before
            || wanted.gap != got.gap
            || (wanted.line_ends_after != got.line_ends_after && is_followed);
        // Where the prompts are right, a tab was read as a part of a token.
        if is_off && (rules & OWN_SPACING).is_empty() && !got.gap.contains(&b'\t') {
            return Some(Difference::new(Rule::Prompt, DifferenceKind::Margin));
        }
        (is_off || Comparison::AsGrader.differs(right, answer))
            .then(|| Difference::new(rules - SURFACE, DifferenceKind::Spacing))
    }

    /// `range` is what the program wrote, of `all` its answers, in the place of the right one at `index`.
    fn mark(
        &self,
        index: usize,
        all: &Answers,
        range: Range<usize>,
        prompting: Prompting,
        known: &mut KnownNames,
    ) -> Mark {
        let next = all.answers.get(range.end).copied();
        let (got, output) = (&all.answers[range], all.output);
        let (right, mut mark) = (self.wanted[index], self.blank(index));
        let form = mark.turn.map_or(&[][..], |turn| {
            let turn = &self.ours.turns[turn];
            self.source.text(self.source.span(turn.form.start, turn.end()))
        });
        let previous = mark.turn.and_then(|turn| turn.checked_sub(1));
        let answered = previous.map_or(&[][..], |turn| {
            let before = self.source.text(self.source.span(0, self.ours.turns[turn].end()));
            &before[memchr::memrchr(b'\n', before).map_or(0, |end| end + 1)..]
        });
        let features = mark.turn.map(|turn| &self.ours.turns[turn].features);
        let right_answer =
            RightAnswer { rules: mark.rules, error: mark.error, features, form, answered, known };
        let mut found = match got {
            [] => vec![Difference::new(mark.rules - SURFACE, DifferenceKind::Missing)],
            [first, ..] if body(first.text) != body(right.text) => {
                differences(&body(right.text), &body(first.text), &right_answer)
            }
            [_] if prompting != Prompting::Right => Vec::new(),
            [only] if !only.is_prompted() => {
                vec![Difference::new(Rule::Prompt, DifferenceKind::Unprompted)]
            }
            [only] => Vec::from_iter(self.spacing(index, only.text, next, mark.rules)),
            _ => Vec::new(),
        };
        let is_deep = found.iter().any(Difference::is_deep);
        if got.len() > 1 && !is_deep {
            let following =
                self.turns.get(index + 1).map(|_| self.blank(index + 1).rules).unwrap_or_default();
            let likely = (mark.rules | following & Rule::Comments.into()) & EXTRA_ANSWERS;
            found.push(Difference::new(
                if likely.is_empty() { mark.rules - SURFACE } else { likely },
                DifferenceKind::Extra,
            ));
        }
        if found.is_empty() {
            mark.turn.inspect(|&turn| known.learn(&self.ours.turns[turn]));
            return Mark { outcome: Outcome::Right, ..mark };
        }
        // Where an answer is missing, the next one stands in its place.
        let next = next.unwrap_or(all.farewell);
        let [first, last] = [got.first(), got.last()].map(|piece| *piece.unwrap_or(&next));
        let length = last.offset + last.text.len() - first.offset;
        let (right, text) = if Comparison::AsGrader.differs(right.text, first.text) {
            (right, &output[first.offset..][..length])
        } else {
            // The difference is in what follows the answer.
            let text = with_next_line(self.expected, right.offset, right.text.len());
            (Piece { text, ..right }, with_next_line(output, first.offset, length))
        };
        let mismatch = Arc::new(Mismatch::of_piece(right, text, self.place(index)));
        mark.outcome = Outcome::Wrong { differences: found, mismatch };
        mark
    }
}
