//! Picks one program among the source files of a submission, by the rule that the manual states.

use std::cmp::Reverse;
use std::ptr;

use super::dependencies::{has, with_dependencies};
use super::language::Language;
use super::source::{Role, Source};
use crate::language::Dialect;

const COPY_WORDS: [&str; 8] =
    ["old", "backup", "backups", "bak", "copy", "orig", "draft", "previous"];
const CHINESE_COPY_WORDS: [&str; 4] = ["副本", "複製", "備份", "舊"];
const TRIAL_WORDS: [&str; 6] = ["test", "tests", "temp", "tmp", "scratch", "debug"];
/// Besides these, any start of the word `project` stands for it.
const PROJECT_WORDS: [&str; 3] = ["pj", "prj", "pl"];
/// A name that each project from the second on adds to the language.
const NEW_NAMES: [&str; 3] = ["cons", "lambda", "create-error-object"];

pub(crate) struct Choice<'a> {
    pub language: Language,
    /// The file with `main` comes first.
    pub files: Vec<&'a Source>,
    /// The files with which the other likely programs start.
    pub others: Vec<&'a Source>,
}

fn has_word(file: &Source, words: &[&str]) -> bool {
    let name = file.name.to_lowercase();
    name.split(|character: char| !character.is_ascii_alphabetic()).any(|word| words.contains(&word))
}

pub(crate) fn is_copy(file: &Source) -> bool {
    has_word(file, &COPY_WORDS) || CHINESE_COPY_WORDS.iter().any(|word| file.name.contains(word))
}

/// The project that the last such part of a name gives, as in `project2.cpp` or `PJ_03/main.cpp`.
fn named_project(name: &str) -> Option<usize> {
    let name = name.to_lowercase();
    name.char_indices().rev().find_map(|(at, character)| {
        let number = character.to_digit(10).filter(|number| (1..=4).contains(number))?;
        let before = name[..at].trim_end_matches('0').trim_end_matches([' ', '_', '-']);
        let word = before.rsplit(|character: char| !character.is_ascii_alphabetic()).next()?;
        let is_whole = !name[at + 1..].starts_with(|next: char| next.is_ascii_digit());
        let is_short = !word.is_empty() && "project".starts_with(word);
        let is_project = is_short || PROJECT_WORDS.contains(&word) || word.ends_with("project");
        (is_whole && is_project).then_some(number as usize)
    })
}

/// Each program as its files.
fn programs(sources: &[Source]) -> Vec<Vec<&Source>> {
    let own = sources.iter().filter(|file| file.role == Role::HandedIn && !file.is_header());
    // In C and C++, `main` may stand in a file that is included.
    let could_start = |file: &&Source| file.language != Language::Java || file.code.has_main();
    let has_main = |files: &Vec<&Source>| {
        !files[0].language.is_native() || files.iter().any(|file| file.code.has_main())
    };
    let program = |file| with_dependencies(&[file], sources);
    let mut starts: Vec<_> =
        own.clone().filter(could_start).map(program).filter(has_main).collect();
    // Then the compiler can say what is missing.
    if starts.is_empty() {
        starts = own.map(program).collect();
    }
    // A file that another program uses is a helper, even if it has a self-test. A test uses the program.
    let uses = |user: &[&Source], helper: &[&Source]| {
        let is_aside = has_word(user[0], &TRIAL_WORDS) || is_copy(user[0]);
        has(user, helper[0]) && !has(helper, user[0]) && !(is_aside && helper[0].code.has_main())
    };
    let is_helper = |files: &Vec<&Source>| starts.iter().any(|other| uses(other, files));
    starts.iter().filter(|files| !is_helper(files)).cloned().collect()
}

pub(crate) fn choose(sources: &[Source], project: Option<Dialect>) -> Option<Choice<'_>> {
    let mut programs = programs(sources);
    let greets = |files: &Vec<&Source>| files.iter().any(|file| file.code.says("welcome to"));
    if programs.iter().any(greets) {
        programs.retain(greets);
    }
    let wanted = project.and_then(Dialect::flag).and_then(|flag| flag.parse().ok()).unwrap_or(4);
    let files = programs.iter().min_by_key(|files| {
        let knows = |name: &&str| files.iter().any(|file| file.code.quotes(name));
        let known = NEW_NAMES.iter().rposition(knows).map_or(1, |index| index + 2);
        let (start, size) = (files[0], files.iter().map(|file| file.bytes.len()).sum::<usize>());
        (
            is_copy(start),
            named_project(&start.name).map_or(1, |named| 2 * named.abs_diff(wanted)),
            wanted.saturating_sub(known),
            has_word(start, &TRIAL_WORDS),
            !start.stem().eq_ignore_ascii_case("main"),
            known,
            start.name.matches('/').count(),
            Reverse(size),
        )
    })?;
    let starts = programs.iter().map(|files| files[0]);
    let others = starts.filter(|&other| !ptr::eq(other, files[0])).collect();
    Some(Choice { language: files[0].language, files: files.clone(), others })
}

/// The program that starts in the file `name`. Somebody has decided that, so no other could be meant.
pub(crate) fn starting_at<'a>(sources: &'a [Source], name: &str) -> Option<Choice<'a>> {
    let start = sources.iter().find(|file| file.name == name)?;
    Some(Choice {
        language: start.language,
        files: with_dependencies(&[start], sources),
        others: Vec::new(),
    })
}

#[cfg(test)]
mod tests {
    use super::named_project;

    #[test]
    fn a_name_may_give_the_project() {
        let names =
            ["project2.cpp", "PJ_03/main.cpp", "p1/PL_Proj4.cpp", "PL109_1062/a.java", "step2.py"];
        assert_eq!(names.map(named_project), [Some(2), Some(3), Some(4), None, None]);
        assert_eq!(["pro1.cpp", "pr_2.c", "2.cpp"].map(named_project), [Some(1), Some(2), None]);
    }
}
