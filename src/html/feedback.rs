//! The page that one student of a class gets.

use maud::{PreEscaped, html};

use super::document;
use crate::judge::grade::{Book, Row};
use crate::text::marks;

/// It starts with the mark. `details` is the body of the student's report.
pub(crate) fn page(row: &Row, book: &Book, details: &str) -> String {
    let (total, full) = (row.total.unwrap_or_default(), book.full());
    let body = html! {
        p.mark {
            @match row.grade {
                Some(own) => (say!("html-mark-scaled", grade = own.points, maximum = own.maximum, total, full)),
                None => (say!("html-mark", total, full)),
            }
        }
        @if let Some(mark) = row.current().and(row.mark.as_ref()) {
            ol.problems { @for column in &book.columns {
                @let earned = mark.of(column.number).unwrap_or_default();
                li class=(if earned == column.points { "pass" } else { "fail" }) {
                    b { (column.number) } (earned) "/" (column.points)
                }
            } }
            p.faint { (text!("html-points-legend")) }
        }
        @for sentence in marks::adjustments(row) { p { (sentence) } }
        p { (say!("html-date", time = row.time)) }
        (PreEscaped(details))
    };
    document(&say!("html-title", name = row.name), &body)
}
