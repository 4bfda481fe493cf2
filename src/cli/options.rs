//! Flags that several commands share, and the settings that they make.
//!
//! The groups have no doc comments: clap would show one in place of the command's own description.

use std::io::{self, IsTerminal, stderr, stdout};
use std::num::NonZeroUsize;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, ValueEnum};
use rayon::ThreadPoolBuilder;

use crate::language::{Dialect, Limits};
use crate::messages::Locale;
use crate::report::Color;
use crate::session::{Config, Destination, Mode};
use crate::source::Encoding;

#[derive(Args)]
pub(super) struct Language {
    /// The course project whose rules apply [default: the full language]
    #[arg(long, value_name = "P", value_parser = project())]
    pub project: Option<Dialect>,
    #[command(flatten)]
    pub text: Text,
}

#[derive(Args)]
pub(super) struct Text {
    /// The encoding of the input, if the guess is wrong
    #[arg(long, value_name = "NAME", value_parser = encoding(), ignore_case = true)]
    encoding: Option<Encoding>,
    #[command(flatten)]
    coloring: Coloring,
    /// The deepest nesting of input and of code given to `eval`
    #[arg(long, value_name = "LEVELS", default_value_t = Limits::default().nesting, help_heading = "Limits")]
    max_nesting: usize,
}

#[derive(Args)]
pub(super) struct Coloring {
    /// When to colour reports; `auto` honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Args)]
pub(super) struct Jobs {
    /// How many programs to run at once [default: one for each processor]
    #[arg(long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Args)]
pub(super) struct Running {
    /// Write only what the grader expects [default unless stderr is a terminal]
    #[arg(long, conflicts_with = "friendly")]
    strict: bool,
    /// Also explain each error on stderr
    #[arg(long)]
    friendly: bool,
    /// The most calls in progress
    #[arg(long, value_name = "CALLS", default_value_t = Limits::default().depth, help_heading = "Limits")]
    max_depth: usize,
    /// The most memory, such as 512M or 2G [default: 1G]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Limits")]
    max_memory: Option<usize>,
    /// The most time for one top-level form, such as 2 or 500ms [default: none]
    #[arg(long, value_name = "SECONDS", value_parser = duration, help_heading = "Limits")]
    timeout: Option<Duration>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    /// For people
    Text,
    /// One JSON document on stdout
    Json,
}

impl Language {
    pub fn config(&self, reports_to: &impl IsTerminal) -> Config {
        Config { dialect: self.project.unwrap_or_default(), ..self.text.config(reports_to) }
    }
}

impl Text {
    /// Friendly settings for the full language.
    pub fn config(&self, reports_to: &impl IsTerminal) -> Config {
        let color = self.coloring.on(reports_to);
        let destination =
            if stdout().is_terminal() { Destination::Terminal } else { Destination::Stream };
        Config {
            color,
            destination,
            width: terminal_width().filter(|_| reports_to.is_terminal()),
            ..Config::default()
        }
        .mode(Mode::Friendly)
        .encoding(self.encoding.unwrap_or_default())
        .max_nesting(self.max_nesting)
    }
}

impl Coloring {
    pub fn on(&self, stream: &impl IsTerminal) -> Color {
        let variable = |name| std::env::var_os(name).unwrap_or_default();
        let welcome = || {
            stream.is_terminal() && variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
        };
        match self.color {
            ColorChoice::Always => Color::On,
            ColorChoice::Auto if welcome() => Color::On,
            _ => Color::Off,
        }
    }
}

impl Jobs {
    /// All parallel work shares these threads, however it nests.
    pub fn start(&self) -> io::Result<()> {
        let threads = self.jobs.map_or(0, NonZeroUsize::get);
        ThreadPoolBuilder::new().num_threads(threads).build_global().map_err(io::Error::other)
    }
}

impl Running {
    pub fn config(&self, language: &Language) -> Config {
        let friendly = self.friendly || (!self.strict && stderr().is_terminal());
        let config = language
            .config(&stderr())
            .mode(if friendly { Mode::Friendly } else { Mode::Strict })
            .max_depth(self.max_depth)
            .max_memory(self.max_memory.unwrap_or(Limits::default().memory));
        self.timeout.into_iter().fold(config, Config::timeout)
    }
}

pub(super) fn locale(tag: &str) -> Result<Locale, &'static str> {
    Locale::of_tag(tag).ok_or_else(|| text!("usage-language"))
}

/// What goes to a file or a program does not depend on the system's locale.
pub(super) fn usual_locale() -> Option<Locale> {
    let chosen = std::env::var("OURSCHEME_LANG").ok().filter(|tag| !tag.is_empty());
    Locale::of_tag(&chosen.or_else(|| stderr().is_terminal().then(sys_locale::get_locale)?)?)
}

pub(super) fn terminal_width() -> Option<usize> {
    terminal_size::terminal_size().map(|(width, _)| width.0.into())
}

pub(super) fn project() -> impl TypedValueParser<Value = Dialect> {
    PossibleValuesParser::new(Dialect::PROJECTS.into_iter().filter_map(Dialect::flag)).map(|flag| {
        Dialect::PROJECTS
            .into_iter()
            .find(|dialect| dialect.flag() == Some(&flag))
            .unwrap_or_default()
    })
}

fn encoding() -> impl TypedValueParser<Value = Encoding> {
    use clap::builder::PossibleValue;
    const NAMES: [(&str, &[&str], Encoding); 5] = [
        ("auto", &[], Encoding::Auto),
        ("utf-8", &["utf8"], Encoding::Utf8),
        ("big5", &["cp950", "big-5"], Encoding::Big5),
        ("utf-16le", &["utf16le", "utf-16", "utf16"], Encoding::Utf16Le),
        ("utf-16be", &["utf16be"], Encoding::Utf16Be),
    ];
    PossibleValuesParser::new(
        NAMES.map(|(name, aliases, _)| PossibleValue::new(name).aliases(aliases)),
    )
    .map(|given| {
        let given = given.to_ascii_lowercase();
        let named = NAMES
            .into_iter()
            .find(|(name, aliases, _)| *name == given || aliases.contains(&given.as_str()));
        named.map(|(.., encoding)| encoding).unwrap_or_default()
    })
}

/// A number, and the unit after it in lower case.
fn quantity(text: &str) -> Option<(f64, String)> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    Some((number.trim().parse().ok()?, unit.to_ascii_lowercase()))
}

pub(super) fn size(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text).and_then(|(number, unit)| {
        let power = ["", "k", "m", "g", "t"]
            .iter()
            .position(|&prefix| prefix == unit.trim_end_matches(['i', 'b']))?;
        Some((number * 1024_f64.powi(power as i32)) as usize)
    });
    match bytes {
        None => Err(text!("usage-size")),
        Some(bytes) if bytes < Config::MIN_MEMORY => Err(text!("usage-least-size")),
        Some(bytes) => Ok(bytes),
    }
}

pub(super) fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text).and_then(|(number, unit)| match unit.as_str() {
        "ms" => Some(number / 1000.0),
        "" | "s" => Some(number),
        "m" => Some(number * 60.0),
        _ => None,
    });
    seconds
        .filter(|&seconds| seconds > 0.0 && seconds < 1e9)
        .map(Duration::from_secs_f64)
        .ok_or_else(|| text!("usage-time"))
}
