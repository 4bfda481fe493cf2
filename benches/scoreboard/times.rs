//! The cost of a default hunt of the user's C++ programs, beside that of compiling them.

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::fixes::entries;
use crate::hunt::Hunter;
use crate::{median, table};

fn compiling(source: &Path) -> f64 {
    let (folder, start) = (tempfile::tempdir().expect("a scratch folder"), Instant::now());
    let mut compile = Command::new("g++");
    compile.arg("-w").arg(source).arg("-o").arg(folder.path().join("program"));
    assert!(compile.status().expect("g++ is installed").success(), "{}", source.display());
    start.elapsed().as_secs_f64()
}

pub fn report(folder: &Path, hunters: &[Hunter]) {
    let mut costs = vec![Vec::new(); hunters.len()];
    for path in entries(folder) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let project = name[..1].parse().expect("its name starts with a project");
        let compile = compiling(&path);
        for (hunter, costs) in hunters.iter().zip(&mut costs) {
            let hunt = hunter.screen(project, &path);
            let (starts, seconds) = (hunt.starts, hunt.seconds);
            println!(
                "{name}, {}: {starts} starts, {seconds:.1} s; g++ {compile:.1} s",
                hunter.name
            );
            costs.push([starts as f64, seconds, seconds / compile]);
        }
    }
    for (hunter, costs) in hunters.iter().zip(costs) {
        let [starts, seconds, ratio] =
            [0, 1, 2].map(|own| median(costs.iter().map(|cost| cost[own])));
        table(
            &format!("{}: medians of {} programs, seed {}", hunter.name, costs.len(), hunter.seed),
            &[
                ("Starts", starts.to_string()),
                ("Seconds", format!("{seconds:.1}")),
                ("Time, as a multiple of the compile", format!("{ratio:.1}")),
            ],
        );
    }
}
