//! The dialogue for a hidden test. The page keeps the output of each round, and they are judged anew.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::finding::{Card, advice, verdict};
use super::{dialect, project};
use crate::judge::Verdict;
use crate::judge::cause::{Cause, Finding};
use crate::judge::hunt::{Practice, Round, Stamp, Stray};
use crate::judge::known::{Known, Problem};
use crate::language::Rule;
use crate::source::{Encoding, decode_all};
use crate::text;

/// What the `outputs` of the rounds so far show, and the next input. A `problem` of 0 is none.
#[wasm_bindgen]
pub fn practice(project: &str, problem: u8, outputs: Vec<String>) -> String {
    let (dialect, count) = (dialect(project), Known::count(dialect(project)));
    let mut practice =
        Practice::new(dialect, (1..=count).contains(&problem).then_some(Problem(problem)));
    let (mut rounds, mut stray) = (Vec::new(), None);
    for output in outputs {
        match practice.mark(&decode_all(output.as_bytes(), Encoding::Utf8)) {
            Ok(round) => rounds.push(name(round)),
            Err(why) => {
                stray = Some(refusal(&why));
                break;
            }
        }
    }
    let (input, stopped_at) = (practice.input(), practice.stopped_at.clone());
    let hunt = practice.conclude();
    let verdict = (!rounds.is_empty()).then(|| {
        let notes = vec![text::hunt::tally(&hunt), text::hunt::unreached(&hunt)];
        let passed = hunt.findings.is_empty() && input.is_none();
        verdict(
            passed,
            notes,
            hunt.findings.iter().map(card).collect(),
            dialect,
            hunt.other_project,
        )
    });
    json!({ "problems": count, "rounds": rounds, "stoppedAt": stopped_at, "input": input, "stray": stray, "verdict": verdict }).to_string()
}

fn name(round: Round) -> &'static str {
    match round {
        Round::Finished => "finished",
        Round::Stopped => "stopped",
        Round::Buffered => "buffered",
    }
}

fn refusal(stray: &Stray) -> Value {
    match *stray {
        Stray::OfOtherInput(Stamp { dialect, problem, round }) => {
            let problem = problem.map_or(0, |problem| problem.0);
            json!({ "kind": "other-input", "project": project(dialect), "problem": problem, "round": round })
        }
        Stray::NoAnswers => json!({ "kind": "no-answers" }),
    }
}

fn card(found: &Finding) -> Card<'_> {
    let (specimen, trial) = (&found.specimen, found.specimen.trial());
    let title = text::cause::title(found.rule, &found.cause, &found.only_with, Verdict::Wrong);
    let (title, remark) = match (specimen.symptom.is_breakdown(), found.rule.map(Rule::id)) {
        (true, Some(title)) => {
            (say!("practice-stops-by-rule", title), text!("practice-try-it-alone").into())
        }
        (true, None) => (text!("practice-stops").into(), text!("practice-try-it-alone").into()),
        _ if found.cause == Cause::Rule && specimen.symptom.is_deep() => {
            (say!("cause-probably", title), String::new())
        }
        _ => (title, advice(&found.cause)),
    };
    let forms =
        trial.ours.slice(specimen.turn).into_iter().map(|turn| &trial.input[trial.extent(turn)]);
    Card {
        rule: found.rule,
        title,
        remarks: vec![remark],
        problems: found.problems,
        mismatch: &specimen.mismatch,
        source: trial.source(""),
        input: (specimen.turn + 1 < trial.own).then(|| forms.collect()),
    }
}
