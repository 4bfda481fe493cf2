//! What `show` says.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::padded;
use crate::report::{Color, counted, visible};
use crate::tools::show::Place;
use crate::tools::show::steps::{Check, Ending, Event, Step, Trace};
use crate::tools::show::tokens::Tokens;
use crate::tools::show::tree::{Expression, Node};

/// Deeper steps are not indented further, but get their depth as a number.
const DEEPEST: usize = 16;

fn place(Place { line, column }: Place) -> String {
    format!("{line}:{column}")
}

pub(crate) fn tokens(mut shown: Tokens, color: Color, out: &mut dyn Write) -> io::Result<()> {
    let note =
        |out: &mut dyn Write, text: String| writeln!(out, "{}", color.paint("2", &visible(&text)));
    let (file, kind) = (padded(text!("column-file"), 7), padded(text!("column-kind"), 11));
    writeln!(
        out,
        "{}",
        color.paint("1", &format!("{file} Line Column  {kind}  {}", text!("column-text")))
    )?;
    shown.test_number.iter().try_for_each(|number| note(out, say!("show-test-number", number)))?;
    while let Some(read) = shown.next_read()? {
        note(out, say!("show-count-restarts-at", counted_from = place(read.counted_from)))?;
        for token in read.tokens() {
            let (Place { line, column }, name) = (token.counted, token.name());
            writeln!(
                out,
                "{:7} {line:4} {column:6}  {name:11}  {}",
                place(token.in_file),
                visible(&token.text)
            )?;
        }
        read.error
            .iter()
            .try_for_each(|error| writeln!(out, "{}", color.paint("31", &visible(error))))?;
        read.dropped.iter().try_for_each(|dropped| note(out, say!("show-dropped", dropped)))?;
    }
    shown
        .unread
        .map_or(Ok(()), |from| note(out, say!("show-not-read-after-exit", from = place(from))))
}

pub(crate) fn caption(expression: &Expression) -> String {
    let text = expression.tree.as_ref().map_or_else(|error| error, |tree| &tree.text);
    format!("{}  {text}", place(expression.place))
}

pub(crate) fn leaf(node: &Node) -> String {
    match node {
        Node::Cons { .. } => "●".into(),
        Node::Atom { text, .. } => text.clone(),
        Node::Abridged(items) => say!("show-not-shown", items = counted(*items, "item")),
    }
}

pub(crate) fn legend(color: Color) -> String {
    color.paint("2", text!("show-cons-cell-car-right")) + "\n"
}

pub(crate) fn tree(expression: &Expression, color: Color) -> String {
    let mut text = format!("\n{}\n", color.paint("1", &visible(&caption(expression))));
    if let Ok(tree) = &expression.tree {
        draw(&tree.nodes, 0, "", &mut text);
    }
    text
}

/// Goes on with the current line. Each further line starts with `margin`.
fn draw(nodes: &[Node], index: usize, margin: &str, text: &mut String) {
    *text += &visible(&leaf(&nodes[index]));
    let Node::Cons { car, cdr } = nodes[index] else { return text.push('\n') };
    *text += "── ";
    draw(nodes, car, &format!("{margin}│   "), text);
    *text += &format!("{margin}│\n{margin}");
    draw(nodes, cdr, margin, text);
}

pub(crate) fn failure(check: Option<Check>) -> &'static str {
    match check {
        None => text!("show-limit-reached"),
        Some(Check::Bound) => text!("show-symbol-not-bound"),
        Some(Check::ProperList) => text!("show-not-proper-list"),
        Some(Check::Procedure) => text!("show-head-not-procedure"),
        Some(Check::Level) => text!("show-not-at-top-level"),
        Some(Check::Format) => text!("show-format-wrong"),
        Some(Check::Count) => text!("show-number-arguments-wrong"),
        Some(Check::HasValue) => text!("error-value-needed-here"),
        Some(Check::Type) => text!("show-argument-has-wrong-type"),
        Some(Check::Divisor) => text!("show-divisor-zero"),
    }
}

pub(crate) fn ending(ending: Ending) -> Option<&'static str> {
    match ending {
        Ending::Answered => None,
        Ending::Abridged => Some(text!("show-rest-answer-not-shown")),
        Ending::Stopped => Some(text!("show-was-stopped-here-because")),
    }
}

