//! The edits that change one thing in a small failing input, to see whether that thing matters.

use std::mem::discriminant;

use crate::builtins::Builtin;
use crate::judge::failure::Failure;
use crate::judge::input::Input;
use crate::judge::input::outline::{Change, Edit, Node, edited, gaps, nodes};
use crate::language::Sequel;
use crate::language::feature::Name;
use crate::syntax::TokenKind;

/// The most built-ins and operands of one input that are varied, counting from its end.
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
pub(super) fn edits(failure: &Failure) -> Vec<Edit> {
    let input = failure.input();
    let nodes = nodes(input);
    let builtins = nodes.iter().rev().filter_map(|node| node.builtin(input));
    let mut kinds: Vec<_> =
        builtins.take(BUILTINS).map(|builtin| siblings(input, &nodes, builtin)).collect();
    let is_quoted = |node: &Node| {
        nodes.iter().any(|outer| {
            outer.kind == TokenKind::Quote && outer.range.start + 1 == node.range.start
        })
    };
    let is_operand = |node: &&Node| match node.kind {
        TokenKind::Atom(_) => {
            node.builtin(input).is_none() || !input.text[..node.range.start].ends_with('(')
        }
        TokenKind::Open => node.children.is_empty(),
        kind => kind == TokenKind::Quote,
    };
    let operands = nodes.iter().rev().filter(is_operand).filter(|node| !is_quoted(node));
    kinds.extend(operands.take(OPERANDS).map(|node| other_kinds(input, node)));
    kinds.push(surroundings(failure, &nodes));
    let rounds = kinds.iter().map(Vec::len).max().unwrap_or_default();
    (0..rounds)
        .flat_map(|round| kinds.iter().filter_map(move |kind| kind.get(round).cloned()))
        .collect()
}

/// The built-ins that are most like `builtin`, each in all its places.
fn siblings(input: &Input, nodes: &[Node], builtin: &'static Builtin) -> Vec<Edit> {
    let mut others: Vec<_> =
        Builtin::all(input.dialect).filter(|(_, other)| other.name != builtin.name).collect();
    others.sort_by_key(|(id, other)| {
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
        let places = nodes.iter().filter(|node| node.text(input) == builtin.name);
        let edits: Vec<_> =
            places.map(|node| Edit::new(change.clone(), node.range.clone(), other.name)).collect();
        Edit::new(change.clone(), input.body.clone(), edited(input, &edits).body)
    };
    others.iter().take(SIBLINGS).map(edit).collect()
}

fn other_kinds(input: &Input, node: &Node) -> Vec<Edit> {
    let quote = if input.dialect.rules().evaluates { "'" } else { "" };
    let change = Change::Argument(node.text(input).into());
    let lists = EMPTY_LISTS.iter().filter(|_| ["nil", "()"].contains(&node.text(input)));
    let edit =
        |kind: &&str| Edit::new(change.clone(), node.range.clone(), kind.replace('`', quote));
    lists.chain(&KINDS).map(edit).collect()
}

fn surroundings(failure: &Failure, nodes: &[Node]) -> Vec<Edit> {
    let input = failure.input();
    let start = input.body.start..input.body.start;
    let first_turn = input.extent(0);
    let tight = gaps(input)
        .into_iter()
        .skip(1)
        .filter(|(range, _)| range.is_empty() && range.end < input.body.end);
    let spaces: Vec<_> = tight.map(|(range, _)| Edit::new(Change::Layout, range, " ")).collect();
    let mut edits =
        vec![Edit::new(Change::Layout, input.body.clone(), edited(input, &spaces).body)];
    if input.turns > 1 {
        edits.push(Edit::new(Change::Before, first_turn.clone(), ""));
        edits.extend(
            ["3\n", "3 ", ")\n", "'(3)\n"]
                .map(|text| Edit::new(Change::Before, first_turn.clone(), text)),
        );
    } else if !input.can_share() {
        edits.extend(["3\n", "3 "].map(|text| Edit::new(Change::Before, start.clone(), text)));
    }
    if input.sequel == Sequel::None {
        edits.push(Edit::new(Change::Ending, input.body.end..input.body.end, "3\n"));
    }
    let form = input.ours.turns[failure.turn].form;
    if let Some(node) = nodes.iter().find(|node| node.range == (form.start..form.end())) {
        let places: &[_] = if input.dialect.rules().evaluates {
            &["(begin _)", "(list _)"]
        } else {
            &["(_)", "(3 _ 4)"]
        };
        let placed = places.iter().map(|place| place.replace('_', node.text(input)));
        edits.extend(placed.map(|text| Edit::new(Change::Place, node.range.clone(), text)));
    }
    for node in nodes.iter().filter(|node| node.kind == TokenKind::Open).take(OPERANDS) {
        let last = node.children.last();
        let copy = last.map_or("3", |last| &input.text[last.clone()]);
        let end = last.map_or(node.range.start + 1, |last| last.end);
        edits.push(Edit::new(Change::Count, end..end, format!(" {copy}")));
    }
    edits
}
