//! Judges the outputs that a student gives to the page, with the stages of `grade`.

use std::io;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::wasm_bindgen;

use super::findings::Verdict;
use super::{Project, Reply, config, dialect, reply};
use crate::judge::grade::{self, Case, Grader, Grading, Score, Summarizer, is_of_hidden_test};
use crate::judge::{Comparison, Problem, Problems, offline};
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
    NoTestNumber,
    EmptyOutput,
    InputAsOutput,
    OtherTest,
}

/// The title with which each of our inputs starts, and so does its output.
fn title(text: &str) -> Option<&str> {
    let quoted = text.lines().take(4).find_map(|line| line.split('"').nth(1));
    quoted.filter(|title| title.starts_with("Project ") && title.contains(", test "))
}

impl Defect {
    fn of_output(output: &str, input: &str) -> Option<Self> {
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
    refused: Vec<Refused>,
    /// The names of the outputs that were not given.
    missing: Vec<String>,
    /// There is none until an output has been judged.
    verdict: Option<Verdict>,
}

/// A file that was not judged.
#[derive(Serialize, Tsify)]
pub struct Refused {
    name: String,
    /// Without one, no input has that name.
    defect: Option<Defect>,
    /// The title of the input that it answers, if that is another.
    answers: Option<String>,
}

impl Refused {
    fn new(TextFile { name, text }: TextFile, defect: Option<Defect>) -> Self {
        let is_other = matches!(defect, None | Some(Defect::OtherTest));
        Self { name, defect, answers: title(&text).filter(|_| is_other).map(String::from) }
    }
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

fn spoils_first_answer(grading: &Grading) -> bool {
    let mut failures =
        grading.judgements.iter().flat_map(|one| &one.mistakes).flat_map(|own| &own.failures);
    failures.any(|failure| failure.turn == 0 && failure.difference.is_deep())
}

fn of_case(case: Case, project: Option<Dialect>) -> Graded {
    let cases = [case];
    let verdict = match graded(&cases, project) {
        // The program has taken the start of the input for the number.
        Ok(grading) if !cases[0].has_test_number() && spoils_first_answer(&grading) => {
            return Graded::Unusable { defect: Defect::NoTestNumber };
        }
        Ok(grading) => {
            Verdict::new(&cases, &grading, None, text::grade::remarks(&grading.judgements[0]))
        }
        Err(error) => Verdict::none(error.to_string()),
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

/// The practice tests and the files of small inputs. The course has none for the full language.
#[wasm_bindgen(js_name = practiceTests)]
pub fn practice_tests(project: Ts<Project>) -> Reply<TextFiles> {
    let file = |case: Case| TextFile { text: case.text(), name: case.name };
    reply(TextFiles(offline::cases(dialect(&project)?).into_iter().map(file).collect()))
}

/// Judges `outputs`, each of which has the name of its input. The grader stops at `problem`, unless that is 0.
#[wasm_bindgen(js_name = gradeTests)]
pub fn grade_tests(project: Ts<Project>, problem: u8, outputs: Ts<TextFiles>) -> Reply<Examined> {
    let (dialect, TextFiles(mut outputs)) = (dialect(&project)?, outputs.to_rust()?);
    let (mut cases, mut refused, mut missing) = (Vec::new(), Vec::new(), Vec::new());
    let (mut all, mut open, mut empty) = (Problems::NONE, Problems::NONE, Problems::NONE);
    for case in offline::cases(dialect) {
        let (problem, name): (Problems, _) =
            (case.problem().into_iter().collect(), case.name.replace(".in", ".out"));
        let own = outputs.iter().position(|file| file.name == name);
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
                refused.push(Refused::new(file, defect));
            }
            None => {
                open |= problem;
                missing.push(name);
            }
        }
    }
    let is_whole = refused.is_empty() && missing.is_empty();
    refused.extend(outputs.into_iter().map(|file| Refused::new(file, None)));
    let grading = graded(&cases, Some(dialect))?;
    let failing = Score::failing(&grade::scores(&cases, &grading.judgements)) | empty;
    let standing = |problem| match () {
        () if failing.contains(problem) => Standing::Fails,
        () if open.contains(problem) => Standing::Open,
        () => Standing::Passes,
    };
    let problem = Some(Problem(problem)).filter(|&own| all.contains(own));
    let verdict = (!cases.is_empty())
        .then(|| Verdict::new(&cases, &grading, problem, Vec::new()).of_part(is_whole));
    reply(Examined { problems: all.iter().map(standing).collect(), refused, missing, verdict })
}
