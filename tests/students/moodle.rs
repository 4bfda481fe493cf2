//! From Moodle's two downloads to its two uploads, with the assistant's adjustments.

use std::fs;
use std::io::Read;

use libtest_mimic::Trial;

use crate::archives::zip;
use crate::course::{course, grading_by_default, outcome, program, read, scores, write};
use crate::folder::Folder;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["moodle":
        both_layouts_give_one_row_for_each_student,
        a_download_of_one_student_updates_that_student,
        the_worksheet_gets_only_its_grades,
        a_worksheet_may_come_from_excel_or_in_another_language,
        a_worksheet_that_cannot_be_used_says_why,
        the_feedback_has_names_that_moodle_takes,
        an_old_mark_is_in_no_upload,
        adjustments_last_and_show,
        a_doubtful_adjustment_stops_the_run,
        a_row_that_is_named_for_the_entry_stays_that_student,
    ];
    needing(&["python3"], tests)
}

const NO_PEAR: &str = "word = word.replace('pear', 'x')";
const TITLES: &str = "Identifier,Full name,Email address,Grade,Maximum grade,Last modified (grade),Feedback comments";
const ROWS: [&str; 5] = [
    "Participant 311,王小明,wang@example.org,,50.00,-,",
    "Participant 312,10827102 許功蓋,hsu@example.org,3.00,50.00,\"Monday, 1 June 2026, 9:00 AM\",\"=say \"\"hi\"\"\"",
    "Participant 313,王小明,ming@example.org,7.00,50.00,-,",
    "Participant 314,陳_美,chen@example.org,,50.00,-,",
    "Participant 315,林一,lin@example.org,,50.00,-,",
];
const SCORES: [&str; 5] = [
    "10827102 許功蓋_312,0,1,1",
    "林一_315,0,0,0",
    "王小明_311,1,1,2",
    "王小明_313,,,",
    "陳 美_314,,,",
];

fn sheet() -> String {
    format!("\u{feff}{TITLES}\r\n{}\r\n", ROWS.join("\r\n"))
}

/// The sheet once it has the grades of [`SCORES`].
fn filled() -> String {
    let sheet = sheet().replace("wang@example.org,", "wang@example.org,50.00");
    sheet.replace("3.00", "25.00").replace("lin@example.org,", "lin@example.org,0.00")
}

/// `joint` stands between the prefix of an entry and the name of its file.
fn download(joint: &str) -> Vec<u8> {
    let (main, wrong) = (format!("import helper\n{}", program("pass")), program(NO_PEAR));
    let inner = zip(&[("hw/main.py", wrong.as_bytes())]);
    let entries: [(&str, &str, &str, &[u8]); 6] = [
        ("王小明_311", "file", "main.py", main.as_bytes()),
        ("王小明_311", "file", "helper.py", b""),
        ("王小明_311", "onlinetext", "onlinetext.html", b"<p>Done</p>"),
        ("10827102 許功蓋_312", "file", "my_hw.zip", &inner),
        ("陳 美_314", "onlinetext", "onlinetext.html", b"<p>Sorry</p>"),
        ("林一_315", "file", "report.pdf", b"%PDF"),
    ];
    let names = entries
        .map(|(who, plugin, file, _)| format!("{who}_assignsubmission_{plugin}{joint}{file}"));
    zip(&Vec::from_iter(names.iter().zip(entries).map(|(name, entry)| (name.as_str(), entry.3))))
}

fn assignment() -> Folder {
    let folder = course(&[]);
    write(&folder, "all.zip", download("/"));
    write(&folder, "grades.csv", sheet());
    folder
}

fn grade(folder: &Folder, class: &str, flags: &[&str]) -> (i32, String) {
    outcome(grading_by_default(folder, class, &[&["--no-sandbox", "--no-places"], flags].concat()))
}

fn grade_all(folder: &Folder) -> (i32, String) {
    grade(folder, "all.zip", &["--worksheet", "grades.csv"])
}

fn graded() -> Folder {
    let folder = assignment();
    assert_eq!(grade_all(&folder).0, 1);
    folder
}

fn grades(folder: &Folder) -> Vec<String> {
    let sheet = read(folder, "out/moodle/worksheet.csv");
    let rows = csv::Reader::from_reader(sheet.as_bytes()).into_records();
    rows.map(|cells| cells.unwrap()[3].to_owned()).collect()
}

