//! The edits that could make a failing input smaller, the boldest first.

use std::cmp::Reverse;
use std::ops::Range;

use super::values::{evaluated, inlined, quoted_value};
use crate::judge::failure::Failure;
use crate::judge::input::outline::{Change, Edit, Node, edited, gaps, nodes, tokens};
use crate::judge::input::{Input, USUAL_NUMBER};
use crate::language::Sequel;
use crate::language::feature::{Feature, Owner};
use crate::syntax::{Atom, TokenKind};

/// A body with more forms loses only whole ones.
const MANY_FORMS: usize = 24;
/// A body of so many bytes is long.
pub(super) const LONG: usize = 1000;
/// A list with more items loses runs of them, before single ones.
const MANY_ITEMS: usize = 6;
/// White space, and a comment in each place, both empty and with a word.
const PLAIN_GAPS: [&str; 11] =
    [" ", "\n", "\n\n", " ;\n", ";\n", ";", "\t", "\n;\n", " ;a\n", ";a\n", "\n;a\n"];

/// What shrinking lowers. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::judge) struct Size {
    turns: usize,
    has_own_number: bool,
    has_own_ending: bool,
    calls: bool,
    tokens: usize,
    odd_gaps: usize,
    bytes: usize,
    /// Failures with one cause end as one text if each part that can be `1` is.
    odd_bytes: usize,
}

impl Size {
    pub fn of(input: &Input) -> Self {
        let is_odd = |(range, usual): &(Range<usize>, &str)| input.text[range.clone()] != **usual;
        let is_call = |feature| match feature {
            Feature::Raises(_, owner) => owner != Owner::Nobody,
            other => matches!(other, Feature::Takes(..) | Feature::Abandons(_)),
        };
        let gaps = gaps(input);
        Self {
            turns: input.turns,
            has_own_number: input.number != USUAL_NUMBER,
            has_own_ending: input.sequel == Sequel::None,
            calls: input.features.iter().any(is_call),
            tokens: gaps.len(),
            odd_gaps: gaps.iter().filter(|gap| is_odd(gap)).count(),
            bytes: input.body.len(),
            odd_bytes: input.body().bytes().filter(|byte| !b"1a".contains(byte)).count(),
        }
    }
}

/// Each kind of edit is made only when those before it have been used up.
pub(in crate::judge) fn smaller(failure: &Failure) -> impl Iterator<Item = Edit> {
    let kinds: [fn(&Failure) -> Vec<Edit>; 7] = [
        fewer_forms,
        usual_layout,
        fewer_items,
        inner_calls,
        fewer_steps,
        simpler_data,
        shorter_gaps,
    ];
    let count = if failure.input().turns > MANY_FORMS { 1 } else { kinds.len() };
    let edits = kinds.into_iter().take(count).flat_map(|edits| edits(failure));
    usual_number(failure.input()).into_iter().chain(edits)
}

fn usual_number(input: &Input) -> Option<Edit> {
    let start = input.body.start;
    (input.number != USUAL_NUMBER).then(|| Edit::new(Change::Number, start..start, ""))
}

/// Runs of `count` things: the halves, then the quarters, and so on down to runs of `least`.
fn runs(count: usize, least: usize) -> impl Iterator<Item = Range<usize>> {
    let lengths =
        std::iter::successors(Some(count.next_power_of_two() / 2), |length| Some(length / 2));
    let of_length =
        move |length| (0..count).step_by(length).map(move |first| first..count.min(first + length));
    lengths.take_while(move |&length| length >= least).flat_map(of_length)
}

fn fewer_forms(failure: &Failure) -> Vec<Edit> {
    let (input, turn) = (failure.input(), failure.turn);
    let only =
        |turns: &[usize]| Edit::new(Change::Before, input.body.clone(), input.excerpt(turns));
    let slice = input.ours.slice(turn);
    let mut with_previous = [slice.clone(), input.ours.slice(turn.saturating_sub(1))].concat();
    with_previous.sort_unstable();
    with_previous.dedup();
    let after = input.extent(turn).end..input.body.end;
    let mut edits =
        vec![only(&slice), only(&with_previous), Edit::new(Change::Before, after.clone(), "")];
    // How a session ends does not matter to an answer in the middle of it.
    edits.iter_mut().for_each(|edit| edit.goes_on = turn + 1 < input.turns);
    if input.sequel == Sequel::None {
        let ending = input.extent(input.turns - 1);
        edits.extend([after, ending].map(|range| Edit::new(Change::Ending, range, "")));
    }
    let dropped = runs(input.turns, 1)
        .map(|run| input.extent(run.start).start..input.extent(run.end - 1).end);
    edits.into_iter().chain(dropped.map(|range| Edit::new(Change::Before, range, ""))).collect()
}

/// Each gap that is not as a person would write it, made so.
fn usual_gaps(input: &Input) -> Vec<Edit> {
    let odd = gaps(input).into_iter().filter(|(range, usual)| input.text[range.clone()] != **usual);
    odd.map(|(range, usual)| Edit::new(Change::Layout, range, usual)).collect()
}

