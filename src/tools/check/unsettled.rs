//! Runs a test, and reports each answer on which a good interpreter could differ from ours.

use std::io;

use super::Show;
use crate::language::{Evidence, Rule, RuleSet};
use crate::oracle::{Ending, Study};
use crate::report::{Code, Report, Severity};
use crate::session::Config;
use crate::source::{Source, Span, decode_all};

/// Many times what a test of the course takes. It ends an input that loops.
const MAX_STEPS: usize = 20_000_000;

pub(crate) fn unsettled(config: &Config, input: &[u8], show: Show) -> io::Result<()> {
    let (text, encoding) = (decode_all(input, config.encoding), config.encoding.decoded());
    let source = Source::whole(config.name.as_deref().unwrap_or_default(), &text, encoding);
    let ours = Study::traced(&config.clone().encoding(encoding), &text, MAX_STEPS);
    for turn in &ours.turns {
        let rules = turn.rules & RuleSet::doubtful();
        rules.iter().try_for_each(|rule| show(&source, &report(rule, turn.form)))?;
    }
    let Some(last) = ours.turns.last().filter(|_| ours.ending != Ending::Finished) else {
        return Ok(());
    };
    let stopped = Report::new(Code::UnsettledAnswer, text!("check-unsettled-stopped"));
    show(&source, &stopped.label(last.form, text!("check-unsettled-endless")))
}

fn report(rule: Rule, form: Span) -> Report {
    let headline = match rule.evidence() {
        Evidence::Unsettled => text!("check-unsettled"),
        _ => text!("check-disputed"),
    };
    let help = [rule.statement()].into_iter().chain(rule.dispute()).collect::<Vec<_>>().join(" ");
    Report::new(Code::UnsettledAnswer, headline)
        .severity(Severity::Warning)
        .label(form, text!("check-unsettled-here"))
        .help(help)
        .rule(rule)
}
