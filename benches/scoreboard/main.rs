//! The scoreboard: how well `exam` and `hunt` find bugs that nobody chose. `docs/accuracy.md` has its
//! figures, and says how to read them.

mod agreement;
mod exam;
mod fixes;
mod hunt;
mod mutants;
mod mutation;
mod student;
mod suite;
mod times;

use std::path::PathBuf;

use clap::Parser;

use mutants::Mutants;

#[derive(Parser)]
struct Arguments {
    /// `exam`, `single`, `student`, `fixes`, `agreement` or `times` [default: all]
    parts: Vec<String>,
    /// Draws the mutants; report figures from a seed that you did not tune on
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many mutants to draw [default: 200 for `exam`, and 100 for the others]
    #[arg(long)]
    count: Option<usize>,
    /// A folder of real programs before and after a fix
    #[arg(long, value_name = "DIR")]
    fixes: Option<PathBuf>,
    /// A folder of programs, named as in `3-mine.cpp`, for `agreement` and `times`
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    /// Also hunt with this build of `ourscheme`, such as an earlier release
    #[arg(long, value_name = "PROGRAM")]
    hunter: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let Arguments { parts, seed, count, fixes, programs, hunter, .. } = Arguments::parse();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|word| word == part);
    let builds = [("This build", Some(mutants::OURSCHEME.into())), ("The other build", hunter)];
    let hunter =
        |(name, program): (_, Option<_>)| Some(hunt::Hunter { name, program: program?, seed });
    let hunters: Vec<_> = builds.into_iter().filter_map(hunter).collect();
    let mutants = std::cell::LazyCell::new(|| Mutants::new(seed));
    if is_wanted("exam") {
        exam::report(&mutants, count.unwrap_or(200));
    }
    if is_wanted("single") {
        student::report(&mutants, &hunters, count.unwrap_or(100), 1);
    }
    if is_wanted("student") {
        student::report(&mutants, &hunters, count.unwrap_or(100), 5);
    }
    if let Some(folder) = fixes.filter(|_| is_wanted("fixes")) {
        hunters.iter().for_each(|hunter| fixes::report(&folder, hunter));
    }
    if let Some(folder) = programs.as_ref().filter(|_| is_wanted("agreement")) {
        agreement::report(folder, seed);
    }
    if let Some(folder) = programs.filter(|_| is_wanted("times")) {
        times::report(&folder, &hunters);
    }
}

/// Prints a Markdown table of one figure a row.
fn table(title: &str, rows: &[(&str, String)]) {
    println!("\n| {title} | |\n| --- | --- |");
    rows.iter().for_each(|(name, figure)| println!("| {name} | {figure} |"));
}

fn median(numbers: impl Iterator<Item = f64>) -> f64 {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_by(f64::total_cmp);
    numbers.get(numbers.len() / 2).copied().unwrap_or_default()
}

fn share(part: usize, whole: usize) -> String {
    format!("{part} of {whole} ({:.1}%)", 100.0 * part as f64 / whole.max(1) as f64)
}
