//! A class at a glance, for the assistant.

use maud::{Markup, html};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::{document, sentence};
use crate::judge::grade::{Book, Class, Column, Submission};
use crate::report::visible;
use crate::text::class::{SHOWN_RULES, doubts, incomplete};
use crate::text::recipe::named;

/// `has_feedback` says whether the submission of a name has a page.
pub(crate) fn page(
    class: &Class,
    book: &Book,
    remarks: &[String],
    has_feedback: &dyn Fn(&str) -> bool,
) -> String {
    let name = |submission: &Submission| {
        let address =
            format!("feedback/{}.html", utf8_percent_encode(&submission.name, NON_ALPHANUMERIC));
        html! { a href=[has_feedback(&submission.name).then_some(address)] { (visible(&submission.name)) } }
    };
    let concerns =
        |one: &Submission| Vec::from_iter(one.reason.clone().into_iter().chain(doubts(class, one)));
    let concerned: Vec<_> =
        class.submissions.iter().filter(|one| !concerns(one).is_empty()).collect();
    let body = html! {
        @if let Some(remark) = incomplete(class) { p.fail { (remark) } }
        p { (sentence(text!("html-class-private"))) }
        @for remark in remarks { p { (sentence(remark)) } }
        @if !class.strays.is_empty() { p { (say!("class-strays", files = named(&class.strays))) } }
        @if !concerned.is_empty() {
            h2 { (text!("html-class-concerns")) }
            ul { @for one in concerned { li { (name(one)) ": " (sentence(&concerns(one).join(" "))) } } }
        }
        h2 { (text!("html-problems")) }
        p { (text!("html-class-legend")) }
        div.wide { (scores(class, book, &name)) }
        (rules(class))
        h2 { (text!("html-class-builds")) }
        div.wide { table { @for one in &class.submissions {
            tr {
                td { (name(one)) }
                td { (named(&one.files)) @for note in &one.notes { div.faint { (sentence(note)) } } }
                td { (visible(one.compiler.as_deref().unwrap_or_default())) }
            }
        } } }
    };
    document(text!("html-class-title"), &body)
}

fn scores(class: &Class, book: &Book, name: &dyn Fn(&Submission) -> Markup) -> Markup {
    let passing =
        |column: &Column| class.submissions.iter().filter(|one| column.is_passed_by(one)).count();
    html! {
        table.scores {
            tr {
                th { (text!("class-submission")) }
                @for column in &book.columns { th { (column.number) } }
                th { (text!("html-class-total")) }
            }
            @for one in &class.submissions {
                tr {
                    td { (name(one)) }
                    @for column in &book.columns { (cell(column, one)) }
                    th { @if !one.is_unjudged { (book.total(one)) } }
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

fn cell(column: &Column, submission: &Submission) -> Markup {
    html! {
        @match column.counts(submission) {
            _ if submission.is_unjudged => { td.skip { "?" } }
            (passed, all) if passed == all => { td.pass { "✓" } }
            (0, _) => { td.fail { "✗" } }
            (passed, all) => { td.part { (passed) "/" (all) } }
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
