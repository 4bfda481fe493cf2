//! `--lang zh-TW`.

use std::process::Command;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

use crate::support::{BINARY, run};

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