/// Lays out steps so that an expression without parts takes one line.
struct Lines<'a> {
    text: String,
    color: Color,
    /// The locals that were last shown at each depth.
    scopes: Vec<&'a [(String, String)]>,
}

impl<'a> Lines<'a> {
    fn start(&mut self, depth: usize) {
        let deeper = if depth > DEEPEST { format!("[{depth}] ") } else { String::new() };
        self.text +=
            &format!("\n{}", self.color.paint("2", &("│ ".repeat(depth.min(DEEPEST)) + &deeper)));
    }

    fn add(&mut self, Step { depth, event, .. }: &'a Step, previous: Option<&Step>) {
        let (depth, color) = (*depth, self.color);
        let follows =
            previous.filter(|previous| previous.depth == depth).map(|previous| &previous.event);
        let is_short = self.text.rsplit('\n').next().is_some_and(|line| line.width() < 60);
        match event {
            Event::Enter { code, locals } => {
                self.scopes.truncate(depth + 1);
                if self.scopes.last().copied().unwrap_or_default() != locals.as_slice() {
                    let listed: Vec<_> = locals
                        .iter()
                        .rev()
                        .map(|(name, value)| format!("{name} = {value}"))
                        .collect();
                    let listed = if listed.is_empty() {
                        text!("no-locals").into()
                    } else {
                        listed.join(", ")
                    };
                    self.start(depth);
                    self.text += &color.paint("36", &visible(&say!("show-locals", listed)));
                }
                self.scopes.truncate(depth);
                self.scopes.push(locals);
                self.start(depth);
                self.text += &visible(code);
            }
            Event::Pass(check) => {
                match follows {
                    Some(Event::Pass(_)) => self.text += &color.paint("2", ","),
                    _ if previous.is_some_and(|previous| {
                        matches!(previous.event, Event::Enter { .. } | Event::Value(_))
                    }) && is_short =>
                    {
                        self.text += &color.paint("2", "   ✓")
                    }
                    _ => {
                        self.start(depth + 1);
                        self.text += &color.paint("2", "✓");
                    }
                }
                self.text += &color.paint("2", &format!(" {}", check.id()));
            }
            Event::Fail { check, rule } => {
                let rule = rule
                    .map(|rule| format!(" {}", say!("show-rule", rule = rule.id())))
                    .unwrap_or_default();
                self.start(depth + 1);
                self.text += &color.paint("31", &format!("✗ {}{rule}", failure(*check)));
            }
            Event::Value(_) | Event::NoValue => {
                match follows {
                    Some(Event::Enter { .. }) => self.text.push(' '),
                    _ => self.start(depth),
                }
                let value =
                    if let Event::Value(value) = event { value } else { text!("show-no-value") };
                self.text += &color.paint("32", &format!("→ {}", visible(value)));
            }
        }
    }
}

pub(crate) fn trace(trace: &Trace, color: Color) -> String {
    let heading = color.paint("1", &say!("show-form-at", place = place(trace.place)));
    let mut lines = Lines { text: heading, color, scopes: Vec::new() };
    let is_late = |step: &&Step| trace.omitted > 0 && matches!(step.event, Event::Fail { .. });
    let (late, steps): (Vec<_>, Vec<_>) = trace.steps.iter().partition(is_late);
    for (index, step) in steps.iter().enumerate() {
        lines.add(step, index.checked_sub(1).map(|before| steps[before]));
    }
    if trace.omitted > 0 {
        lines.text += &format!(
            "\n{}",
            say!("show-not-shown-max-steps", steps = counted(trace.omitted, "more step"))
        );
    }
    late.into_iter().for_each(|step| lines.add(step, None));
    let answer: Vec<_> =
        trace.answer.lines().map(|line| visible(&line.replace('\t', "    "))).collect();
    let ending = ending(trace.ending).map(|note| format!("\n… {note}")).unwrap_or_default();
    let answer =
        if answer.is_empty() { String::new() } else { format!("\n> {}", answer.join("\n")) };
    format!("{}{answer}{ending}\n\n", lines.text)
}
