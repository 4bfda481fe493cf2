//! The JSON documents of `show`. Their fields are stable.

use serde_json::{Value, json};

use super::merged;
use crate::language::Rule;
use crate::tools::show::Place;
use crate::tools::show::steps::{Check, Ending, Event, Step, Trace};
use crate::tools::show::tokens::{Read, Token, Tokens, atom_name};
use crate::tools::show::tree::{Expression, Node};

fn place(Place { line, column }: Place) -> Value {
    json!({ "line": line, "column": column })
}

pub(crate) fn tokens(shown: &Tokens) -> Value {
    let token = |token: &Token| {
        let named = json!({ "kind": token.name(), "text": token.text });
        merged(merged(named, place(token.in_file)), json!({ "grader": place(token.counted) }))
    };
    let read = |read: &Read| {
        json!({
            "counted_from": place(read.counted_from),
            "tokens": read.tokens.iter().map(token).collect::<Value>(),
            "error": read.error,
            "dropped": read.dropped,
        })
    };
    json!({
        "test_number": shown.test_number,
        "expressions": shown.reads.iter().map(read).collect::<Value>(),
        "unread": shown.unread.map(place),
    })
}

pub(crate) fn trees(expressions: &[Expression]) -> Value {
    let node = |node: &Node| match node {
        Node::Cons { car, cdr } => json!({ "kind": "CONS", "car": car, "cdr": cdr }),
        Node::Atom { kind, text } => json!({ "kind": atom_name(*kind), "text": text }),
        Node::Abridged(items) => json!({ "kind": "ABRIDGED", "items": items }),
    };
    let expression = |Expression { place: start, tree }: &Expression| {
        let nodes = tree.as_ref().ok().map(|tree| tree.nodes.iter().map(node).collect::<Value>());
        let text = tree.as_ref().ok().map(|tree| &tree.text);
        merged(place(*start), json!({ "text": text, "nodes": nodes, "error": tree.as_ref().err() }))
    };
    json!({ "expressions": expressions.iter().map(expression).collect::<Value>() })
}

pub(crate) fn trace(trace: &Trace) -> Value {
    let step = |step: &Step| {
        let event = match &step.event {
            Event::Enter { code, locals } => {
                let locals =
                    locals.iter().map(|(name, value)| json!({ "name": name, "value": value }));
                json!({ "event": "enter", "code": code, "locals": locals.collect::<Value>() })
            }
            Event::Pass(check) => json!({ "event": "pass", "check": check.id() }),
            Event::Fail { check, rule } => {
                json!({ "event": "fail", "check": check.map(Check::id), "rule": rule.map(Rule::id) })
            }
            Event::Value(value) => json!({ "event": "value", "value": value }),
            Event::NoValue => json!({ "event": "no-value" }),
        };
        merged(merged(event, json!({ "depth": step.depth })), place(step.place))
    };
    let ending = match trace.ending {
        Ending::Answered => "answered",
        Ending::Abridged => "abridged",
        Ending::Stopped => "stopped",
    };
    let steps: Value = trace.steps.iter().map(step).collect();
    merged(
        place(trace.place),
        json!({ "steps": steps, "omitted": trace.omitted, "answer": trace.answer, "ending": ending }),
    )
}
