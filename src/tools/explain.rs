//! Looks up a rule, a diagnostic code or a built-in by its name.

use crate::builtins::Builtin;
use crate::language::{Dialect, Rule, Sequel};
use crate::oracle::Study;
use crate::report::Code;
use crate::session::{Config, TestNumber};

/// The most near names that are offered.
const SUGGESTIONS: usize = 5;

#[derive(Clone, Copy)]
pub(crate) enum Topic {
    Rule(Rule),
    Code(Code),
    Builtin(&'static Builtin),
}

/// A rule's example, and what our interpreter makes of it.
pub(crate) struct Example {
    pub dialect: Dialect,
    pub input: String,
    /// Whether the input goes on after it.
    pub sequel: Sequel,
    pub output: String,
}

impl Topic {
    fn all() -> impl Iterator<Item = Self> {
        let builtins = Builtin::all(Dialect::Full).map(|(_, builtin)| Self::Builtin(builtin));
        builtins.chain(Rule::all().map(Self::Rule)).chain(Code::ALL.iter().copied().map(Self::Code))
    }

    fn name(self) -> &'static str {
        match self {
            Self::Rule(rule) => rule.id(),
            Self::Code(code) => code.name(),
            Self::Builtin(builtin) => builtin.name,
        }
    }

    /// The topic of that name, or else some near names.
    pub fn find(name: &str) -> Result<Self, Vec<&'static str>> {
        let found = match name.strip_prefix("ourscheme::") {
            Some(code) => {
                Self::all().find(|topic| matches!(topic, Self::Code(_)) && topic.name() == code)
            }
            None => Self::all().find(|topic| topic.name() == name),
        };
        found.ok_or_else(|| {
            near(name.trim_start_matches("ourscheme::"), Self::all().map(Self::name))
        })
    }

    /// The rules that have to do with it.
    pub fn related(self) -> Vec<Rule> {
        let is_related = |rule: &Rule| match self {
            Self::Rule(_) => false,
            Self::Builtin(builtin) => {
                let (name, statement) = (builtin.name, rule.statement());
                statement.contains(&format!("`{name}`"))
                    || statement.contains(&format!("`({name} "))
                    || statement.contains(&format!("`({name})"))
            }
            Self::Code(code) => {
                let (dialect, probe) = rule.example();
                let study = Study::plain(&config(dialect), probe.text.as_bytes());
                study
                    .turns
                    .iter()
                    .filter_map(|turn| turn.error)
                    .any(|error| error.code == code && error.rule == Some(*rule))
            }
        };
        Rule::all().filter(is_related).collect()
    }
}

/// The names that hold `wanted` or are a few slips away from it, the nearest first.
pub(crate) fn near(wanted: &str, names: impl Iterator<Item = &'static str>) -> Vec<&'static str> {
    let plain = |name: &str| name.to_lowercase().replace(['_', ' '], "-");
    let wanted = plain(wanted);
    let is_near = |&(slips, name): &(usize, &str)| {
        slips <= wanted.chars().count() / 3 || (wanted.len() > 2 && plain(name).contains(&wanted))
    };
    let mut near: Vec<_> = names
        .map(|name| (strsim::osa_distance(&wanted, &plain(name)), name))
        .filter(is_near)
        .collect();
    near.sort_by_key(|&(slips, _)| slips);
    near.into_iter().take(SUGGESTIONS).map(|(_, name)| name).collect()
}

fn config(dialect: Dialect) -> Config {
    Config::new(dialect).test_number(TestNumber::Read)
}

impl Example {
    pub fn of(rule: Rule) -> Self {
        let (dialect, probe) = rule.example();
        let (input, config) = match rule.is_of_every_session() || rule == Rule::LineAfterTestNumber
        {
            true => (format!("1\n{}(exit)\n", probe.text), Config::new(dialect)),
            false => (probe.text, config(dialect)),
        };
        let study = Study::plain(&config, input.as_bytes());
        let shown = match probe.sequel {
            _ if config.test_number == TestNumber::Skip => &study.output[..],
            Sequel::None => &study.output[study.turns[0].prompt..],
            // The last turn is only the end of the input.
            Sequel::Any => {
                &study.output[study.turns[0].prompt..study.turns[study.turns.len() - 1].prompt]
            }
        };
        Self {
            dialect,
            input,
            sequel: probe.sequel,
            output: String::from_utf8_lossy(shown).trim_end().to_owned(),
        }
    }
}
