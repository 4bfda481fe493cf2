//! Whole hunts of the user's programs, by this build and by another in turns.

use std::path::Path;

use crate::fixes::entries;
use crate::hunt::{Hunt, Hunter};
use crate::mutants::OURSCHEME;

pub fn report(folder: &Path, other: &Hunter) {
    let own = Hunter { program: OURSCHEME.into(), seed: other.seed };
    let figures = |hunt: &Hunt| {
        let end = if hunt.is_complete { "" } else { ", incomplete" };
        format!("{:.1} s, {} findings{end}", hunt.seconds, hunt.findings.len())
    };
    println!("\n| Program | This build | The other |\n| --- | --- | --- |");
    let mut logarithms = Vec::new();
    for path in entries(folder) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let project = name[..1].parse().expect("its name starts with a project");
        let [ours, theirs] = [&own, other].map(|hunter| hunter.hunt(project, &[path.as_ref()]));
        println!("| {name} | {} | {} |", figures(&ours), figures(&theirs));
        logarithms.push((ours.seconds / theirs.seconds).ln());
    }
    let mean = (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp();
    println!("| Geometric mean of the ratios | {mean:.2} | |");
}
