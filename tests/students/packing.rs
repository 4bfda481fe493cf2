//! Finding and building the program in whatever a student hands in.

use std::fs;
use std::process::Command;

use libtest_mimic::Trial;
use serde_json::{Value, json};

use crate::command;
use crate::folder::{Folder, SUM, THREE};
use crate::source::PROGRAMS;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["packing":
        what_tools_leave_behind_is_no_part_of_it,
        one_of_several_programs_is_chosen_and_said,
        headers_lead_to_their_sources,
        a_function_may_lie_in_a_file_that_nothing_names,
        a_self_test_is_not_the_program,
        a_java_class_may_be_indented_or_follow_a_comment,
        source_may_be_named_in_any_way,
        java_finds_its_class_path_and_its_own_launcher,
        a_big5_comment_hides_no_line,
        other_encodings_are_converted_with_a_note,
        another_standard_is_tried_with_a_note,
        a_compile_error_shows_its_first_lines,
    ];
    needing(&["g++", "javac", "python3"], tests)
}

pub const CPP: &str = PROGRAMS[0].2;
pub const PYTHON: &str = PROGRAMS[3].2;
const JAVA_ANSWER: &str =
    r#"System.out.print("Welcome to OurScheme!\n\n> 3\n\n> \nThanks for using OurScheme!");"#;

fn java_main(body: &str) -> String {
    format!("public static void main(String[] words) {{ {body} }}")
}

/// These files in the folder `mine`, and one case.
fn handed_in(files: &[(&str, &[u8])]) -> Folder {
    let names: Vec<_> = files.iter().map(|(name, _)| format!("mine/{name}")).collect();
    let own = names.iter().zip(files).map(|(name, (_, bytes))| (name.as_str(), *bytes));
    Folder::with(
        &own.chain([("a.in", SUM.as_bytes()), ("a.out", THREE.as_bytes())]).collect::<Vec<_>>(),
    )
}

fn graded(folder: &Folder, words: &[&str]) -> Value {
    let arguments = [&["grade", "a.in", "--format", "json", "--"], words].concat();
    serde_json::from_str(&folder.run(&arguments, &[]).1).unwrap()
}

/// What was built of the `words`, which must pass.
fn passing(folder: &Folder, words: &[&str]) -> Value {
    let mut results = graded(folder, words);
    assert_eq!(results["passed"], 1, "{results:#}");
    let mut program = results["program"].take();
    assert!(
        program.as_object_mut().unwrap().remove("compiler").is_some_and(|name| name.is_string())
    );
    program
}

fn program_of(files: &[(&str, &str)]) -> Value {
    let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    passing(&handed_in(&files), &["mine"])
}

fn has_note(program: &Value, part: &str) -> bool {
    program["notes"].as_array().unwrap().iter().any(|note| note.as_str().unwrap().contains(part))
}

fn what_tools_leave_behind_is_no_part_of_it() {
    let program = program_of(&[
        ("main.cpp", CPP),
        ("cmake-build-debug/CMakeFiles/id.cpp", "int main() {}"),
        ("tempCodeRunnerFile.cpp", &CPP[..90]),
        ("exercise.cpp", "int main() {}"),
    ]);
    assert_eq!(program, json!({ "files": ["main.cpp"], "others": [], "notes": [] }));
    let program = program_of(&[
        ("interp.py", PYTHON),
        ("scratch.cpp", "int main() {}"),
        ("env/pyvenv.cfg", ""),
        ("env/bin/main.py", "print('Welcome to pip')"),
    ]);
    assert_eq!(program, json!({ "files": ["interp.py"], "others": [], "notes": [] }));
}

