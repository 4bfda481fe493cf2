//! The edits that could make a failing trial smaller, the boldest first.

use std::ops::Range;

use super::outline::{Change, Edit, Node, edited, gaps, nodes, tokens};
use super::specimen::Specimen;
use super::trial::Trial;
use crate::judge::symptom::body;
use crate::language::{Order, Sequel};
use crate::session::Config;
use crate::syntax::{Atom, TokenKind};
use crate::tools::study::{Feature, Owner, Study};

/// A value that is printed in more bytes is not tried as quoted data.
const LONGEST_VALUE: usize = 200;
/// A text with more forms loses only whole ones.
const FEW_FORMS: usize = 24;

/// The limits for finding the value of one call.
const MAX_STEPS: usize = 5000;
const MAX_DEPTH: usize = 100;

/// What shrinking lowers. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    turns: usize,
    has_own_ending: bool,
    calls: bool,
    tokens: usize,
    odd_gaps: usize,
    bytes: usize,
    /// Failures with one cause end as one text if each part that can be `1` is.
    odd_bytes: usize,
}

impl Size {
    pub fn of(trial: &Trial) -> Self {
        let is_odd = |(range, usual): &(Range<usize>, &str)| trial.input[range.clone()] != **usual;
        let is_call =
            |feature| matches!(feature, Feature::Takes(..) | Feature::Raises(_, Owner::Call));
        let gaps = gaps(trial);
        Self {
            turns: trial.own,
            has_own_ending: trial.sequel == Sequel::None,
            calls: trial.features.iter().any(is_call),
            tokens: gaps.len(),
            odd_gaps: gaps.iter().filter(|gap| is_odd(gap)).count(),
            bytes: trial.text.len(),
            odd_bytes: trial.text().bytes().filter(|byte| !b"1a".contains(byte)).count(),
        }
    }
}

pub(super) fn edits(specimen: &Specimen) -> Vec<Edit> {
    let trial = specimen.trial();
    let mut edits = fewer_forms(trial, specimen.turn);
    if trial.sequel == Sequel::None {
        let after = trial.extent(specimen.turn).end..trial.text.end;
        edits.push(Edit::new(Change::Ending, after, ""));
    }
    if trial.own > FEW_FORMS {
        return edits;
    }
    let nodes = nodes(trial);
    let odd: Vec<_> = gaps(trial)
        .into_iter()
        .filter(|(range, usual)| trial.input[range.clone()] != **usual)
        .collect();
    let usual: Vec<_> =
        odd.iter().map(|(range, usual)| Edit::new(Change::Layout, range.clone(), *usual)).collect();
    edits.push(Edit::new(Change::Layout, trial.text.clone(), edited(trial, &usual).0));
    edits.extend(quoted_value(specimen));
    edits.extend(nodes.iter().filter_map(|node| inlined(trial, node, &nodes)));
    let mut largest_first: Vec<_> = nodes.iter().collect();
    largest_first.order_by(|node| std::cmp::Reverse(node.range.len()));
    let calls = largest_first.iter().filter(|node| node.kind == TokenKind::Open).skip(1);
    edits.extend(calls.take(FEW_FORMS).filter_map(|node| evaluated(trial, node)));
    edits.extend(largest_first.into_iter().flat_map(|node| simpler(trial, node)));
    edits.extend(usual);
    // What follows a syntax error on its line is part of no datum.
    let last = tokens(trial).pop().filter(|token| token.kind == TokenKind::Close);
    let drops = trial.features.iter().any(|feature| matches!(feature, Feature::Drops(_)));
    let last = last.filter(|_| drops).map(|token| token.span.start..token.span.end());
    edits.extend(last.map(|range| Edit::new(Change::Count, range, "")));
    for (range, _) in odd {
        let shorter =
            [" ", "\n", "\n\n", " ;\n", "\t"].into_iter().filter(|text| text.len() < range.len());
        edits.extend(shorter.map(|text| Edit::new(Change::Layout, range.clone(), text)));
    }
    edits
}

