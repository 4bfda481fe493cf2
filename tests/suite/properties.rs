//! Properties, on seeded random input. `PROPTEST_CASES` asks for a longer run.

use std::time::Duration;

use ourscheme::{Config, Dialect, Mode, TestNumber};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::programs::{late_program, program};
use crate::reference::{self, Project};
use crate::support::{DIALECTS, answers, chunked, session};

/// A datum as it may be typed, and as it reads back on one line.
fn datum() -> impl Strategy<Value = (String, String)> {
    let atom = prop_oneof![
        any::<i128>().prop_map(|number| (format!("{number:+}"), number.to_string())),
        any::<i32>().prop_map(|number| {
            let text = format!("{:.3}", f64::from(number) / 8.0);
            (text.trim_end_matches('0').to_owned(), text)
        }),
        "[a-s!#*/<=>?中][a-z0-9.+-]{2,6}x".prop_map(|symbol| (symbol.clone(), symbol)),
        "\"[a-z;.'中]{0,6}\"".prop_map(|string| (string.clone(), string)),
        select(&[("t", "#t"), ("#f", "nil"), ("( )", "nil")][..])
            .prop_map(|(typed, read)| (typed.into(), read.into())),
    ];
    atom.clone().prop_recursive(5, 40, 4, move |inner| {
        let list = (prop::collection::vec(inner.clone(), 1..5), prop::option::of(atom.clone())).prop_map(|(items, tail)| {
            let (mut typed, mut read): (Vec<_>, Vec<_>) = items.into_iter().unzip();
            if let Some((typed_tail, read_tail)) = tail {
                typed.push(format!(". {typed_tail}"));
                read.extend((read_tail != "nil").then(|| format!(". {read_tail}")));
            }
            (format!("({})", typed.join("\n")), format!("( {} )", read.join(" ")))
        });
        prop_oneof![4 => list, 1 => inner.prop_map(|(typed, read)| (format!("'{typed}"), format!("( quote {read} )")))]
    })
}

/// Bytes that are mostly pieces of OurScheme, with every kind of line end and encoding.
fn soup() -> impl Strategy<Value = Vec<u8>> {
    const PIECES: &[&[u8]] = &[
        b"(",
        b"(",
        b")",
        b")",
        b" ",
        b" ",
        b"\n",
        b"\r\n",
        b"\r",
        b"'",
        b"\"",
        b"\\",
        b".",
        b";",
        b"1",
        b"-2.5",
        b"x",
        b"\t",
        b"\x1a",
        b"\x1b",
        b"\xB3\x5C",
        b"\xE4\xB8\xAD",
        b"\xEF\xBB\xBF",
        b"\xFF\xFE",
        b"\0",
        b"(define ",
        b"(lambda ",
        b"(let ",
        b"(cond ",
        b"(if ",
        b"(car ",
        b"(+ ",
        b"(eval ",
        b"(read)",
        b"(set! ",
        b"else",
    ];
    let piece = prop_oneof![12 => select(PIECES).prop_map(<[u8]>::to_vec), 1 => any::<[u8; 1]>().prop_map(Vec::from)];
    prop::collection::vec(piece, 0..80).prop_map(|pieces| pieces.concat())
}

fn any_config() -> impl Strategy<Value = Config> {
    select(&DIALECTS[..]).prop_map(|(_, dialect)| {
        Config::new(dialect).max_depth(10_000).timeout(Duration::from_secs(5))
    })
}

/// Seeded, and failing unless four cases in five are compared: one that is rejected does not count.
fn settings() -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        max_global_rejects: cases / 4,
        ..ProptestConfig::default()
    }
}

/// The tree walker gives up on a program that does not end.
fn walked(project: Project, program: &str) -> Result<String, TestCaseError> {
    reference::session(project, &[], program).ok_or(TestCaseError::reject("the walker gave up"))
}

fn agrees_with_the_tree_walker(program: &str) -> Result<(), TestCaseError> {
    let dialects = [(4, Dialect::Project4), (5, Dialect::Full)];
    let walks = dialects.map(|(project, dialect)| (dialect, walked(Project(project), program)));
    for (dialect, expected) in &walks {
        let (Ok(expected), config) = (expected, Config::new(*dialect)) else { continue };
        for config in [config.clone(), config.mode(Mode::Friendly).stress_collector()] {
            let output = String::from_utf8(session(&config, program.as_bytes()).0).unwrap();
            prop_assert_eq!(&output, expected, "in {}", dialect);
        }
    }
    walks.into_iter().try_for_each(|(_, expected)| expected.map(drop))
}

proptest! {
    #![proptest_config(settings())]

    #[test]
    fn print_then_read_gives_the_datum_back((typed, read) in datum()) {
        let config = Config::new(Dialect::Project1).test_number(TestNumber::Read);
        let printed = answers(&config, &typed);
        prop_assert_eq!(printed[0].split_whitespace().collect::<Vec<_>>().join(" "), read);
        prop_assert_eq!(answers(&config, &printed[0]), printed);
    }

    #[test]
    fn any_bytes_end_alike_in_both_modes(input in prop_oneof![soup(), any::<Vec<u8>>()], config in any_config()) {
        let (strict, _) = session(&config, input.as_slice());
        let (friendly, reports) = session(&config.mode(Mode::Friendly), input.as_slice());
        prop_assert!(strict.ends_with(b"\nThanks for using OurScheme!"));
        prop_assert_eq!(strict, friendly);
        prop_assert!(!reports.contains(|character: char| character.is_control() && character != '\n'), "{}", reports);
        prop_assert!(!reports.contains("Failed to read contents"), "{}", reports);
    }

    #[test]
    fn chunks_do_not_matter(input in soup(), sizes in prop::collection::vec(1..9_usize, 1..5), config in any_config()) {
        prop_assert_eq!(session(&config, chunked(&input, &sizes)), session(&config, input.as_slice()));
    }

    #[test]
    fn the_machine_agrees_with_a_tree_walker(program in program()) {
        agrees_with_the_tree_walker(&program)?;
    }

    #[test]
    fn tracing_changes_no_answer(program in prop_oneof![program(), late_program()], dialect in select(&[Dialect::Project4, Dialect::Full][..])) {
        let (project, flags): (_, &[_]) = if dialect == Dialect::Full { (Project(5), &[]) } else { (Project(4), &["--project", "4"]) };
        walked(project, &program)?;
        let traced = crate::show::json(&[&["steps", "--max-steps", "30"], flags].concat(), &program);
        let traced = traced["expressions"].as_array().unwrap().iter().map(|form| form["answer"].as_str().unwrap().trim_end());
        prop_assert_eq!(traced.collect::<Vec<_>>(), answers(&Config::new(dialect), &program));
    }

    #[test]
    fn late_code_agrees_with_a_tree_walker(program in late_program()) {
        if let Some(folder) = std::env::var_os("FUZZ_SEEDS") {
            let seed = tempfile::NamedTempFile::new_in(folder).unwrap().keep().unwrap().1;
            std::fs::write(seed, &program).unwrap();
        }
        agrees_with_the_tree_walker(&program)?;
    }
}
