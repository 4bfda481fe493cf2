//! A class at a glance, for the assistant.

use maud::{Markup, html};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{document, sentence};
use crate::judge::grade::{Absence, Book, Class, Column, Row, Standing};
use crate::report::visible;
use crate::text::class::{SHOWN_RULES, concerns, incomplete, of_rows, old_rows};
use crate::text::marks;
use crate::text::recipe::named;

/// What the page has besides the rows.
pub(crate) struct Overview<'a> {
    /// What suggests that the tests are at fault.
    pub suspicions: Vec<String>,
    pub remarks: Vec<String>,
    pub strays: &'a [String],
    /// For the name of a row.
    pub links: &'a dyn Fn(&str) -> Links,
}

/// The pages that one student has.
pub(crate) struct Links {
    pub has_feedback: bool,
    pub has_appeal: bool,
}

fn address(folder: &str, name: &str) -> String {
    format!("{folder}/{}.html", utf8_percent_encode(name, NON_ALPHANUMERIC))
}

impl Overview<'_> {
    fn name(&self, name: &str) -> Markup {
        let address = (self.links)(name).has_feedback.then(|| address("feedback", name));
        html! { a href=[address] { (visible(name)) } }
    }
}

pub(crate) fn page(rows: &[Row], book: &Book, overview: &Overview) -> String {
    let Overview { suspicions, remarks, strays, .. } = overview;
    let (class, name) = (&of_rows(rows), |name: &str| overview.name(name));
    let (absent, present): (Vec<_>, Vec<_>) =
        rows.iter().partition(|row| row.standing == Standing::Absent(Absence::Nothing));
    let absent: Vec<_> = absent.iter().map(|row| (row.name.clone(), Absence::Nothing)).collect();
    let concerned = present.into_iter().map(|row| (row, concerns(class, row).join(" ")));
    let concerned: Vec<_> = concerned.filter(|(_, said)| !said.is_empty()).collect();
    let waiting = rows.iter().filter(|row| row.standing == Standing::Waiting);
    let waiting =
        Class { ungraded: waiting.map(|row| row.name.clone()).collect(), ..Class::default() };
    let body = html! {
        @for remark in incomplete(&waiting).into_iter().chain(old_rows(rows)) { p.fail { (remark) } }
        p.faint { (sentence(text!("html-class-private"))) }
        @if !suspicions.is_empty() {
            h2 { (text!("html-class-suspicions")) }
            ul { @for said in suspicions { li { (sentence(said)) } } }
        }
        @if !concerned.is_empty() || !absent.is_empty() {
            h2 { (text!("html-class-concerns")) }
            ul {
                @for (row, said) in concerned { li { (name(&row.name)) ": " (sentence(&said)) } }
                @for said in marks::absent(&absent) { li { (said) } }
            }
        }
        h2 { (text!("html-class-marks")) }
        p { (say!("html-class-legend", full = book.full())) }
        div.wide { (scores(rows, book, overview)) }
        @for row in rows.iter().filter(|row| !row.adjustments.is_empty()) {
            p { "* " (name(&row.name)) ": " (marks::adjustments(row).join(" ")) }
        }
        @for remark in remarks { p { (sentence(remark)) } }
        @if !strays.is_empty() { p { (say!("class-strays", files = named(strays))) } }
        (rules(class))
        h2 { (text!("html-class-builds")) }
        div.wide { table { @for one in &class.submissions {
            tr {
                td { (name(&one.name)) }
                td { (named(&one.files)) @for note in &one.notes { div.faint { (sentence(note)) } } }
                td { (visible(one.compiler.as_deref().unwrap_or_default())) }
            }
        } } }
    };
    document(text!("html-class-title"), &body)
}

/// The total stands next to the name, so it is in view however many problems follow.
fn scores(rows: &[Row], book: &Book, overview: &Overview) -> Markup {
    let has_grades = rows.iter().any(|row| row.grade.is_some());
    let passing = |column: &Column| {
        rows.iter().filter_map(Row::current).filter(|one| column.is_passed_by(one)).count()
    };
    html! {
        table.scores {
            tr {
                th { (text!("class-submission")) }
                th { (text!("html-class-total")) }
                @if has_grades { th { "Moodle" } }
                @for column in &book.columns { th { (column.number) } }
                th { (text!("html-class-hidden")) }
            }
            @for row in rows {
                tr {
                    td { (overview.name(&row.name)) }
                    th.faint[row.is_old()] {
                        @if let Some(total) = row.total { (total) }
                        @if !row.adjustments.is_empty() { "*" }
                        @if row.is_old() { " " (text!("html-class-old")) }
                    }
                    @if has_grades { td { @if let Some(grade) = row.grade { (grade.points) } } }
                    @for column in &book.columns { (cell(column, row)) }
                    td { @if (overview.links)(&row.name).has_appeal {
                        a href=(address("appeals", &row.name)) { (text!("html-class-appeal")) }
                    } }
                }
            }
            tr {
                th colspan=(2 + usize::from(has_grades)) { (text!("class-passed")) }
                @for column in &book.columns { th { (passing(column)) } }
                th {}
            }
        }
    }
}

fn cell(column: &Column, row: &Row) -> Markup {
    let old = row.mark.as_ref().and_then(|mark| mark.of(column.number));
    html! {
        @match row.current().map(|submission| column.counts(submission)) {
            None => { td.skip.faint { @if let Some(points) = old { (points) } @else { "?" } } }
            Some((passed, all)) if passed == all => { td.pass { "✓" } }
            Some((0, _)) => { td.fail { "✗" } }
            Some((passed, all)) => { td.part { (passed) "/" (all) } }
        }
    }
}

fn rules(class: &Class) -> Markup {
    let broken = class.broken_rules();
    html! {
        @if !broken.is_empty() {
            h2 { (text!("html-class-bugs")) }
            div.wide { table { @for &(rule, count) in broken.iter().take(SHOWN_RULES) {
                tr {
                    td.count { meter value=(count) max=(class.submissions.len()) {} " " (count) }
                    td { code { (rule.id()) } ": " (sentence(rule.statement())) }
                }
            } } }
        }
    }
}