/// The text of these `turns` of `trial`, each on its own line unless the next one is there too.
pub(crate) fn excerpt(turns: &[usize], text: impl Fn(usize) -> String) -> String {
    let mut excerpt = String::new();
    for &turn in turns {
        excerpt += &text(turn);
        if !turns.contains(&(turn + 1)) && !excerpt.trim_end_matches([' ', '\t']).ends_with('\n') {
            excerpt += "\n";
        }
    }
    excerpt
}

fn fewer_forms(trial: &Trial, turn: usize) -> Vec<Edit> {
    let only = |turns: &[usize]| {
        let text = excerpt(turns, |turn| trial.input[trial.extent(turn)].to_owned());
        Edit::new(Change::Before, trial.text.clone(), text)
    };
    let slice = trial.ours.slice(turn);
    let mut with_previous = [slice.clone(), trial.ours.slice(turn.saturating_sub(1))].concat();
    with_previous.order();
    with_previous.dedup();
    let after = trial.extent(turn).end..trial.text.end;
    let mut edits = vec![only(&slice), only(&with_previous), Edit::new(Change::Before, after, "")];
    let mut count = trial.own.next_power_of_two() / 2;
    while count > 0 {
        for first in (0..trial.own).step_by(count) {
            let last = (first + count).min(trial.own) - 1;
            edits.push(Edit::new(
                Change::Before,
                trial.extent(first).start..trial.extent(last).end,
                "",
            ));
        }
        count /= 2;
    }
    // How a long session ends does not matter to an answer in the middle of it.
    let goes_on = !trial.is_small() && turn + 1 < trial.own;
    edits.iter_mut().take(3).for_each(|edit| edit.goes_on = goes_on);
    edits
}

/// The value in `answer`, as an expression.
fn literal(answer: &str) -> Option<String> {
    if let Some(name) = answer.strip_prefix("#<procedure ").and_then(|rest| rest.strip_suffix('>'))
    {
        return Some(name.into());
    }
    let flat = answer
        .lines()
        .map(str::trim)
        .collect::<Vec<_>>()
        .join(" ")
        .replace("( ", "(")
        .replace(" )", ")");
    let is_constant =
        flat.starts_with('"') || flat.parse::<f64>().is_ok() || ["nil", "#t"].contains(&&*flat);
    let quote = if is_constant { "" } else { "'" };
    (flat.len() < LONGEST_VALUE && !flat.contains("#<")).then(|| format!("{quote}{flat}"))
}

/// The right answer as quoted data. If that is wrong too, the fault is in reading or in printing.
fn quoted_value(specimen: &Specimen) -> Option<Edit> {
    let trial = specimen.trial();
    let answer = body(trial.ours.answer(specimen.turn));
    let value = literal(answer.split_once(") : ").map_or(&*answer, |(_, value)| value))?;
    trial.dialect.rules().evaluates.then(|| Edit::new(Change::Printing, trial.text.clone(), value))
}

/// A call, replaced by the value that it has at the top level.
fn evaluated(trial: &Trial, node: &Node) -> Option<Edit> {
    let turn = (0..trial.own).find(|&turn| trial.extent(turn).contains(&node.range.start))?;
    let change = Change::Argument(node.text(trial).into());
    if node.text(trial) == "(read)" {
        let (form, data) = (trial.ours.turns[turn].form, trial.ours.turns[turn].data?);
        let [rest, datum] = [node.range.end..form.end(), data.start..data.end()]
            .map(|range| trial.input.get(range));
        return Some(Edit::new(
            change,
            node.range.start..data.end().min(trial.text.end),
            format!("'{}{}", datum?, rest?),
        ));
    }
    let input = format!("{}\n{}\n", &trial.input[..trial.extent(turn).start], node.text(trial));
    let config = Config::new(trial.dialect).max_depth(MAX_DEPTH).max_memory(4 << 20);
    let ours = Study::traced(&config, input.as_bytes(), MAX_STEPS);
    let has_value = ours.turns.get(turn)?.error.is_none() && trial.dialect.rules().evaluates;
    let value = literal(&body(ours.answer(turn))).filter(|_| has_value)?;
    Some(Edit::new(change, node.range.clone(), value))
}

