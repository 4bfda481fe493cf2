//! What `show` says.

use unicode_width::UnicodeWidthStr;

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

pub(crate) fn tokens(shown: &Tokens, color: Color) -> String {
    let note = |text: String| color.paint("2", &visible(&text)) + "\n";
    let mut text = color.paint("1", "file    Line Column  kind         text") + "\n";
    text.extend(
        shown.test_number.iter().map(|number| note(format!("── {number} is the test number"))),
    );
    for read in &shown.reads {
        text += &note(format!("── the count restarts at {}", place(read.counted_from)));
        for token in &read.tokens {
            let Place { line, column } = token.counted;
            text += &format!(
                "{:7} {line:4} {column:6}  {:11}  {}\n",
                place(token.in_file),
                token.name(),
                visible(&token.text)
            );
        }
        text.extend(read.error.iter().map(|error| color.paint("31", &visible(error)) + "\n"));
        text.extend(read.dropped.iter().map(|dropped| note(format!("── dropped: {dropped}"))));
    }
    text.extend(
        shown
            .unread
            .map(|from| note(format!("── not read, after (exit): all from {}", place(from)))),
    );
    text
}

pub(crate) fn caption(expression: &Expression) -> String {
    let text = expression.tree.as_ref().map_or_else(|error| error, |tree| &tree.text);
    format!("{}  {text}", place(expression.place))
}

pub(crate) fn leaf(node: &Node) -> String {
    match node {
        Node::Cons { .. } => "●".into(),
        Node::Atom { text, .. } => text.clone(),
        Node::Abridged(items) => format!("… {} not shown", counted(*items, "item")),
    }
}

pub(crate) fn trees(expressions: &[Expression], color: Color) -> String {
    let mut text =
        color.paint("2", "● is a cons cell: its car is to the right, and its cdr is below.") + "\n";
    for expression in expressions {
        text += &format!("\n{}\n", color.paint("1", &visible(&caption(expression))));
        if let Ok(tree) = &expression.tree {
            draw(&tree.nodes, 0, "", &mut text);
        }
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

fn failure(check: Option<Check>) -> &'static str {
    match check {
        None => "a limit is reached",
        Some(Check::Bound) => "the symbol is not bound",
        Some(Check::ProperList) => "it is not a proper list",
        Some(Check::Procedure) => "the head is not a procedure",
        Some(Check::Level) => "it is not at the top level",
        Some(Check::Format) => "its format is wrong",
        Some(Check::Count) => "the number of arguments is wrong",
        Some(Check::HasValue) => "a value is needed here",
        Some(Check::Type) => "that argument has the wrong type",
        Some(Check::Divisor) => "a divisor is zero",
    }
}

/// One step as a sentence, for a stepper.
pub(crate) fn event(event: &Event) -> String {
    match event {
        Event::Enter { code, .. } => format!("Evaluate `{code}`."),
        Event::Value(value) => format!("Its value is `{value}`."),
        Event::NoValue => "It has no value.".into(),
        Event::Fail { check, .. } => format!("The check fails: {}.", failure(*check)),
        Event::Pass(Check::ProperList) => "It is a proper list.".into(),
        Event::Pass(Check::Procedure) => "Its head is a procedure.".into(),
        Event::Pass(Check::Level) => "It may stand at this level.".into(),
        Event::Pass(Check::Format) => "Its format is right.".into(),
        Event::Pass(Check::Count) => "The number of arguments is right.".into(),
        Event::Pass(_) => "That argument has the right type.".into(),
    }
}

/// What is missing from a trace.
pub(crate) fn gaps(trace: &Trace) -> Vec<String> {
    let omitted =
        (trace.omitted > 0).then(|| format!("{} not shown.", counted(trace.omitted, "more step")));
    omitted.into_iter().chain(ending(trace.ending).map(str::to_owned)).collect()
}

fn ending(ending: Ending) -> Option<&'static str> {
    match ending {
        Ending::Answered => None,
        Ending::Abridged => Some("The rest of the answer is not shown."),
        Ending::Stopped => Some("It was stopped here, because it seems not to end."),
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
                    let listed = if listed.is_empty() { "none".into() } else { listed.join(", ") };
                    self.start(depth);
                    self.text += &color.paint("36", &visible(&format!("locals: {listed}")));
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
                let rule = rule.map(|rule| format!(" (rule {})", rule.id())).unwrap_or_default();
                self.start(depth + 1);
                self.text += &color.paint("31", &format!("✗ {}{rule}", failure(*check)));
            }
            Event::Value(_) | Event::NoValue => {
                match follows {
                    Some(Event::Enter { .. }) => self.text.push(' '),
                    _ => self.start(depth),
                }
                let value = if let Event::Value(value) = event { value } else { "no value" };
                self.text += &color.paint("32", &format!("→ {}", visible(value)));
            }
        }
    }
}

pub(crate) fn trace(trace: &Trace, color: Color) -> String {
    let heading = color.paint("1", &format!("── the form at {}", place(trace.place)));
    let mut lines = Lines { text: heading, color, scopes: Vec::new() };
    let is_late = |step: &&Step| trace.omitted > 0 && matches!(step.event, Event::Fail { .. });
    let (late, steps): (Vec<_>, Vec<_>) = trace.steps.iter().partition(is_late);
    for (index, step) in steps.iter().enumerate() {
        lines.add(step, index.checked_sub(1).map(|before| steps[before]));
    }
    if trace.omitted > 0 {
        lines.text += &format!(
            "\n… {} not shown; `--max-steps` allows more.",
            counted(trace.omitted, "more step")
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
