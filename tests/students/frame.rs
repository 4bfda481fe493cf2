//! Mistakes in the text around the answers, and the problems that each one costs.

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::folder::Folder;
use crate::{ourscheme, slow, test};

/// In Project 1, these problems have a test that ends with `(exit)`, and these one that ends without.
const EXITS: &[u8] = &[1, 3, 5, 7, 8, 9, 10];
const ENDS: &[u8] = &[2, 4, 5, 6, 7, 8, 9, 10];
const EVERY: &[u8] = &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/// A program that prints `wrong` wherever `right` belongs.
struct Mistake {
    name: &'static str,
    right: &'static str,
    wrong: &'static str,
    rule: Option<&'static str>,
    problems: &'static [u8],
}

macro_rules! mistakes {
    ($($name:ident: $right:literal => $wrong:literal, $rule:expr, $problems:expr;)*) => {
        &[$(Mistake {
            name: stringify!($name),
            right: $right,
            wrong: $wrong,
            rule: $rule,
            problems: $problems,
        }),*]
    };
}

const MISTAKES: &[Mistake] = mistakes! {
    empty_line_before_the_banner: "Welcome" => "\nWelcome", Some("banner"), EVERY;
    prompt_beside_the_banner: "Scheme!\n\n>" => "Scheme!>", Some("prompt"), EVERY;
    two_spaces_after_the_prompt: "\n> " => "\n>  ", Some("prompt"), EVERY;
    empty_line_after_a_list: "\n)\n" => "\n)\n\n", Some("prompt"), &[3, 4, 5, 6, 7, 8, 9, 10];
    no_empty_line_after_an_error: "<<\n\n" => "<<\n", Some("prompt"), &[2, 4, 6, 8, 10];
    no_prompt_after_an_error: "<<\n\n> " => "<<\n\n", Some("prompt"), &[2, 4, 6, 8, 10];
    no_prompt_for_a_list: "> (" => "(", Some("prompt"), &[3, 4, 5, 6, 7, 8, 9, 10];
    no_prompt_for_exit: "> \nThanks" => "\nThanks", Some("prompt"), EXITS;
    no_prompt_at_the_end: "\n> ERROR (no more" => "ERROR (no more", Some("prompt"), ENDS;
    indented_farewell: "\nThanks" => "\n Thanks", Some("farewell"), EVERY;
    farewell_beside_the_prompt: "> \nThanks" => "> Thanks", Some("farewell"), EXITS;
    farewell_only_after_exit:
        "encountered\nThanks for using OurScheme!" => "encountered\n", Some("farewell"), ENDS;
    misspelt_end_of_input: "no more input" => "no input", None, ENDS;
};

pub fn tests() -> Vec<Trial> {
    let each = |command: &'static str, body: fn(&Mistake)| {
        MISTAKES.iter().map(move |mistake| {
            test(format!("frame::{command}::{}", mistake.name), move || body(mistake))
        })
    };
    slow(each("hunt", hunt)).into_iter().chain(each("grade", grade)).collect()
}

impl Mistake {
    fn role(&self) -> [&str; 4] {
        ["replaces", "1", self.right, self.wrong]
    }
}

/// The `field` of each finding.
fn each_finding(results: &Value, field: &str) -> Value {
    results["findings"].as_array().unwrap().iter().map(|one| one[field].clone()).collect()
}

fn hunt(mistake: &Mistake) {
    let arguments =
        ["hunt", "--project", "1", "--seed", "2", "--budget", "600", "--format", "json"];
    let results = serde_json::from_str(&ourscheme(&arguments, &mistake.role()).1).unwrap();
    assert_eq!(each_finding(&results, "rule"), json!([mistake.rule]));
    assert_eq!(each_finding(&results, "problems"), json!([mistake.problems]));
    assert_eq!(results["stopped"], "quiet");
}

fn grade(mistake: &Mistake) {
    let folder = Folder::with(&[
        ("exits.in", b"1\n2\n(a b)\n)\n3\n(exit)\n"),
        ("ends.in", b"1\n2\n(a b)\n)\n(c)\n"),
        ("ends-early.in", b"1\n2\n(a b)\n(c\n"),
    ]);
    let results = folder.json(&["--project", "1"], &mistake.role());
    assert_eq!(each_finding(&results, "rule"), json!([mistake.rule]));
}
