//! Judges the outputs that a student gives to the page, with the stages of `grade`.

use std::io;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::wasm_bindgen;

use super::findings::Verdict;
use super::{Project, Reply, config, dialect, reply};
use crate::judge::exam::{PRACTICE, Strictness, exam};
use crate::judge::grade::{self, Case, Grader, Grading, Score, Summarizer, is_of_hidden_test};
use crate::judge::{Comparison, Problems};
use crate::language::Dialect;
use crate::source::{Encoding, decode_all, readable};
use crate::text;

#[derive(Serialize, Tsify)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Graded {
    Judged {
        verdict: Verdict,
    },
    /// The report has this input, and not the student's output.
    NoOutput {
        input: String,
    },
    Hidden,
    Unusable {
        defect: Defect,
    },
}

/// Why a text cannot be judged. To judge it anyway would invent a fault of the program.
#[derive(Clone, Copy, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Defect {
    NoReport,
    CutReport,
    NoInput,
    EmptyOutput,
    InputAsOutput,
    OtherTest,
}

/// The title with which a test of `exam` starts, and so does its output.
fn title(text: &str) -> Option<&str> {
    let quoted = text.lines().take(4).find_map(|line| line.split('"').nth(1));
    quoted.filter(|title| title.starts_with("Project ") && title.contains(", test "))
}

impl Defect {
    pub(super) fn of_output(output: &str, input: &str) -> Option<Self> {
        let has_session =
            output.contains("Welcome") || output.lines().any(|line| line.starts_with('>'));
        let is_input = output.trim() == input.trim() || (!has_session && output.contains("(exit)"));
        if output.trim().is_empty() {
            Some(Self::EmptyOutput)
        } else if title(output).zip(title(input)).is_some_and(|(shown, own)| shown != own) {
            Some(Self::OtherTest)
        } else {
            is_input.then_some(Self::InputAsOutput)
        }
    }
}

/// A file by its name.
#[derive(Serialize, Deserialize, Tsify)]
pub struct TextFile {
    name: String,
    text: String,
}

#[derive(Serialize, Deserialize, Tsify)]
pub struct TextFiles(Vec<TextFile>);

/// What came of the practice tests.
#[derive(Serialize, Tsify)]
pub struct Examined {
    problems: Vec<Standing>,
    /// The files that were not judged, with the reason. Without one, no test has that name.
    unusable: Vec<(String, Option<Defect>)>,
    /// There is none until an output has been judged.
    verdict: Option<Verdict>,
}

/// Of one problem. It is open until a test has failed, or all have passed.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Standing {
    Passes,
    Fails,
    Open,
}

fn graded(cases: &[Case], project: Option<Dialect>) -> io::Result<Grading> {
    let grader =
        Grader { config: config(Dialect::Full), project, comparison: Comparison::AsGrader };
    let judgements =
        cases.iter().map(|case| grader.judge(case, None)).collect::<io::Result<_>>()?;
    Summarizer::new(&grader).summarize(cases, judgements)
}

fn answered(case: Case, output: &str) -> Case {
    case.answered(&decode_all(output.as_bytes(), Encoding::Utf8))
}

fn of_case(case: Case, project: Option<Dialect>) -> Graded {
    let cases = [case];
    let verdict = match graded(&cases, project) {
        Ok(grading) => {
            Verdict::of_grading(&cases, &grading, text::grade::remarks(&grading.judgements[0]))
        }
        Err(error) => Verdict::new(false, vec![error.to_string()], Vec::new(), None),
    };
    Graded::Judged { verdict }
}

fn of_output(case: Case, output: &str, project: Option<Dialect>) -> Graded {
    match Defect::of_output(output, &case.text()) {
        Some(defect) => Graded::Unusable { defect },
        None => of_case(answered(case, output), project),
    }
}

/// Judges the output in a grader's report, or else `output`.
#[wasm_bindgen(js_name = gradeReport)]
pub fn grade_report(text: &str, output: Option<String>) -> Reply<Graded> {
    reply(
        match (Case::of_report("report".into(), text.as_bytes(), &config(Dialect::Full)), output) {
            (Some(case), _) if case.is_cut_short() => {
                Graded::Unusable { defect: Defect::CutReport }
            }
            (Some(case), _) if case.has_output() => of_case(case, None),
            (Some(case), Some(output)) => of_output(case, &output, None),
            (Some(case), None) => Graded::NoOutput { input: readable(&case.numbered()).into() },
            (None, _) if is_of_hidden_test(text.as_bytes()) => Graded::Hidden,
            (None, _) => Graded::Unusable { defect: Defect::NoReport },
        },
    )
}

/// Judges a program's `output` for `input` by our own answers.
#[wasm_bindgen(js_name = gradeOutput)]
pub fn grade_output(project: Ts<Project>, input: &str, output: &str) -> Reply<Graded> {
    if input.trim().is_empty() {
        return reply(Graded::Unusable { defect: Defect::NoInput });
    }
    let dialect = dialect(&project)?;
    let case =
        Case::new("input".into(), input.as_bytes(), None, &config(dialect), Comparison::AsGrader);
    reply(of_output(case, output, Some(dialect)))
}

fn practice_cases(dialect: Dialect) -> Vec<Case> {
    exam(dialect, PRACTICE, Strictness::AsTheCourse)
        .into_iter()
        .map(|test| Case::of_exam(test, dialect))
        .collect()
}

/// The inputs of the practice tests. The course has none for the full language.
#[wasm_bindgen(js_name = practiceTests)]
pub fn practice_tests(project: Ts<Project>) -> Reply<TextFiles> {
    let file = |case: Case| TextFile { text: case.text(), name: case.name };
    reply(TextFiles(practice_cases(dialect(&project)?).into_iter().map(file).collect()))
}

/// Judges `outputs`, each of which has the name of its test.
#[wasm_bindgen(js_name = gradeTests)]
pub fn grade_tests(project: Ts<Project>, outputs: Ts<TextFiles>) -> Reply<Examined> {
    let (dialect, TextFiles(mut outputs)) = (dialect(&project)?, outputs.to_rust()?);
    let (mut cases, mut unusable) = (Vec::new(), Vec::new());
    let (mut all, mut open, mut empty) = (Problems::NONE, Problems::NONE, Problems::NONE);
    for case in practice_cases(dialect) {
        let problem: Problems = case.problem().into_iter().collect();
        let own = outputs.iter().position(|file| file.name == case.name.replace(".in", ".out"));
        all |= problem;
        match own
            .map(|index| outputs.remove(index))
            .map(|file| (Defect::of_output(&file.text, &case.text()), file))
        {
            Some((None, file)) => cases.push(answered(case, &file.text)),
            Some((defect, file)) => {
                // The test has failed, though nothing shows why.
                *if let Some(Defect::EmptyOutput) = defect { &mut empty } else { &mut open } |=
                    problem;
                unusable.push((file.name, defect));
            }
            None => open |= problem,
        }
    }
    unusable.extend(outputs.into_iter().map(|file| (file.name, None)));
    let grading = graded(&cases, Some(dialect))?;
    let failing = Score::failing(&grade::scores(&cases, &grading.judgements)) | empty;
    let standing = |problem| match () {
        () if failing.contains(problem) => Standing::Fails,
        () if open.contains(problem) => Standing::Open,
        () => Standing::Passes,
    };
    let notes = vec![text::grade::counts(&grading)];
    let verdict = (!cases.is_empty())
        .then(|| Verdict::of_grading(&cases, &grading, notes).of_part((open | empty).is_empty()));
    reply(Examined { problems: all.iter().map(standing).collect(), unusable, verdict })
}
