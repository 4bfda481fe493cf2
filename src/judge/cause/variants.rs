//! The edits that change one thing in a small failing trial, to see whether that thing matters.

use std::mem::discriminant;

use super::outline::{Change, Edit, Node, edited, gaps, nodes};
use super::specimen::Specimen;
use super::trial::Trial;
use crate::builtins::Builtin;
use crate::language::Order;
use crate::syntax::TokenKind;
use crate::tools::study::Name;

/// The most built-ins and operands of one trial that are varied, counting from its end.
const BUILTINS: usize = 3;
const OPERANDS: usize = 4;
/// How many other built-ins are tried for one.
const SIBLINGS: usize = 7;
/// A backquote is a `'` that only a dialect that evaluates needs.
const KINDS: [&str; 12] =
    ["3", "`b", "\"b\"", "nil", "`(3 4)", "2.5", "#t", "0", "-3", "`(3 . 4)", "cdr", "b"];
/// What an empty list may have been before it was shrunk: parameters, or bindings.
const EMPTY_LISTS: [&str; 3] = ["()", "(b)", "((b 3))"];

/// A round of each kind of change comes before the next, in case a crash leaves no time for all.
pub(super) fn edits(specimen: &Specimen) -> Vec<Edit> {
    let trial = specimen.trial();
    let nodes = nodes(trial);
    let builtins = nodes.iter().rev().filter_map(|node| node.builtin(trial));
    let mut kinds: Vec<_> =
        builtins.take(BUILTINS).map(|builtin| siblings(trial, &nodes, builtin)).collect();
    let is_quoted = |node: &Node| {
        nodes.iter().any(|outer| {
            outer.kind == TokenKind::Quote && outer.range.start + 1 == node.range.start
        })
    };
    let is_operand = |node: &&Node| match node.kind {
        TokenKind::Atom(_) => {
            node.builtin(trial).is_none() || !trial.input[..node.range.start].ends_with('(')
        }
        TokenKind::Open => node.children.is_empty(),
        kind => kind == TokenKind::Quote,
    };
    let operands = nodes.iter().rev().filter(is_operand).filter(|node| !is_quoted(node));
    kinds.extend(operands.take(OPERANDS).map(|node| other_kinds(trial, node)));
    kinds.push(surroundings(specimen, &nodes));
    let rounds = kinds.iter().map(Vec::len).max().unwrap_or_default();
    (0..rounds)
        .flat_map(|round| kinds.iter().filter_map(move |kind| kind.get(round).cloned()))
        .collect()
}

/// The built-ins that are most like `builtin`, each in all its places.
fn siblings(trial: &Trial, nodes: &[Node], builtin: &'static Builtin) -> Vec<Edit> {
    let mut others: Vec<_> =
        Builtin::all(trial.dialect).filter(|(_, other)| other.name != builtin.name).collect();
    others.order_by(|(id, other)| {
        (
            other.form().is_some() != builtin.form().is_some(),
            other.count != builtin.count,
            other.type_of(0) != builtin.type_of(0),
            discriminant(&other.action) != discriminant(&builtin.action),
            id.0.abs_diff(builtin.id().0),
        )
    });
    let change = Change::Primitive(Name::of(builtin));
    let edit = |(_, other): &(_, &Builtin)| {
        let places = nodes.iter().filter(|node| node.text(trial) == builtin.name);
        let edits: Vec<_> =
            places.map(|node| Edit::new(change.clone(), node.range.clone(), other.name)).collect();
        Edit::new(change.clone(), trial.text.clone(), edited(trial, &edits).0)
    };
    others.iter().take(SIBLINGS).map(edit).collect()
}

fn other_kinds(trial: &Trial, node: &Node) -> Vec<Edit> {
    let quote = if trial.dialect.rules().evaluates { "'" } else { "" };
    let change = Change::Argument(node.text(trial).into());
    let lists = EMPTY_LISTS.iter().filter(|_| ["nil", "()"].contains(&node.text(trial)));
    let edit =
        |kind: &&str| Edit::new(change.clone(), node.range.clone(), kind.replace('`', quote));
    lists.chain(&KINDS).map(edit).collect()
}

fn surroundings(specimen: &Specimen, nodes: &[Node]) -> Vec<Edit> {
    let trial = specimen.trial();
    let start = trial.text.start..trial.text.start;
    let first_turn = trial.extent(0);
    let tight = gaps(trial)
        .into_iter()
        .skip(1)
        .filter(|(range, _)| range.is_empty() && range.end < trial.text.end);
    let spaces: Vec<_> = tight.map(|(range, _)| Edit::new(Change::Layout, range, " ")).collect();
    let mut edits = vec![Edit::new(Change::Layout, trial.text.clone(), edited(trial, &spaces).0)];
    if trial.own > 1 {
        edits.push(Edit::new(Change::Before, first_turn.clone(), ""));
        edits.extend(
            ["3\n", "3 ", ")\n", "'(3)\n"]
                .map(|text| Edit::new(Change::Before, first_turn.clone(), text)),
        );
    } else if !trial.can_share() {
        edits.extend(["3\n", "3 "].map(|text| Edit::new(Change::Before, start.clone(), text)));
    }
    let form = trial.ours.turns[specimen.turn].form;
    if let Some(node) = nodes.iter().find(|node| node.range == (form.start..form.end())) {
        let places: &[_] = if trial.dialect.rules().evaluates {
            &["(begin _)", "(list _)"]
        } else {
            &["(_)", "(3 _ 4)"]
        };
        let placed = places.iter().map(|place| place.replace('_', node.text(trial)));
        edits.extend(placed.map(|text| Edit::new(Change::Place, node.range.clone(), text)));
    }
    for node in nodes.iter().filter(|node| node.kind == TokenKind::Open).take(OPERANDS) {
        let last = node.children.last();
        let copy = last.map_or("3", |last| &trial.input[last.clone()]);
        let end = last.map_or(node.range.start + 1, |last| last.end);
        edits.push(Edit::new(Change::Count, end..end, format!(" {copy}")));
    }
    edits
}
