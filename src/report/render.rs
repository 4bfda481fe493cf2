//! Reports as text, drawn by miette.

use std::fmt::{self, Display};

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode,
    ThemeCharacters, ThemeStyles,
};

use super::excerpt::Excerpt;
use super::{Report, trace};
use crate::error::Error;
use crate::source::{Source, SourceId};

const WIDTH: usize = 100;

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
}

impl<'a> Renderer<'a> {
    pub fn new(program: &'a Source, color: Color) -> Self {
        Self { program, data: program, color }
    }

    /// For a script, whose `read` has a source of its own.
    pub fn with_data(self, data: &'a Source) -> Self {
        Self { data, ..self }
    }

    pub(super) fn source(&self, id: SourceId) -> &'a Source {
        match id {
            SourceId::Program => self.program,
            SourceId::Data => self.data,
        }
    }

    /// The report of `error`, with the calls that led to it.
    pub fn error(&self, error: &Error) -> String {
        let trace = &error.details().trace;
        self.report(&trace::with_procedure(Report::of(error), trace, self))
            + &trace::lines(trace, self)
    }

    pub fn report(&self, report: &Report) -> String {
        let styles = match self.color {
            Color::Off => ThemeStyles::none(),
            Color::On => ThemeStyles::ansi(),
        };
        let handler = GraphicalReportHandler::new_themed(GraphicalTheme {
            characters: ThemeCharacters::unicode(),
            styles,
        })
        .with_width(WIDTH)
        .with_context_lines(0)
        .with_links(false);
        let excerpt = Excerpt::new(&report.labels, |id| self.source(id));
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

    fn help<'a>(&'a self) -> Option<Box<dyn Display + 'a>> {
        Some(Box::new(visible(self.report.help.as_ref()?)))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpt)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpt.labels.iter().cloned()))
    }
}
