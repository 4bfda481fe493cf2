//! The dialogue for a hidden test. The page keeps the output of each round, and they are judged anew.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::finding::{Card, advice, verdict};
use super::{dialect, project};
use crate::judge::Problem;
use crate::judge::exam::Syllabus;
use crate::judge::finding::Finding;
use crate::judge::practice::{Practice, Refusal, Round, Stamp};
use crate::language::Rule;
use crate::source::{Encoding, decode_all};
use crate::text;

/// What the `outputs` of the rounds so far show, and the next input. A `problem` of 0 is none.
#[wasm_bindgen]
pub fn practice(project: &str, problem: u8, outputs: Vec<String>) -> String {
    let dialect = dialect(project);
    let problems = Syllabus::of(dialect).problems();
    let mut practice =
        Practice::new(dialect, Some(Problem(problem)).filter(|&own| problems.contains(own)));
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
        let notes = vec![text::hunt::tally(&hunt.rules), text::hunt::unreached(&hunt.rules)];
        let passed = hunt.findings.is_empty() && input.is_none();
        verdict(passed, notes, hunt.findings.iter().map(card).collect(), hunt.other_project)
    });
    json!({ "problems": problems.len(), "rounds": rounds, "stoppedAt": stopped_at, "input": input, "stray": stray, "verdict": verdict }).to_string()
}

fn name(round: Round) -> &'static str {
    match round {
        Round::Finished => "finished",
        Round::Stopped => "stopped",
        Round::Buffered => "buffered",
    }
}

fn refusal(why: &Refusal) -> Value {
    match *why {
        Refusal::OfOtherInput(Stamp { dialect, problem, round }) => {
            let problem = problem.map_or(0, |problem| problem.0);
            json!({ "kind": "other-input", "project": project(dialect), "problem": problem, "round": round })
        }
        Refusal::NoAnswers => json!({ "kind": "no-answers" }),
    }
}

fn card(found: &Finding) -> Card<'_> {
    let (failure, title) = (found.shown(), text::cause::title(found));
    let (title, remark) = match (found.difference.is_breakdown(), found.rule.map(Rule::id)) {
        (true, Some(title)) => {
            (say!("practice-stops-by-rule", title), text!("practice-try-it-alone").into())
        }
        (true, None) => (text!("practice-stops").into(), text!("practice-try-it-alone").into()),
        (false, Some(_)) if found.difference.is_deep() && !found.difference.kind.is_plain() => {
            (say!("cause-probably", title), String::new())
        }
        _ => (title, advice(found)),
    };
    let input = failure.input();
    let forms =
        input.ours.slice(failure.turn).into_iter().map(|turn| &input.text[input.extent(turn)]);
    Card {
        rule: found.rule,
        title,
        remarks: vec![remark],
        mismatch: &failure.mismatch,
        source: input.source(""),
        input: (failure.turn + 1 < input.turns).then(|| forms.collect()),
    }
}
