//! What the difference between two answers says about its cause.
//!
//! One answer can be wrong in several ways at once. Those that are on the surface, such as `()` for
//! nil or a wrong column, are each taken off as a difference of their own, so that they hide nothing.

use rustc_hash::FxHashSet;

use super::KnownNames;
use super::wording::{self, Message, Slip};
use crate::builtins::Builtin;
use crate::language::feature::{Feature, Features, Name};
use crate::language::{Rule, RuleSet};
use crate::source::readable;

/// The rules whose differences can be taken off.
pub(crate) const SURFACE: RuleSet = RuleSet::of(&[
    Rule::Banner,
    Rule::TestNumber,
    Rule::Prompt,
    Rule::Farewell,
    Rule::PrintNil,
    Rule::PrintTrue,
    Rule::PrintFloat,
    Rule::PrintList,
    Rule::PrintNestedList,
    Rule::ErrorValueLayout,
    Rule::ErrorColumn,
    Rule::ColumnAfterExpression,
    Rule::LineCount,
    Rule::LineAfterTestNumber,
    Rule::LineAfterExpression,
    Rule::LineAfterError,
]);

/// Nearly every input depends on some of these, so one wrong answer says little about them.
pub(crate) const BASIC: RuleSet = RuleSet::of(&[
    Rule::Integers,
    Rule::Floats,
    Rule::Symbols,
    Rule::Strings,
    Rule::Lists,
    Rule::QuoteShorthand,
    Rule::QuoteForm,
    Rule::NoEvaluation,
    Rule::SeveralOnALine,
    Rule::SeveralLines,
    Rule::DefineForm,
    Rule::UnboundSymbol,
]);

const LINES: RuleSet = RuleSet::of(&[
    Rule::LineCount,
    Rule::LineAfterTestNumber,
    Rule::LineAfterExpression,
    Rule::LineAfterError,
]);
const COLUMNS: RuleSet = RuleSet::of(&[
    Rule::ErrorColumn,
    Rule::ColumnAfterExpression,
    Rule::ColumnWidth,
    Rule::NoClosingQuote,
    Rule::UnexpectedCharacter,
]);
const LAYOUT: RuleSet = RuleSet::of(&[
    Rule::PrintList,
    Rule::PrintNestedList,
    Rule::ErrorValueLayout,
    Rule::DottedPairs,
]);
/// How a procedure starts, and the same as a part of one word.
const PROCEDURE: &str = "#<procedure ";
const JOINED_PROCEDURE: &str = "#<procedure_";
const SPELLING: RuleSet = RuleSet::of(&[Rule::PrintNil, Rule::PrintTrue, Rule::PrintFloat]);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Difference {
    /// One of these is broken, unless no rule fits.
    pub suspects: RuleSet,
    pub kind: DifferenceKind,
}

/// How an answer is wrong. Differences with one cause tend to share this.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum DifferenceKind {
    /// In the banner, the test number, the prompts or the farewell.
    Frame(Rule),
    /// The whole output is there, and then the program ends with a status other than 0.
    Status,
    /// In the words of a message, whose kind is right.
    Wording(Slip),
    /// The name of a built-in is printed as the built-in.
    NameAsProcedure(Name),
    Line,
    Column,
    /// A value is printed in another way than this rule says.
    Spelling(Rule),
    /// In the white space that the prompt and the end of the answer put around it.
    Margin,
    /// It is right, but its prompt is missing.
    Unprompted,
    Layout,
    /// In the white space that the form itself writes or leaves out.
    Spacing,
    /// A built-in that has never worked, or `else`, is taken for an unbound symbol, or cannot be called.
    UnknownName(Name),
    /// It says something else. These are the kinds of the right and the wrong error, if any.
    Content([Option<String>; 2]),
    Missing,
    /// More answers follow it.
    Extra,
    /// The run crashed or was stopped here.
    Breakdown,
}

