//! The JSON documents of `explain`, `grade` and `hunt`. Their fields are stable.

pub(crate) mod check;
pub(crate) mod show;
mod stream;

use serde_json::{Value, json};

pub(crate) use stream::Stream;

use crate::judge::finding::{Cause, Finding};
use crate::judge::grade::{self, Case, Class, Doubt, Grading, Judgement, Origin, Score};
use crate::judge::hunt::{Changes, Hunt, Stop};
use crate::judge::run::Run;
use crate::judge::{Change, Mismatch, Place, Problems, Recipe, Unbuilt};
use crate::language::{Rule, RuleSet, Tolerated};
use crate::report::Color;
use crate::source::{Source, readable};
use crate::text::{self, hunt::Unsettled};
use crate::tools::explain::{Example, Topic};

/// The most columns of a finding's summary.
const SUMMARY: usize = 200;

fn ids(rules: RuleSet) -> Vec<&'static str> {
    rules.iter().map(Rule::id).collect()
}

fn numbers(problems: Problems) -> Vec<u8> {
    problems.iter().map(|problem| problem.0).collect()
}

/// The fields of both objects.
pub(crate) fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// What every finding says of its rule. All is null if no rule fits.
fn about(rule: Option<Rule>) -> Value {
    let row = rule.map(Rule::row);
    json!({
        "rule": rule.map(Rule::id),
        "evidence": row.map(|row| row.evidence.name()),
        "disputed": rule.map(Rule::is_disputed),
        "statement": rule.map(Rule::statement),
        "check": rule.map(Rule::check),
    })
}

pub(crate) fn rule(rule: Rule) -> Value {
    let (row, example) = (rule.row(), Example::of(rule));
    json!({
        "id": row.id,
        "topic": rule.topic(),
        "projects": text::explain::dialects(row.dialects),
        "evidence": row.evidence.name(),
        "disputed": rule.is_disputed(),
        "others": rule.dispute(),
        "tolerated": rule.tolerated().map(Tolerated::example).collect::<Value>(),
        "statement": rule.statement(),
        "check": rule.check(),
        "example": { "project": text::explain::dialects(&[example.dialect])[0], "input": example.input, "output": example.output },
    })
}

pub(crate) fn topic(topic: Topic) -> Value {
    let rules: Vec<_> = topic.related().into_iter().map(rule).collect();
    match topic {
        Topic::Rule(only) => json!({ "rules": [rule(only)] }),
        Topic::Code(code) => {
            json!({ "code": code.to_string(), "meaning": code.meaning(), "rules": rules })
        }
        Topic::Builtin(builtin) => json!({
            "builtin": builtin.name,
            "usage": builtin.usage,
            "help": builtin.help(),
            "since": text::explain::dialects(&[builtin.since])[0],
            "rules": rules,
        }),
    }
}

fn mismatch(mismatch: &Mismatch, source: &Source) -> Value {
    let line =
        |lines: &[Vec<u8>]| lines.get(mismatch.wrong).map(|line| readable(line).into_owned());
    let (form, code) = match mismatch.place {
        Place::Form { form, code, .. } => (Some(form), code),
        _ => (None, None),
    };
    let input = form.and_then(|form| {
        let position = source.locate(form.start)?;
        Some(json!({ "line": position.line, "column": position.column, "text": readable(source.text(form)) }))
    });
    json!({
        "output_line": mismatch.line,
        "expected": line(&mismatch.expected),
        "actual": line(&mismatch.actual),
        "input": input,
        "code": code.map(|code| code.to_string()),
    })
}

fn case(case: &Case, judgement: &Judgement) -> Value {
    let first = judgement.mistakes.as_ref().and_then(|mistakes| mistakes.first.as_ref());
    let origin = judgement.origin.as_ref().map(|origin| match origin {
        Origin::File(name) => json!({ "kind": "file", "file": name }),
        Origin::Report => json!({ "kind": "report" }),
        Origin::Ours(dialect) => {
            json!({ "kind": "ourscheme", "project": text::explain::dialects(&[*dialect])[0] })
        }
    });
    let counts = judgement.mistakes.as_ref().map(|mistakes| {
        let [wrong, judged, all] = mistakes.counts();
        json!({ "all": all, "judged": judged, "wrong": wrong })
    });
    json!({
        "case": case.name,
        "verdict": judgement.verdict.name(),
        "mismatch": first.map(|first| mismatch(first, &case.source())),
        "explanation": text::grade::explanation(case, judgement, Color::Off),
        "expected_from": origin,
        "answers": counts,
        "notes": text::grade::notes(judgement),
    })
}

