//! `cargo bench --bench compare`: every figure in `docs/performance.md`. A word after `--` picks parts by name.

mod class;
#[cfg(unix)]
mod editing;
mod front_end;
mod measure;
mod peers;
mod scale;

use std::path::Path;

/// Prints its figures, given a folder for scratch files.
type Part = fn(&Path);

fn main() {
    let wanted: Vec<_> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compare");
    std::fs::create_dir_all(&scratch).expect("a scratch folder");
    let parts: &[(&str, Part)] = &[
        ("peers", peers::programs),
        ("start-up", peers::start_up),
        ("friendly", scale::friendly),
        ("reading", scale::reading),
        ("growth", scale::growth),
        ("limits", scale::limits),
        ("front-end", front_end::front_end),
        ("class", class::class),
        #[cfg(unix)]
        ("editing", editing::editing),
    ];
    for &(name, part) in parts {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            part(&scratch);
        }
    }
}
