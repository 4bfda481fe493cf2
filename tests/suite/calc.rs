//! `ourscheme calc`.

use crate::support::run;

#[test]
fn answers_one_a_line_in_shortest_form() {
    let cases = [
        ("(+)", "0"),
        ("(*)", "1"),
        ("(- 5)", "-5"),
        ("(/ 4)", "0.25"),
        ("(+ 7)", "7"),
        ("(- 10 1 2)", "7"),
        ("(/ 7 2)", "3.5"),
        ("(/ 6 3)", "2"),
        ("(* 2.0 3)", "6"),
        ("5.60", "5.6"),
        ("+007", "7"),
        ("(- 0.0)", "0"),
        ("(+ 0.1 0.2)", "0.30000000000000004"),
        ("(/ 3\n (+ 4 5))", "0.3333333333333333"),
        ("(* 4294967296 4294967296)", "18446744073709551616"),
    ];
    let result = run(&["calc"], cases.map(|(input, _)| input).join("\n"));
    assert_eq!(result.stdout.lines().collect::<Vec<_>>(), cases.map(|(_, answer)| answer));
    assert_eq!((result.status, &*result.stderr), (0, ""));
}

#[test]
fn numbers_beyond_a_float_divide_or_are_refused() {
    let zeros = "0".repeat(400);
    let result = run(&["calc"], format!("(/ 3{zeros} 2{zeros}) (* 1.5 1{zeros})"));
    assert!(result.stdout == "1.5\n" && result.stderr.contains("too large"), "{}", result.stderr);
}

#[test]
fn each_error_gets_a_report_and_the_loop_goes_on() {
    let result =
        run(&["calc"], "2.3.4\n)\n()\n(-)\n(% 7 2)\n(/ 1 (- 2 2))\n(/ 0.0)\n(+ 1 \"a\")\n42\n(+ 1");
    assert_eq!((result.status, &*result.stdout), (0, "42\n"));
    insta::assert_snapshot!(result.stderr);
}

#[test]
fn a_quotient_of_huge_integers_is_the_nearest_float() {
    let (two, ten) = (num_bigint::BigInt::from(2), num_bigint::BigInt::from(10));
    let cases = [
        (ten.pow(305) + 1, 7_000_000.into(), 1.4285714285714286e298),
        ((-1).into(), two.pow(1010), -(0.5_f64.powi(1010))),
        (two.pow(1010), 3.into(), 2_f64.powi(1010) / 3.0),
        // Three halves of the least float is a tie, which goes to the even neighbour.
        (3.into(), two.pow(1075), f64::from_bits(2)),
        (1.into(), two.pow(5000), 0.0),
    ];
    for (a, b, nearest) in cases {
        let answer = run(&["calc"], format!("(/ {a} {b})")).stdout;
        assert_eq!(answer.trim().parse(), Ok(nearest));
    }
}
