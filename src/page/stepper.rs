//! The steps of one evaluation, each with its sentence.

use serde_json::{Value, json};

use super::Offsets;
use crate::builtins::Form;
use crate::json::merged;
use crate::language::Rule;
use crate::report::counted;
use crate::text::show::{ending, failure};
use crate::tools::show::rewrite::{Action, Call, Rewriting, Step, Test};
use crate::tools::show::steps::{Check, Ending};

pub(super) fn trace(rewriting: &Rewriting, offsets: &Offsets) -> Value {
    let Rewriting { steps, omitted, answer, ending: end } = rewriting;
    let gap = (*omitted > 0 && *end != Ending::Stopped)
        .then(|| say!("rewrite-left-out", steps = counted(*omitted, "more step")));
    json!({
        "steps": steps.iter().map(|one| step(one, offsets)).collect::<Value>(),
        "gaps": gap.into_iter().chain(ending(*end).map(String::from)).collect::<Value>(),
        "answer": answer,
    })
}

fn step(step: &Step, offsets: &Offsets) -> Value {
    let call = |Call { code, locals, result }: &Call| json!({ "code": code, "locals": locals, "result": result });
    let checks = step.checks.iter().map(|(code, checks)| {
        json!([code, checks.iter().map(|&check| passed(check)).collect::<Value>()])
    });
    let rule = if let Action::Fail(_, rule) = step.action { rule } else { None };
    let shown = json!({
        "sentence": sentence(&step.action),
        "before": step.before.0,
        "after": step.after.as_ref().map(|after| &after.0),
        "depth": step.depth,
        "calls": step.calls.iter().map(call).collect::<Value>(),
        "moreCalls": step.more_calls,
        "checks": checks.collect::<Value>(),
        "rule": rule.map(Rule::id),
    });
    merged(offsets.range(step.span), shown)
}

fn sentence(action: &Action) -> String {
    match action {
        Action::Value(code, Some(value)) => say!("rewrite-value", code, value),
        Action::Value(code, None) => say!("rewrite-has-no-value", code),
        Action::Call(code) => say!("rewrite-call", code),
        Action::Next => text!("rewrite-next").into(),
        Action::Choose(Form::If, Test::NotNil) => text!("rewrite-if-true").into(),
        Action::Choose(Form::If, Test::Nil) => text!("rewrite-if-nil").into(),
        Action::Choose(Form::Cond, _) => text!("rewrite-cond").into(),
        Action::Choose(Form::Let, _) => text!("rewrite-let").into(),
        Action::Choose(..) => text!("rewrite-last").into(),
        Action::Eval => text!("rewrite-eval").into(),
        Action::Fail(check, _) => say!("show-check-fails", check = failure(*check)),
    }
}

fn passed(check: Check) -> &'static str {
    match check {
        Check::ProperList => text!("show-proper-list"),
        Check::Procedure => text!("show-head-procedure"),
        Check::Level => text!("show-may-stand-at-this"),
        Check::Format => text!("show-format-right"),
        Check::Count => text!("show-number-arguments-right"),
        _ => text!("show-argument-has-right-type"),
    }
}
