//! Keeps the manual true: each `console` block is run, and must show what it really prints. A `scheme`
//! block right before it is the file `test.scm`.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::support::{BINARY, files, root};

/// Stdout and stderr of `command`, as one terminal shows them. `file` is the text of `test.scm`.
fn terminal(command: &str, file: Option<&str>) -> String {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("test.scm"), file.unwrap_or_default()).unwrap();
    let (screen, output) = io::pipe().unwrap();
    let arguments =
        command.split_whitespace().map(|word| if word == "ourscheme" { BINARY } else { word });
    let mut child = Command::new(BINARY)
        .args(arguments)
        .current_dir(if file.is_some() { folder.path() } else { root() })
        .stdin(Stdio::null())
        .stdout(output.try_clone().unwrap())
        .stderr(output)
        .spawn()
        .unwrap();
    let text = io::read_to_string(screen).unwrap();
    child.wait().unwrap();
    text
}

fn trimmed(text: &str) -> String {
    text.trim_end()
        .lines()
        .map(|line| line.trim_end().replace("project-3\\", "project-3/") + "\n")
        .collect()
}

fn pages() -> impl Iterator<Item = PathBuf> {
    let readmes = ["README.md", "README.zh-TW.md"].map(|name| root().join(name));
    files(&root().join("docs"), "md").into_iter().chain(readmes)
}

#[test]
fn no_command_needs_a_unix_shell() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let lines = page.lines().map(|line| line.trim_start_matches([' ', '$']));
        let commands = lines.chain(page.split('`')).filter(|text| !text.contains('\n'));
        let mut commands =
            commands.filter(|text| text.starts_with("ourscheme ") || text.starts_with("cargo "));
        // PowerShell has no `<`, and writes UTF-16 for `>`. `cmd` has no comments and no single quotes.
        assert_eq!(
            commands.find(|command| command.contains(['<', '>', '#', '\''])),
            None,
            "{path:?}"
        );
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        for target in page.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                target.contains("://") || path.with_file_name(target).exists() || target.is_empty(),
                "{path:?}: {target}"
            );
        }
    }
}

#[test]
fn every_example_shows_real_output() {
    const START: &str = "```console\n$ ourscheme";
    let mut examples = 0;
    for path in pages().chain([root().join("tests/suite/reports.md")]) {
        let page = fs::read_to_string(&path).unwrap();
        let mut parts = page.split(START);
        let mut true_page = parts.next().unwrap().to_owned();
        for part in parts {
            let (block, after) = part.split_once("```\n").unwrap();
            let command = block.lines().next().unwrap();
            let before = true_page.strip_suffix("```\n\n").filter(|_| command.contains("test.scm"));
            let file = before.and_then(|before| Some(before.rsplit_once("```scheme\n")?.1));
            let shown = trimmed(&terminal(command, file));
            true_page += &format!("{START}{command}\n{shown}```\n{after}");
            examples += 1;
        }
        assert_is_current(&path, &true_page);
    }
    assert!(examples >= 25);
}

/// Fails unless the file at `path` holds `text`. With `INSTA_UPDATE=always` it writes it instead.
pub fn assert_is_current(path: &Path, text: &str) {
    if std::env::var("INSTA_UPDATE").is_ok_and(|update| update == "always") {
        fs::write(path, text).unwrap();
    }
    let page = fs::read_to_string(path).unwrap();
    let difference = page.lines().zip(text.lines()).find(|(written, real)| written != real);
    assert!(page == text, "{}: {difference:?}", path.display());
}

#[test]
fn each_code_is_in_its_own_example() {
    for section in include_str!("reports.md").split("\n### `").skip(1) {
        let (code, text) = section.split_once('`').unwrap();
        assert!(text.lines().any(|line| line.trim() == code), "{code}");
    }
}

#[test]
fn the_grammar_has_the_productions_of_the_code() {
    let plain = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let page = include_str!("../../grammar.md")
        .split("```ebnf\n")
        .skip(1)
        .flat_map(|block| block.split("```").next().unwrap().lines());
    let code =
        [include_str!("../../src/syntax/lexer.rs"), include_str!("../../src/syntax/grammar.rs")]
            .concat();
    let quoted = code
        .lines()
        .filter_map(|line| line.strip_prefix("/// `")?.split('`').next())
        .filter(|rule| rule.contains(" = "));
    let [mut page, mut quoted] = [
        page.filter(|line| !line.is_empty()).map(plain).collect::<Vec<_>>(),
        quoted.map(plain).collect(),
    ];
    page.sort();
    quoted.sort();
    assert_eq!(page, quoted);
}

#[test]
fn the_architecture_lists_every_module() {
    let page = include_str!("../../docs/architecture.md");
    for entry in root().join("src").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(
            name == "lib.rs"
                || page.contains(&format!("`{name}`"))
                || page.contains(&format!("`{name}/`")),
            "{name}"
        );
    }
}
