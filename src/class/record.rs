//! What is kept of the last grading of one submission, and what that depended on.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::files::{Digest, stored};
use crate::judge::grade::Submission;
use crate::submission::build::toolchain;
use crate::submission::find::language::Language;

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    /// Of all that it depends on. There is none if the computer may have had a part in it.
    pub digest: Option<Digest>,
    /// Of the tests and the settings.
    #[serde(default)]
    pub conditions: Digest,
    #[serde(default)]
    pub toolchain: Option<(Language, Digest)>,
    pub submission: Submission,
    /// Its part of `--format json`, if that was asked for.
    pub json: Option<Value>,
    #[serde(default)]
    pub time: String,
    #[serde(default)]
    pub(super) depth: Depth,
}

/// How far the failures of a submission are explained.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Depth {
    /// By a few experiments, which hardly delay the marks.
    #[default]
    Brief,
    /// As `grade` explains one program, with places and the checks of memory.
    Full,
}

impl stored::Format for Record {
    const VERSION: u32 = 2;
}

/// What stands for the present compiler of `language`, if there is one.
pub(super) fn toolchain_of(language: Language) -> Option<(Language, Digest)> {
    Some((language, toolchain::find(language).ok()?.digest().clone()))
}

impl Record {
    pub(super) fn awaits_diagnosis(&self) -> bool {
        let own = &self.submission;
        self.depth == Depth::Brief
            && own.failed() > 0
            && own.unbuilt().is_none()
            && !own.is_unjudged
    }

    /// Whether it is of these `conditions`, with so many `cases`, and of the present compiler.
    pub(super) fn is_of(&self, conditions: &Digest, cases: usize) -> bool {
        self.conditions == *conditions
            && self.submission.verdicts.len() == cases
            && self.toolchain.as_ref().is_none_or(|own| toolchain_of(own.0).as_ref() == Some(own))
    }
}
