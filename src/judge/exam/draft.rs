//! One test while it is being written: which exercise comes next, and in which layout.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::exercise::{Exercise, Item};
use super::layout::{Style, restyled};
use super::syllabus::Subject;
use super::topic::Topic;
use crate::judge::patterns::{Patterns, below};
use crate::language::Dialect;

/// How much rather a test takes a corner, where it may, or an exercise of its own project.
const PREFERENCE: f64 = 4.0;

/// What one exercise has for a topic.
pub(super) struct Offer<'a> {
    exercise: &'a Exercise,
    items: Vec<&'a Item>,
    /// Each with its weight in the topic.
    subjects: Vec<(Subject, f64)>,
    answers: usize,
    bytes: usize,
}

pub(super) struct Draft<'a> {
    topic: &'a Topic<'a>,
    /// Each is an item or a title, with what follows it on its line.
    pub parts: Vec<String>,
    answers: usize,
    bytes: usize,
    covered: FxHashSet<Subject>,
}

impl<'a> Offer<'a> {
    pub fn new(exercise: &'a Exercise, items: Vec<&'a Item>, topic: &Topic) -> Option<Self> {
        let answers = items.iter().map(|item| item.turns.len()).sum();
        let bytes = items.iter().map(|item| item.text.len()).sum();
        let mut seen = FxHashSet::default();
        let rows = items.iter().flat_map(|item| &item.rows).filter(|row| seen.insert(row.subject));
        let subjects = rows.map(|&row| (row.subject, topic.weight(row))).collect();
        (answers > 0).then_some(Self { exercise, items, subjects, answers, bytes })
    }
}

/// Drops the offers of earlier projects whose rules and built-ins those of `dialect` have too.
pub(super) fn keep_to_project(offers: &mut [Option<Offer>], dialect: Dialect) {
    let own = offers.iter().flatten().filter(|offer| offer.exercise.project == dialect);
    let own: FxHashSet<_> =
        own.flat_map(|offer| &offer.subjects).map(|&(subject, _)| subject).collect();
    let is_news = |(subject, _): &(Subject, f64)| {
        !own.contains(subject) && !matches!(subject, Subject::Detail(..))
    };
    for offer in offers {
        offer.take_if(|offer| {
            offer.exercise.project != dialect && !offer.subjects.iter().any(is_news)
        });
    }
}

impl<'a> Draft<'a> {
    pub fn new(topic: &'a Topic) -> Self {
        Self { topic, parts: Vec::new(), answers: 0, bytes: 0, covered: FxHashSet::default() }
    }

    /// Its answers and its bytes, as shares of those of the course's test.
    fn shares(&self) -> [f64; 2] {
        let length = self.topic.length();
        [self.answers as f64 / length.answers as f64, self.bytes as f64 / length.bytes as f64]
    }

    pub fn is_full(&self) -> bool {
        self.shares().iter().sum::<f64>() >= 2.0
    }

    /// Whether its forms are shorter than those of the course's test.
    fn lacks_bytes(&self) -> bool {
        let [answers, bytes] = self.shares();
        bytes <= answers
    }

    /// How well `offer` would go next: by what it adds of the topic, and by the length of its forms.
    pub fn worth(&self, offer: &Offer) -> f64 {
        let new = offer.subjects.iter().filter(|(subject, _)| !self.covered.contains(subject));
        let gain = 1.0 + new.map(|(_, weight)| weight).sum::<f64>();
        let reasons = [offer.exercise.is_corner(), offer.exercise.project == self.topic.dialect()];
        let preference: f64 = reasons.iter().filter(|&&holds| holds).map(|_| PREFERENCE).product();
        let length = self.topic.length();
        let fit = (offer.bytes * length.answers) as f64 / (offer.answers * length.bytes) as f64;
        gain * preference * if self.lacks_bytes() { fit.min(1.0).powi(2) } else { 1.0 }
    }

    pub fn add(&mut self, offer: &Offer, words: &mut Patterns, random: &mut Rng) {
        let styles = if self.lacks_bytes() {
            [Style::Airy, Style::Airy, Style::Airy, Style::Spaced]
        } else {
            [Style::AsWritten, Style::AsWritten, Style::Tight, Style::Spaced]
        };
        let style = styles[below(styles.len(), random)];
        let is_about_layout = offer.exercise.project == Dialect::Project1;
        self.push(format!("\n;; {}\n", offer.exercise.title));
        for item in &offer.items {
            self.push(match restyled(&item.text, style).filter(|_| !is_about_layout) {
                Some(text) if text.contains('\n') => text + "\n\n",
                Some(text) => text + &words.draw("$after", random),
                None => item.text.clone(),
            });
        }
        self.answers += offer.answers;
        self.covered.extend(offer.subjects.iter().map(|&(subject, _)| subject));
    }

    pub fn end(&mut self, ending: Option<&Offer>) {
        self.push(format!("\n{}", ending.map_or("(exit)\n", |offer| &offer.items[0].text)));
    }

    fn push(&mut self, text: String) {
        self.bytes += text.len();
        self.parts.push(text);
    }
}