/// `range` of the input, with each of `names` replaced.
fn substituted(trial: &Trial, range: Range<usize>, names: &[(&str, &str)]) -> String {
    let (mut text, mut done) = (String::new(), range.start);
    for token in tokens(trial).iter().filter(|token| range.contains(&token.span.start)) {
        let word = &trial.input[token.span.start..token.span.end()];
        if let Some((_, value)) = names.iter().find(|(name, _)| *name == word) {
            text.extend([&trial.input[done..token.span.start], value]);
            done = token.span.end();
        }
    }
    text + &trial.input[done..range.end]
}

/// A definition, a `let` or a call of a `lambda`, with its values put in the places of its names.
fn inlined(trial: &Trial, node: &Node, nodes: &[Node]) -> Option<Edit> {
    let text = |range: &Range<usize>| &trial.input[range.clone()];
    let parts = |range: &Range<usize>| {
        let found = nodes.iter().find(|node| node.range == *range && node.kind == TokenKind::Open);
        found.map(|node| &node.children[..])
    };
    let (names, body): (Vec<_>, _) = match &node.children[..] {
        [head, target, body @ ..] if text(head) == "define" && !body.is_empty() => {
            let body = &trial.input[body[0].start..body[body.len() - 1].end];
            let (name, value) = match parts(target) {
                Some([name, parameters @ ..]) => {
                    let parameters: Vec<_> = parameters.iter().map(text).collect();
                    (name, format!("(lambda ({}) {body})", parameters.join(" ")))
                }
                _ => (target, body.to_owned()),
            };
            let rest = substituted(trial, node.range.end..trial.text.end, &[(text(name), &value)]);
            return Some(Edit::new(
                Change::Place,
                node.range.start..trial.text.end,
                rest.trim_start(),
            ));
        }
        [head, bindings, .., body] if text(head) == "let" => {
            let pair =
                |binding| Some((text(parts(binding)?.first()?), text(parts(binding)?.get(1)?)));
            (parts(bindings)?.iter().map(pair).collect::<Option<_>>()?, body)
        }
        [lambda, operands @ ..] => match parts(lambda)? {
            [head, parameters, .., body] if text(head) == "lambda" => {
                (parts(parameters)?.iter().map(text).zip(operands.iter().map(text)).collect(), body)
            }
            _ => return None,
        },
        [] => return None,
    };
    Some(Edit::new(Change::Place, node.range.clone(), substituted(trial, body.clone(), &names)))
}

/// A datum dropped, or replaced by one of its parts or by a plain one.
fn simpler(trial: &Trial, node: &Node) -> Vec<Edit> {
    let text = node.text(trial);
    let plain: &[&str] = match node.kind {
        TokenKind::Atom(Atom::String) => &["1", "\"a\""],
        TokenKind::OpenString => &["\"a"],
        TokenKind::Atom(Atom::Float) => &["1", "1.5"],
        TokenKind::Atom(Atom::Symbol) => &["1", "a"],
        TokenKind::Open | TokenKind::Quote => {
            &["1", "a", "nil", "#t", "1.5", "\"a\"", "'(1)", "'(1 1)", "(if nil 1)"]
        }
        _ => &["1"],
    };
    let mut values: Vec<String> = plain.iter().map(|&value| value.into()).collect();
    if let Some(inside) = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')) {
        let length = inside.len();
        let cuts = [0..length / 2, length / 2..length, 1..length, 0..length.saturating_sub(1)];
        values.extend(cuts.into_iter().filter_map(|cut| Some(format!("\"{}\"", inside.get(cut)?))));
    }
    let edit = |change, text: &str| Edit::new(change, node.range.clone(), text);
    let parts = node.children.iter().map(|child| edit(Change::Place, &trial.input[child.clone()]));
    let values = values.iter().filter(|value| value.len() <= text.len());
    let values = values.map(|value| edit(Change::Argument(text.into()), value));
    // The space before a dropped item goes with it.
    let start = trial.input[..node.range.start].trim_end_matches(' ').len();
    let dropped = Edit::new(Change::Count, start..node.range.end, "");
    [dropped].into_iter().chain(parts).chain(values).collect()
}
