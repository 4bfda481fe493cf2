//! The advice for the mistakes of a student who knows C++. Each line of `mistakes.txt` is one session.

use ourscheme::{Config, Mode};

use crate::support::session;

#[test]
fn each_gets_advice_that_fits() {
    let mut text = String::new();
    for mistake in include_str!("mistakes.txt").lines() {
        let (strict, _) = session(&Config::default(), mistake.as_bytes());
        let (friendly, reports) =
            session(&Config::default().mode(Mode::Friendly), mistake.as_bytes());
        assert_eq!(strict, friendly);
        // The lines that only draw are the same for any advice.
        let says = |line: &&str| {
            line.contains(char::is_alphabetic) && !line.contains(['╭']) && !line.starts_with(" 1 │")
        };
        let reports: Vec<_> = reports.split("ourscheme::").skip(1).collect();
        let report = if mistake.contains("(car 1)") { reports.last() } else { reports.first() };
        let lines = report.expect(mistake).lines().skip(1).filter(says);
        let lines = lines
            .map(|line| format!("    {}\n", line.trim_start_matches([' ', '·', '│', '╰', '─'])));
        text += &format!("{mistake}\n{}", lines.collect::<String>());
    }
    insta::with_settings!({ omit_expression => true }, { insta::assert_snapshot!(text) });
}
