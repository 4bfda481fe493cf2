//! `--lang zh-TW`.

use std::process::Command;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::support::{BINARY, root, run, run_among};

fn is_chinese(text: &str) -> bool {
    text.contains(|character| ('一'..='龥').contains(&character))
}

#[test]
fn every_report_is_chinese_and_the_answers_stay() {
    let mistakes = include_str!("mistakes.txt");
    let [english, chinese] =
        ["en", "zh-TW"].map(|lang| run(&["--friendly", "--lang", lang], mistakes));
    assert_eq!(english.stdout, chinese.stdout);
    let codes = |text: &str| {
        text.lines().filter(|line| line.starts_with("ourscheme::")).collect::<String>()
    };
    assert_eq!(codes(&english.stderr), codes(&chinese.stderr));
    let mut said = chinese
        .stderr
        .lines()
        .filter(|line| line.contains(['×', '╰']) && line.contains(char::is_alphabetic));
    assert_eq!(said.find(|line| !is_chinese(line)), None);
}

#[test]
fn rules_keep_their_ids_and_wrap_by_width() {
    let rules = |lang| {
        serde_json::from_str::<Value>(
            &run(&["explain", "--format", "json", "--lang", lang], "").stdout,
        )
        .unwrap()
    };
    let (english, chinese) = (rules("en"), rules("zh-TW"));
    for (english, chinese) in
        english["rules"].as_array().unwrap().iter().zip(chinese["rules"].as_array().unwrap())
    {
        assert!(["id", "evidence", "example"].iter().all(|key| english[key] == chinese[key]));
        assert!(
            ["statement", "check"].iter().all(|key| is_chinese(chinese[key].as_str().unwrap()))
        );
    }
    let list = run(&["--lang", "zh-TW", "explain"], "").stdout;
    let mut wrapped = list.lines().filter(|line| line.starts_with(' '));
    assert_eq!(
        wrapped.find(|line| line.width() > 79 || line.trim_start().starts_with(['，', '。'])),
        None
    );
}

#[test]
fn a_flag_overrules_the_variable_and_a_pipe_ignores_the_locale() {
    let speaks_chinese = |variable, flags: &[&str]| {
        let output = Command::new(BINARY)
            .args(["explain", "banner"])
            .args(flags)
            .env(variable, "zh_TW.UTF-8")
            .output();
        is_chinese(&String::from_utf8(output.unwrap().stdout).unwrap())
    };
    assert!(speaks_chinese("OURSCHEME_LANG", &[]));
    assert!(!speaks_chinese("OURSCHEME_LANG", &["--lang", "en"]) && !speaks_chinese("LC_ALL", &[]));
    assert_eq!(run(&["--lang", "fr"], "").status, 2);
}

#[test]
fn the_translation_follows_its_glossary() {
    let read = |path: &str| std::fs::read_to_string(root().join(path)).unwrap();
    let page = read("docs/maintainers.md");
    let glossary = page.split_once("## The Chinese glossary").unwrap().1;
    let last_cells = glossary.lines().filter_map(|row| row.strip_suffix('|')?.rsplit('|').next());
    let banned: Vec<_> = last_cells
        .flat_map(|cell| cell.trim().split('、'))
        .filter(|word| is_chinese(word))
        .collect();
    assert!(banned.len() > 5);
    for path in [
        "src/messages/zh-TW/reports.ftl",
        "src/messages/zh-TW/rules.ftl",
        "src/messages/zh-TW/tools.ftl",
        "src/messages/zh-TW/help.ftl",
        "web/src/words/zh-TW.ts",
        "README.zh-TW.md",
        "docs/student-guide.zh-TW.md",
        "docs/teaching-assistants.zh-TW.md",
    ] {
        let text = read(path);
        assert_eq!(banned.iter().find(|word| text.contains(**word)), None, "{path}");
    }
    let [english, chinese] =
        ["en", "zh-TW"].map(|lang| read(&format!("src/messages/{lang}/rules.ftl")));
    let [english, chinese] =
        [&english, &chinese].map(|text| text.lines().filter(|line| line.contains(" = ")));
    for (english, chinese) in english.zip(chinese) {
        assert!(!chinese.contains("參數") || english.contains("parameter"), "{chinese}");
        let evaluates = english.to_lowercase().contains("eval");
        assert!(!chinese.contains("計算") || evaluates, "{chinese}");
    }
}

#[test]
fn the_help_of_every_command_has_the_same_flags_in_chinese() {
    let flags = |help: &str| -> Vec<String> {
        let lines =
            help.lines().filter(|line| line.starts_with("  -") || line.starts_with("      --"));
        let words =
            lines.filter_map(|line| line.split_whitespace().find(|word| word.starts_with("--")));
        let mut flags: Vec<_> = words.map(String::from).collect();
        flags.sort();
        flags
    };
    for command in ["", "run", "check", "grade", "hunt", "explain", "show", "calc", "completions"] {
        let [english, chinese] = ["en", "zh-TW"].map(|lang| {
            let line = format!("--lang {lang} {command} --help");
            run(&line.split_whitespace().collect::<Vec<_>>(), "")
        });
        assert_eq!(
            (chinese.status, flags(&chinese.stdout)),
            (0, flags(&english.stdout)),
            "{command}"
        );
        let mut sentences = chinese.stdout.lines().filter(|line| line.starts_with("        "));
        assert_eq!(sentences.find(|line| line.contains(" the ")), None);
        assert!(chinese.stdout.contains("用法："), "{command}");
    }
}

#[test]
fn errors_about_files_and_flags_are_chinese() {
    for (line, named) in [
        ("missing.in", "missing.in"),
        (".", "資料夾"),
        ("--projet 3", "`--project`"),
        ("--project 5", "1-2017"),
        ("--project", "--project"),
        ("--strict --friendly", "--friendly"),
        ("--timeout never", "500ms"),
        ("--max-depth deep", "deep"),
        ("hunt a.txt", "--project"),
        ("chek a.txt", "`check`"),
        ("grade a.txt", "--expected"),
        ("show steps --format svg a.txt", "show tree"),
    ] {
        let arguments: Vec<_> = ["--lang", "zh-TW"].into_iter().chain(line.split(' ')).collect();
        let result = run_among(&[("a.txt", b"(exit)")], &arguments, "");
        let said = &result.stderr;
        assert!(result.status == 2 && is_chinese(said) && said.contains(named), "{line}: {said}");
        assert!(!said.contains("error") && !said.contains(" is "), "{line}: {said}");
    }
}
