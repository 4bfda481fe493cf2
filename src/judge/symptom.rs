//! What the difference between two answers says about its cause.
//!
//! One answer can be wrong in several ways at once. Those that are on the surface, such as `()` for
//! nil or a wrong column, are each taken off as a symptom of their own, so that they hide nothing.

use crate::language::{Rule, RuleSet};
use crate::source::readable;

/// The rules whose symptoms can be taken off.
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

const LINES: RuleSet = RuleSet::of(&[
    Rule::LineCount,
    Rule::LineAfterTestNumber,
    Rule::LineAfterExpression,
    Rule::LineAfterError,
    Rule::ColumnAfterExpression,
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
const SPELLING: RuleSet = RuleSet::of(&[Rule::PrintNil, Rule::PrintTrue, Rule::PrintFloat]);

/// The kinds of error that are close to another in their spelling, and so are no slip for it.
const LOOKALIKES: [&str; 6] =
    ["argument type)", "LET format)", "SET! format)", "COND format)", "of EXIT)", "of DEFINE)"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symptom {
    /// One of these is broken, unless no rule fits.
    pub suspects: RuleSet,
    pub signature: Signature,
}

/// How an answer is wrong. Symptoms with one cause tend to share this.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Signature {
    /// In the banner, the test number, the prompts or the farewell.
    Frame,
    /// In the words of an error, whose kind is right.
    Wording,
    Line,
    Column,
    Spelling,
    Layout,
    /// In the line ends around it.
    Spacing,
    /// It says something else. These are the kinds of the right and the wrong error, if any.
    Content([Option<String>; 2]),
    Missing,
    /// More answers follow it.
    Extra,
    /// The run crashed or was stopped here.
    Breakdown,
}

impl Symptom {
    pub(super) fn new(suspects: impl Into<RuleSet>, signature: Signature) -> Self {
        Self { suspects: suspects.into(), signature }
    }

    /// Whether it goes beyond the surface, so that later answers may be wrong because of it.
    pub fn is_deep(&self) -> bool {
        self.signature > Signature::Layout
    }

    pub fn is_breakdown(&self) -> bool {
        self.signature == Signature::Breakdown
    }
}

/// What is known of a right answer.
pub(super) struct Context<'a> {
    pub rules: RuleSet,
    pub error: Option<Rule>,
    /// The input that it answers.
    pub form: &'a [u8],
    /// What the earlier answers took of the line on which that input starts.
    pub answered: &'a [u8],
}

/// The text of an answer, without its prompt and the white space at the ends of its lines.
pub(super) fn body(answer: &[u8]) -> String {
    let answer = answer.strip_prefix(b">").unwrap_or(answer);
    let answer = readable(answer.strip_prefix(b" ").unwrap_or(answer));
    answer.trim_end().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

fn words(text: &str) -> Vec<String> {
    let spaced = text.replace('(', " ( ").replace(')', " ) ").replace(" (  ) ", " () ");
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
        Err(_) => word,
    };
    words(&body).into_iter().map(plain).collect::<Vec<_>>().join(" ")
}

/// The start of an error line, up to its value.
fn kind(text: &str) -> Option<&str> {
    let line = text
        .lines()
        .next()
        .filter(|line| line.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("ERROR")))?;
    Some(line.split_once(':').map_or(line, |(kind, _)| &line[..=kind.len()]))
}

