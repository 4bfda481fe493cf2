//! A hunt with only one input, for an interpreter that the user runs by hand.

use super::probes::Survey;
use super::{EXIT, Finding, Hunt, Run};
use crate::judge::{Attempt, SURFACE, Symptom, count_differences, other_project};
use crate::language::{Dialect, RuleSet};
use crate::session::Config;
use crate::tools::study::Study;

pub(crate) struct Practice {
    dialect: Dialect,
    skipped: RuleSet,
    survey: Survey,
}

impl Practice {
    pub fn new(dialect: Dialect, skipped: RuleSet) -> Self {
        let rules = RuleSet::of_dialect(dialect) - RuleSet::unsettled() - skipped;
        let mut survey = Survey::new(dialect, rules, skipped, EXIT);
        survey.avoid(skipped - SURFACE);
        Self { dialect, skipped, survey }
    }

    pub fn input(&self) -> String {
        self.survey.single_session().input
    }

    /// The rules that a program breaks, given its `output` for [`Self::input`].
    pub fn mark(mut self, output: &[u8]) -> Hunt {
        let run = Run::new(self.survey.single_session(), Attempt::pasted(output), None);
        self.survey.record_single(run.clone());
        let mut hunt =
            Hunt { held: self.survey.held(), findings: self.survey.findings(), ..Hunt::default() };
        for mark in &run.sheet.frame {
            let wrong = Finding::in_run(&run, |symptom| mark.symptoms().contains(symptom));
            hunt.held |= mark.rules;
            hunt.findings.extend(wrong.filter(|_| (mark.rules & self.skipped).is_empty()));
        }
        hunt.findings.extend(Finding::in_run(&run, Symptom::is_breakdown));
        hunt.other_project = other_project(self.dialect, |dialect| {
            count_differences(
                &Study::plain(&Config::new(dialect), run.trial.bytes()).output,
                output,
            )
        });
        hunt.concluded(self.dialect, self.skipped)
    }
}
