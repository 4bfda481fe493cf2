//! The results of a whole class. They are small, so that memory does not grow with the class.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Absence;
use crate::judge::Verdict;
use crate::language::Rule;

#[derive(Default)]
pub(crate) struct Class {
    pub submissions: Vec<Submission>,
    /// The names of those that an interruption left out.
    pub ungraded: Vec<String>,
    /// The students who have nothing to grade.
    pub absent: Vec<(String, Absence)>,
    /// The files beside them that are nobody's program.
    pub strays: Vec<String>,
}

/// It is stored, so its fields keep their names. Its sentences are in the language of the run.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Submission {
    pub name: String,
    /// One for each case.
    pub verdicts: Vec<Verdict>,
    /// Whether the fault may not be the student's, as when there is no compiler. Then there is no mark.
    pub is_unjudged: bool,
    /// Why it passes nothing, if that is so.
    pub reason: Option<String>,
    pub broken_rules: Vec<Rule>,
    /// The one with `main` comes first.
    pub files: Vec<String>,
    pub compiler: Option<String>,
    /// What was changed or passed over to build it.
    pub notes: Vec<String>,
    pub doubt: Option<Doubt>,
    #[serde(default)]
    pub concerns: Vec<Concern>,
    /// It is the same for programs that differ only in layout and comments.
    pub code: Option<String>,
}

/// Why the wrong file of a submission may have been graded.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Doubt {
    /// The program that starts in this file passes more cases.
    Better { file: String, passed: usize },
    /// The assistant chose this file, and it is no longer there.
    Gone { file: String },
}

/// Something else about a submission that the assistant should look at.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Concern {
    /// Its source has this word, by which it could let another program give the answers.
    StartsPrograms(String),
    NoSource,
    /// A program was found beside this archive, which was not opened.
    Unopened(String),
    /// These cases ran out of time.
    TimedOut(Vec<String>),
    /// It passes every case that students may see, and no hidden one.
    PassesOnlyShown,
}

/// A rule is stored as its id, which never changes.
impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.id().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Rule {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let id = String::deserialize(deserializer)?;
        Self::named(&id).ok_or_else(|| de::Error::custom(id))
    }
}

impl Submission {
    pub fn passed(&self) -> usize {
        self.verdicts.iter().filter(|&&verdict| verdict == Verdict::Pass).count()
    }

    pub fn failed(&self) -> usize {
        self.verdicts.iter().filter(|verdict| verdict.is_failure()).count()
    }

    /// The verdict of all its cases, if there was nothing to run.
    pub fn unbuilt(&self) -> Option<Verdict> {
        let is_unbuilt = |verdict: &Verdict| {
            matches!(verdict, Verdict::CompileError | Verdict::NoCompiler | Verdict::NoProgram)
        };
        self.verdicts.first().copied().filter(is_unbuilt)
    }
}

impl Class {
    /// Each rule that some submission breaks, with the number of those, the most often broken first.
    pub fn broken_rules(&self) -> Vec<(Rule, usize)> {
        let breakers =
            |rule| self.submissions.iter().filter(|one| one.broken_rules.contains(&rule)).count();
        let mut rules: Vec<_> = Rule::all()
            .map(|rule| (rule, breakers(rule)))
            .filter(|&(_, count)| count > 0)
            .collect();
        rules.sort_by_key(|&(rule, count)| (std::cmp::Reverse(count), rule.rank()));
        rules
    }

    /// The names of the other submissions with the same code as `own`.
    pub fn copies(&self, own: &Submission) -> Vec<String> {
        let is_copy = |other: &&Submission| {
            own.code.is_some() && other.code == own.code && other.name != own.name
        };
        self.submissions.iter().filter(is_copy).map(|other| other.name.clone()).collect()
    }
}
