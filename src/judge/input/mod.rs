//! The inputs for the interpreter under test, each with our own session on it.

pub(super) mod corpus;
mod layout;
pub(super) mod long;
mod nested;
pub(super) mod outline;
pub(super) mod random;

use std::ops::Range;
use std::sync::Arc;

use super::Ending;
use super::run::Job;
use super::thresholds::SMALL;
use crate::language::feature::{Feature, Features};
use crate::language::{Dialect, Rule, RuleSet, Sequel};
use crate::oracle::{Study, Turn};
use crate::session::Config;
use crate::source::{Encoding, Source};
use outline::Edited;

/// The test number of all our own inputs. Some programs do other things for each number.
pub(super) const USUAL_NUMBER: u8 = 1;
const EXIT: &str = "(exit)\n";

/// As many steps as a test of the course takes. An edit of an input may take twice those of the
/// original, and a few more: a student's interpreter is slow, and recurses on the C stack.
const MAX_STEPS: usize = 1_000_000;
const MORE_STEPS: usize = 500;
const MAX_ANSWER: usize = 256 << 10;

/// Makes inputs.
#[derive(Clone, Copy)]
pub(crate) struct Maker {
    pub dialect: Dialect,
    /// An end of the input that the interpreter survives.
    pub ending: &'static str,
    /// The test number.
    pub number: u8,
}

pub(crate) struct Input {
    /// The test number, the body, and the maker's ending if the body has none of its own.
    pub text: String,
    pub number: u8,
    pub body: Range<usize>,
    pub ours: Arc<Study>,
    pub dialect: Dialect,
    pub sequel: Sequel,
    /// The turns of the body come first, and this is their count.
    pub turns: usize,
    /// Whether it is about one thing. A test is not, however short.
    is_small: bool,
    /// Those of these turns, if the input is small.
    pub features: Features,
}

impl Maker {
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, ending: EXIT, number: USUAL_NUMBER }
    }

    /// The same with the test number of `text`.
    pub fn numbered_as(self, text: &str) -> Self {
        let number = text.lines().next().and_then(|line| line.trim().parse().ok());
        Self { number: number.unwrap_or(self.number), ..self }
    }

    pub fn input(&self, body: &str, sequel: Sequel) -> Input {
        self.within(body, sequel, MAX_STEPS)
    }

    /// The input of `edited`, if it is fair as an edit of `original`.
    pub fn edit(&self, original: &Input, edited: &Edited) -> Option<Arc<Input>> {
        let (maker, steps) =
            (Self { number: edited.number, ..*self }, 2 * original.ours.steps + MORE_STEPS);
        let input = maker.within(&edited.body, edited.sequel, steps);
        // A first form whose line counts from the test number would bring in a rule of its own.
        let unwanted = RuleSet::doubtful() | Rule::LineAfterTestNumber.into();
        input.is_fair(unwanted - original.ours.rules()).then(|| input.into())
    }

    /// The same, with a datum before it if a syntax error in it would count from the test number.
    pub fn in_mid_session(&self, body: &str, sequel: Sequel) -> Input {
        let input = self.input(body, sequel);
        let counts_from_start = input.ours.rules().contains(Rule::LineAfterTestNumber);
        if counts_from_start { self.input(&format!("2\n{body}"), sequel) } else { input }
    }

    /// A whole test, whose first line is its number. `ours` is our session on it, if that is known.
    pub fn test(&self, text: &str, ours: Option<Arc<Study>>) -> Input {
        let start = text.find('\n').map_or(text.len(), |end| end + 1);
        let ours = ours.unwrap_or_else(|| self.study(text, MAX_STEPS).into());
        Input {
            is_small: false,
            ..self.numbered_as(text).assemble(text.into(), start..text.len(), Sequel::None, ours)
        }
    }

    fn within(&self, body: &str, sequel: Sequel, steps: usize) -> Input {
        let line_end = if sequel == Sequel::Any && !body.ends_with('\n') { "\n" } else { "" };
        let mut text = format!("{}\n{body}{line_end}", self.number);
        let body = text.len() - body.len() - line_end.len()..text.len();
        text += if sequel == Sequel::Any { self.ending } else { "" };
        let ours = self.study(&text, steps).into();
        self.assemble(text, body, sequel, ours)
    }

    fn study(&self, text: &str, steps: usize) -> Study {
        let config = Config::new(self.dialect).max_depth(10_000).max_memory(16 << 20);
        Study::traced(&config.encoding(Encoding::Utf8), text.as_bytes(), steps)
    }

    fn assemble(
        &self,
        text: String,
        body: Range<usize>,
        sequel: Sequel,
        ours: Arc<Study>,
    ) -> Input {
        let turns = ours.turns.len().saturating_sub(usize::from(sequel == Sequel::Any));
        let is_small = turns <= SMALL;
        let features = if is_small { body_features(&ours, turns) } else { Features::default() };
        let Self { dialect, number, .. } = *self;
        Input { text, number, body, ours, dialect, sequel, turns, is_small, features }
    }
}

