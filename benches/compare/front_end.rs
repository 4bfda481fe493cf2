//! Reading and compiling beside a peer, which is nearly all that a grader's test does.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::measure::{Job, heading, interleaved, row};
use crate::peers::{PEERS, Peer, ROUNDS};

/// One job of the front end, as we and a peer are given it.
struct Work {
    name: &'static str,
    peer: &'static Peer,
    ours: String,
    theirs: String,
    input: PathBuf,
    answer: String,
}

impl Work {
    /// Counts the data in 20 MB of `line`s. Chez reads a file port, which is several times as fast as its console.
    fn reading(name: &'static str, input: PathBuf, line: fn(usize) -> String) -> Self {
        let mut file = BufWriter::new(File::create(&input).expect("a scratch file"));
        let (mut count, mut bytes) = (0, 0);
        while bytes < 20_000_000 {
            let line = line(count);
            writeln!(file, "{line}").expect("room on the disk");
            (count, bytes) = (count + 1, bytes + line.len() + 1);
        }
        let counter =
            |end| format!("(define (count n) (if {end} n (count (+ n 1)))) (write (count 0))");
        let port = format!("(define port (open-input-file {input:?}))");
        let (ours, theirs) =
            (counter("(error-object? (read))"), counter("(eof-object? (read port))"));
        Self {
            name,
            peer: &PEERS[2],
            ours,
            theirs: port + &theirs,
            input,
            answer: count.to_string(),
        }
    }

    /// Defines and calls 100,000 procedures, each as `forms` gives it for its number.
    fn defining(name: &'static str, scratch: &Path, forms: fn(usize) -> String) -> Self {
        let ours = (0..100_000).map(forms).collect::<String>() + "(write 'done)";
        let input = scratch.join("nothing.txt");
        fs::write(&input, "").expect("a scratch file");
        Self { name, peer: &PEERS[0], theirs: ours.clone(), ours, input, answer: "done".into() }
    }
}

pub fn front_end(scratch: &Path) {
    let works = [
        Work::reading("`read` of 20 MB of small lists", scratch.join("small.txt"), |n| {
            format!("(item {n} (a b 2.5) \"some text\" xyz)")
        }),
        Work::reading("`read` of 20 MB of lists four deep", scratch.join("deep.txt"), |n| {
            format!("(a{} (b {} (c \"s{}\" (d 1.5 x) y) 7) z)", n % 50, n % 1000, n % 9)
        }),
        Work::defining("100,000 procedures of one sum, each called", scratch, |n| {
            format!("(define (f{n} x) (+ x {n}))\n(f{n} 1)\n")
        }),
        Work::defining("100,000 procedures that loop, each called", scratch, |n| {
            format!("(define (f{n} x y) (if (< x 1) (cons x y) (f{n} (- x 1) y)))\n(f{n} 1 2)\n")
        }),
    ];
    heading(&["work", "peer", "seconds", "÷ its time", "MiB", "÷ its memory"]);
    for work in works.into_iter().filter(|work| work.peer.is_installed()) {
        let Work { name, peer, ours, theirs, input, answer } = work;
        let [ours, theirs] = [("ours.scm", ours), ("theirs.scm", theirs)].map(|(file, text)| {
            fs::write(scratch.join(file), text).expect("a scratch file");
            scratch.join(file)
        });
        let jobs = [Job::ours(&["run"], &ours, &answer), Job::new(peer.command, &theirs, &answer)];
        let [ours, theirs] = interleaved(&jobs.map(|job| job.reading(&input)), ROUNDS)[..] else {
            unreachable!()
        };
        let figures = [
            ours.seconds,
            ours.seconds / theirs.seconds,
            ours.mebibytes,
            ours.mebibytes / theirs.mebibytes,
        ];
        row(&[name.into(), peer.name.into()]
            .into_iter()
            .chain(figures.map(|figure| format!("{figure:.2}")))
            .collect::<Vec<String>>());
    }
}
