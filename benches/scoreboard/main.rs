//! The scoreboard: how well `exam` and `hunt` find bugs that nobody chose. `docs/accuracy.md` has its
//! figures, and says how to read them.

mod agreement;
mod exam;
mod fixes;
mod hunt;
mod mutants;
mod mutation;
mod several;
mod single;
mod suite;
mod times;

use std::path::PathBuf;

use clap::Parser;

use mutants::Mutants;

#[derive(Parser)]
struct Arguments {
    /// `exam`, `single`, `five`, `fixes`, `agreement` or `times` [default: all]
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
    /// A folder of programs, named as in `3-mine.cpp`, for `agreement`, and with `--hunter` for `times`
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,
    /// Hunt with this build of `ourscheme`, such as an earlier release
    #[arg(long, value_name = "PROGRAM")]
    hunter: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() {
    let Arguments { parts, seed, count, fixes, programs, hunter, .. } = Arguments::parse();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|word| word == part);
    let has_two_builds = hunter.is_some();
    let hunter = hunt::Hunter { program: hunter.unwrap_or(mutants::OURSCHEME.into()), seed };
    let mutants = std::cell::LazyCell::new(|| Mutants::new(seed));
    if is_wanted("exam") {
        exam::report(&mutants, count.unwrap_or(200));
    }
    if is_wanted("single") {
        single::report(&mutants, &hunter, count.unwrap_or(100));
    }
    if is_wanted("five") {
        several::report(&mutants, &hunter, count.unwrap_or(100));
    }
    if let Some(folder) = fixes.filter(|_| is_wanted("fixes")) {
        fixes::report(&folder, &hunter);
    }
    if let Some(folder) = programs.as_ref().filter(|_| is_wanted("agreement")) {
        agreement::report(folder, seed);
    }
    if let Some(folder) = programs.filter(|_| is_wanted("times") && has_two_builds) {
        times::report(&folder, &hunter);
    }
}

/// Prints a Markdown table of one figure a row.
fn table(title: &str, rows: &[(&str, String)]) {
    println!("\n| {title} | |\n| --- | --- |");
    rows.iter().for_each(|(name, figure)| println!("| {name} | {figure} |"));
}

fn share(part: usize, whole: usize) -> String {
    format!("{part} of {whole} ({:.1}%)", 100.0 * part as f64 / whole.max(1) as f64)
}