/// What stands after the last of the body's `turns` is read with the ending, but belongs to the body.
fn body_features(ours: &Study, turns: usize) -> Features {
    let ending = ours.turns[turns..].iter().flat_map(|turn| turn.features.iter());
    let gap = ending.filter(|one| matches!(one, Feature::Gap(_) | Feature::Rule(Rule::Comments)));
    ours.features(0..turns).iter().chain(gap).collect()
}

impl Input {
    pub fn body(&self) -> &str {
        &self.text[self.body.clone()]
    }

    /// Each turn, and whether it asks too much of a student's interpreter.
    pub fn weighed_turns(&self) -> impl Iterator<Item = (&Turn, bool)> {
        self.ours.turns.iter().enumerate().map(|(index, turn)| {
            let is_limit = turn.error.is_some_and(|error| error.rule.is_none());
            let is_cut = index + 1 == self.ours.turns.len() && self.ours.ending != Ending::Finished;
            (turn, is_limit || is_cut || self.ours.answer(index).len() > MAX_ANSWER)
        })
    }

    /// Whether it asks not too much, depends on none of `unwanted`, and leaves the ending alone.
    pub fn is_fair(&self, unwanted: RuleSet) -> bool {
        let ends_as_planned = |last: &Turn| match &self.text[self.body.end..] {
            "" => last.rules.contains(Rule::EndOfInput) && last.form.len() == 0,
            _ => last.form.start == self.body.end && last.rules.contains(Rule::ExitEndsSession),
        };
        self.turns > 0
            && self
                .weighed_turns()
                .all(|(turn, heavy)| !heavy && (turn.rules & unwanted).is_empty())
            && (self.sequel == Sequel::None || self.ours.turns.last().is_some_and(ends_as_planned))
    }

    pub fn job(&self) -> Job<'_> {
        Job {
            input: self.text.as_bytes(),
            expected: self.ours.output.len(),
            steps: self.ours.steps,
        }
    }

    pub fn is_small(&self) -> bool {
        self.is_small
    }

    /// Whether its answers are the same, for the same reasons, in the middle of another session.
    pub fn can_share(&self) -> bool {
        let counts_from_start = self.features.rules().contains(Rule::LineAfterTestNumber);
        self.sequel == Sequel::Any
            && self.is_small()
            && !counts_from_start
            && self.number == USUAL_NUMBER
    }

    /// The text that belongs to a turn of the body: up to where the next one starts.
    pub fn extent(&self, turn: usize) -> Range<usize> {
        let start = |turn: usize| match self.ours.turns.get(turn).filter(|_| turn < self.turns) {
            Some(next) if next.form.len() > 0 => next.form.start.min(self.body.end),
            _ => self.body.end,
        };
        (if turn == 0 { self.body.start } else { start(turn) })..start(turn + 1)
    }

    /// The text of these `turns`, each on its own line unless the next one is there too.
    pub fn excerpt(&self, turns: &[usize]) -> String {
        let mut excerpt = String::new();
        for &turn in turns {
            excerpt += &self.text[self.extent(turn)];
            let is_followed = turn + 1 == self.turns || turns.binary_search(&(turn + 1)).is_ok();
            if !is_followed && !excerpt.trim_end_matches([' ', '\t']).ends_with('\n') {
                excerpt += "\n";
            }
        }
        excerpt
    }

    /// How many top-level forms the body has.
    pub fn forms(&self) -> usize {
        self.ours.turns[..self.turns].iter().filter(|turn| turn.form.len() > 0).count()
    }

    pub fn source(&self, name: &str) -> Source {
        Source::whole(name, self.text.as_bytes(), Encoding::Utf8)
    }
}