fn one_of_several_programs_is_chosen_and_said() {
    let wrong = PYTHON.replace(" + ", " * ");
    let knows = |name: &str, text: &str| format!("NAMES = ['{name}']\n{text}");
    for (right, others) in [
        (
            ("project2.py", PYTHON.into()),
            [("project1.py", wrong.clone()), ("project3.py", wrong.clone())],
        ),
        (
            ("src/main.py", PYTHON.into()),
            [("main_old.py", wrong.clone()), ("備份/main.py", wrong.clone())],
        ),
        (
            ("b.py", knows("cons", PYTHON)),
            [("main.py", wrong.clone()), ("c.py", knows("lambda", &wrong))],
        ),
    ] {
        let files: Vec<_> =
            others.iter().chain([&right]).map(|(name, text)| (*name, text.as_str())).collect();
        let program = program_of(&files);
        assert_eq!(program["files"], json!([right.0]));
        assert!(others.iter().all(|(name, _)| has_note(&program, name)), "{program}");
    }
}

fn headers_lead_to_their_sources() {
    let main = format!(
        "#include \"Add.h\"\n#include \"part.cpp\"\n{}",
        CPP.replace("a + b", "add(a, same(b))")
    );
    let program = program_of(&[
        ("src/main.cpp", &main),
        ("src/part.cpp", "int same(int a) { return a; }"),
        ("include/add.h", "#include \"unused.h\"\nint add(int, int);"),
        ("include/unused.h", ""),
        ("src/unused.cpp", "unfinished"),
        ("src/add.cpp", "int add(int a, int b) { return a + b; }"),
        ("backup/add.cpp", "int add(int a, int b) { return 0; }"),
    ]);
    let files =
        ["src/main.cpp", "include/add.h", "src/part.cpp", "include/unused.h", "src/add.cpp"];
    assert_eq!(program["files"], json!(files));
    assert!(
        has_note(&program, "`#include \"Add.h\"`") && has_note(&program, "unused.cpp was left out")
    );
}

fn a_function_may_lie_in_a_file_that_nothing_names() {
    let main = format!("int add(int, int);\n{}", CPP.replace("a + b", "add(a, b)"));
    let sum = b"int add(int a, int b) { return a + b; }";
    let folder =
        handed_in(&[("main.cpp", main.as_bytes()), ("sum.cpp", sum), ("sum_old.cpp", sum)]);
    for words in [&["mine"][..], &["mine/main.cpp"], &["mine/sum.cpp", "mine/main.cpp"]] {
        assert_eq!(passing(&folder, words)["files"], json!(["main.cpp", "sum.cpp"]));
    }
}

fn a_self_test_is_not_the_program() {
    let self_test = java_main("System.out.println(\"lexer\");");
    let two = format!(
        "class Lexer {{ {self_test} }}\npublic class Scheme {{ {} }}",
        java_main(JAVA_ANSWER)
    );
    program_of(&[("Scheme.java", &two)]);
    let repl = format!("public class Repl {{ static void run() {{ {JAVA_ANSWER} }} {self_test} }}");
    let start = format!("public class Start {{ {} }}", java_main("Repl.run();"));
    let program = program_of(&[("Repl.java", &repl), ("Start.java", &start)]);
    assert_eq!(program["files"], json!(["Start.java", "Repl.java"]));
    let program = program_of(&[
        ("a_lexer.py", "if __name__ == '__main__': print('lexer')"),
        (
            "scheme.py",
            &format!(
                "import a_lexer\nif __name__ == '__main__':\n  {}",
                PYTHON.replace('\n', "\n  ")
            ),
        ),
        ("test_scheme.py", "import scheme"),
    ]);
    assert_eq!(program["files"], json!(["scheme.py", "a_lexer.py"]));
}

fn a_java_class_may_be_indented_or_follow_a_comment() {
    let text = format!(
        "/*\npublic class Old {{ }}\n*/\n  public class Main {{ {} }}",
        java_main(JAVA_ANSWER)
    );
    assert!(has_note(&program_of(&[("10827101.java", &text)]), "built as Main.java"));
}

