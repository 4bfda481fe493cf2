//! What `hunt` prints, piece by piece as it becomes known.

use super::hunt::{self as sentences, Unsettled};
use super::{finding, paragraph, place, recipe};
use crate::judge::Recipe;
use crate::judge::finding::Finding;
use crate::judge::hunt::{Extent, Hunt, Plan, Stop};
use crate::report::{Color, counted};

/// The most lines of a report that is not asked for in full, and how many of them are kept for its end.
const LINES: usize = 40;
const END: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Details {
    OneScreen,
    Full,
}

/// How the user gets the details of one finding.
pub(crate) enum Opening {
    /// By `--show` in this folder.
    Saved(String),
    /// By typing its number.
    Typed,
    Unsaved,
}

/// How to lay out a hunt.
pub(crate) struct Layout<'a> {
    pub plan: &'a Plan,
    pub unsettled: Unsettled,
    pub details: Details,
    pub opening: Opening,
    pub recipe: &'a Recipe,
    pub color: Color,
}

pub(crate) struct Screen<'a> {
    layout: &'a Layout<'a>,
    /// What it has given so far.
    has_head: bool,
    findings: usize,
    lines: usize,
}

fn paragraphs(sentences: impl IntoIterator<Item = String>) -> String {
    sentences.into_iter().map(|one| paragraph("", &one)).collect()
}

impl<'a> Screen<'a> {
    pub fn new(layout: &'a Layout<'a>) -> Self {
        Self { layout, has_head: false, findings: 0, lines: 0 }
    }

    /// The problems that pass and what has changed, unless that has been given.
    pub fn head(&mut self, hunt: &Hunt) -> String {
        if std::mem::replace(&mut self.has_head, true) {
            return String::new();
        }
        let Layout { plan, recipe, details, color, .. } = *self.layout;
        let build = if details == Details::Full {
            recipe::sentences(recipe)
        } else {
            recipe::notes(recipe)
        };
        let text = paragraphs(
            sentences::verdicts(hunt, plan, recipe.files.first()).into_iter().chain(build),
        );
        let text = text + "\n" + &sentences::table(&hunt.scores(), color);
        self.lines += text.lines().count();
        text
    }

    pub fn has_room(&self) -> bool {
        self.layout.details == Details::Full || self.findings < Extent::Screen.findings()
    }

    /// `shown`, after all that comes before it and has not been given.
    pub fn finding(&mut self, hunt: &Hunt, shown: &Finding) -> String {
        let (head, mut text) = (self.head(hunt), String::new());
        if self.findings == 0 {
            text = paragraphs(sentences::overview(hunt, self.layout.plan));
            text += if text.is_empty() { "" } else { "\n" };
        }
        let left = LINES.saturating_sub(END + self.lines + text.lines().count());
        let room = left / Extent::Screen.findings().saturating_sub(self.findings).max(1);
        text += &match self.layout.details {
            Details::OneScreen => finding::brief(shown, room.saturating_sub(1), self.layout.color),
            Details::Full => finding::in_full(shown, self.layout.color),
        };
        text += "\n";
        self.findings += 1;
        self.lines += text.lines().count();
        head + &text
    }

    /// All that has not been given. That the hunt is incomplete comes as early as it still can.
    pub fn rest(mut self, hunt: &Hunt) -> String {
        let Layout { plan, unsettled, details, .. } = *self.layout;
        let mut text = paragraphs(sentences::incomplete(hunt)) + &self.head(hunt);
        for shown in unsettled.select(hunt).skip(self.findings) {
            text.extend(self.has_room().then(|| self.finding(hunt, shown)));
        }
        text += paragraph("", &[sentences::all_clear(hunt), self.advice(hunt)].concat().join(" "))
            .trim_start();
        if hunt.unrepeatable > 0 {
            let answers = counted(hunt.unrepeatable, "wrong answer");
            text += &paragraph("", &say!("hunt-unrepeatable", answers));
        }
        text += &place::lack(hunt.lack);
        text.extend((details == Details::Full).then(|| sentences::method(hunt, plan, unsettled)));
        text
    }

    /// What to do next.
    fn advice(&self, hunt: &Hunt) -> Vec<String> {
        let Some(number) = hunt.findings.first().and_then(|finding| finding.number) else {
            return Vec::new();
        };
        let is_usable = !matches!(hunt.stop, Stop::Blocked | Stop::ShortLived);
        let has_problems =
            is_usable && self.layout.plan.problem.is_none() && !hunt.scores().is_empty();
        let advice = [
            sentences::next_step(hunt),
            (hunt.has_more() || self.findings < hunt.findings.len())
                .then(|| text!("hunt-more").into()),
            has_problems.then(|| text!("hunt-give-problem").into()),
            match &self.layout.opening {
                Opening::Saved(folder) => Some(say!("hunt-open-saved", folder, number)),
                Opening::Typed => Some(text!("hunt-open-typed").into()),
                Opening::Unsaved => None,
            },
        ];
        advice.into_iter().flatten().collect()
    }
}
