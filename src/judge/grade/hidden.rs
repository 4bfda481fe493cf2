//! The cases of which a student learns only the verdict.

use serde::{Deserialize, Serialize};

use super::Case;
use crate::judge::problem;

/// The course has so many tests of each problem.
const TESTS: u8 = 3;
/// No case in a folder of such a name is meant to be seen.
const FOLDERS: [&str; 2] = ["hidden", "secret"];

/// It is stored, so its variants keep their names.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Hidden {
    /// The tests of each problem that have these numbers, and every case that is not plainly one of the
    /// course's three. Without any number, nothing is hidden.
    Tests(Vec<u8>),
    All,
}

/// As in the course.
impl Default for Hidden {
    fn default() -> Self {
        Self::Tests(vec![TESTS])
    }
}

impl Hidden {
    /// `all`, `none`, or numbers such as `2,3`.
    pub fn parse(text: &str) -> Option<Self> {
        let number =
            |part: &str| part.trim().parse::<u8>().ok().filter(|number| (1..=9).contains(number));
        match text {
            "all" => Some(Self::All),
            "none" => Some(Self::Tests(Vec::new())),
            _ => text.split(',').map(number).collect::<Option<_>>().map(Self::Tests),
        }
    }

    pub fn has(&self, case: &Case) -> bool {
        let Self::Tests(numbers) = self else { return true };
        let is_shown = |(_, test)| test <= TESTS && !numbers.contains(&test);
        let is_set_apart =
            case.name.to_lowercase().split(['/', '\\']).any(|part| FOLDERS.contains(&part));
        !numbers.is_empty() && (is_set_apart || !problem::of_file(&case.name).is_some_and(is_shown))
    }
}