fn source_may_be_named_in_any_way() {
    let main =
        format!("package pl; import pl.io.*; public class Main {{ {} }}", java_main("Out.run();"));
    let out = format!(
        "package pl.io; public class Out {{ public static void run() {{ {JAVA_ANSWER} }} }}"
    );
    let folder = handed_in(&[
        ("pl/Main.java", main.as_bytes()),
        ("pl/io/Out.java", out.as_bytes()),
        ("pl/Unfinished.java", b"package pl; class Unfinished {"),
    ]);
    for words in [&["mine/pl/Main.java"][..], &["mine/pl/io/Out.java", "mine/pl/Main.java"]] {
        assert_eq!(passing(&folder, words)["files"], json!(["pl/Main.java", "pl/io/Out.java"]));
    }
    for name in ["x.cpp.txt", "x.c++", "-o.cpp"] {
        let folder = handed_in(&[(name, CPP.as_bytes())]);
        assert_eq!(passing(&folder, &[&format!("mine/{name}")])["files"], json!([name]));
        let (_, text) = folder.run(&["grade", "a.in", "--", "mine"], &[]);
        assert!(text.starts_with(&format!("Files used: {name}.\n")), "{text}");
    }
}

fn java_finds_its_class_path_and_its_own_launcher() {
    let main = format!("import course.Kit; public class Main {{ {} }}", java_main("Kit.run();"));
    let folder = handed_in(&[("Main.java", main.as_bytes())]);
    let kit = format!(
        "package course; public class Kit {{ public static void run() {{ {JAVA_ANSWER} }} }}"
    );
    fs::write(folder.path().join("Kit.java"), kit).unwrap();
    let built =
        Command::new("javac").args(["-d", "kit", "Kit.java"]).current_dir(folder.path()).status();
    assert!(built.unwrap().success());
    let mut grade = command(&["grade", "a.in", "--", "mine"], &[]);
    grade.current_dir(folder.path()).env("CLASSPATH", "kit");
    // The `java` that comes first on the PATH cannot run the classes.
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("/bin/false", folder.path().join("java")).unwrap();
        grade
            .env("PATH", format!("{}:{}", folder.path().display(), std::env::var("PATH").unwrap()));
    }
    let text = String::from_utf8(grade.output().unwrap().stdout).unwrap();
    assert!(text.ends_with("1 passed, 0 failed\n"), "{text}");
}

fn a_big5_comment_hides_no_line() {
    let text = CPP.replace("\n  std::cout", "\n  // 成功\n  std::cout").replace('\n', "\r\n");
    let program = passing(&handed_in(&[("a.cpp", &encoding_rs::BIG5.encode(&text).0)]), &["mine"]);
    assert!(has_note(&program, "Line 3 of a.cpp ends in a Big5 character"), "{program}");
}

fn other_encodings_are_converted_with_a_note() {
    let utf16 =
        |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big5 = encoding_rs::BIG5.encode(&format!("NAME = '直譯器'\n{PYTHON}")).0.into_owned();
    for (name, bytes, from) in
        [("a.cpp", utf16(CPP), "UTF-16"), ("a.py", utf16(PYTHON), "UTF-16"), ("a.py", big5, "Big5")]
    {
        let program = passing(&handed_in(&[(name, &bytes)]), &[&format!("mine/{name}")]);
        assert!(has_note(&program, &format!("{name} was converted from {from}")), "{program}");
    }
}

fn another_standard_is_tried_with_a_note() {
    for start in ["consteval int one() { return 1; }", "int nullptr = 0;"] {
        let folder = handed_in(&[("a.cpp", format!("{CPP}\n{start}").as_bytes())]);
        let mut grade = command(&["grade", "a.in", "--", "mine"], &[]);
        // The test must not depend on the standard that the installed compiler prefers.
        let output = grade.current_dir(folder.path()).env("CXX", "g++ -std=gnu++14").output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap();
        assert!(
            text.contains("It was built with C++") && text.ends_with("1 passed, 0 failed\n"),
            "{text}"
        );
    }
}

fn a_compile_error_shows_its_first_lines() {
    let noise = "std::cout << token;\n".repeat(30);
    let text = format!(
        "#include <iostream>\nstruct {{}} token;\nint main() {{\nfirst_mistake;\n{noise}}}"
    );
    let results = graded(&handed_in(&[("a.cpp", text.as_bytes())]), &["mine"]);
    let message = results["build"]["message"].as_str().unwrap();
    assert!(message.lines().nth(2).unwrap().contains("a.cpp:4:1: error"), "{message}");
}
