//! The lines of a student's source at which a finding points.

use std::process::Command;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::command;
use crate::folder::Folder;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["places":
        a_wrong_answer_gets_the_line_that_only_it_runs,
        a_branch_that_forgets_to_return_comes_before_the_code_after_it,
        missing_code_gets_the_line_where_the_runs_part,
        a_misspelt_message_gets_its_string,
        a_wrong_error_gets_the_line_that_throws_it,
        a_crash_gets_its_line_and_cause_without_a_sanitizer,
        a_crash_in_a_helper_also_gets_its_callers,
        a_crash_by_freed_memory_is_told_as_that,
        a_missing_or_late_check_gets_the_function_of_its_form,
        a_wrong_count_gets_the_row_of_its_table,
        a_misspelt_name_gets_its_line_though_that_has_code,
        a_helper_that_throws_every_error_is_no_place,
        a_misuse_of_memory_gets_its_line_and_cause,
        a_hunt_finds_a_misuse_of_memory_and_says_when_it_is_fixed,
        a_screen_checks_memory_unless_a_form_is_wrong_by_itself,
        a_limit_or_a_swallowed_error_is_found,
        a_hang_gets_its_loop,
        a_leak_is_no_fault_of_a_sanitized_program,
        unset_memory_comes_first_even_if_the_cases_pass,
        a_value_left_in_freed_memory_is_unset_memory_too,
        a_right_program_gets_no_finding,
        python_gets_lines_for_answers_crashes_and_hangs,
        java_gets_the_line_of_its_trace,
        without_the_tools_a_finding_is_as_before,
    ];
    needing(&["/bin/sh", "g++", "gcov", "addr2line", "javac", "python3"], tests)
}

pub const CPP: &str = include_str!("programs/reader.cpp");
const PYTHON: &str = include_str!("programs/atoms.py");
const FLOAT: &str = r#"snprintf(text, sizeof text, "%.3f", atof(word.c_str()));"#;

/// A program with one fault, and one case.
struct Faulty {
    folder: Folder,
    name: &'static str,
    project: &'static str,
    line: usize,
}

impl Faulty {
    fn new(program: &str, [right, wrong]: [&str; 2], forms: &str) -> Self {
        let name = if program == PYTHON { "main.py" } else { "main.cpp" };
        let line = program[..program.find(right).unwrap()].matches('\n').count() + 1;
        let (source, input) = (program.replacen(right, wrong, 1), format!("1\n{forms}\n(exit)\n"));
        Self {
            folder: Folder::with(&[(name, source.as_bytes()), ("a.in", input.as_bytes())]),
            name,
            project: "1",
            line,
        }
    }

    fn of_project_3(fault: [&str; 2], forms: &str) -> Self {
        let program = include_str!("../../benches/scoreboard/interpreter.cpp");
        Self { project: "3", ..Self::new(&program.replace("atoi(words[1])", "3"), fault, forms) }
    }

    /// With a compiler that refuses these flags, as MinGW does the sanitizers.
    fn refusing(&self, pattern: &str, arguments: &[&str]) -> Command {
        let script =
            format!("for word; do case $word in {pattern}) exit 1;; esac; done; exec g++ \"$@\"");
        let path = self.folder.path().join("compiler");
        std::fs::write(&path, script).unwrap();
        let mut command =
            command(&[arguments, &["--project", self.project, "--", self.name]].concat(), &[]);
        command.current_dir(self.folder.path()).env("CXX", format!("sh {}", path.display()));
        command
    }

    fn text(&self, pattern: &str, arguments: &[&str]) -> String {
        String::from_utf8(self.refusing(pattern, arguments).output().unwrap().stdout).unwrap()
    }

    fn findings(&self, arguments: &[&str]) -> Value {
        let text =
            self.text("-fsanitize*|-ftrivial*", &[arguments, &["--format", "json"]].concat());
        serde_json::from_str::<Value>(&text).unwrap()["findings"].take()
    }

    /// Asserts that the first finding's first place is within two lines of the fault.
    fn is_placed(&self) {
        let findings = self.findings(&["grade", "a.in", "--timeout", "2"]);
        let place = &findings[0]["places"][0];
        let distance = place["line"].as_u64().map(|line| self.line.abs_diff(line as usize));
        assert!(
            place["file"] == self.name && distance.is_some_and(|lines| lines <= 2),
            "line {}: {findings:#}",
            self.line
        );
        assert_eq!(self.folder.path().read_dir().unwrap().count(), 3);
    }