fn usual_layout(failure: &Failure) -> Vec<Edit> {
    let input = failure.input();
    vec![Edit::new(Change::Layout, input.body.clone(), edited(input, &usual_gaps(input)).body)]
}

fn largest_first(input: &Input) -> Vec<Node> {
    let mut nodes = nodes(input);
    nodes.sort_by_key(|node| Reverse(node.range.len()));
    nodes
}

fn fewer_items(failure: &Failure) -> Vec<Edit> {
    let mut edits = Vec::new();
    for Node { children, .. } in largest_first(failure.input()) {
        let dropped = runs(children.len(), 2).filter(|_| children.len() > MANY_ITEMS);
        let ranges = dropped.map(|run| children[run.start].start..children[run.end - 1].end);
        edits.extend(ranges.map(|range| Edit::new(Change::Count, range, "")));
    }
    edits
}

/// Each call that lies deep in the form, in the place of all of it. A wrong value there can make any
/// difference further out, and the forms in between may need rules of their own.
fn inner_calls(failure: &Failure) -> Vec<Edit> {
    let (input, nodes) = (failure.input(), largest_first(failure.input()));
    let form = input.ours.turns[failure.turn].form;
    let Some(whole) = nodes.iter().find(|node| node.range == (form.start..form.end())) else {
        return Vec::new();
    };
    let is_deep_call = |node: &&Node| {
        let is_inside =
            |child: &Range<usize>| child.start < node.range.start && node.range.end <= child.end;
        node.kind == TokenKind::Open && whole.children.iter().any(is_inside)
    };
    let calls = nodes.iter().rev().filter(is_deep_call).take(MANY_ITEMS);
    calls.map(|node| Edit::new(Change::Place, whole.range.clone(), node.text(input))).collect()
}

fn fewer_steps(failure: &Failure) -> Vec<Edit> {
    let (input, nodes) = (failure.input(), largest_first(failure.input()));
    let calls = || nodes.iter().filter(|node| node.kind == TokenKind::Open).take(MANY_FORMS);
    let inlined = calls().filter_map(|node| inlined(input, node, &nodes));
    let evaluated = calls().skip(1).filter_map(|node| evaluated(input, node));
    quoted_value(failure).into_iter().chain(inlined).chain(evaluated).collect()
}

fn simpler_data(failure: &Failure) -> Vec<Edit> {
    let input = failure.input();
    largest_first(input).iter().flat_map(|node| simpler(input, node)).collect()
}

fn shorter_gaps(failure: &Failure) -> Vec<Edit> {
    let input = failure.input();
    let mut edits = usual_gaps(input);
    for range in edits.iter().map(|edit| edit.range.clone()).collect::<Vec<_>>() {
        let shorter = PLAIN_GAPS.into_iter().filter(|text| text.len() <= range.len());
        edits.extend(shorter.map(|text| Edit::new(Change::Layout, range.clone(), text)));
    }
    // What follows a syntax error on its line is part of no datum.
    let drops = input.features.iter().any(|feature| matches!(feature, Feature::Drops(_)));
    let last = tokens(input).pop().filter(|token| drops && token.kind == TokenKind::Close);
    edits
        .extend(last.map(|token| Edit::new(Change::Count, token.span.start..token.span.end(), "")));
    edits
}

/// A datum dropped, or replaced by one of its parts or by a plain one.
fn simpler(input: &Input, node: &Node) -> Vec<Edit> {
    let text = node.text(input);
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
    if let TokenKind::Atom(atom) = node.kind {
        let quote = if atom == Atom::String { "\"" } else { "" };
        let inside = &text[quote.len()..text.len() - quote.len()];
        let length = inside.len();
        let cuts = [0..length / 2, length / 2..length, 1..length, 0..length.saturating_sub(1)];
        let parts =
            cuts.into_iter().filter_map(|cut| Some([quote, inside.get(cut)?, quote].concat()));
        values.extend(parts.filter(|part| !part.is_empty() && node.builtin(input).is_none()));
    }
    let edit = |change, text: &str| Edit::new(change, node.range.clone(), text);
    let parts = node.children.iter().map(|child| edit(Change::Place, &input.text[child.clone()]));
    let values = values.iter().filter(|value| value.len() <= text.len());
    let values = values.map(|value| edit(Change::Argument(text.into()), value));
    // The space before a dropped item goes with it.
    let start = input.text[..node.range.start].trim_end_matches(' ').len();
    let dropped = Edit::new(Change::Count, start..node.range.end, "");
    // A word may matter only in that it is there twice.
    let is_repeated = node.children.is_empty() && input.body().matches(text).count() > 1;
    let everywhere = plain.iter().filter(|_| is_repeated).map(|value| {
        Edit::new(
            Change::Argument(text.into()),
            input.body.clone(),
            input.body().replace(text, value),
        )
    });
    [dropped].into_iter().chain(parts).chain(everywhere).chain(values).collect()
}
