//! Reads `adjustments.csv`. That file is the assistant's, and is never written.

use std::collections::BTreeMap;
use std::io;
use std::path::Path;

use super::moodle::Assignment;
use super::table::{Table, Titles};
use crate::files::{entries, file_name, refusal};
use crate::judge::grade::{Adjustment, Effect, Points};
use crate::report::visible;
use crate::text::recipe::named;

const FILE: &str = "adjustments.csv";
const STUDENT: Titles = &["student", "submission", "學生"];
const CHANGE: Titles = &["change", "加減"];
const TOTAL: Titles = &["total", "總分"];
const REASON: Titles = &["reason", "原因"];

/// For the name of a row, in the order of the file.
pub(super) type Adjustments = BTreeMap<String, Vec<Adjustment>>;

/// Those in `folder`, for the rows of these `names` and tests that give `full` points.
pub(super) fn read(
    folder: &Path,
    names: &[&str],
    assignment: &Assignment,
    full: Points,
) -> io::Result<Adjustments> {
    let (path, mut all) = (folder.join(FILE), Adjustments::new());
    if !path.exists() {
        // Excel and Notepad like to add an extension of their own.
        let mut others = entries(folder)?.into_iter();
        let misnamed = others.find(|own| file_name(own).to_lowercase().starts_with("adjustments."));
        return misnamed
            .map_or(Ok(all), |other| Err(refusal(&other, text!("adjustment-misnamed"))));
    }
    let table = Table::read(&path, STUDENT)?;
    if table.titles.is_empty() {
        return Ok(all);
    }
    let [student, reason] = [table.column(STUDENT)?, table.column(REASON)?].map(Some);
    let [change, total] = [CHANGE, TOTAL].map(|titles| table.find(titles));
    change.or(total).ok_or_else(|| table.lack(CHANGE))?;
    for line in &table.rows {
        let cell = |column: Option<usize>| column.map_or("", |own| line.cells[own].trim());
        let fault = |why: String| table.fault(line, &why);
        let name = row_of(cell(student), names, assignment).map_err(fault)?;
        let effect = effect(cell(change), cell(total), full).map_err(fault)?;
        let reason = reason_of(cell(reason)).map_err(fault)?;
        all.entry(name.into()).or_default().push(Adjustment { effect, reason });
    }
    Ok(all)
}

/// The one row that `student` stands for. The grade book puts a `'` before some names.
fn row_of<'a>(
    student: &str,
    names: &[&'a str],
    assignment: &Assignment,
) -> Result<&'a str, String> {
    let wanted = student.strip_prefix('\'').unwrap_or(student).to_lowercase();
    let is_wanted = |word: &str| !wanted.is_empty() && word.trim().to_lowercase() == wanted;
    if let Some(name) = names.iter().find(|name| is_wanted(name)) {
        return Ok(name);
    }
    let is_meant = |name: &&str| assignment.aliases(name).iter().any(|alias| is_wanted(alias));
    let student = visible(student);
    match names.iter().copied().filter(is_meant).collect::<Vec<_>>()[..] {
        [name] => Ok(name),
        [] => Err(say!("adjustment-no-student", student)),
        ref several => {
            let names = named(&Vec::from_iter(several.iter().map(|&name| name.to_owned())));
            Err(say!("adjustment-several-students", student, names))
        }
    }
}

fn effect(change: &str, total: &str, full: Points) -> Result<Effect, String> {
    let (value, effect) = match (change, total) {
        ("", "") => return Err(text!("adjustment-change-or-total").into()),
        (_, "") => (change, Effect::of_change(change)),
        ("", _) => (total, Points::of_cell(total).map(Effect::Total)),
        _ => return Err(text!("adjustment-change-or-total").into()),
    };
    let value = visible(value);
    match effect {
        Some(effect) if effect.fits(full) => Ok(effect),
        Some(_) => Err(say!("adjustment-too-large", value, full)),
        None => Err(say!("adjustment-no-number", value)),
    }
}

/// A quotation mark that is never closed would take the later rows into a reason, for one student to read.
fn reason_of(reason: &str) -> Result<String, String> {
    match reason.lines().count() {
        1 => Ok(reason.into()),
        _ => Err(text!("adjustment-no-reason").into()),
    }
}