fn score(score: &Score) -> Value {
    json!({ "problem": score.problem.0, "tests": score.tests, "passed": score.passed })
}

fn build(reason: &Unbuilt) -> Value {
    json!({ "verdict": reason.verdict().name(), "message": text::recipe::unbuilt(reason) })
}

fn program(recipe: &Recipe) -> Value {
    json!({ "files": recipe.files, "others": recipe.others, "notes": text::recipe::notes(recipe), "compiler": recipe.compiler })
}

pub(crate) fn grading(cases: &[Case], grading: &Grading, left_out: &[String]) -> Value {
    merged(results(cases, grading), json!({ "left_out": left_out }))
}

pub(crate) fn results(cases: &[Case], grading: &Grading) -> Value {
    let finding = |finding: &Finding| {
        let (example, source) = Grading::example(finding, cases);
        let example = merged(
            json!({ "case": finding.example().map(|(test, _)| &cases[test.case].name) }),
            mismatch(&example.mismatch, &source),
        );
        let (basis, shrunk) = match finding.experiment {
            Some(_) => ("experiment", experiment(finding)),
            None => (
                if finding.is_guess() { "guess" } else { "sight" },
                json!({ "input": null, "twin": null, "also": [], "places": [], "cause": null, "names": [] }),
            ),
        };
        let own = json!({
            "number": finding.number,
            "summary": text::cause::title(finding),
            "problems": numbers(finding.problems()),
            "basis": basis,
            "wrong": finding.wrong_answers(),
            "right": grading.right_answers(finding),
            "cases": finding.cases().iter().map(|&index| &*cases[index].name).collect::<Value>(),
            "example": example,
        });
        merged(merged(about(finding.rule), own), shrunk)
    };
    let [passed, failed, skipped] = grading.counts();
    json!({
        "passed": passed,
        "failed": failed,
        "skipped": skipped,
        "by_problem": grade::scores(cases, &grading.judgements).iter().map(score).collect::<Value>(),
        "cases": cases.iter().zip(&grading.judgements).map(|(one, judgement)| case(one, judgement)).collect::<Value>(),
        "findings": grading.findings.iter().map(finding).collect::<Value>(),
        "other_project": grading.other_project.and_then(|dialect| dialect.flag()),
        "build": grading.unbuilt.as_ref().map(build),
        "program": program(&grading.recipe),
    })
}

/// `results` has those of each submission.
pub(crate) fn class(
    cases: &[Case],
    class: &Class,
    results: Vec<Value>,
    left_out: &[String],
) -> Value {
    let submissions = class.submissions.iter().zip(results).map(|(submission, results)| {
        let better = match &submission.doubt {
            Some(Doubt::Better { file, passed }) => json!({ "file": file, "passed": passed }),
            _ => Value::Null,
        };
        let named =
            merged(json!({ "name": submission.name, "reason": submission.reason }), results);
        let own = json!({
            "copies": class.copies(submission),
            "better": better,
            "judged": !submission.is_unjudged,
            "concerns": text::class::doubts(class, submission),
        });
        merged(named, own)
    });
    let rules = class
        .broken_rules()
        .into_iter()
        .map(|(rule, count)| merged(about(Some(rule)), json!({ "submissions": count })));
    json!({
        "cases": cases.iter().map(|case| &case.name).collect::<Vec<_>>(),
        "submissions": submissions.collect::<Value>(),
        "rules": rules.collect::<Value>(),
        "left_out": left_out,
        "strays": class.strays,
        "absent": class.absent.iter().map(|(name, _)| name).collect::<Vec<_>>(),
        "complete": class.ungraded.is_empty(),
        "ungraded": class.ungraded,
    })
}

