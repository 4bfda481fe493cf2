//! The programs in `tests/language`. The first line of each is a test number with a comment that
//! lists its dialects; the `.out` beside it is the whole session in each of them.

use std::fs;

use ourscheme::{Config, Dialect, Mode};

use crate::reference::ERRORS;
use crate::support::{DIALECTS, dialect, files, root, session};

struct Case {
    name: String,
    dialect: Dialect,
    input: String,
    expected: String,
}

fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    for path in files(&root().join("tests/language"), "scm") {
        let [input, expected] = [path.clone(), path.with_extension("out")]
            .map(|path| fs::read_to_string(path).unwrap());
        for name in input.lines().next().unwrap().strip_prefix("1 ; projects: ").unwrap().split(' ')
        {
            let (input, expected) = (input.clone(), expected.clone());
            cases.push(Case {
                name: format!("{} in {name}", path.display()),
                dialect: dialect(name),
                input,
                expected,
            });
        }
    }
    cases
}

fn all_pass(configure: impl Fn(Config) -> Config) {
    for Case { name, dialect, input, expected } in cases() {
        let (output, _) = session(&configure(Config::new(dialect)), input.as_bytes());
        assert_eq!(String::from_utf8(output).unwrap(), expected, "{name}");
    }
}

#[test]
fn in_strict_mode() {
    all_pass(|config| config);
}

#[test]
fn in_friendly_mode() {
    all_pass(|config| config.mode(Mode::Friendly));
}

#[test]
fn with_a_collection_at_every_allocation() {
    all_pass(|config| config.mode(Mode::Friendly).stress_collector());
}

#[test]
fn every_error_occurs_in_every_dialect_that_has_it() {
    let cases = cases();
    for (name, dialect) in DIALECTS {
        let errors = match name {
            "1-2017" => vec!["character '", "LINE-ENTER", "should be more input"],
            _ => {
                let project = name.parse().unwrap_or(4);
                let prescribed = ERRORS
                    .iter()
                    .filter(|(since, _)| *since <= project)
                    .flat_map(|(_, errors)| errors.to_vec());
                prescribed.collect()
            }
        };
        for error in errors {
            assert!(
                cases.iter().any(|case| case.dialect == dialect && case.expected.contains(error)),
                "{error} in {name}"
            );
        }
    }
}