impl DifferenceKind {
    /// The built-in that it is about.
    pub fn name(&self) -> Option<Name> {
        match *self {
            Self::NameAsProcedure(name) | Self::UnknownName(name) => Some(name),
            _ => None,
        }
    }

    /// The same, whichever built-in it is about, whichever prompts are wrong, and whatever an undue
    /// error stands in the place of.
    pub fn family(&self) -> Self {
        match self {
            Self::Margin | Self::Unprompted => Self::Frame(Rule::Prompt),
            Self::NameAsProcedure(_) => Self::NameAsProcedure(Name("")),
            Self::UnknownName(_) => Self::UnknownName(Name("")),
            Self::Content([wanted, got @ Some(_)]) if wanted != got => {
                Self::Content([None, got.clone()])
            }
            other => other.clone(),
        }
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self == other || self.family() == other.family()
    }

    /// Whether the error is the right one, and only what it shows is wrong.
    pub fn is_of_detail(&self) -> bool {
        matches!(self, Self::Content([Some(wanted), Some(got)]) if wanted == got)
    }

    /// Whether it shows its cause by itself, so that all differences of this kind have the same one.
    pub fn is_plain(&self) -> bool {
        use DifferenceKind::*;
        matches!(self, Frame(_) | Status | Wording(_) | Spelling(_) | Margin | Unprompted)
            || self.name().is_some()
    }

    /// The rule that a plain kind breaks, given the `suspects` that all its answers have.
    pub fn rule(&self, suspects: RuleSet) -> Option<Rule> {
        match *self {
            Self::UnknownName(Name::ELSE) => Some(Rule::CondElse),
            _ => suspects.only().filter(|_| self.name().is_none()),
        }
    }

    /// Whether it goes beyond the surface, so that later answers may be wrong because of it.
    pub fn is_deep(&self) -> bool {
        *self > Self::Layout
    }
}

impl Difference {
    /// Its suspects, without those that nearly every input depends on.
    pub fn notable_suspects(&self) -> RuleSet {
        self.suspects - BASIC - if self.is_deep() { SURFACE } else { RuleSet::default() }
    }

    pub(super) fn new(suspects: impl Into<RuleSet>, kind: DifferenceKind) -> Self {
        Self { suspects: suspects.into(), kind }
    }

    pub fn is_deep(&self) -> bool {
        self.kind.is_deep()
    }

    pub fn is_breakdown(&self) -> bool {
        self.kind == DifferenceKind::Breakdown
    }
}

/// What is known of a right answer.
pub(super) struct RightAnswer<'a> {
    pub rules: RuleSet,
    pub error: Option<Rule>,
    pub features: Option<&'a Features>,
    /// The input that it answers.
    pub form: &'a [u8],
    /// What the earlier answers took of the line on which that input starts.
    pub answered: &'a [u8],
    pub known: &'a KnownNames,
}

