//! Every sentence for people, in English and in Traditional Chinese, as Fluent messages.
//!
//! A catalogue is parsed when its first message is needed, so a strict session never pays for one. Only
//! a front end chooses the language; the library always speaks English.

use std::borrow::Cow;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

/// The message `id`, which has no arguments.
macro_rules! text {
    ($id:literal) => {
        $crate::messages::text($id)
    };
}

/// The message `id`, with arguments that are named as in `format!`.
macro_rules! say {
    ($id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::messages::format($id, [$((stringify!($name), say!(@value $name $($value)?).to_string().into())),*])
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

type Bundle = FluentBundle<FluentResource>;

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

    pub fn chosen() -> Self {
        if IS_CHINESE.load(Ordering::Relaxed) { Self::Chinese } else { Self::English }
    }

    fn catalogues(self) -> (&'static str, [&'static str; 3]) {
        match self {
            Self::English => (
                "en",
                [
                    include_str!("en/reports.ftl"),
                    include_str!("en/tools.ftl"),
                    include_str!("en/rules.ftl"),
                ],
            ),
            Self::Chinese => (
                "zh-TW",
                [
                    include_str!("zh-TW/reports.ftl"),
                    include_str!("zh-TW/tools.ftl"),
                    include_str!("zh-TW/rules.ftl"),
                ],
            ),
        }
    }

    fn load(self) -> Bundle {
        let (tag, catalogues) = self.catalogues();
        let mut bundle = Bundle::new_concurrent(vec![tag.parse().expect("the tag is well formed")]);
        // A terminal would show the marks that isolate an argument's direction.
        bundle.set_use_isolating(false);
        let is_translated = cfg!(feature = "cli") && self == Self::Chinese;
        let help = if is_translated { include_str!("zh-TW/help.ftl") } else { "" };
        let resource = FluentResource::try_new(catalogues.concat() + help)
            .expect("a test parses each catalogue");
        bundle.add_resource(resource).expect("a test finds any repeated id");
        bundle
    }

    fn bundle(self) -> &'static Bundle {
        static ENGLISH: LazyLock<Bundle> = LazyLock::new(|| Locale::English.load());
        static CHINESE: LazyLock<Bundle> = LazyLock::new(|| Locale::Chinese.load());
        if self == Self::Chinese { &CHINESE } else { &ENGLISH }
    }
}

/// `id` may name an attribute, as in `rule-banner.check`.
fn look_up(id: &str, arguments: Option<&FluentArgs>) -> Cow<'static, str> {
    let bundle = Locale::chosen().bundle();
    let (name, attribute) =
        id.split_once('.').map_or((id, None), |(name, attribute)| (name, Some(attribute)));
    let pattern = bundle.get_message(name).and_then(|message| match attribute {
        Some(attribute) => Some(message.get_attribute(attribute)?.value()),
        // The page has no flags, so a sentence that names one has other words for it.
        None => (message.get_attribute("page").filter(|_| cfg!(target_family = "wasm")))
            .map_or(message.value(), |page| Some(page.value())),
    });
    bundle.format_pattern(
        pattern.unwrap_or_else(|| panic!("no message {id}")),
        arguments,
        &mut Vec::new(),
    )
}

/// Whether the chosen language has the message `id`.
#[cfg(feature = "cli")]
pub(crate) fn has(id: &str) -> bool {
    Locale::chosen().bundle().has_message(id)
}

pub(crate) fn text(id: &str) -> &'static str {
    match look_up(id, None) {
        Cow::Borrowed(text) => text,
        Cow::Owned(_) => unreachable!("{id} is not one line of plain text"),
    }
}

pub(crate) fn format<const N: usize>(id: &str, arguments: [(&str, FluentValue); N]) -> String {
    look_up(id, Some(&arguments.into_iter().collect())).into_owned()
}

#[cfg(test)]
mod tests;
