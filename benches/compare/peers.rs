//! Beside whichever other Schemes are installed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::measure::{Job, geometric_mean, heading, interleaved, row, warm_up};

pub const ROUNDS: usize = 5;

/// Each folder of `benches/programs`, with its programs and their answers.
pub const SETS: [(&str, &[(&str, &str)]); 2] = [
    (
        "standard",
        &[
            ("fib", "9227465"),
            ("tak", "11"),
            ("queens", "2680"),
            ("sort", "300"),
            ("mandelbrot", "27159"),
            ("closures", "30000000"),
        ],
    ),
    (
        "own",
        &[
            ("symbols", "7500000"),
            ("strings", "200000"),
            ("live-heap", "17301303"),
            ("eval", "200069988"),
            ("higher-order", "1001434718064"),
            ("ackermann", "8189"),
        ],
    ),
];

pub struct Peer {
    pub name: &'static str,
    pub command: &'static [&'static str],
    /// What a program that uses `eval` needs first.
    eval: &'static str,
}

pub const PEERS: [Peer; 3] = [
    Peer { name: "Petite", command: &["petite", "--script"], eval: "" },
    Peer { name: "Guile", command: &["guile"], eval: "(define eval primitive-eval)\n" },
    Peer { name: "Chez", command: &["scheme", "--script"], eval: "" },
];

impl Peer {
    pub fn is_installed(&self) -> bool {
        Command::new(self.command[0])
            .arg("--version")
            .output()
            .is_ok_and(|output| output.status.success())
    }

    fn job(&self, name: &str, text: &str, answer: &str, scratch: &Path) -> Job {
        let path = scratch.join(format!("{}-{name}.scm", self.name));
        fs::write(&path, [if text.contains("(eval ") { self.eval } else { "" }, text].concat())
            .expect("a scratch file");
        let job = Job::new(self.command, &path, answer);
        warm_up(&job);
        job
    }
}

pub fn program(set: &str, name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/programs/{set}/{name}.scm"))
}

pub fn programs(scratch: &Path) {
    let peers: Vec<_> = PEERS.iter().filter(|peer| peer.is_installed()).collect();
    let names = || peers.iter().map(|peer| peer.name);
    let columns = ["program", "seconds"]
        .map(String::from)
        .into_iter()
        .chain(names().map(|name| format!("÷ {name}")));
    heading(
        &columns
            .chain(["MiB".into()])
            .chain(names().map(|name| format!("{name} MiB")))
            .collect::<Vec<_>>(),
    );
    for (set, programs) in SETS {
        let mut ratios = vec![Vec::new(); peers.len()];
        for (name, answer) in programs {
            let path = program(set, name);
            let text = fs::read_to_string(&path).expect("the program exists");
            let theirs = peers.iter().map(|peer| peer.job(name, &text, answer, scratch));
            let costs = interleaved(
                &[Job::ours(&["run"], &path, answer)].into_iter().chain(theirs).collect::<Vec<_>>(),
                ROUNDS,
            );
            let mut cells = vec![name.to_string(), format!("{:.3}", costs[0].seconds)];
            for (cost, ratios) in costs[1..].iter().zip(&mut ratios) {
                ratios.push(costs[0].seconds / cost.seconds);
                cells.push(format!("{:.2}", costs[0].seconds / cost.seconds));
            }
            cells.extend(costs.iter().map(|cost| format!("{:.1}", cost.mebibytes)));
            row(&cells);
        }
        let means = ratios.iter().map(|ratios| format!("**{:.2}**", geometric_mean(ratios)));
        row(&[format!("**geometric mean, {set}**"), String::new()]
            .into_iter()
            .chain(means)
            .chain(vec![String::new(); 1 + peers.len()])
            .collect::<Vec<_>>());
    }
}

/// The grader's largest case, if it is at hand, beside the start-up of Guile.
pub fn start_up(scratch: &Path) {
    let empty = scratch.join("empty.in");
    fs::write(&empty, "").expect("a scratch file");
    let case = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/cases/project-4/06.in");
    let session =
        |path| Job::ours(&["--strict", "--project", "4"], path, "Thanks for using OurScheme!");
    let mut jobs = vec![("ourscheme, empty input", session(&empty))];
    jobs.extend(case.exists().then(|| ("ourscheme, the grader's largest case", session(&case))));
    jobs.extend(case.exists().then(|| ("`cat`, the same case", Job::new(&["cat"], &case, ""))));
    jobs.extend(
        PEERS[1]
            .is_installed()
            .then(|| ("Guile, empty program", PEERS[1].job("empty", "", "", scratch))),
    );

    let (names, jobs): (Vec<_>, Vec<_>) = jobs.into_iter().unzip();
    heading(&["run", "milliseconds"]);
    for (name, cost) in names.iter().zip(interleaved(&jobs, 200)) {
        row(&[name.to_string(), format!("{:.2}", 1000.0 * cost.seconds)]);
    }
    if let Some(count) = case.exists().then(|| session(&case).instructions(scratch)).flatten() {
        println!("\nThe case takes {:.1} million instructions.", count as f64 / 1e6);
    }
}
