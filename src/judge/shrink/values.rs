//! The edits that put a value in the place of the code that gives it.

use std::ops::Range;

use crate::judge::compare::body;
use crate::judge::failure::Failure;
use crate::judge::input::Input;
use crate::judge::input::outline::{Change, Edit, Node, tokens};
use crate::oracle::Study;
use crate::session::Config;
use crate::syntax::TokenKind;

/// A value that is printed in more bytes is not tried as quoted data.
const LONGEST_VALUE: usize = 200;
/// The limits for finding the value of one call.
const MAX_STEPS: usize = 5000;
const MAX_DEPTH: usize = 100;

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
pub(super) fn quoted_value(failure: &Failure) -> Option<Edit> {
    let input = failure.input();
    let answer = body(input.ours.answer(failure.turn));
    let value = literal(answer.split_once(") : ").map_or(&*answer, |(_, value)| value))?;
    input.dialect.rules().evaluates.then(|| Edit::new(Change::Printing, input.body.clone(), value))
}

/// A call, replaced by the value that it has at the top level.
pub(super) fn evaluated(input: &Input, node: &Node) -> Option<Edit> {
    let turn = (0..input.turns).find(|&turn| input.extent(turn).contains(&node.range.start))?;
    let change = Change::Argument(node.text(input).into());
    if node.text(input) == "(read)" {
        let (form, data) = (input.ours.turns[turn].form, input.ours.turns[turn].data?);
        let [rest, datum] =
            [node.range.end..form.end(), data.start..data.end()].map(|range| input.text.get(range));
        return Some(Edit::new(
            change,
            node.range.start..data.end().min(input.body.end),
            format!("'{}{}", datum?, rest?),
        ));
    }
    let text = format!("{}\n{}\n", &input.text[..input.extent(turn).start], node.text(input));
    let config = Config::new(input.dialect).max_depth(MAX_DEPTH).max_memory(4 << 20);
    let ours = Study::traced(&config, text.as_bytes(), MAX_STEPS);
    let has_value = ours.turns.get(turn)?.error.is_none() && input.dialect.rules().evaluates;
    let value = literal(&body(ours.answer(turn))).filter(|_| has_value)?;
    Some(Edit::new(change, node.range.clone(), value))
}

/// `range` of the input, with each of `names` replaced.
fn substituted(input: &Input, range: Range<usize>, names: &[(&str, &str)]) -> String {
    let (mut text, mut done) = (String::new(), range.start);
    for token in tokens(input).iter().filter(|token| range.contains(&token.span.start)) {
        let word = &input.text[token.span.start..token.span.end()];
        if let Some((_, value)) = names.iter().find(|(name, _)| *name == word) {
            text.extend([&input.text[done..token.span.start], value]);
            done = token.span.end();
        }
    }
    text + &input.text[done..range.end]
}

/// A definition, a `let` or a call of a `lambda`, with its values put in the places of its names.
pub(super) fn inlined(input: &Input, node: &Node, nodes: &[Node]) -> Option<Edit> {
    let text = |range: &Range<usize>| &input.text[range.clone()];
    let parts = |range: &Range<usize>| {
        let found = nodes.iter().find(|node| node.range == *range && node.kind == TokenKind::Open);
        found.map(|node| &node.children[..])
    };
    let (names, body): (Vec<_>, _) = match &node.children[..] {
        [head, target, body @ ..] if text(head) == "define" && !body.is_empty() => {
            let body = &input.text[body[0].start..body[body.len() - 1].end];
            let (name, value) = match parts(target) {
                Some([name, parameters @ ..]) => {
                    let parameters: Vec<_> = parameters.iter().map(text).collect();
                    (name, format!("(lambda ({}) {body})", parameters.join(" ")))
                }
                _ => (target, body.to_owned()),
            };
            let rest = substituted(input, node.range.end..input.body.end, &[(text(name), &value)]);
            return Some(Edit::new(
                Change::Place,
                node.range.start..input.body.end,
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
    Some(Edit::new(Change::Place, node.range.clone(), substituted(input, body.clone(), &names)))
}
