//! Every sentence for people, in English and in Traditional Chinese, in files of Fluent's syntax.
//!
//! A catalogue is parsed when its first message is needed, so a strict session never pays for one. Only
//! a front end chooses the language; the library always speaks English.

mod catalogue;

use std::fmt::Display;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use catalogue::Catalogue;

/// The message `id`, which has no arguments.
macro_rules! text {
    ($id:literal) => {
        $crate::messages::text($id)
    };
}

/// The message `id`, with arguments that are named as in `format!`.
macro_rules! say {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::messages::format($id, &[$((stringify!($name), &say!(@value $name $($value)?) as &dyn std::fmt::Display)),*])
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Locale {
    English,
    Chinese,
}

static IS_CHINESE: AtomicBool = AtomicBool::new(false);

impl Locale {
    /// The locale for a tag such as `zh-TW`, `zh_TW.UTF-8` or `en-US`, if we have its language.
    pub fn of_tag(tag: &str) -> Option<Self> {
        let tag = tag.to_ascii_lowercase();
        let mut parts = tag.split(['-', '_', '.']);
        match parts.next()? {
            "en" => Some(Self::English),
            "zh" => parts
                .next()
                .is_none_or(|part| ["tw", "hant", "hk", "mo"].contains(&part))
                .then_some(Self::Chinese),
            _ => None,
        }
    }

    /// Chooses the language of the whole process.
    pub fn choose(self) {
        IS_CHINESE.store(self == Self::Chinese, Ordering::Relaxed);
    }

    /// The result of `work` while this language is chosen.
    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let usual = Self::chosen();
        self.choose();
        let result = work();
        usual.choose();
        result
    }

    pub fn tag(self) -> &'static str {
        if self == Self::Chinese { "zh-TW" } else { "en" }
    }

    pub fn chosen() -> Self {
        if IS_CHINESE.load(Ordering::Relaxed) { Self::Chinese } else { Self::English }
    }

    fn catalogue(self) -> &'static Catalogue {
        static ENGLISH: LazyLock<Catalogue> = LazyLock::new(|| {
            catalogue::parse(&[
                include_str!("en/reports.ftl"),
                include_str!("en/tools.ftl"),
                include_str!("en/rules.ftl"),
            ])
        });
        static CHINESE: LazyLock<Catalogue> = LazyLock::new(|| {
            let help = if cfg!(feature = "cli") { include_str!("zh-TW/help.ftl") } else { "" };
            catalogue::parse(&[
                include_str!("zh-TW/reports.ftl"),
                include_str!("zh-TW/tools.ftl"),
                include_str!("zh-TW/rules.ftl"),
                help,
            ])
        });
        if self == Self::Chinese { &CHINESE } else { &ENGLISH }
    }
}

/// `id` may name an attribute, as in `rule-banner.check`.
pub(crate) fn find(id: &str) -> Option<&'static str> {
    Locale::chosen().catalogue().get(id).map(String::as_str)
}

pub(crate) fn in_each_language(id: &str) -> impl Iterator<Item = &'static str> + use<> {
    [Locale::English, Locale::Chinese]
        .map(|locale| locale.catalogue().get(id).map(String::as_str))
        .into_iter()
        .flatten()
}

pub(crate) fn text(id: &str) -> &'static str {
    // The page has no flags, so a sentence that names one has other words for it.
    let for_page = cfg!(target_family = "wasm").then(|| find(&format!("{id}.page"))).flatten();
    for_page.or_else(|| find(id)).unwrap_or_else(|| panic!("no message {id}"))
}

pub(crate) fn format(id: &str, arguments: &[(&str, &dyn Display)]) -> String {
    catalogue::fill(text(id), arguments)
}

/// The message `id` about `count` things. English has other words for one.
pub(crate) fn plural(id: &str, count: usize) -> String {
    let singular = (count == 1).then(|| find(&format!("{id}.one"))).flatten();
    singular.map_or_else(|| format(id, &[("count", &count)]), String::from)
}

#[cfg(test)]
mod tests;
