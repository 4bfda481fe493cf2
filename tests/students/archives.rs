//! Submissions and classes in zips.

use std::io::{Cursor, Write};

use libtest_mimic::Trial;
use serde_json::{Value, json};
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::folder::{Folder, SUM, THREE};
use crate::packing::PYTHON;
use crate::tools::needing;

pub fn tests() -> Vec<Trial> {
    let tests = tests!["archives":
        a_class_may_be_one_zip_of_zips_with_big5_names,
        an_entry_cannot_leave_its_folder,
        what_is_left_out_counts_against_no_limit,
        an_odd_entry_spoils_no_other,
        an_archive_that_is_not_opened_is_named_with_the_reason,
    ];
    needing(&["python3"], tests)
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The writer takes only UTF-8 names and true sizes, so others are put in afterwards.
fn patched(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    for at in memchr::memmem::find_iter(&bytes, old).collect::<Vec<_>>() {
        bytes[at..at + new.len()].copy_from_slice(new);
    }
    bytes
}

fn graded(files: &[(&str, &[u8])], words: &[&str]) -> Value {
    let cases = [("a.in", SUM.as_bytes()), ("a.out", THREE.as_bytes())];
    let arguments = [&["grade", "a.in", "--format", "json"], words].concat();
    serde_json::from_str(&Folder::with(&[files, &cases].concat()).run(&arguments, &[]).1).unwrap()
}

fn a_class_may_be_one_zip_of_zips_with_big5_names() {
    let own = zip(&[("hw\\main.py", PYTHON.as_bytes()), ("__MACOSX/hw/._main.py", b"?")]);
    let class = zip(&[("PL/NAME56/hw.zip", &own), ("PL/b.zip", &own), ("PL/index.html", b"")]);
    // The last byte of 許 and of 功 is a backslash.
    let class = patched(class, b"NAME56", &encoding_rs::BIG5.encode("許成功").0);
    let results = graded(&[("class.zip", &class)], &["--class", "class.zip", "--no-sandbox"]);
    let row = |own: &Value| json!([own["name"], own["passed"], own["program"]["files"]]);
    let rows: Vec<_> = results["submissions"].as_array().unwrap().iter().map(row).collect();
    assert_eq!(
        rows,
        [json!(["b.zip", 1, ["hw/main.py"]]), json!(["許成功", 1, ["hw.zip/hw/main.py"]])]
    );
    assert_eq!(results["strays"], json!(["index.html"]));
}

fn an_entry_cannot_leave_its_folder() {
    let outside = tempfile::TempDir::with_prefix("outside").unwrap();
    let absolute = outside.path().join("a.txt").display().to_string();
    let relative = format!("../{}/b.txt", outside.path().file_name().unwrap().display());
    let mine = zip(&[("main.py", PYTHON.as_bytes()), (&absolute, b""), (&relative, b"")]);
    let results = graded(&[("mine.zip", &mine)], &["--", "mine.zip"]);
    assert_eq!((&results["passed"], outside.path().read_dir().unwrap().count()), (&json!(1), 0));
    assert!(results["program"]["notes"].to_string().contains("b.txt leads out of its archive"));
}

fn what_is_left_out_counts_against_no_limit() {
    let names: Vec<_> = (0..20_001).map(|number| format!(".vs/{number}")).collect();
    let cache = names.iter().map(|name| (name.as_str(), &b""[..]));
    let mine = zip(&Vec::from_iter(cache.chain([("main.py", PYTHON.as_bytes())])));
    assert_eq!(graded(&[("mine.zip", &mine)], &["--", "mine.zip"])["passed"], 1);
}

fn an_odd_entry_spoils_no_other() {
    const SIZE: u32 = 0x01_23_45;
    let (long, data) = ("報告".repeat(60) + ".pdf", vec![b'#'; SIZE as usize]);
    let mine =
        zip(&[("src", b""), ("src/main.py", PYTHON.as_bytes()), (&long, b""), ("data", &data)]);
    let mine = patched(mine, &SIZE.to_le_bytes(), &10_u32.to_le_bytes());
    let results = graded(&[("mine.zip", &mine)], &["--", "mine.zip"]);
    assert_eq!(results["passed"], 1, "{results:#}");
    assert!(results["program"]["notes"][0].as_str().unwrap().starts_with("The entry data"));
}

fn an_archive_that_is_not_opened_is_named_with_the_reason() {
    const SIZE: u32 = 0x01_23_45;
    let sized = |size: u32| {
        patched(
            zip(&[("a.py", &vec![b'#'; SIZE as usize])]),
            &SIZE.to_le_bytes(),
            &size.to_le_bytes(),
        )
    };
    let names: Vec<_> = (0..20_001).map(|number| format!("{number}/")).collect();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    names.iter().for_each(|name| writer.add_directory(name, SimpleFileOptions::default()).unwrap());
    let nested = (0..4).fold(Vec::new(), |inner, _| zip(&[("a.zip", &inner)]));
    for (name, bytes, reason) in [
        ("a.rar", b"Rar!".to_vec(), "only a zip"),
        ("a.7z", b"7z".to_vec(), "only a zip"),
        ("a.zip", b"PK".to_vec(), "cannot be read"),
        ("a.zip", sized(1 << 30), "more than 512 MiB"),
        ("a.zip", sized(10), "cannot be read"),
        ("a.zip", writer.finish().unwrap().into_inner(), "more than 20000 entries"),
        ("a.zip", nested, "3 other archives"),
    ] {
        let build = graded(&[(name, &bytes)], &["--", name])["build"].take();
        let message = build["message"].as_str().unwrap();
        assert!(
            message.starts_with(&format!("The archive {name}")) && message.contains(reason),
            "{message}"
        );
        assert_eq!(build["verdict"], "no-program");
    }
}
