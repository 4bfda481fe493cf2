//! The dialogue for a hidden test. The page keeps the output of each round, and they are judged anew.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::wasm_bindgen;

use super::findings::{Card, Verdict, advice};
use super::pasted::Defect;
use super::{Project, Reply, dialect, reply};
use crate::judge::Problem;
use crate::judge::exam::Syllabus;
use crate::judge::finding::Finding;
use crate::judge::practice::{self, Practice, Stamp};
use crate::language::Rule;
use crate::source::{Encoding, decode_all};
use crate::text;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Dialogue {
    /// How many the project has.
    problems: usize,
    /// The outputs that were taken, and how each round went.
    outputs: Vec<String>,
    rounds: Vec<Round>,
    /// The input at which the program last stopped.
    stopped_at: String,
    refusal: Option<Refusal>,
    first_input: Option<String>,
    /// The input of the next round, if one is needed.
    input: Option<String>,
    verdict: Option<Verdict>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Round {
    Finished,
    Stopped,
    Buffered,
}

/// Why an output was not taken.
#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Refusal {
    /// A `problem` of 0 is every problem.
    OtherInput {
        project: Project,
        problem: u8,
        round: usize,
    },
    NoAnswers,
    Unusable {
        defect: Defect,
    },
}

/// What the `outputs` of the rounds so far show, and the next input. A `problem` of 0 is every problem.
///
/// A `new` output takes the place of the one for its round, and of the later ones, which went on from that.
#[wasm_bindgen]
pub fn practice(
    project: Ts<Project>,
    problem: u8,
    mut outputs: Vec<String>,
    new: Option<String>,
) -> Reply<Dialogue> {
    let dialect = dialect(&project)?;
    let problems = Syllabus::of(dialect).problems();
    let problem = Some(Problem(problem)).filter(|&own| problems.contains(own));
    let mut practice = Practice::new(dialect, problem);
    let (first_input, mut rounds) = (practice.input(), Vec::new());
    let mut refusal = new
        .as_ref()
        .and_then(|new| Defect::of_output(new, ""))
        .map(|defect| Refusal::Unusable { defect });
    if let Some(new) = new.filter(|_| refusal.is_none()) {
        let stamp = Stamp::of_output(new.as_bytes())
            .filter(|own| (own.dialect, own.problem) == (dialect, problem));
        outputs.truncate(stamp.and_then(|own| own.round.checked_sub(1)).unwrap_or(usize::MAX));
        outputs.push(new);
    }
    for output in &outputs {
        match practice.mark(&decode_all(output.as_bytes(), Encoding::Utf8)) {
            Ok(practice::Round::Finished) => rounds.push(Round::Finished),
            Ok(practice::Round::Stopped) => rounds.push(Round::Stopped),
            Ok(practice::Round::Buffered) => rounds.push(Round::Buffered),
            Err(why) => {
                refusal = Some(why.into());
                break;
            }
        }
    }
    outputs.truncate(rounds.len());
    let (input, stopped_at) = (practice.input(), practice.stopped_at.clone());
    let hunt = practice.conclude();
    let verdict = (!rounds.is_empty()).then(|| {
        let notes = vec![text::hunt::tally(&hunt.rules), text::hunt::unreached(&hunt.rules)];
        let passed = hunt.findings.is_empty() && input.is_none();
        Verdict::new(passed, notes, hunt.findings.iter().map(card).collect(), hunt.other_project)
    });
    reply(Dialogue {
        problems: problems.len(),
        outputs,
        rounds,
        stopped_at,
        refusal,
        first_input,
        input,
        verdict,
    })
}

impl From<practice::Refusal> for Refusal {
    fn from(why: practice::Refusal) -> Self {
        match why {
            practice::Refusal::OfOtherInput(Stamp { dialect, problem, round }) => {
                Self::OtherInput {
                    project: dialect.into(),
                    problem: problem.map_or(0, |problem| problem.0),
                    round,
                }
            }
            practice::Refusal::NoAnswers => Self::NoAnswers,
        }
    }
}

fn card(found: &Finding) -> Card {
    let title = text::cause::title(found);
    let (title, remark) = match (found.failure.difference.is_breakdown(), found.rule.map(Rule::id))
    {
        (true, Some(title)) => {
            (say!("practice-stops-by-rule", title), text!("practice-try-it-alone").into())
        }
        (true, None) => (text!("practice-stops").into(), text!("practice-try-it-alone").into()),
        (false, Some(_)) if found.failure.difference.is_deep() && !found.kind().is_plain() => {
            (say!("cause-probably", title), String::new())
        }
        _ => (title, advice(found)),
    };
    Card::new(&found.failure, found.rule, title, vec![remark])
}
