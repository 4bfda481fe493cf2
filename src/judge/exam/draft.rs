//! One test while it is being written: which exercise comes next, and in which layout.

use fastrand::Rng;
use fixedbitset::FixedBitSet;

use super::exercise::{Item, Variant};
use super::layout::{Style, restyled};
use super::subject::SubjectKind;
use super::syllabus::Row;
use super::topic::Topic;
use crate::judge::load;
use crate::judge::patterns::{Patterns, below};
use crate::language::Dialect;
use crate::oracle::{Amounts, Quantity};

/// An exercise is worth so many times less once the same test has it.
const REPEAT: f64 = 16.0;

/// Which items a test takes next. It goes through these in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    /// Those that add a new subject, and are otherwise at home.
    News,
    /// Those that add one, though they also have a subject of an earlier problem.
    MixedNews,
    /// Any that are at home, until it is as long as the course's test.
    Length,
}

pub(super) struct Draft<'a> {
    pub topic: Topic<'a>,
    /// Each is an item or a title, with what follows it on its line.
    pub parts: Vec<String>,
    answers: usize,
    bytes: usize,
    amounts: Amounts,
    covered: FixedBitSet,
    titles: Vec<&'static str>,
}

/// A variant, and for each of its items whether a test may have it.
pub(super) type Offer<'a> = (&'a Variant, Vec<bool>);

pub(super) fn offers<'a>(variants: &'a [Variant], topic: Topic) -> Vec<Offer<'a>> {
    variants.iter().map(|own| (own, own.admitted(&topic, |row| topic.admits(row)))).collect()
}

impl<'a> Draft<'a> {
    pub fn new(topic: Topic<'a>) -> Self {
        let (parts, amounts, covered, titles) = Default::default();
        Self { topic, parts, answers: 0, bytes: 0, amounts, covered, titles }
    }

    fn lacks(&self, row: Row) -> bool {
        self.topic.is_new(row) && !self.covered.contains(row.id)
    }

    fn has_news(&self, item: &Item) -> bool {
        item.rows.iter().any(|&row| self.lacks(row))
    }

    fn wants(&self, item: &Item, need: Need) -> bool {
        let is_at_home = || item.rows.iter().all(|&row| self.topic.is_at_home(row));
        match need {
            Need::News => self.has_news(item) && is_at_home(),
            Need::MixedNews => self.has_news(item),
            Need::Length => is_at_home(),
        }
    }