/// The symptoms of `actual`, which differs from `expected`. Both are bodies.
pub(super) fn symptoms(expected: &str, actual: &str, context: &Context) -> Vec<Symptom> {
    let mut found: Vec<Symptom> = Vec::new();
    let mut actual = actual.to_owned();
    if let (Some(wanted), Some(got), Some(rule)) = (kind(expected), kind(&actual), context.error)
        && is_slip(wanted, got)
    {
        found.push(Symptom::new(rule, Signature::Wording));
        actual = format!("{wanted}{}", &actual[got.len()..]);
    }
    let (wanted, got) = (words(expected), words(&actual));
    let surface = (wanted.len() == got.len()).then(|| {
        let differing = (0..wanted.len()).filter(|&index| wanted[index] != got[index]);
        let word = |index: usize| {
            on_the_surface(&wanted[index.saturating_sub(1)], &wanted[index], &got[index], context)
        };
        differing.map(word).collect::<Option<Vec<_>>>()
    });
    let spacing = || expected.lines().map(indent).ne(actual.lines().map(indent));
    match surface.flatten() {
        Some(surface) if surface.is_empty() && expected == actual => {}
        Some(surface) if !surface.is_empty() && !spacing() => found.extend(surface),
        Some(surface) if context.rules.contains(Rule::PrintList) && !expected.contains('"') => {
            found.extend(surface);
            found.push(Symptom::new(context.rules & LAYOUT, Signature::Layout));
        }
        _ => found.push(deeper(expected, &actual, context)),
    }
    found.sort_by_key(|symptom| (symptom.signature.clone(), symptom.suspects.only()));
    found.dedup();
    found
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn is_slip(wanted: &str, got: &str) -> bool {
    let is_real =
        |kind: &str| LOOKALIKES.iter().any(|end| kind.trim_end_matches(" :").ends_with(end));
    wanted != got
        && !(is_real(wanted) && is_real(got))
        && strsim::osa_distance(&wanted.to_lowercase(), &got.to_lowercase()) <= 3
}

/// The symptom, if `got` is only another way to print `wanted`, or another position after `before`.
fn on_the_surface(before: &str, wanted: &str, got: &str, context: &Context) -> Option<Symptom> {
    // A word that comes back as it was typed may never have been understood.
    let echoed =
        || words(&readable(context.form).replace('\'', " ")).iter().any(|word| word == got);
    let is_short = got.starts_with(['+', '.']) || got.starts_with("-.") || got.ends_with('.');
    let numbers = wanted.parse::<f64>().ok().zip(got.parse::<f64>().ok());
    // Some count a character as one column, and some as its bytes.
    let from_line_start = |&(wanted, got): &(f64, f64)| {
        let columns = readable(context.answered).chars().count().max(1)..=context.answered.len();
        columns.contains(&((got - wanted) as usize))
    };
    let (suspects, signature) = match (before, wanted, got) {
        ("Line" | "line", ..) if numbers.is_some() => (LINES, Signature::Line),
        ("Column" | "column", ..)
            if context.rules.contains(Rule::ColumnAfterExpression)
                && numbers.as_ref().is_some_and(from_line_start) =>
        {
            (Rule::ColumnAfterExpression.into(), Signature::Column)
        }
        ("Column" | "column", ..) if numbers.is_some() => (COLUMNS, Signature::Column),
        (_, "nil", "()") => (Rule::PrintNil.into(), Signature::Spelling),
        (_, "nil", "#f" | "NIL" | "Nil" | "null" | "false" | "False" | "None") if !echoed() => {
            (Rule::PrintNil.into(), Signature::Spelling)
        }
        (_, "#t", "t" | "T" | "#T" | "true" | "True") if !echoed() => {
            (Rule::PrintTrue.into(), Signature::Spelling)
        }
        _ if numbers.is_some_and(|(a, b)| (a - b).abs() <= 0.0005)
            && got.contains('.')
            && !(is_short && echoed()) =>
        {
            (Rule::PrintFloat.into(), Signature::Spelling)
        }
        _ => return None,
    };
    Some(Symptom::new(suspects & context.rules, signature))
        .filter(|symptom| !symptom.suspects.is_empty())
}

/// The symptom of an answer that says something else.
fn deeper(expected: &str, actual: &str, context: &Context) -> Symptom {
    let [wanted, got] = [expected, actual].map(|text| kind(text).map(str::to_owned));
    let mut suspects = context.rules;
    if kind(actual).is_some() || ["nil", "#t", "()"].contains(&actual) {
        suspects = suspects - SPELLING;
    }
    if wanted != got {
        suspects = suspects - (SURFACE - Rule::ColumnAfterExpression.into());
    }
    Symptom::new(suspects, Signature::Content([wanted, got]))
}
