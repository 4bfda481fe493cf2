//! The functions that the web page calls. `web/build` derives their TypeScript types from the ones here.
//!
//! The page has no rule of its own, so even the colours of tokens come from here.

mod editing;
mod findings;
mod inside;
mod pasted;
mod places;
mod rules;
mod run;
mod stepper;

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::{JsError, wasm_bindgen};

use crate::judge::grade::gbk_report;
use crate::language::Dialect;
use crate::messages::Locale;
use crate::session::{Config, Mode};
use crate::source::{Encoding, Source, decode_all};

/// A browser's stack is small and cannot grow, and its tab may be ended if it takes much memory.
const MAX_NESTING: usize = 400;
const MAX_DEPTH: usize = 2_000_000;
const MAX_MEMORY: usize = 256 << 20;
const MAX_TIME: Duration = Duration::from_secs(20);

/// What a function gives to the page.
type Reply<T> = Result<Ts<T>, JsError>;

fn reply<T: Tsify + Serialize>(value: T) -> Reply<T> {
    Ok(Ts::from_rust(&value)?)
}

#[derive(Clone, Copy, Serialize, Deserialize, Tsify)]
pub enum Project {
    #[serde(rename = "1")]
    First,
    #[serde(rename = "1-2017")]
    FirstOf2017,
    #[serde(rename = "2")]
    Second,
    #[serde(rename = "3")]
    Third,
    #[serde(rename = "4")]
    Fourth,
    #[serde(rename = "full")]
    Full,
}

impl From<Dialect> for Project {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Project1 => Self::First,
            Dialect::Project1Of2017 => Self::FirstOf2017,
            Dialect::Project2 => Self::Second,
            Dialect::Project3 => Self::Third,
            Dialect::Project4 => Self::Fourth,
            Dialect::Full => Self::Full,
        }
    }
}

fn dialect(project: &Ts<Project>) -> Result<Dialect, JsError> {
    Ok(match project.to_rust()? {
        Project::First => Dialect::Project1,
        Project::FirstOf2017 => Dialect::Project1Of2017,
        Project::Second => Dialect::Project2,
        Project::Third => Dialect::Project3,
        Project::Fourth => Dialect::Project4,
        Project::Full => Dialect::Full,
    })
}

fn config(dialect: Dialect) -> Config {
    let config = Config::new(dialect).mode(Mode::Friendly).encoding(Encoding::Utf8).name("editor");
    config.max_nesting(MAX_NESTING).max_depth(MAX_DEPTH).max_memory(MAX_MEMORY).timeout(MAX_TIME)
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Decoded {
    text: String,
    /// Whether it was in Big5, in which Chinese strings have another order than here.
    was_big5: bool,
}

/// The text of a file in any encoding that the command line takes.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Reply<Decoded> {
    let plain = decode_all(bytes, Encoding::Auto);
    let mut text =
        gbk_report(&plain).unwrap_or_else(|| Source::whole("", &plain, Encoding::Auto).unicode());
    // A file may have got a second byte-order mark from an editor that took the first for text.
    text = text.trim_start_matches('\u{feff}').into();
    // A source ends its last line, but the exact length of an output tells of a lost buffer.
    if text.ends_with('\n') && !plain.ends_with(b"\n") {
        text.pop();
    }
    reply(Decoded { text, was_big5: str::from_utf8(&plain).is_err() })
}

/// Chooses the language of all later sentences.
#[wasm_bindgen]
pub fn speak(tag: &str) {
    Locale::of_tag(tag).unwrap_or(Locale::English).choose();
}
