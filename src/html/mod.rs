//! Lays out results as HTML files that load nothing. `maud` escapes all text that is put into them.

pub(crate) mod class;
pub(crate) mod feedback;
pub(crate) mod report;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::messages::Locale;
use crate::report::visible;

/// Even a mistake of ours could then neither run a script nor request anything.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";

fn document(title: &str, body: &Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(Locale::chosen().tag()) {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (visible(title)) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main { h1 { (visible(title)) } (body) } }
        }
    };
    page.into_string()
}

/// A message, with what it has between backquotes as code.
fn sentence(text: &str) -> Markup {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    html! {
        @for (index, part) in text.split(|one| one == '`' && is_paired).enumerate() {
            @if index % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}