    /// Adds items of `offers` for as long as there is this `need`.
    pub fn fill<'b>(
        &mut self,
        need: Need,
        offers: &[Offer<'b>],
        words: &mut Patterns,
        random: &mut Rng,
    ) {
        let wanted = |draft: &Self, (variant, admitted): &Offer<'b>| {
            variant.items(admitted, |item| draft.wants(item, need))
        };
        let mut open = Vec::from_iter(offers.iter().map(|offer| (offer, wanted(self, offer))));
        while need != Need::Length || self.answers < self.topic.length().answers {
            let mut best: Option<(f64, _, _)> = None;
            for ((variant, _), items) in &open {
                let worth = self.worth(variant, items) * (1.0 + random.f64());
                if !items.is_empty() && best.is_none_or(|(most, ..)| worth > most) {
                    best = Some((worth, variant, items));
                }
            }
            let Some((_, variant, items)) = best else { break };
            self.add(variant, items, words, random);
            open.retain(|(_, items)| !items.is_empty());
            // What has been added is no news now, but it is still at home.
            if need != Need::Length {
                open.iter_mut().for_each(|(offer, items)| *items = wanted(self, offer));
            }
        }
    }

    /// Adds each rule and built-in that is still lacking, by the item with the fewest details of later problems.
    pub fn complete(&mut self, variants: &[Variant], words: &mut Patterns, random: &mut Rng) {
        let topic = self.topic;
        let mut offers = Vec::new();
        for variant in
            variants.iter().filter(|own| own.items.iter().any(|item| self.lacks_rule_of(item)))
        {
            let admitted = variant.admitted(&topic, |row| topic.tolerates(row));
            for item in variant.items.iter().filter(|item| self.lacks_rule_of(item)) {
                let items = variant.items(&admitted, |own| std::ptr::eq(own, item));
                let early: usize = items.iter().map(|own| self.early_rows(own)).sum();
                offers.extend(
                    (!items.is_empty()).then(|| ((early, random.u32(..)), variant, item, items)),
                );
            }
        }
        offers.sort_by_key(|offer| offer.0);
        for (_, variant, item, items) in offers {
            if self.lacks_rule_of(item) {
                self.add(variant, &items, words, random);
            }
        }
    }

    /// How many of its rows belong to later problems.
    fn early_rows(&self, item: &Item) -> usize {
        item.rows.iter().filter(|&&row| !self.topic.admits(row)).count()
    }

    fn lacks_rule_of(&self, item: &Item) -> bool {
        item.rows.iter().any(|&row| row.subject != SubjectKind::Detail && self.lacks(row))
    }

    fn worth(&self, variant: &Variant, items: &[&Item]) -> f64 {
        let is_own = variant.exercise.project == self.topic.syllabus.dialect;
        let gain = items.len() * (1 + usize::from(is_own));
        let repeats = self.titles.iter().filter(|&&title| title == variant.exercise.title).count();
        gain as f64 / (1 + variant.uses.get()).pow(2) as f64 / REPEAT.powi(repeats as i32)
    }

    /// Whether its forms are shorter than those of the course's test.
    fn lacks_bytes(&self) -> bool {
        let length = self.topic.length();
        self.bytes * length.answers <= self.answers * length.bytes
    }

    fn add(&mut self, variant: &Variant, items: &[&Item], words: &mut Patterns, random: &mut Rng) {
        let styles = if self.lacks_bytes() {
            [Style::Airy, Style::Airy, Style::Airy, Style::Spaced]
        } else {
            [Style::AsWritten, Style::AsWritten, Style::AsWritten, Style::Spaced]
        };
        let style = styles[below(styles.len(), random)];
        let is_about_layout = variant.exercise.project == Dialect::Project1;
        self.push(format!("\n;; {}\n", variant.exercise.title));
        for item in items {
            self.push(match restyled(&item.text, style).filter(|_| !is_about_layout) {
                Some(text) if text.contains('\n') => text + "\n\n",
                Some(text) => text + &words.draw("$after", random),
                None => item.text.clone(),
            });
            self.answers += item.turns.len();
            item.turns.iter().for_each(|&turn| self.amounts.add(variant.ours.turns[turn].amounts));
            item.rows.iter().for_each(|row| self.covered.grow_and_insert(row.id));
        }
        self.titles.push(variant.exercise.title);
        variant.uses.update(|uses| uses + 1);
    }

    /// Adds what it lacks of the work of the course's test.
    pub fn add_work(&mut self, random: &mut Rng) {
        for quantity in Quantity::ALL {
            let goal = self.topic.length().amounts[quantity];
            let lack = goal.saturating_sub(self.amounts[quantity]);
            let amount = if quantity.is_total() || lack == 0 { lack } else { goal };
            if let Some(text) = load::text(self.topic.syllabus.dialect, quantity, amount, random) {
                self.push(format!("\n;; Much work: {}\n{text}", quantity.name()));
            }
        }
    }

    /// One of `endings` that adds a rule or another subject, or else the one that is most at home.
    pub fn ending(&self, endings: &[Variant], random: &mut Rng) -> String {
        let offers = endings.iter().filter_map(|variant| {
            let admitted = variant.admitted(&self.topic, |row| self.topic.tolerates(row));
            Some((variant, *variant.items(&admitted, |_| true).first()?))
        });
        let best = offers.min_by_key(|(variant, item)| {
            let others = item.rows.iter().filter(|&&row| !self.topic.is_at_home(row)).count();
            (
                !self.lacks_rule_of(item),
                self.early_rows(item),
                !self.has_news(item),
                others,
                variant.uses.get(),
                random.u32(..),
            )
        });
        best.inspect(|(variant, _)| variant.uses.update(|uses| uses + 1));
        format!("\n{}", best.map_or("(exit)\n", |(_, item)| &item.text))
    }

    fn push(&mut self, text: String) {
        self.bytes += text.len();
        self.parts.push(text);
    }
}
