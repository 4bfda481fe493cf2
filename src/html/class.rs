//! A class at a glance, for the assistant.

use maud::{Markup, html};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{document, sentence};
use crate::judge::grade::{Book, Class, Column, Row, Standing};
use crate::report::visible;
use crate::text::class::{SHOWN_RULES, concerns, incomplete, of_rows, old_rows};
use crate::text::recipe::named;

/// `has_feedback` says whether the submission of a name has a page.
pub(crate) fn page(
    rows: &[Row],
    book: &Book,
    remarks: &[String],
    strays: &[String],
    has_feedback: &dyn Fn(&str) -> bool,
) -> String {
    let name = |name: &str| {
        let address = format!("feedback/{}.html", utf8_percent_encode(name, NON_ALPHANUMERIC));
        html! { a href=[has_feedback(name).then_some(address)] { (visible(name)) } }
    };
    let class = &of_rows(rows);
    let concerned = rows.iter().map(|row| (row, concerns(class, row).join(" ")));
    let concerned: Vec<_> = concerned.filter(|(_, said)| !said.is_empty()).collect();
    let waiting = rows.iter().filter(|row| row.standing == Standing::Waiting);
    let waiting =
        Class { ungraded: waiting.map(|row| row.name.clone()).collect(), ..Class::default() };
    let body = html! {
        @for remark in incomplete(&waiting).into_iter().chain(old_rows(rows)) { p.fail { (remark) } }
        p { (sentence(text!("html-class-private"))) }
        @for remark in remarks { p { (sentence(remark)) } }
        @if !strays.is_empty() { p { (say!("class-strays", files = named(strays))) } }
        @if !concerned.is_empty() {
            h2 { (text!("html-class-concerns")) }
            ul { @for (row, said) in concerned { li { (name(&row.name)) ": " (sentence(&said)) } } }
        }
        h2 { (text!("html-problems")) }
        p { (text!("html-class-legend")) }
        div.wide { (scores(rows, book, &name)) }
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

fn scores(rows: &[Row], book: &Book, name: &dyn Fn(&str) -> Markup) -> Markup {
    let passing = |column: &Column| {
        rows.iter().filter_map(Row::current).filter(|one| column.is_passed_by(one)).count()
    };
    html! {
        table.scores {
            tr {
                th { (text!("class-submission")) }
                @for column in &book.columns { th { (column.number) } }
                th { (text!("html-class-total")) }
            }
            @for row in rows {
                tr {
                    td { (name(&row.name)) }
                    @for column in &book.columns { (cell(column, row)) }
                    th.faint[row.is_old()] {
                        @if let Some(mark) = &row.mark { (mark.total()) }
                        @if row.is_old() { " " (text!("html-class-old")) }
                    }
                }
            }
            tr {
                th { (text!("class-passed")) }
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