/// Each file of the zip that Moodle takes, after the number of the student who gets it.
fn feedback(folder: &Folder) -> Vec<(u32, String)> {
    let file = fs::File::open(folder.path().join("out/moodle/feedback.zip")).unwrap();
    let mut archive = ::zip::ZipArchive::new(file).unwrap();
    let count = archive.len();
    let entry = |index| {
        let (mut entry, mut page) = (archive.by_index(index).unwrap(), String::new());
        entry.read_to_string(&mut page).unwrap();
        let name = String::from_utf8(entry.name_raw().to_vec()).unwrap();
        let (prefix, file) = name.split_once('/').unwrap();
        let fields = Vec::from_iter(prefix.split('_'));
        assert!(fields[2..] == ["assignsubmission", "file"] && file == "feedback.html", "{name}");
        (fields[1].parse().unwrap(), page)
    };
    let mut pages = Vec::from_iter((0..count).map(entry));
    pages.sort();
    pages
}

fn both_layouts_give_one_row_for_each_student() {
    let folder = graded();
    assert_eq!(scores(&folder), SCORES);
    let book = read(&folder, "out/scores.csv");
    assert!(book.contains("313,,,,No submission") && book.contains("only online text"), "{book}");
    for joint in ["_", "_/"] {
        write(&folder, "all.zip", download(joint));
        assert!(!grade_all(&folder).1.contains('→'));
        assert_eq!(scores(&folder), SCORES);
    }
}

fn a_download_of_one_student_updates_that_student() {
    let folder = graded();
    let entry = "Hsu Kung_312_assignsubmission_file/main.py";
    write(&folder, "one.zip", zip(&[(entry, program("pass").as_bytes())]));
    assert!(grade(&folder, "one.zip", &[]).1.contains("許功蓋_312: 1 → 2"));
    write(&folder, "late/course-3/王小明_313_assignsubmission_file_a.py", program(NO_PEAR));
    grade(&folder, "late", &[]);
    write(&folder, "mail/陳 美_314/a.py", program("pass"));
    write(&folder, "mail/guest.py", program("pass"));
    assert!(grade(&folder, "mail", &[]).1.contains("Moodle does not get them: guest.py."));
    assert_eq!(grades(&folder), ["50.00", "50.00", "25.00", "50.00", "0.00"]);
}

fn the_worksheet_gets_only_its_grades() {
    let folder = graded();
    assert_eq!(read(&folder, "out/moodle/worksheet.csv"), filled());
    grade(&folder, "all.zip", &["--points", "2,1"]);
    assert_eq!(grades(&folder), ["50.00", "16.67", "7.00", "", "0.00"]);
}

fn a_worksheet_may_come_from_excel_or_in_another_language() {
    let folder = assignment();
    for (grade, separator) in [("成績", ";"), ("評分", "\t"), ("成績", ",")] {
        let lines = [
            format!("識別碼,全名,{grade},最高分,最後修改的(得分)"),
            "參與者311,王小明,,100,-".into(),
            "參與者312,許功蓋,5,100,-".into(),
        ];
        let saved = format!("第三次作業\n{}\n,,,,\n", lines.join("\n")).replace(',', separator);
        write(&folder, "grades.csv", encoding_rs::BIG5.encode(&saved).0);
        let said = grade_all(&folder).1;
        assert!(said.contains(&format!("in its column `{grade}`")), "{said}");
        let expected = lines.join("\r\n").replace(",,", ",100.00,").replace(",5,", ",50.00,");
        assert_eq!(read(&folder, "out/moodle/worksheet.csv"), format!("\u{feff}{expected}\r\n"));
    }
}

fn a_worksheet_that_cannot_be_used_says_why() {
    let folder = assignment();
    for (sheet, words) in [
        ("Nom;Note\na;1\n".into(), "`Identifier`; the titles are: `Nom`, `Note`"),
        (
            "Identifier,Status,Maximum grade\nParticipant 311,Sent,100\n".into(),
            "which column is `Grade`",
        ),
        ("Identifier,Grade,Scale\nParticipant 311,,\"Bad,Good\"\n".into(), "is `Maximum grade`"),
        (sheet().replace("Participant 313", "Total"), "line 4: `Total`"),
        (sheet().replace("Participant 3", "Participant 9"), "the same assignment"),
        (sheet().replace("7.00,50.00", "7.00,n/a"), "line 4: `n/a`"),
        ("PK\x03\x04".into(), "save it as CSV"),
        (String::new(), "is empty"),
    ] {
        write(&folder, "grades.csv", sheet);
        let (status, said) = grade_all(&folder);
        assert!(status == 2 && said.contains(words), "{said}");
    }
    assert!(!folder.path().join("out/scores.csv").exists());
}

