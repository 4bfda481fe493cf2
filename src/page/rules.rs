//! The rulebook.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Project, Reply, reply};
use crate::language::{self, Evidence};
use crate::text;
use crate::tools::{self, explain};

#[derive(Serialize, Tsify)]
pub struct Rules(Vec<Rule>);

#[derive(Serialize, Tsify)]
pub struct Rule {
    id: &'static str,
    topic: &'static str,
    projects: Vec<Project>,
    evidence: Level,
    sureness: &'static str,
    statement: &'static str,
    check: &'static str,
    /// What other programs do, if it is disputed.
    others: Option<&'static str>,
    example: Example,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    Recorded,
    Handout,
    Unsettled,
}

#[derive(Serialize, Tsify)]
pub struct Example {
    project: Project,
    input: String,
    output: String,
}

#[wasm_bindgen]
pub fn rules() -> Reply<Rules> {
    let rule = |rule: language::Rule| {
        let explain::Example { dialect, input, output, .. } = explain::Example::of(rule);
        Rule {
            id: rule.id(),
            topic: rule.topic(),
            projects: rule.row().dialects.iter().copied().map(Project::from).collect(),
            evidence: match rule.evidence() {
                Evidence::Recorded => Level::Recorded,
                Evidence::Handout => Level::Handout,
                Evidence::Unsettled => Level::Unsettled,
            },
            sureness: text::sureness(rule),
            statement: rule.statement(),
            check: rule.check(),
            others: rule.dispute(),
            example: Example { project: dialect.into(), input, output },
        }
    };
    reply(Rules(language::Rule::all().map(rule).collect()))
}

/// The ids of the rules that have to do with `query`, the main ones first.
#[wasm_bindgen]
pub fn search(query: &str) -> Vec<String> {
    tools::search::search(query).into_iter().map(|rule| rule.id().into()).collect()
}
