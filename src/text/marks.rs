//! What is said of the marks of a class before they go out.

use super::recipe::named;
use crate::judge::grade::{Absence, Adjustment, Effect, Row, Suspicion};
use crate::report::visible;

pub(crate) fn suspicion(suspicion: &Suspicion) -> String {
    match suspicion {
        Suspicion::NobodyPasses(tests) => say!("suspicion-nobody-passes", names = named(tests)),
        Suspicion::OtherAnswer(tests) => say!("suspicion-other-answer", names = named(tests)),
        Suspicion::Public(tests) => say!("suspicion-public", names = named(tests)),
        Suspicion::CostlyRule { rule, count, all } => {
            say!("suspicion-rule", count, all, id = rule.id(), statement = rule.statement())
        }
    }
}

/// What the tests gave, and then each adjustment, if there is any.
pub(crate) fn adjustments(row: &Row) -> Vec<String> {
    let sentence = |Adjustment { effect, reason }: &Adjustment| {
        let reason = visible(reason);
        match effect {
            Effect::Add(amount) => say!("adjustment-change", change = format!("+{amount}"), reason),
            Effect::Subtract(amount) => {
                say!("adjustment-change", change = format!("-{amount}"), reason)
            }
            Effect::Total(total) => say!("adjustment-total", total, reason),
        }
    };
    let mark = row.mark.as_ref().filter(|_| !row.adjustments.is_empty());
    let earned = mark.map(|mark| say!("adjustment-before", total = mark.total()));
    earned.into_iter().chain(row.adjustments.iter().map(sentence)).collect()
}

/// A sentence for each kind of absence that these students have.
pub(crate) fn absent(students: &[(String, Absence)]) -> Vec<String> {
    let names = |kind| {
        let own = students.iter().filter(|&&(_, absence)| absence == kind);
        let names: Vec<_> = own.map(|(name, _)| name.clone()).collect();
        (!names.is_empty()).then(|| named(&names))
    };
    let nothing = names(Absence::Nothing).map(|names| say!("class-absent-rows", names));
    let only_text = names(Absence::OnlyText).map(|names| say!("class-only-text-rows", names));
    nothing.into_iter().chain(only_text).collect()
}

/// How many grades the column `title` of the worksheet gets, and whose marks have no row there.
pub(crate) fn worksheet(rows: &[Row], title: &str) -> Vec<String> {
    let count = rows.iter().filter(|row| row.grade.is_some()).count();
    let unlisted = rows.iter().filter(|row| row.final_total().is_some() && row.grade.is_none());
    let unlisted: Vec<_> = unlisted.map(|row| row.name.clone()).collect();
    let unlisted =
        (!unlisted.is_empty()).then(|| say!("worksheet-unlisted", names = named(&unlisted)));
    let filled = say!("worksheet-filled", count, all = rows.len(), title = visible(title));
    [filled].into_iter().chain(unlisted).collect()
}
