//! What `explain` says.

use super::{indented, listed, paragraph, sureness};
use crate::language::{Dialect, Rule, Sequel};
use crate::report::{Color, visible};
use crate::tools::explain::{Example, Topic};

pub(crate) fn dialects(dialects: &[Dialect]) -> Vec<&'static str> {
    dialects.iter().map(|dialect| dialect.flag().unwrap_or("full")).collect()
}

pub(crate) fn list(rules: impl Iterator<Item = Rule>, color: Color) -> String {
    let (mut text, mut topic) = (String::new(), "");
    for rule in rules {
        let row = rule.row();
        if std::mem::replace(&mut topic, row.topic) != row.topic {
            text += &format!(
                "{}{}\n",
                if text.is_empty() { "" } else { "\n" },
                color.paint("1", row.topic)
            );
        }
        text += &format!(
            "  {} ({})\n{}",
            row.id,
            row.evidence.name(),
            paragraph("      ", row.statement)
        );
    }
    text + "\n`ourscheme explain NAME` shows a rule with an example, a diagnostic code, or a built-in.\n"
}

pub(crate) fn topic(topic: Topic, color: Color) -> String {
    let text = match topic {
        Topic::Rule(shown) => return rule(shown, color),
        Topic::Code(code) => {
            format!("{}\n{}", color.paint("1", &code.to_string()), paragraph("", code.meaning()))
        }
        Topic::Builtin(builtin) => {
            let kind = if builtin.form().is_some() { "A special form" } else { "A primitive" };
            let about = format!("{kind}, from {} on. It {}.", builtin.since, builtin.help);
            format!("{}\n{}", color.paint("1", builtin.usage), paragraph("", &about))
        }
    };
    match topic.related() {
        related if related.is_empty() => text,
        related => text + &paragraph("Rules: ", &listed(related.into_iter())),
    }
}

fn rule(rule: Rule, color: Color) -> String {
    let (row, Example { dialect, input, sequel, output }) = (rule.row(), Example::of(rule));
    let mut text = format!("{}\n{}\n", color.paint("1", row.id), paragraph("", row.statement));
    text += &paragraph("Projects: ", &dialects(row.dialects).join(", "));
    text += &paragraph("Evidence: ", sureness(rule));
    text.extend(row.dispute.map(|dispute| paragraph("Others:   ", dispute)));
    text += &paragraph("Check:    ", row.check);
    let ending = match sequel {
        Sequel::None if !input.ends_with('\n') => ", which ends without a new line,",
        _ => "",
    };
    text + &format!(
        "\nIn {dialect}, this input{ending}\n\n{}\ngets\n\n{}",
        indented(&input),
        indented(&output)
    )
}

pub(crate) fn unknown(name: &str, near: &[&str]) -> String {
    let hint = match near {
        [] => "`ourscheme explain` lists the rules".into(),
        _ => format!(
            "did you mean {}?",
            near.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(" or ")
        ),
    };
    format!("nothing is called `{}`; {hint}", visible(name))
}
