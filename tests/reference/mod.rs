//! A second OurScheme, written the way a student would: a tree walker that shares nothing with the
//! crate. It checks the real machine, and with [`Fault`]s it is a wrong interpreter to hunt.

mod eval;
mod fault;
mod primitives;
mod reader;
mod value;

pub use fault::Fault;

use eval::{Evaluator, Stop};
use reader::Reader;
use value::Value;

/// Projects 1 to 4, or 5 for the full language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct Project(pub u8);

/// The whole session, or `None` if the program runs for too long.
pub fn session(project: Project, faults: &[Fault], input: &str) -> Option<String> {
    fault::ACTIVE.set(faults.to_vec());
    let mut evaluator = Evaluator::new(project, Reader::new(input));
    evaluator.output += if Fault::BannerHasMore.is_on() {
        "Welcome to OurScheme! (v2)\n"
    } else {
        "Welcome to OurScheme!\n"
    };
    loop {
        evaluator.output += if Fault::NoEmptyLines.is_on() && evaluator.output.ends_with('\n') {
            "> "
        } else {
            "\n> "
        };
        let result = match evaluator.reader.read() {
            Err(message) if message == reader::END => {
                evaluator.output += &message;
                break;
            }
            Err(message) => Err(Stop::Error(message)),
            Ok(datum) if project > Project(1) => evaluator.top_level(&datum),
            Ok(datum) if datum.to_string() == "( exit\n)" => Err(Stop::Exit),
            Ok(datum) => Ok(Some(datum)),
        };
        match result.map(|value| value.as_ref().map(Value::to_string)) {
            Ok(Some(answer)) | Err(Stop::Error(answer)) => evaluator.output += &(answer + "\n"),
            Ok(None) => {}
            Err(Stop::Exit) => break,
            Err(Stop::Exhausted) => return None,
        }
    }
    let farewell = if Fault::FarewellMisspelt.is_on() {
        "Thank you for using OurScheme!"
    } else {
        "Thanks for using OurScheme!"
    };
    Some(format!("{}\n{farewell}", evaluator.output))
}

/// A piece of each prescribed error line, by the first project that has it.
pub const ERRORS: [(u8, &[&str]); 4] = [
    (1, &["atom or '(' expected", "')' expected", "(no closing quote)", "(no more input)"]),
    (
        2,
        &[
            "(unbound symbol)",
            "(non-list)",
            "non-function)",
            "of DEFINE)",
            "of EXIT)",
            "of CLEAN-ENVIRONMENT)",
            "(DEFINE format)",
            "(COND format)",
            "number of arguments)",
            "argument type)",
            "(no return value)",
            "(division by zero)",
        ],
    ),
    (
        3,
        &[
            "(LET format)",
            "(LAMBDA format)",
            "(unbound parameter)",
            "(unbound test-condition)",
            "(unbound condition)",
        ],
    ),
    (4, &["(SET! format)"]),
];
