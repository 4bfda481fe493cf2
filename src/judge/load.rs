//! Forms of the plainest kind that are a chosen amount of work, for a program with a fixed limit to fail on.

use fastrand::Rng;

use super::patterns::below;
use crate::language::Dialect;
use crate::oracle::Quantity;

/// The most items of one list, so that only the whole form is large.
const WIDTH: usize = 4;
const TOKENS_OF_LINE: usize = 18;
/// The tokens of a definition, without its list.
const DEFINITION: usize = 5;
/// The tokens of each form of a session with many nodes.
const NODES_OF_FORM: usize = 60;
/// So many need no recursion, which the first problems of Project 3 do not have.
const FEW_STEPS: usize = 2000;

/// Forms with about `amount` of `quantity`, if `dialect` has any such.
pub(super) fn text(
    dialect: Dialect,
    quantity: Quantity,
    amount: usize,
    random: &mut Rng,
) -> Option<String> {
    let has_procedures = dialect.includes(Dialect::Project3);
    let evaluates = dialect.rules().evaluates;
    // No known test of Project 4 has a bare quoted list, or defines a name twice.
    let mut count = 0;
    let mut datum = |tokens: usize, lines: usize| {
        let mut words = Vec::new();
        tree(tokens.saturating_sub(if evaluates { DEFINITION } else { 0 }), &mut words, random);
        let line = |own: usize| {
            words[own * words.len() / lines..(own + 1) * words.len() / lines].join(" ")
        };
        let (list, name) = (Vec::from_iter((0..lines).map(line)).join("\n"), quantity.name());
        count += 1;
        if evaluates { format!("(define {name}{count} '{list})\n") } else { list + "\n" }
    };
    Some(match quantity {
        _ if amount < 2 * WIDTH => return None,
        Quantity::Tokens => datum(amount, amount.div_ceil(TOKENS_OF_LINE)),
        Quantity::Lines => datum(amount * 3 / 2 + DEFINITION, amount),
        Quantity::String => format!("\"{}\"\n", &"many words ".repeat(amount)[..amount - 2]),
        Quantity::Locals if has_procedures => format!(
            "(define (climb n a b) (if (= n 0) a (+ b (climb (- n 1) a b))))\n(climb {} 2 1)\n",
            amount.div_ceil(3) - 1
        ),
        Quantity::Nodes => {
            let count = amount.div_ceil(NODES_OF_FORM);
            (0..count)
                .map(|_| datum(amount / count, (amount / count).div_ceil(TOKENS_OF_LINE)))
                .collect()
        }
        Quantity::Steps if has_procedures && amount > FEW_STEPS => calls(amount),
        Quantity::Steps if evaluates => {
            // The first problem of each project has this one.
            let (call, last) = if has_procedures { ("+", "4") } else { ("cons", "'(4)") };
            let form = |_| format!("({call} {} ({call} 2 ({call} 3 {last})))\n", below(90, random));
            (0..amount.div_ceil(7)).map(form).collect()
        }
        Quantity::Locals | Quantity::Steps => return None,
    })
}

/// A recursion that uses the forms which [`calls`] lacks, `let` and `set!` more often than a known test does.
pub(super) fn many_forms(dialect: Dialect) -> Option<String> {
    let (n, assignment) = match dialect {
        _ if dialect.includes(Dialect::Project4) => (16, "(set! n (+ n 0)) "),
        _ if dialect.includes(Dialect::Project3) => (15, ""),
        _ => return None,
    };
    let sum = "(and 'a (or nil (+ (next (- n 1)) (next (- n 2)))))";
    let step = format!("(let ((next (lambda (m) (ways m)))) (begin {assignment}{sum}))");
    Some(format!("(define (ways n) (cond ((< n 2) 1) (else {step})))\n(ways {n})\n"))
}

/// Adds a list of just so many `tokens`. It starts with a number, and a `(` shares its word.
fn tree(tokens: usize, words: &mut Vec<String>, random: &mut Rng) {
    let mut number = || below(90, random) + 10;
    words.push(format!("({}", number()));
    let rest = tokens.saturating_sub(3);
    // The least list has two numbers.
    if rest < WIDTH {
        words.extend((0..rest).map(|_| number().to_string()));
    } else {
        let count = (rest / 4).min(WIDTH - 1);
        (0..count).for_each(|item| tree((rest + item) / count, words, random));
    }
    words.push(")".into());
}

/// Calls that take so many `steps`, and are never deep.
fn calls(mut steps: usize) -> String {
    let mut text =
        String::from("(define (ways n) (if (< n 2) 1 (+ (ways (- n 1)) (ways (- n 2)))))\n");
    let mut costs = vec![8, 8];
    while costs.len() <= 12 {
        costs.push(costs[costs.len() - 1] + costs[costs.len() - 2] + 12);
    }
    for (n, cost) in costs.into_iter().enumerate().skip(2).rev() {
        text += &format!("(ways {n})\n").repeat(steps / cost);
        steps %= cost;
    }
    text
}
