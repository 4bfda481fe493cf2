//! Reports as text, drawn by miette.

use std::fmt::{self, Display};

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode,
    ThemeCharacters, ThemeStyles,
};

use unicode_width::UnicodeWidthStr;

use super::excerpt::Excerpt;
use super::{Label, Report, trace, wrapping};
use crate::error::{Details, Error};
use crate::source::{Source, SourceId};

const WIDTH: usize = 100;
const NARROWEST: usize = 30;
/// The columns that miette needs before a line of source.
const GUTTER: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Color {
    #[default]
    Off,
    On,
}

impl Color {
    /// `text` in the style of the ANSI code `style`.
    pub fn paint(self, style: &str, text: &str) -> String {
        match self {
            Self::Off => text.to_owned(),
            Self::On => format!("\x1b[{style}m{text}\x1b[0m"),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Renderer<'a> {
    program: &'a Source,
    data: &'a Source,
    color: Color,
    /// Of the terminal, if the reports go to one.
    width: Option<usize>,
}

impl<'a> Renderer<'a> {
    pub fn new(program: &'a Source, color: Color) -> Self {
        Self { program, data: program, color, width: None }
    }

    /// For a script, whose `read` has a source of its own.
    pub fn with_data(self, data: &'a Source) -> Self {
        Self { data, ..self }
    }

    pub fn with_width(self, width: Option<usize>) -> Self {
        Self { width: width.map(|width| width.max(NARROWEST)), ..self }
    }

    pub(super) fn source(&self, id: SourceId) -> &'a Source {
        match id {
            SourceId::Program => self.program,
            SourceId::Data => self.data,
        }
    }

    /// The report of `error`, with the calls that led to it.
    pub fn error(&self, error: &Error) -> String {
        let Details { trace, span, .. } = error.details();
        let report = Report::in_source(error, self.source(span.source));
        self.report(&trace::with_procedure(report, trace, self)) + &self.calls(error)
    }

    /// The calls that led to `error`, as its report lists them.
    pub fn calls(&self, error: &Error) -> String {
        trace::lines(&error.details().trace, self)
    }

    pub fn report(&self, report: &Report) -> String {
        let plain = Self { color: Color::Off, ..*self };
        let is_too_wide = |width| plain.draw(report).lines().any(|line| line.width() > width);
        let mut text = if self.width.is_some_and(is_too_wide) {
            self.draw_with_legend(report)
        } else {
            self.draw(report)
        };
        text.extend(report.help.iter().map(|help| self.footer(text!("report-help"), help)));
        text.extend(report.note.iter().map(|note| self.footer(text!("report-note"), note)));
        text.extend(report.order.map(|rule| {
            self.footer(
                text!("report-order"),
                &say!("report-order-of", statement = rule.statement(), id = rule.id()),
            )
        }));
        text.extend(report.rule.map(|rule| {
            self.footer(text!("report-rule"), &format!("`ourscheme explain {}`", rule.id()))
        }));
        text
    }

    /// A line after the excerpt, which breaks only between words.
    pub(super) fn footer(&self, title: &str, text: &str) -> String {
        let options = wrapping(self.width.unwrap_or(WIDTH).min(WIDTH) - 9);
        let lines = textwrap::fill(&visible(text), options).replace('\n', "\n        ");
        format!(
            "{} {lines}\n",
            self.color.paint(
                "36",
                &format!("{}{title}", " ".repeat(7_usize.saturating_sub(title.width())))
            )
        )
    }

    /// A terminal would fold a long label across the lines of the others, so each becomes a number.
    fn draw_with_legend(&self, report: &Report) -> String {
        let numbered = || {
            (1..).zip(&report.labels).filter(|(_, label)| {
                self.source(label.span.source).locate(label.span.start).is_some()
            })
        };
        let labels = numbered()
            .map(|(number, label)| Label { span: label.span, text: format!("{number}:") });
        let drawn = self.draw(&Report { labels: labels.collect(), ..report.clone() });
        let legend = numbered().map(|(number, label)| (format!("{number}:"), label));
        // Of two labels that start together, only one is drawn.
        let shown = legend.filter(|(number, _)| {
            drawn.lines().any(|line| line.trim_end_matches("\x1b[0m").ends_with(number))
        });
        let legend: String =
            shown.map(|(number, label)| self.footer(&number, &label.text)).collect();
        drawn + &legend
    }

    /// The headline and the excerpt.
    fn draw(&self, report: &Report) -> String {
        let styles = match self.color {
            Color::Off => ThemeStyles::none(),
            Color::On => ThemeStyles::ansi(),
        };
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme {
            characters: ThemeCharacters::unicode(),
            styles,
        })
        .with_width(self.width.unwrap_or(WIDTH).min(WIDTH))
        .with_word_separator(wrapping(0).word_separator)
        .with_word_splitter(textwrap::WordSplitter::NoHyphenation)
        .with_context_lines(0)
        .with_links(false);
        let excerpt =
            Excerpt::new(&report.labels, self.width.map(|width| width - GUTTER - 5), |id| {
                self.source(id)
            });
        let mut text = String::new();
        // It fails only if the excerpt cannot find one of its own labels; what was drawn still helps.
        let _ = handler.render_report(&mut text, &Drawn { report, excerpt });
        // The empty line under the code would part the report from its plain line.
        text.replacen("\n\n", "\n", 1)
    }
}

/// `text` with a picture or an escape for each character that could act on a terminal.
pub(crate) fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\0'..='\x1f' => shown.extend(char::from_u32(0x2400 + u32::from(character))),
            '\x7f' => shown.push('␡'),
            '\u{80}'..='\u{9f}'
            | '\u{200b}'..='\u{200f}'
            | '\u{2028}'..='\u{202e}'
            | '\u{2066}'..='\u{2069}'
            | '\u{feff}' => {
                shown.extend(character.escape_unicode());
            }
            _ => shown.push(character),
        }
    }
    shown
}

struct Drawn<'a> {
    report: &'a Report,
    excerpt: Excerpt,
}

impl fmt::Debug for Drawn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.report.fmt(f)
    }
}

impl Display for Drawn<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&visible(&self.report.headline))
    }
}

impl std::error::Error for Drawn<'_> {}

impl Diagnostic for Drawn<'_> {
    fn code<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(self.report.code))
    }

    fn severity(&self) -> Option<Severity> {
        Some(self.report.severity)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels.iter().cloned()))
    }
}
