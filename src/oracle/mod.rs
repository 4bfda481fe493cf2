//! Our own session on an input, with the rules that each of its answers depends on.

mod conduct;
mod ending;
mod evaluation;
mod frame;
mod primitives;
mod printing;
mod reading;
mod tokens;
mod work;

use std::io::Write;

use rustc_hash::FxHashSet;

pub(crate) use crate::language::feature::{Feature, Features, Measure};
pub(crate) use ending::{Crash, Ending};
pub(crate) use work::{Amounts, Quantity};

use crate::error::Error;
use crate::language::feature::Site;
use crate::language::{Limit, Rule, RuleSet};
use crate::printer::Transcript;
use crate::report::{Code, Report};
use crate::session::{Config, Destination, Mode, Session};
use crate::source::Span;
use evaluation::Tracker;

/// More output than this is a flood, from us as from anyone.
const MAX_OUTPUT: usize = 64 << 20;

#[derive(Clone)]
pub(crate) struct Study {
    pub turns: Vec<Turn>,
    pub output: Vec<u8>,
    pub ending: Ending,
    /// How many expressions were evaluated, if it was traced.
    pub steps: usize,
}

/// One prompt and its answer.
#[derive(Clone, Default)]
pub(crate) struct Turn {
    /// Where its prompt starts in the output.
    pub prompt: usize,
    pub form: Span,
    /// The last datum that the form took with `read`.
    pub data: Option<Span>,
    pub error: Option<Raised>,
    /// With those of the definitions that it uses.
    pub rules: RuleSet,
    /// The earlier turns that made those definitions.
    pub sources: Vec<usize>,
    /// Its own, with its rules.
    pub features: Features,
    pub amounts: Amounts,
    /// Where the expression that raised its error stands, and each expression around that, outermost first.
    pub error_path: Vec<Site>,
}

/// The error that is a turn's answer.
#[derive(Clone, Copy)]
pub(crate) struct Raised {
    pub code: Code,
    /// None for a limit.
    pub rule: Option<Rule>,
}

impl Turn {
    /// The offset in the input after all that it read.
    pub fn end(&self) -> usize {
        self.data.unwrap_or(self.form).end()
    }

    /// All that it read of `input`. The session has a line end after that, even if `input` lacks one.
    pub fn text<'a>(&self, input: &'a str) -> &'a str {
        input.get(self.form.start..self.end().min(input.len())).unwrap_or_default()
    }
}

impl Study {
    /// The answers, without their rules. It stops at the first form that runs out of time.
    pub fn plain(config: &Config, input: &[u8]) -> Self {
        Self::record(config, input, None)
    }

    /// The answers with their rules. It stops once `max_steps` expressions have been evaluated.
    pub fn traced(config: &Config, input: &[u8], max_steps: usize) -> Self {
        let tracker = Tracker::new(config.dialect, max_steps);
        let study = Self::record(config, input, Some(&tracker));
        Self { steps: max_steps - tracker.steps_left(), ..study }
    }

    /// The answer of turn `index`, from its prompt on.
    pub fn answer(&self, index: usize) -> &[u8] {
        let end = self.turns.get(index + 1).map_or(usize::MAX, |next| next.prompt);
        let [start, end] = [self.turns[index].prompt, end].map(|at| at.min(self.output.len()));
        &self.output[start..end]
    }

    pub fn rules(&self) -> RuleSet {
        self.turns.iter().fold(RuleSet::default(), |rules, turn| rules | turn.rules)
    }

    pub fn amounts(&self) -> Amounts {
        let mut all = Amounts::default();
        self.turns.iter().for_each(|turn| all.add(turn.amounts));
        all
    }

    /// Turn `index` and those whose definitions it uses, directly or not, in order.
    pub fn slice(&self, index: usize) -> Vec<usize> {
        let (mut slice, mut pending) = (FxHashSet::default(), vec![index]);
        while let Some(turn) = pending.pop() {
            if slice.insert(turn) {
                pending.extend(&self.turns[turn].sources);
            }
        }
        let mut turns: Vec<_> = slice.into_iter().collect();
        turns.sort();
        turns
    }

    /// What a session of these `turns` asks of an interpreter.
    pub fn features(&self, turns: impl ExactSizeIterator<Item = usize>) -> Features {
        let sizes = Measure::Answers.sizes(turns.len());
        turns.flat_map(|turn| self.turns[turn].features.iter()).chain(sizes).collect()
    }

    fn record(config: &Config, input: &[u8], tracker: Option<&Tracker>) -> Self {
        let config =
            Config { destination: Destination::Stream, ..config.clone() }.mode(Mode::Friendly);
        let transcript = Transcript::new(MAX_OUTPUT);
        let mut session =
            Session::quiet(&config, input, &transcript).expect("the greeting fits in the buffer");
        if let Some(tracker) = tracker {
            session.interpreter.observe(tracker);
            session.interpreter.reading().0.take_log();
        }
        let mut turns: Vec<Turn> = Vec::new();
        let mut play = || loop {
            session.interpreter.output().flush()?;
            let prompt = transcript.text.borrow().len() + 1;
            let answer = session.answer();
            let form = session.interpreter.form;
            let data = Some(session.interpreter.reader().last_read()).filter(|&read| read != form);
            let error = answer.as_ref().ok().and_then(|answer| answer.error.as_ref());
            let raised =
                error.map(|error| Raised { code: Report::of(error).code, rule: error.rule() });
            let mut turn = Turn { prompt, form, data, error: raised, ..Turn::default() };
            if let Some(tracker) = tracker {
                let reads = session.interpreter.reading().0.take_log();
                let source = session.interpreter.reader().source();
                let text = reading::Text::new(source, input, config.dialect);
                turn.rules = text.rules(&reads, turns.last());
                let evaluated = tracker.finish(&mut turn, error, &turns, source);
                reads.iter().for_each(|read| turn.amounts.note_read(read, source));
                turn.features = evaluated.chain(text.features(&reads, turns.last())).collect();
            }
            let limit = error.and_then(Error::limit);
            turns.push(turn);
            match limit {
                Some(Limit::Time(time)) => {
                    return session.interpreter.output().flush().map(|()| Ending::TimedOut(time));
                }
                Some(Limit::Interrupt) => {
                    return session.interpreter.output().flush().map(|()| Ending::Unfinished);
                }
                _ if answer?.last => return session.finish().map(|()| Ending::Finished),
                _ => {}
            }
        };
        // Nothing here can fail but the recorder, when it is full.
        let ending = play().unwrap_or(Ending::Flooded(MAX_OUTPUT));
        let mut study = Self { turns, output: transcript.text.take(), ending, steps: 0 };
        if tracker.is_some() {
            let dialect = RuleSet::of_dialect(config.dialect);
            for index in 0..study.turns.len() {
                let printed = printing::rules(study.answer(index));
                let mut shown = printing::features(study.answer(index));
                shown.retain(|_| config.dialect.rules().evaluates);
                let turn = &mut study.turns[index];
                turn.rules = (turn.rules | printed) & dialect;
                let rules = turn.rules.iter().map(Feature::Rule);
                turn.features = turn.features.iter().chain(shown).chain(rules).collect();
            }
        }
        study
    }
}
