//! The JSON documents of `show`. Their fields are stable.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::{Stream, merged};
use crate::language::Rule;
use crate::tools::show::Place;
use crate::tools::show::steps::{Check, Ending, Event, Step, Trace};
use crate::tools::show::tokens::{Token, Tokens, atom_name};
use crate::tools::show::tree::{Expression, Node};

fn place(Place { line, column }: Place) -> Value {
    json!({ "line": line, "column": column })
}

pub(crate) fn tokens(mut shown: Tokens, out: &mut dyn Write) -> io::Result<()> {
    let token = |token: &Token| {
        let named = json!({ "kind": token.name(), "text": token.text });
        merged(merged(named, place(token.in_file)), json!({ "grader": place(token.counted) }))
    };
    Stream::document(out, |stream| {
        stream.value(Some("test_number"), &json!(shown.test_number))?;
        stream.array("expressions", |stream| {
            while let Some(read) = shown.next_read()? {
                stream.object(None, |stream| {
                    stream.value(Some("counted_from"), &place(read.counted_from))?;
                    stream.array("tokens", |stream| {
                        read.tokens().try_for_each(|one| stream.value(None, &token(&one)))
                    })?;
                    stream.value(Some("error"), &json!(read.error))?;
                    stream.value(Some("dropped"), &json!(read.dropped))
                })?;
            }
            Ok(())
        })?;
        stream.value(Some("unread"), &json!(shown.unread.map(place)))
    })
}

pub(crate) fn tree(Expression { place: start, tree }: &Expression) -> Value {
    let node = |node: &Node| match node {
        Node::Cons { car, cdr } => json!({ "kind": "CONS", "car": car, "cdr": cdr }),
        Node::Atom { kind, text } => json!({ "kind": atom_name(*kind), "text": text }),
        Node::Abridged(items) => json!({ "kind": "ABRIDGED", "items": items }),
    };
    let nodes = tree.as_ref().ok().map(|tree| tree.nodes.iter().map(node).collect::<Value>());
    let text = tree.as_ref().ok().map(|tree| &tree.text);
    merged(place(*start), json!({ "text": text, "nodes": nodes, "error": tree.as_ref().err() }))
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
