//! The rulebook: the language as rules that are so small that one mistake breaks one rule.
//!
//! `explain`, `hunt`, `grade`, the reports and the manual all read this one table.

pub(crate) mod feature;
mod set;
mod table;
#[cfg(test)]
mod tests;
mod tolerated;

pub(crate) use set::RuleSet;
pub(crate) use table::Rule;
pub(crate) use tolerated::Tolerated;

use super::Dialect;
use crate::messages;

/// How sure it is that the grader has a rule. The surest comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// A recorded run of the grader shows it.
    Recorded,
    /// A handout states it, and no recorded run shows it.
    Handout,
    /// It is our decision.
    Unsettled,
}

impl Evidence {
    pub fn name(self) -> &'static str {
        match self {
            Self::Recorded => "recorded",
            Self::Handout => "handout",
            Self::Unsettled => "unsettled",
        }
    }
}

/// Whether many students' interpreters do something else.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Agreement {
    Undisputed,
    Disputed,
}

pub(crate) struct Row {
    /// Never changes, in any release or translation.
    pub id: &'static str,
    /// The message of its topic.
    topic: &'static str,
    pub dialects: &'static [Dialect],
    pub evidence: Evidence,
    agreement: Agreement,
    /// Small inputs that depend on the rule; see [`Probe`].
    probes: &'static [&'static str],
}

/// A small input that depends on one rule.
#[derive(Clone, Debug)]
pub(crate) struct Probe {
    pub text: String,
    pub sequel: Sequel,
}

/// Whether more input may follow a probe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sequel {
    Any,
    /// It is about how the session ends, so the input ends with its last byte.
    None,
}

impl Probe {
    /// In `text`, a backquote is a `'` that only a dialect that evaluates needs, and a last `∎` ends
    /// the input.
    pub fn new(text: &str, dialect: Dialect) -> Self {
        let text = text.replace('`', if dialect.rules().evaluates { "'" } else { "" });
        match text.strip_suffix('∎') {
            Some(text) => Self { text: text.into(), sequel: Sequel::None },
            None => Self { text: text + "\n", sequel: Sequel::Any },
        }
    }
}

impl Rule {
    pub fn id(self) -> &'static str {
        self.row().id
    }

    pub fn named(id: &str) -> Option<Self> {
        Self::all().find(|rule| rule.id() == id)
    }

    pub fn evidence(self) -> Evidence {
        self.row().evidence
    }

    pub fn is_disputed(self) -> bool {
        self.row().agreement == Agreement::Disputed
    }

    pub fn topic(self) -> &'static str {
        messages::text(self.row().topic)
    }

    pub fn statement(self) -> &'static str {
        messages::text(&format!("rule-{}", self.id()))
    }

    /// What the author of an interpreter should look at.
    pub fn check(self) -> &'static str {
        messages::text(&format!("rule-{}.check", self.id()))
    }

    /// What many students' interpreters do instead.
    pub fn dispute(self) -> Option<&'static str> {
        self.is_disputed().then(|| messages::text(&format!("rule-{}.others", self.id())))
    }

    /// Whether it is about the text around the answers, which every session has.
    pub fn is_of_every_session(self) -> bool {
        matches!(self, Self::Banner | Self::TestNumber | Self::Prompt | Self::Farewell)
    }

    /// The order in which to fix them: by evidence, a disputed rule after the others.
    pub fn rank(self) -> (Evidence, bool, Self) {
        (self.evidence(), self.is_disputed(), self)
    }

    pub fn probes(self, dialect: Dialect) -> impl Iterator<Item = Probe> {
        self.row().probes.iter().map(move |text| Probe::new(text, dialect))
    }

    /// The first probe, in the first dialect that has the rule.
    pub fn example(self) -> (Dialect, Probe) {
        let dialect = self.row().dialects[0];
        (dialect, self.probes(dialect).next().expect("every rule has a probe"))
    }
}
