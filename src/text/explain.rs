//! What `explain` says.

use super::{field, indented, listed, paragraph, sureness};
use crate::language::{Dialect, Rule, Sequel, Tolerated};
use crate::report::{Color, visible};
use crate::tools::explain::{Example, Topic};

pub(crate) fn dialects(dialects: &[Dialect]) -> Vec<&'static str> {
    dialects.iter().map(|dialect| dialect.flag().unwrap_or("full")).collect()
}

pub(crate) fn list(rules: impl Iterator<Item = Rule>, color: Color) -> String {
    let (mut text, mut topic) = (String::new(), "");
    for rule in rules {
        let row = rule.row();
        if std::mem::replace(&mut topic, rule.topic()) != rule.topic() {
            text += &format!(
                "{}{}\n",
                if text.is_empty() { "" } else { "\n" },
                color.paint("1", rule.topic())
            );
        }
        text += &format!(
            "  {} ({})\n{}",
            row.id,
            row.evidence.name(),
            paragraph("      ", rule.statement())
        );
    }
    text + &format!("\n{}\n", text!("explain-usage"))
}

pub(crate) fn topic(topic: Topic, color: Color) -> String {
    let text = match topic {
        Topic::Rule(shown) => return rule(shown, color),
        Topic::Code(code) => {
            format!("{}\n{}", color.paint("1", &code.to_string()), paragraph("", code.meaning()))
        }
        Topic::Builtin(builtin) => {
            let kind = if builtin.form().is_some() {
                text!("explain-special-form")
            } else {
                text!("explain-primitive")
            };
            let about = say!("explain-builtin", kind, since = builtin.since, help = builtin.help());
            format!("{}\n{}", color.paint("1", builtin.usage), paragraph("", &about))
        }
    };
    match topic.related() {
        related if related.is_empty() => text,
        related => text + &field(0, text!("field-rules"), &listed(related.into_iter())),
    }
}

/// What programs that passed the course got wrong about `rule`, if anything.
fn tolerated(rule: Rule) -> Option<String> {
    let quoted =
        |mistake: &Tolerated| format!("`{}`", mistake.example().trim_end().replace('\n', "⏎"));
    let inputs: Vec<_> = rule.tolerated().map(quoted).collect();
    (!inputs.is_empty()).then(|| say!("explain-tolerated", inputs = inputs.join(", ")))
}

fn rule(rule: Rule, color: Color) -> String {
    let (row, Example { dialect, input, sequel, output }) = (rule.row(), Example::of(rule));
    let mut text = format!("{}\n{}\n", color.paint("1", row.id), paragraph("", rule.statement()));
    text += &field(0, text!("field-projects"), &dialects(row.dialects).join(", "));
    text += &field(0, text!("field-evidence"), sureness(rule));
    text.extend(rule.dispute().map(|dispute| field(0, text!("field-others"), dispute)));
    text.extend(tolerated(rule).map(|inputs| field(0, text!("field-passed"), &inputs)));
    text += &field(0, text!("field-check"), rule.check());
    let lead = match sequel {
        Sequel::None if !input.ends_with('\n') => say!("explain-input-without-line-end", dialect),
        _ => say!("explain-input", dialect),
    };
    text + &format!(
        "\n{lead}\n\n{}\n{}\n\n{}",
        indented(&input),
        text!("explain-gets"),
        indented(&output)
    )
}

pub(crate) fn unknown(name: &str, near: &[&str]) -> String {
    let hint = match near {
        [] => text!("explain-no-near-name").into(),
        _ => say!(
            "explain-did-you-mean",
            text = near
                .iter()
                .map(|name| format!("`{name}`"))
                .collect::<Vec<_>>()
                .join(&format!(" {} ", text!("or")))
        ),
    };
    say!("explain-nothing-called", name = visible(name), hint)
}
