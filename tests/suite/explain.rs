//! `ourscheme explain`, and the page that is made from the rulebook.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::manual::assert_is_current;
use crate::reference::{self, Project};
use crate::support::{root, run};

const INTRODUCTION: &str = "\
# Rules

`hunt`, `grade` and the reports name these rules. `ourscheme explain RULE` shows one with an example, and
with what to check in your interpreter. This page is made from the same table.

| Evidence | Meaning |
| --- | --- |
| recorded | A recorded run of the grader shows the rule, and would object to its obvious opposite. |
| handout | A handout states it, and no known run settles it. |
| disputed | A handout states it, but most good student programs differ, so the hidden tests may not check it. |
| unsettled | Nothing settles it. This is our choice, and another choice is no fault. |

What student programs do was seen by running up to 16 public ones. Five of them pass nearly every known
test: those of Dandelionlibra, qiuzilay, GGORZ10227216, johnny65423 and dpaul256.
";

fn rules() -> Vec<Value> {
    let document: Value =
        serde_json::from_str(&run(&["explain", "--format", "json"], "").stdout).unwrap();
    document["rules"].as_array().unwrap().clone()
}

fn text<'a>(value: &'a Value, field: &str) -> &'a str {
    value[field].as_str().unwrap()
}

#[test]
fn the_manual_lists_the_table() {
    let (rules, mut page, mut topic) = (rules(), INTRODUCTION.to_owned(), "");
    for rule in &rules {
        if std::mem::replace(&mut topic, text(rule, "topic")) != topic {
            page += &format!(
                "\n## {topic}\n\n| Rule | Projects | Evidence | Statement |\n| --- | --- | --- | --- |\n"
            );
        }
        let projects: Vec<_> =
            rule["projects"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let projects = if projects.len() == 6 { "all".into() } else { projects.join(", ") };
        let disputed = rule["disputed"] == true && rule["evidence"] == "handout";
        let evidence = if disputed { "disputed" } else { text(rule, "evidence") };
        page += &format!(
            "| `{}` | {projects} | {evidence} | {} |\n",
            text(rule, "id"),
            text(rule, "statement")
        );
    }
    assert_is_current(&root().join("docs/rules.md"), &page);
}

#[test]
fn every_rule_has_its_own_id_and_a_true_example() {
    let rules = rules();
    assert_eq!(
        rules.iter().map(|rule| text(rule, "id")).collect::<BTreeSet<_>>().len(),
        rules.len()
    );
    let mut examples = String::new();
    for rule in &rules {
        let [project, input, output] =
            ["project", "input", "output"].map(|field| text(&rule["example"], field));
        examples +=
            &format!("== {} in {project}\n{}\n{output}\n", text(rule, "id"), input.trim_end());
        // The tree walker has neither the 2017 edition nor every choice of ours.
        if let (Ok(project), false) = (project.parse(), rule["evidence"] == "unsettled") {
            let number = if output.starts_with("Welcome") { "" } else { "1\n" };
            let theirs =
                reference::session(Project(project), &[], &format!("{number}{input}")).unwrap();
            assert!(theirs.contains(output), "{}: {theirs}", text(rule, "id"));
        }
    }
    insta::assert_snapshot!(examples);
}

#[test]
fn shows_a_rule_a_code_or_a_builtin() {
    let shown = ["no-capture", "ourscheme::unbound_symbol", "cond"]
        .map(|name| run(&["explain", name], "").stdout);
    assert_eq!(run(&["explain", "unbound_symbol"], "").stdout, shown[1]);
    insta::assert_snapshot!(shown.join("----\n"));
}

#[test]
fn suggests_near_names() {
    for (typed, meant) in [
        ("no-captrue", "`no-capture`"),
        ("PRINT_NIL", "`print-nil`"),
        ("string-apend", "`string-append`"),
    ] {
        let outcome = run(&["explain", typed], "");
        assert!(outcome.status == 2 && outcome.stderr.contains(meant), "{}", outcome.stderr);
    }
}

#[test]
fn lists_the_rules_of_one_project() {
    let list = run(&["explain", "--project", "1"], "").stdout;
    assert!(list.contains("print-nil") && !list.contains("no-capture"));
}

#[test]
fn words_an_error_line_and_a_chinese_term_find_their_rules() {
    for (query, found, not_found) in [
        ("no return value", "no-value-at-top", "banner"),
        ("> ERROR (string<? with incorrect argument type) : 12", "argument-type", "non-list"),
        (
            "ERROR (unexpected token) : ')' expected when token at Line 7 Column 70 is >>x<<",
            "expected-close",
            "unexpected-dot",
        ),
        ("浮點數", "print-float", "print-list"),
    ] {
        let listed = run(&["explain", query], "").stdout;
        let has = |id: &str| listed.contains(&format!("\n  {id} ("));
        assert!(has(found) && !has(not_found), "{query}: {listed}");
    }
}
