//! Files as people save them.

use encoding_rs::BIG5;
use ourscheme::{Config, Dialect, Encoding, Mode};

use crate::support::{answers, chunked, run, run_among, session};

const SESSION: &str = "1\n\"許功蓋\" '功 ; 蓋\n(許 . 功 蓋)\n\"開\n\n  )\n(string-append \"許\\n\" \"功\")\n(car '許)\n";

/// `text` saved in each way, with the encoding that its answers come back in.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>, &'static encoding_rs::Encoding)> {
    let (crlf, utf8) = (text.replace('\n', "\r\n"), encoding_rs::UTF_8);
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{crlf}").encode_utf16().flat_map(bytes).collect()
    };
    vec![
        ("CRLF", crlf.clone().into(), utf8),
        ("CR", text.replace('\n', "\r").into(), utf8),
        ("mark", format!("\u{feff}{text}").into(), utf8),
        ("UTF-16LE", utf16(u16::to_le_bytes), utf8),
        ("UTF-16BE", utf16(u16::to_be_bytes), utf8),
        ("no final newline", text.trim_end().into(), utf8),
        ("Ctrl-Z", format!("{crlf}\x1a").into(), utf8),
        ("Ctrl-Z on the last line", format!("{}\x1a", text.trim_end()).into(), utf8),
        ("Ctrl-Z and a newline", format!("{crlf}\x1a\r\n").into(), utf8),
        ("Big5", BIG5.encode(&crlf).0.into(), BIG5),
    ]
}

#[test]
fn a_session_and_its_reports_are_the_same_however_saved_and_cut() {
    for dialect in [Dialect::Project1Of2017, Dialect::Project4] {
        let config = Config::new(dialect).mode(Mode::Friendly);
        let (clean, reports) = session(&config, SESSION.as_bytes());
        let clean = String::from_utf8(clean).unwrap();
        assert!(clean.contains("> \"許功蓋\"\n"));
        for (name, bytes, encoding) in variants(SESSION) {
            let expected = encoding.encode(&clean).0.into_owned();
            assert_eq!(
                session(&config, bytes.as_slice()),
                (expected.clone(), reports.clone()),
                "{name}"
            );
            assert_eq!(session(&config, chunked(&bytes, &[1])).0, expected, "{name}, byte by byte");
        }
    }
}

#[test]
fn the_other_commands_read_them_too() {
    let commands: [(&[&str], &str); 3] = [
        (&["run", "file"], "#!/x\n(write (string=? \"許\" \"許\"))\n"),
        (&["check", "--format", "json", "file"], "\"許\"\n\"功\" 蓋\n"),
        (&["calc", "file"], "; 許\n(+ 1\n2)\n4\n"),
    ];
    for (command, text) in commands {
        let clean = run_among(&[("file", text.as_bytes())], command, "");
        assert!(!clean.stdout.is_empty());
        for (name, bytes, _) in variants(text) {
            let result = run_among(&[("file", &bytes)], command, "");
            assert_eq!(
                (result.status, &result.stdout, &result.stderr),
                (clean.status, &clean.stdout, &clean.stderr),
                "{command:?} {name}"
            );
        }
    }
}

#[test]
fn other_bytes_pass_through() {
    let (output, _) = session(&Config::new(Dialect::Project1), &b"\"caf\xE9\" \xFF\x80\x00x\n"[..]);
    assert!(output.starts_with(b"Welcome to OurScheme!\n\n> \"caf\xE9\"\n\n> \xFF\x80\x00x\n"));
}

#[test]
fn one_odd_line_does_not_spoil_the_utf8_after_it() {
    assert_eq!(
        answers(&Config::default(), [b"; \xB3\x5C\n", "\"中\\n文\"".as_bytes()].concat()),
        ["\"中\n文\""]
    );
}

#[test]
fn a_dropped_line_counts_toward_the_guess_however_it_arrives() {
    let input = b"1 ; \xB3\x5C\n\"\xB3\x5C\" ; \xFF\n";
    for sizes in [[1], [100]] {
        let (output, _) = session(&Config::default(), chunked(input, &sizes));
        assert!(output.starts_with(b"Welcome to OurScheme!\n\n> \"\xB3\x5C\"\n"), "{sizes:?}");
    }
}

#[test]
fn the_flag_overrides_the_guess() {
    // Latin-1 for `³`, and then an escaped quote; or Big5 for `許`, and the string's end.
    let ambiguous = b"\"\xB3\\\"";
    assert!(
        answers(&Config::default().encoding(Encoding::Utf8), ambiguous)[0]
            .contains("no closing quote")
    );
    assert!(!run(&["--encoding", "Big5"], ambiguous).stdout.contains("no closing quote"));
    // One character of UTF-8 is two in Big5.
    assert!(run(&["--encoding", "big5"], "\"中").stdout.contains("Column 4"));
    assert!(run(&["--encoding", "utf-16le"], b"'\0a\0").stdout.contains("> a\n"));
}
