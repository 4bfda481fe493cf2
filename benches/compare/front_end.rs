//! Reading and compiling beside a peer, which is nearly all that a grader's test does.

use std::path::{Path, PathBuf};

use crate::measure::{Job, heading, interleaved, row, write_pieces};
use crate::peers::{PEERS, Peer, ROUNDS};

/// One job of the front end, as we and a peer are given it.
struct Work {
    name: &'static str,
    peer: &'static Peer,
    /// Ours, and then the peer's.
    programs: [PathBuf; 2],
    input: PathBuf,
    answer: String,
}

fn write(path: PathBuf, lines: impl IntoIterator<Item = String>) -> PathBuf {
    write_pieces(path, lines.into_iter().map(|line| line + "\n"))
}

impl Work {
    /// Counts the data in 20 MB of `line`s. Chez reads a file port, which is several times as fast as its console.
    fn reading(name: &'static str, stem: &Path, line: fn(usize) -> String) -> Self {
        let mut bytes = 0;
        let fits = |&number: &usize| {
            bytes += line(number).len() + 1;
            bytes <= 20_000_000
        };
        let count = (0..).take_while(fits).count();
        let input = write(stem.with_extension("txt"), (0..count).map(line));
        let counter =
            |end| format!("(define (count n) (if {end} n (count (+ n 1)))) (write (count 0))");
        let port = format!("(define port (open-input-file {input:?}))");
        let programs = [
            write(stem.with_extension("scm"), [counter("(error-object? (read))")]),
            write(stem.with_extension("ss"), [port, counter("(eof-object? (read port))")]),
        ];
        Self { name, peer: &PEERS[2], programs, input, answer: count.to_string() }
    }

    /// Defines and calls 100,000 procedures, each as `forms` gives it for its number.
    fn defining(name: &'static str, stem: &Path, forms: fn(usize) -> String) -> Self {
        let forms = (0..100_000).map(forms).chain(["(write 'done)".into()]);
        let program = write(stem.with_extension("scm"), forms);
        let (programs, input) = ([program.clone(), program], write(stem.with_extension("txt"), []));
        Self { name, peer: &PEERS[0], programs, input, answer: "done".into() }
    }
}

pub fn front_end(scratch: &Path) {
    let works = [
        Work::reading("`read` of 20 MB of small lists", &scratch.join("small"), |n| {
            format!("(item {n} (a b 2.5) \"some text\" xyz)")
        }),
        Work::reading("`read` of 20 MB of lists four deep", &scratch.join("deep"), |n| {
            format!("(a{} (b {} (c \"s{}\" (d 1.5 x) y) 7) z)", n % 50, n % 1000, n % 9)
        }),
        Work::defining("100,000 procedures of one sum, each called", &scratch.join("sums"), |n| {
            format!("(define (f{n} x) (+ x {n}))\n(f{n} 1)")
        }),
        Work::defining("100,000 procedures that loop, each called", &scratch.join("loops"), |n| {
            format!("(define (f{n} x y) (if (< x 1) (cons x y) (f{n} (- x 1) y)))\n(f{n} 1 2)")
        }),
    ];
    heading(&["work", "peer", "seconds", "÷ its time", "MiB", "÷ its memory"]);
    for work in works.into_iter().filter(|work| work.peer.is_installed()) {
        let Work { name, peer, programs: [ours, theirs], input, answer } = work;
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