    fn says(&self, pattern: &str, cause: &str) {
        let text = self.text(pattern, &["grade", "a.in"]);
        assert!(
            text.contains(cause) && text.contains(&format!(" {}:{}: ", self.name, self.line)),
            "{text}"
        );
    }
}

fn a_wrong_answer_gets_the_line_that_only_it_runs() {
    Faulty::new(CPP, [FLOAT, &FLOAT.replace("3f", "2f")], "(a 1 \"s\" (b . 2.125))").is_placed();
}

fn a_branch_that_forgets_to_return_comes_before_the_code_after_it() {
    Faulty::of_project_3(["return MakeList(arguments, NewBool(false));", ""], "(list)").is_placed();
}

fn missing_code_gets_the_line_where_the_runs_part() {
    let forgets = [r#"string("nt\"\\")"#, r#"string("n?\"\\")"#];
    Faulty::new(CPP, forgets, r#"("a\tb" "\n")"#).is_placed();
}

fn a_misspelt_message_gets_its_string() {
    Faulty::new(CPP, ["closing quote", "closing qoute"], "a\n\"b").is_placed();
}

fn a_wrong_error_gets_the_line_that_throws_it() {
    Faulty::of_project_3(["division by zero", "unbound symbol"], "(/ 1 0)").is_placed();
}

fn a_crash_gets_its_line_and_cause_without_a_sanitizer() {
    for (wrong, cause) in [
        ("word = ((Node *) 0)->car->text;", "a null pointer"),
        ("return atom(word);", "a recursion does not end"),
        ("word = std::to_string(std::stoi(\"x\"));", "std::invalid_argument"),
    ] {
        Faulty::new(CPP, [FLOAT, wrong], "a\n(b 1.5)").says("-fsanitize*", cause);
    }
}

fn a_crash_in_a_helper_also_gets_its_callers() {
    let faulty = Faulty::of_project_3(["Eqv(arguments[0], ", "Eqv(NULL, "], "(eqv? 1 2)");
    let text = faulty.text("-fsanitize*", &["grade", "a.in"]);
    let caller = format!(" main.cpp:{}: called by `Apply`", faulty.line);
    let parts = [": in `Eqv`", &caller, ": called by `Eval`"].map(|part| text.find(part));
    assert!(parts[0].is_some() && parts.is_sorted(), "{text}");
}

fn a_crash_by_freed_memory_is_told_as_that() {
    let twice = "char *copy = new char[9]; delete[] copy; delete[] copy;";
    let faulty = Faulty::new(CPP, [FLOAT, twice], "1.5");
    faulty.says("--none", "memory that was freed");
    faulty.says("-fsanitize*", "memory that was freed");
}

fn a_hang_gets_its_loop() {
    Faulty::new(
        CPP,
        ["peek() != '\\n' && peek() != EOF", "peek() != '\\n' || column == 6"],
        "a\n; note",
    )
    .is_placed();
    Faulty::new(CPP, [FLOAT, "if (column) for (volatile int on = 1; on;) {}"], "1.5").is_placed();
    Faulty::new(CPP, [FLOAT, "while (word.size() > 1) {\n}"], "1.5").is_placed();
}

fn a_leak_is_no_fault_of_a_sanitized_program() {
    let folder = Folder::with(&[("main.cpp", CPP.as_bytes()), ("a.in", b"1\n(a b)\n(exit)\n")]);
    let mut build = std::process::Command::new("g++");
    build.args(["-fsanitize=address", "main.cpp", "-o", "program"]).current_dir(folder.path());
    assert!(build.status().unwrap().success());
    let mut grade = crate::command(&["grade", "--project", "1", "a.in", "--", "./program"], &[]);
    assert!(grade.current_dir(folder.path()).output().unwrap().status.success());
}

fn unset_memory_comes_first_even_if_the_cases_pass() {
    let forgets = [
        "new Node;\n  node->text = text;\n  node->car = car;",
        "new Node;\n  node->text = text;\n  if (car) node->car = car;",
    ];
    let faulty = Faulty::new(CPP, forgets, "a");
    for arguments in [&["grade", "a.in"][..], &["hunt", "--sessions", "1"]] {
        let findings = faulty.findings(arguments);
        let places = json!([{ "file": "main.cpp", "line": faulty.line, "function": "make" }]);
        assert_eq!(
            (&findings[0]["cause"], &findings[0]["places"]),
            (&json!("memory"), &places),
            "{findings:#}"
        );
    }
    assert!(faulty.text("--none", &["grade", "a.in"]).ends_with("1 passed, 0 failed\n"));
    assert_eq!(faulty.findings(&["grade", "a.in", "--no-places"]), json!([]));
}

/// The fault needs one certain value, which neither fill has.
fn a_value_left_in_freed_memory_is_unset_memory_too() {
    let stale = "long *mark = new long[3]; if (mark[2] == 77) word = \"stale\"; mark[2] = 77; delete[] mark;";
    let faulty = Faulty::new(CPP, ["char text[400];", &format!("char text[400]; {stale}")], "a\nb");
    let findings = faulty.findings(&["grade", "a.in"]);
    assert_eq!(
        (&findings[0]["cause"], &findings[0]["wrong"]),
        (&json!("memory"), &json!(1)),
        "{findings:#}"
    );
}

fn a_right_program_gets_no_finding() {
    assert_eq!(
        Faulty::new(CPP, [FLOAT, FLOAT], "a").findings(&["hunt", "--sessions", "8"]),
        json!([])
    );
}

fn python_gets_lines_for_answers_crashes_and_hangs() {
    let right = "return \"#t\"";
    Faulty::new(PYTHON, [right, "return \"true\""], "1\nt").is_placed();
    Faulty::new(PYTHON, [right, "while word:\n            pass"], "1\nt").is_placed();
    Faulty::new(PYTHON, [right, "return None.text"], "1\nt").says("--none", "a null pointer");
}

fn java_gets_the_line_of_its_trace() {
    let source = "public class Main {\n  static int depth() {\n    return depth() + 1;\n  }\n  \
                  public static void main(String[] words) { depth(); } }";
    let folder = Folder::with(&[("mine.java", source.as_bytes())]);
    let (_, text) = folder.run(&["hunt", "--project", "1", "--full", "mine.java"], &[]);
    assert!(
        text.contains("a recursion does not end") && text.contains("mine.java:3: in `depth`"),
        "{text}"
    );
}

fn without_the_tools_a_finding_is_as_before() {
    let text = Faulty::new(CPP, ["%.3f", "%.2f"], "1.125").text("--coverage", &["grade", "a.in"]);
    assert!(text.contains("≠ > 1.") && text.contains("`--coverage`"), "{text}");
    assert!(!text.contains("main.cpp:"), "{text}");
}

fn a_missing_or_late_check_gets_the_function_of_its_form() {
    let check = "if (operands.size() < 2 || !IsParameterList(operands[0])) {\n    throw EvalError{\"LAMBDA format\", code};";
    let faults = [
        ([check, "if (false) {"], "(lambda (1) 2)", "EvalLambda"),
        (
            [
                "  if (!wellFormed) {",
                "  if (!wellFormed && (count == 0 || Eval(clauses[0]->car, false))) {",
            ],
            "(cond (nope))",
            "EvalCond",
        ),
        ([" || !IsBindable(pairs[i]->car)", ""], "(let ((1 2)) 3)", "EvalLet"),
    ];
    for (fault, form, function) in faults {
        let findings = Faulty::of_project_3(fault, form).findings(&["grade", "a.in"]);
        let places = findings[0]["places"].as_array().unwrap();
        let is_outer = |place: &Value| {
            ["main", "Print", "GetToken"].iter().any(|own| place["function"] == *own)
        };
        assert!(places[0]["function"] == function && !places.iter().any(is_outer), "{findings:#}");
    }
}

fn a_wrong_count_gets_the_row_of_its_table() {
    Faulty::of_project_3([r#"{"eqv?", 2, 2, 2"#, r#"{"eqv?", 2, 2, 3"#], "(eqv? 1 2 3)")
        .is_placed();
}

fn a_misspelt_name_gets_its_line_though_that_has_code() {
    let fault = [r#"{"null?", 2,"#, r#"{[] { return "nul?"; }(), 2,"#];
    Faulty::of_project_3(fault, "(null? 1)").is_placed();
}

fn a_helper_that_throws_every_error_is_no_place() {
    let fault = [r#"{"LAMBDA format", code}"#, r#"{"LAMBDA format", code->cdr}"#];
    let faulty = Faulty::of_project_3(fault, "(lambda (1) 2)");
    let path = faulty.folder.path().join("main.cpp");
    let helper = "struct Exit {}; struct { void operator<<(EvalError own) { throw own; } } gFail;";
    let source = std::fs::read_to_string(&path).unwrap().replace("struct Exit {};", helper);
    std::fs::write(path, source.replace("throw EvalError", "gFail << EvalError")).unwrap();
    faulty.is_placed();
}

/// Each changes no answer. The second compiler has no AddressSanitizer, as MinGW has none.
fn a_misuse_of_memory_gets_its_line_and_cause() {
    for (misuse, cause) in [
        ("int *own = new int(1); delete own; volatile int read = *own;", "memory that was freed"),
        ("int *own = new int[3]; volatile int read = own[3];", "out of bounds"),
        ("int own[3] = {}; volatile int read = own[word.size()];", "out of bounds"),
        ("volatile char read = word[word.size() + 1];", "out of bounds"),
    ] {
        let faulty = Faulty::new(CPP, [FLOAT, &format!("{{ {misuse} {FLOAT} }}")], "a\n(b (1.5))");
        for pattern in ["--none", "-fsanitize=address"] {
            let text = faulty.text(pattern, &["grade", "a.in"]);
            let place = format!(" main.cpp:{}: ", faulty.line);
            let parts = [cause, &place, "input     1.5\n", "1 passed, 0 failed"];
            assert!(parts.iter().all(|part| text.contains(part)), "{misuse}: {text}");
            assert_eq!(text.contains("no AddressSanitizer"), pattern != "--none", "{text}");
        }
    }
}

fn a_hunt_finds_a_misuse_of_memory_and_says_when_it_is_fixed() {
    let misuse =
        format!("{{ int *own = new int(1); delete own; volatile int read = *own; {FLOAT} }}");
    let faulty = Faulty::new(CPP, [FLOAT, &misuse], "a");
    let hunt = || faulty.text("--none", &["hunt", "--first", "--sessions", "1", "--save", "bugs"]);
    let text = hunt();
    assert!(
        text.contains("10 of 10 problems") && text.contains("1. it uses memory that was freed"),
        "{text}"
    );
    std::fs::write(faulty.folder.path().join("main.cpp"), CPP).unwrap();
    let text = hunt();
    assert!(text.contains("Fixed: 1.") && text.contains("No disagreement"), "{text}");
}

fn a_screen_checks_memory_unless_a_form_is_wrong_by_itself() {
    let freed = "{ int *own = new int(1); delete own; volatile int read = *own; }";
    let says = |fault: String, flags: &[&str]| {
        let arguments = [&["hunt", "--sessions", "1"], flags].concat();
        let text = Faulty::new(CPP, [FLOAT, &fault], "a").text("--none", &arguments);
        ["memory that was freed", "There may be more"].map(|words| text.contains(words))
    };
    // Only the hunt's own inputs have this float.
    assert_eq!(says(format!("if (word == \"19.9996\") {freed} {FLOAT}"), &[]), [true, false]);
    let both = format!("{freed} {}", FLOAT.replace("3f", "2f"));
    assert_eq!([says(both.clone(), &[]), says(both, &["--full"])], [[false, true], [true, false]]);
    let late = format!("{freed} static int count; if (++count == 12) word = \"7\"; {FLOAT}");
    assert!(says(late, &[])[0]);
}

fn a_limit_or_a_swallowed_error_is_found() {
    let sequence = "      return EvalSequence(clauses[i]->cdr);\n    }\n  }";
    let swallows = "try { return EvalSequence(clauses[i]->cdr); } catch (EvalError &e) {
        if (e.kind != \"unbound parameter\") throw; return NULL; } } }";
    let faults = [
        (
            [
                "  Node *value = EvalSequence(procedure->cdr);",
                "if (gLocals.size() > 100) abort(); Node *value = EvalSequence(procedure->cdr);",
            ],
            "crash",
        ),
        (
            ["int PeekChar() {", "int PeekChar() { static int n; if (++n > 100000) abort();"],
            "crash",
        ),
        (["  int outerCount =", "static int n; if (++n > 900) abort(); int outerCount ="], "crash"),
        ([sequence, swallows], "(cond ("),
    ];
    for (fault, words) in faults {
        let findings =
            Faulty::of_project_3(fault, "1").findings(&["hunt", "--first", "--no-places"]);
        assert!(findings[0]["summary"].as_str().unwrap().contains(words), "{findings:#}");
    }
}