/// The failing run of a finding, and its twin.
fn experiment(finding: &Finding) -> Value {
    let Run { input, attempt, .. } = &*finding.failure.run;
    let twin = finding.twin.as_ref().map(|twin| {
        let differs = match twin.change {
            Change::Before => "before",
            Change::Layout => "layout",
            Change::Ending => "ending",
            Change::Number => "number",
            Change::Primitive(_) => "primitive",
            Change::Argument(_) => "argument",
            Change::Count => "count",
            Change::Place => "place",
            Change::Printing => "printing",
        };
        json!({ "input": twin.run.input.text, "differs": differs })
    });
    let spots = finding.hint.iter().flat_map(|hint| &hint.spots);
    json!({
        "verdict": finding.verdict().name(),
        "input": input.text,
        "expected": readable(&input.ours.output),
        "actual": readable(&attempt.output),
        "stderr": attempt.complaints,
        "twin": twin,
        "also": [],
        "places": spots.map(|spot| json!({ "file": spot.file.name, "line": spot.line, "function": spot.function })).collect::<Value>(),
        "cause": match finding.cause {
            Cause::UnsetMemory => Some("memory"),
            Cause::MisusedMemory => Some("misuse"),
            _ => None,
        },
        "names": finding.names.iter().map(|name| name.0).collect::<Value>(),
    })
}

/// A finding of a hunt.
pub(crate) fn finding(finding: &Finding) -> Value {
    let own = json!({
        "number": finding.number,
        "summary": text::cause::summary(finding, SUMMARY),
        "problems": numbers(finding.problems()),
        "tolerated": finding.is_tolerated(),
        "beyond_course": finding.is_beyond_course,
    });
    merged(merged(about(finding.rule), own), experiment(finding))
}

pub(crate) fn hunt(hunt: &Hunt, recipe: &Recipe, seed: u64, unsettled: Unsettled) -> Value {
    let no_changes = Changes::default();
    let changes = hunt.changes.as_ref().unwrap_or(&no_changes);
    let by_problem = |one: &Score| {
        let is_own = hunt.tests.own.contains(one.problem);
        merged(
            score(one),
            json!({ "failed": one.failed, "source": if is_own { "own" } else { "practice" } }),
        )
    };
    json!({
        "seed": seed,
        "complete": hunt.is_complete(),
        "findings": unsettled.select(hunt).map(finding).collect::<Value>(),
        "fixed": changes.fixed,
        "left": changes.left,
        "new": changes.new,
        "returned": changes.returned,
        "unchecked": changes.unchecked,
        "now_passing": numbers(changes.now_passing),
        "now_failing": numbers(changes.now_failing),
        "unsettled": ids(hunt.unsettled.iter().filter_map(|finding| finding.rule).collect()),
        "held": ids(hunt.rules.held),
        "broken": ids(hunt.rules.broken),
        "not_reached": ids(hunt.rules.not_reached),
        "skipped": ids(hunt.rules.skipped),
        "problems": numbers(hunt.failed_problems()),
        "by_problem": hunt.scores().iter().map(by_problem).collect::<Value>(),
        "sessions": hunt.sessions,
        "stopped": match hunt.stop {
            Stop::Blocked | Stop::ShortLived => "blocked",
            Stop::Enough => "first",
            Stop::Stopped if hunt.sessions > 0 => "time",
            Stop::Stopped | Stop::OutOfWork => "unfinished",
            _ if !hunt.is_complete() => "unfinished",
            Stop::Sessions => "sessions",
            Stop::Quiet => "quiet",
        },
        "unexamined": hunt.unexamined,
        "untried": hunt.untried_inputs,
        "program": program(recipe),
        "other_project": hunt.other_project.and_then(|dialect| dialect.flag()),
    })
}

/// A hunt that could not start.
pub(crate) fn unbuilt_hunt(reason: &Unbuilt, recipe: &Recipe, seed: u64) -> Value {
    let run = json!({ "verdict": reason.verdict().name(), "input": "", "expected": "", "actual": "", "problems": [], "places": [], "cause": null });
    json!({ "seed": seed, "complete": false, "findings": [merged(about(None), run)], "build": build(reason), "program": program(recipe) })
}