fn the_feedback_has_names_that_moodle_takes() {
    let folder = graded();
    let pages = feedback(&folder);
    assert_eq!(Vec::from_iter(pages.iter().map(|page| page.0)), [311, 312, 315]);
    let page = &pages[1].1;
    assert_eq!(*page, read(&folder, "out/feedback/10827102 許功蓋_312.html"));
    let start = "</h1><p class=\"mark\">Your mark: 25 of 50, from 1 of 2 points.</p><ol class=\"problems\">\
                 <li class=\"fail\"><b>1</b>0/1</li><li class=\"pass\"><b>2</b>1/1</li>";
    assert!(page.contains(start) && page.contains("Graded on 2"), "{page}");
}

fn an_old_mark_is_in_no_upload() {
    let folder = graded();
    fs::remove_file(folder.path().join("tests/01-3.in")).unwrap();
    write(&folder, "late/王小明_313_assignsubmission_file/a.py", program(NO_PEAR));
    assert!(grade(&folder, "late", &[]).1.contains("An old mark is in no upload."));
    assert_eq!(grades(&folder), ["", "3.00", "50.00", "", ""]);
    assert_eq!(Vec::from_iter(feedback(&folder).iter().map(|page| page.0)), [313]);
    grade_all(&folder);
    assert_eq!(grades(&folder), ["50.00", "50.00", "50.00", "", "0.00"]);
}

fn adjustments_last_and_show() {
    let folder = graded();
    let adjustments = "student,change,total,reason\r\n311,-10%,,<b>late</b>\r\n王小明_311,-0.3,,style\r\n\
                       10827102,+0.5,,\"appeal, upheld\"\r\nming@example.org,,1.2,by mail\r\n";
    write(&folder, "out/adjustments.csv", adjustments);
    assert!(grade_all(&folder).1.contains("王小明_311: 2 → 1.5"));
    assert!(!grade_all(&folder).1.contains('→'));
    assert_eq!(read(&folder, "out/adjustments.csv"), adjustments);
    assert_eq!(grades(&folder), ["37.50", "37.50", "30.00", "", "0.00"]);
    let book = read(&folder, "out/scores.csv");
    assert!(
        book.contains("311,1,1,1.5,The tests gave 2. Changed by -10% (<b>late</b>)."),
        "{book}"
    );
    assert!(read(&folder, "out/history.csv").contains("王小明_311,2,1.5,"));
    let pages = feedback(&folder);
    assert!(pages[0].1.contains("Changed by -10% (&lt;b&gt;late&lt;/b&gt;)."), "{pages:?}");
    assert!(pages[2].1.contains("30 of 50") && pages[2].1.contains("by mail"), "{pages:?}");

    write(&folder, "out/adjustments.csv", "");
    grade_all(&folder);
    assert_eq!(read(&folder, "out/moodle/worksheet.csv"), filled());
    assert!(!folder.path().join("out/feedback/王小明_313.html").exists());
}

fn a_doubtful_adjustment_stops_the_run() {
    let folder = graded();
    for (row, words) in [
        ("李四,1,,x", "line 2: no student is called `李四`"),
        (",1,,x", "no student"),
        ("王小明,1,,x", "王小明_311, 王小明_313"),
        ("311,1,2,x", "exactly one"),
        ("311,,,x", "exactly one"),
        ("311,one,,x", "`one` is no number"),
        ("311,-10,,x", "more than the 2 points"),
        ("311,,80,x", "more than the 2 points"),
        ("311,1,,", "give a reason"),
        ("311,1,,\"x\n312,1,,y", "give a reason"),
        ("311,1,,x, y", "more cells"),
    ] {
        write(&folder, "out/adjustments.csv", format!("student,change,total,reason\n{row}\n"));
        let (status, said) = grade_all(&folder);
        assert!(status == 2 && said.contains(words), "{said}");
    }
    let path = folder.path().join("out/adjustments.csv");
    fs::rename(&path, path.with_extension("xlsx")).unwrap();
    assert!(grade_all(&folder).1.contains("only from `adjustments.csv`"));
    assert_eq!(scores(&folder), SCORES);
}

/// Release 37bb9fd named a row so.
fn a_row_that_is_named_for_the_entry_stays_that_student() {
    let (folder, name) = (assignment(), "王小明_311_assignsubmission_file");
    write(&folder, "first/x/a.py", program(NO_PEAR));
    grade(&folder, "first", &["--points", "1,1"]);
    let state = folder.path().join("out/.ourscheme");
    fs::rename(state.join("records/x.json"), state.join(format!("records/{name}.json"))).unwrap();
    let marks = "out/.ourscheme/marks.json";
    write(&folder, marks, read(&folder, marks).replace("\"x\"", &format!("{name:?}")));
    assert!(grade_all(&folder).1.contains(&format!("{name}: 1 → 2")));
    assert_eq!((scores(&folder).len(), feedback(&folder)[0].0), (5, 311));
}
