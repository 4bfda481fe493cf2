//! Looks up a rule, a diagnostic code or a built-in by its name.

use crate::builtins::Builtin;
use crate::language::{Dialect, Rule, Sequel};
use crate::messages;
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

/// Words that students search for, and those that the rules have in their place.
const SYNONYMS: [(&str, &str); 23] = [
    ("浮點", "float"),
    ("小數", "float"),
    ("整數", "integer"),
    ("字串", "string"),
    ("符號", "symbol"),
    ("串列", "list"),
    ("列表", "list"),
    ("註解", "comment"),
    ("引號", "quote"),
    ("函式", "procedure"),
    ("函數", "procedure"),
    ("程序", "procedure"),
    ("運算式", "expression"),
    ("求值", "計算"),
    ("除以零", "division by zero"),
    ("除數", "division by zero"),
    ("未定義", "unbound symbol"),
    ("未綁定", "unbound"),
    ("回傳", "no value"),
    ("傳回", "no value"),
    ("行號", "line counts"),
    ("閉包", "capture"),
    ("closure", "capture"),
];

/// The rules that are about an error line, or that have all the words of `query`, in either language.
/// If none has them all, they are those with the most, since a part of an error line has the user's words too.
pub(crate) fn search(query: &str) -> Vec<Rule> {
    let query = query.to_lowercase();
    let words = error_phrase(&query)
        .map_or_else(|| query.split_whitespace().collect(), |phrase| vec![phrase]);
    let count = |rule: Rule| {
        let ids = ["", ".check"].map(|part| format!("rule-{}{part}", rule.id()));
        let ids =
            ids.iter().map(String::as_str).chain(rule.is_disputed().then_some("evidence-disputed"));
        let output = Example::of(rule).output;
        let own = [rule.id(), rule.topic(), rule.evidence().name(), &output];
        let text = Vec::from_iter(
            ids.flat_map(messages::in_each_language).map(|one| one as &str).chain(own),
        )
        .join("\n")
        .to_lowercase();
        let is_there = |word: &&&str| {
            let mut synonyms = SYNONYMS.iter().filter(|(usual, _)| word.contains(usual));
            text.contains(**word) || synonyms.any(|(_, other)| text.contains(other))
        };
        (rule, words.iter().filter(is_there).count())
    };
    let counts: Vec<_> = Rule::all().map(count).collect();
    let most = counts.iter().map(|&(_, count)| count).max().filter(|most| 2 * most > words.len());
    counts.into_iter().filter(|&(_, count)| Some(count) == most).map(|(rule, _)| rule).collect()
}

/// The words of an error line that tell its kind, without the user's own names and positions.
fn error_phrase(line: &str) -> Option<&str> {
    let (kind, rest) = line.split_once("error (")?.1.split_once(')')?;
    let detail = rest.split_once(" when ").filter(|_| kind.starts_with("unexpected"));
    Some(match detail {
        Some((expected, _)) => expected.trim_start_matches([' ', ':']),
        None => kind.split_once(" with ").map_or(kind, |(_, kind)| kind),
    })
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

#[cfg(test)]
mod tests {
    use super::{Rule, search};

    #[test]
    fn a_search_takes_chinese_and_parts_of_error_lines() {
        let queries = [
            ("除以零", Rule::DivisionByZero),
            ("未定義", Rule::UnboundSymbol),
            ("回傳值", Rule::NoValueAtTop),
            ("行號", Rule::LineCount),
            ("閉包", Rule::NoCapture),
            ("引數", Rule::ArgumentCount),
            ("disputed", Rule::DivisionByZeroLast),
            ("unbound symbol) : mine", Rule::UnboundSymbol),
            ("expected when token at Line 57 Column 31 is", Rule::ExpectedClose),
        ];
        for (query, rule) in queries {
            let found = search(query);
            assert!(found.contains(&rule) && found.len() < 40, "{query}: {found:?}");
        }
        assert_eq!(search("zebra"), []);
    }
}
