use super::{Rule, search, terms};

/// Each query, and a rule that must be among its first three. The Chinese ones are model-written.
const QUERIES: &str = "參數個數 argument-count, 型態 argument-type, 類型 argument-type, 左括號 lists, \
    跳脫字元 string-escapes, 作用域 no-capture, 除以0 division-by-zero, 除以 0 division-by-zero, \
    保留字 reserved-global, 布林 print-true, 檔案結尾 end-of-input, 參數 argument-count, 括號 unexpected-close, \
    格式 define-format, 小數點 print-float, 四捨五入 float-rounding, 縮排 print-list, 換行 prompt, 空白 separators, \
    註解 comments, 單引號 quote-shorthand, 雙引號 strings, 右括號 expected-close, 點對 dotted-pairs, \
    空串列 nil-spellings, 正負號 integer-plus, 前導零 integer-zeros, 行數 line-count, 欄位 error-column, \
    未定義變數 unbound-symbol, 重複定義 redefinition, 區域變數 let-form, 全域變數 define-form, 遞迴 define-procedure, \
    匿名函式 lambda-form, 短路 short-circuit, 條件判斷 if-form, 沒有回傳值 no-value-at-top, \
    字串比較 string-comparisons, 字串串接 string-joining, 相等 equality, 整數除法 integer-division, 溢位 large-integers, \
    清除環境 clean-environment-form, 離開 exit-ends-session, 歡迎訊息 banner, 提示字元 prompt, \
    大小寫 constant-lookalikes, 賦值 set-global, 讀取輸入 read-input, 求值順序 argument-order, 巢狀 print-nested-list, \
    型別錯誤 argument-type, 引數數量 argument-count, 閉包 no-capture, let 格式 let-format";

#[test]
fn the_words_of_a_student_find_the_main_rule() {
    let queries = QUERIES.split(", ").filter_map(|pair| pair.rsplit_once(' '));
    let is_missed =
        |(query, id): &(&str, &str)| search(query).iter().take(3).all(|rule| rule.id() != *id);
    assert_eq!(queries.filter(is_missed).collect::<Vec<_>>(), []);
}

#[test]
fn an_error_line_or_a_part_of_it_finds_its_rule_first() {
    for (query, rule) in [
        ("ERROR (car with incorrect argument type) : 3", Rule::ArgumentType),
        ("with incorrect argument type) : \"a\"", Rule::ArgumentType),
        ("number of arguments) : cons", Rule::ArgumentCount),
        ("unbound symbol) : mine", Rule::UnboundSymbol),
        ("ERROR (unexpected token) : ')' expected when token at Line 1", Rule::ExpectedClose),
        ("expected when token at Line 57 Column 31 is", Rule::UnexpectedClose),
        ("ERROR (LET format) : ( let", Rule::LetFormat),
    ] {
        assert_eq!(search(query).first(), Some(&rule), "{query}");
    }
    assert!(search("disputed").contains(&Rule::DivisionByZeroLast));
    assert_eq!(search("zebra"), []);
}

#[test]
fn every_rule_has_a_word_and_every_word_has_rules() {
    let ids = || terms().flat_map(|(_, ids)| ids.split(' '));
    assert_eq!(ids().find(|id| Rule::named(id).is_none()), None);
    assert_eq!(Vec::from_iter(Rule::all().filter(|rule| ids().all(|id| id != rule.id()))), []);
}
