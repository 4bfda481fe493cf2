//! A session twice as long as the course's longest, made of parts that the program gets right by themselves.

use std::sync::Arc;

use fastrand::Rng;

use super::Input;
use crate::judge::run::Run;
use crate::language::{Dialect, Rule, RuleSet};

const DEFINITIONS: usize = 300;
const PARTS: usize = 500;
const BYTES: usize = 230_000;
/// A part that depends on one of these would change the answers of later ones.
const LASTING: RuleSet =
    RuleSet::of(&[Rule::CleanEnvironmentForm, Rule::VerboseSetting, Rule::CondElse]);

pub(in crate::judge) fn text(dialect: Dialect, runs: &[Arc<Run>], random: &mut Rng) -> String {
    let is_right = |run: &&Arc<Run>| {
        let (input, rules) = (&run.input, run.input.features.rules());
        let depends_on_absence =
            rules.contains(Rule::UnboundSymbol) || rules.contains(Rule::ElseElsewhere);
        input.can_share() && (rules & LASTING).is_empty() && !depends_on_absence && run.is_sound()
    };
    let right: Vec<&Input> = runs.iter().filter(is_right).map(|run| &*run.input).collect();
    let definitions = if dialect.rules().evaluates { DEFINITIONS } else { 0 };
    let has_procedures = dialect.includes(Dialect::Project3);
    let mut text = String::from("2\n");
    for number in 0..definitions {
        text += &match number % 3 {
            0 if has_procedures => format!("(define (item{number} x) (list x {number}))\n"),
            1 => format!("(define item{number} '({number} \"text\" name))\n"),
            _ => format!("(define item{number} {number})\n"),
        };
    }
    for part in 0..PARTS {
        text.extend(random.choice(&right).map(|input| input.body()));
        let number = random.usize(..DEFINITIONS);
        text += &match number % 3 {
            _ if definitions == 0 || part % 2 == 0 => String::new(),
            0 if has_procedures => format!("(item{number} {part})\n"),
            _ => format!("item{number}\n"),
        };
        while text.len() < BYTES * part / PARTS {
            text += &format!("{:60}; The course's tests have many blanks and comments.\n", "");
        }
    }
    text
}