/// The text of an answer, without its prompt and the white space around it and after its lines.
pub(in crate::judge) fn body(answer: &[u8]) -> String {
    let answer = answer.strip_prefix(b">").unwrap_or(answer);
    let answer = readable(answer.trim_ascii_start());
    answer.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

fn words(text: &str) -> Vec<String> {
    let spaced = text
        .replace(PROCEDURE, JOINED_PROCEDURE)
        .replace('(', " ( ")
        .replace(')', " ) ")
        .replace(" (  ) ", " () ");
    spaced.split_whitespace().map(str::to_owned).collect()
}

/// An answer without most of what a mistake on the surface changes, for pairing answers.
pub(super) fn gist(answer: &[u8]) -> String {
    let body = body(answer);
    let positioned = body.starts_with("ERROR (unexpected") || body.starts_with("ERROR (no closing");
    let plain = |word: String| match word.parse::<f64>() {
        Ok(_) if positioned => String::new(),
        Ok(number) => format!("{number:.3}"),
        Err(_) if word == "()" => "nil".into(),
        Err(_) => as_procedure(&word).map_or(word.clone(), |name| name.0.into()),
    };
    words(&body).into_iter().map(plain).collect::<Vec<_>>().join(" ")
}

/// The built-in that `word` is the printed form of.
fn as_procedure(word: &str) -> Option<Name> {
    Builtin::named(word.strip_prefix(JOINED_PROCEDURE)?.strip_suffix('>')?).map(Name::of)
}

/// The differences of `actual`, which differs from `expected`. Both are bodies.
pub(super) fn differences(
    expected: &str,
    actual: &str,
    right_answer: &RightAnswer,
) -> Vec<Difference> {
    let mut found: Vec<Difference> = Vec::new();
    let (slips, actual) = wording::mended(expected, actual).unwrap_or((Vec::new(), actual.into()));
    for slip in slips {
        let suspects = right_answer.error.map_or(right_answer.rules - SURFACE, RuleSet::from);
        let name = words(&slip[1]).iter().find_map(|word| as_procedure(word));
        let kind = name.map_or(DifferenceKind::Wording(slip), DifferenceKind::NameAsProcedure);
        found.push(Difference::new(suspects, kind));
    }
    let (wanted, got) = (words(expected), words(&actual));
    let surface = (wanted.len() == got.len()).then(|| {
        let typed = words(&readable(right_answer.form).replace('\'', " ")).into_iter().collect();
        let differing = (0..wanted.len()).filter(|&index| wanted[index] != got[index]);
        let word = |index: usize| {
            on_the_surface(
                &wanted[index.saturating_sub(1)],
                &wanted[index],
                &got[index],
                &typed,
                right_answer,
            )
        };
        differing.map(word).collect::<Option<Vec<_>>>()
    });
    let spacing = || expected.lines().map(indent).ne(actual.lines().map(indent));
    let has_same_strings = || !expected.contains('"') || items(expected).eq(items(&actual));
    match surface.flatten() {
        Some(surface) if surface.is_empty() && expected == actual => {}
        Some(surface) if !surface.is_empty() && !spacing() => found.extend(surface),
        Some(surface) if right_answer.rules.contains(Rule::PrintList) && has_same_strings() => {
            found.extend(surface);
            found.push(Difference::new(right_answer.rules & LAYOUT, DifferenceKind::Layout));
        }
        _ => found.push(deeper(expected, &actual, right_answer)),
    }
    found.sort_by(|one, other| one.kind.cmp(&other.kind));
    found.dedup_by(|one, other| one.kind == other.kind);
    found
}

fn items(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim).filter(|line| !line.is_empty())
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The difference, if `got` is only another way to print `wanted`, or another position after `before`.
fn on_the_surface(
    before: &str,
    wanted: &str,
    got: &str,
    typed: &FxHashSet<String>,
    right_answer: &RightAnswer,
) -> Option<Difference> {
    // A word that comes back as it was typed may never have been understood.
    let echoed = || typed.contains(got);
    let is_short = got.starts_with(['+', '.']) || got.starts_with("-.") || got.ends_with('.');
    let numbers = wanted.parse::<f64>().ok().zip(got.parse::<f64>().ok());
    // Some count a character as one column, and some as its bytes.
    let from_line_start = |&(wanted, got): &(f64, f64)| {
        let columns =
            readable(right_answer.answered).chars().count().max(1)..=right_answer.answered.len();
        columns.contains(&((got - wanted) as usize))
    };
    let spelling = |rule: Rule| (rule.into(), DifferenceKind::Spelling(rule));
    // A float with fewer decimals is rounded more coarsely.
    let decimals = got.split_once('.').map(|(_, decimals)| decimals.len().clamp(1, 3) as i32);
    let rounding = decimals.map(|decimals| 0.505 * 0.1_f64.powi(decimals));
    let (suspects, kind) = match (before, wanted, got) {
        _ if let Some(name) = as_procedure(got).filter(|name| name.0 == wanted) => {
            return Some(Difference::new(
                right_answer.rules - SURFACE,
                DifferenceKind::NameAsProcedure(name),
            ));
        }
        // After an expression on the same line, no other rule says which line is the first.
        ("Line" | "line", ..) if numbers.is_some() && (right_answer.rules & LINES).is_empty() => {
            return Some(Difference::new(Rule::LineCount, DifferenceKind::Line));
        }
        ("Line" | "line", ..) if numbers.is_some() => (LINES, DifferenceKind::Line),
        ("Column" | "column", ..)
            if right_answer.rules.contains(Rule::ColumnAfterExpression)
                && numbers.as_ref().is_some_and(from_line_start) =>
        {
            (Rule::ColumnAfterExpression.into(), DifferenceKind::Column)
        }
        ("Column" | "column", ..) if numbers.is_some() => (COLUMNS, DifferenceKind::Column),
        _ if as_procedure(wanted).is_some_and(|name| name.0 == got) => {
            spelling(Rule::PrintProcedure)
        }
        (_, "0", "-0") | (_, "0.000", "-0.000") => {
            let slip = ["0", "-0"].map(String::from);
            return Some(Difference::new(RuleSet::default(), DifferenceKind::Wording(slip)));
        }
        (_, "nil", "()") => spelling(Rule::PrintNil),
        (_, "nil", "#f" | "NIL" | "Nil" | "null" | "false" | "False" | "None") if !echoed() => {
            spelling(Rule::PrintNil)
        }
        (_, "#t", "t" | "T" | "#T" | "true" | "True") if !echoed() => spelling(Rule::PrintTrue),
        _ if numbers.zip(rounding).is_some_and(|((a, b), rounding)| (a - b).abs() <= rounding)
            && !right_answer.rules.contains(Rule::Conversions)
            && !(is_short && echoed()) =>
        {
            spelling(Rule::PrintFloat)
        }
        _ => return None,
    };
    Some(Difference::new(suspects & right_answer.rules, kind))
        .filter(|difference| !difference.suspects.is_empty())
}

/// The difference of an answer that says something else.
fn deeper(expected: &str, actual: &str, right_answer: &RightAnswer) -> Difference {
    let [wanted, got] =
        [expected, actual].map(|text| Message::of(text).map(|message| message.pattern()));
    let mut suspects = right_answer.rules;
    if got.is_some() || ["nil", "#t", "()"].contains(&actual) {
        suspects = suspects - SPELLING;
    }
    suspects = suspects - if wanted == got { SURFACE & (LINES | COLUMNS) } else { SURFACE };
    let uncallable = actual.strip_prefix("ERROR (attempt to apply non-function) : #<procedure ");
    let unknown = (actual.strip_prefix("ERROR (unbound symbol) : "))
        .or(uncallable.and_then(|rest| rest.strip_suffix('>')));
    // Code that is shown after it was evaluated in place has procedures for its names.
    let right: FxHashSet<_> = words(expected).into_iter().collect();
    let mut intruders = words(actual).into_iter().filter(|word| !right.contains(word));
    let evaluated = intruders.find_map(|word| as_procedure(&word));
    let shown = words(expected.split_once(" : ").map_or("", |(_, shown)| shown));
    let is_shown = |name: &Name| shown.iter().any(|word| word == name.0);
    if let Some(name) = evaluated.filter(|name| wanted.is_some() && wanted == got && is_shown(name))
    {
        return Difference::new(suspects, DifferenceKind::NameAsProcedure(name));
    }
    let is_else = unknown == Some(Name::ELSE.0) && right_answer.rules.contains(Rule::CondElse);
    // A program may well have a built-in whose name it cannot evaluate as a value.
    let is_called =
        |&name: &Name| !right_answer.features.is_some_and(|own| own.contains(Feature::Names(name)));
    match unknown
        .and_then(Builtin::named)
        .map(Name::of)
        .filter(is_called)
        .or(is_else.then_some(Name::ELSE))
        .filter(|&name| !right_answer.known.contains(name))
    {
        Some(name) => Difference::new(suspects, DifferenceKind::UnknownName(name)),
        None => Difference::new(suspects, DifferenceKind::Content([wanted, got])),
    }
}
