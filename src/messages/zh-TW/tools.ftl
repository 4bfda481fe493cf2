### This translation is model-written.

## class

class-no-sandbox = 這不是沙箱：你能做的事，每份作業都能做，例如讀取你的檔案。請只執行你信任的程式，或使用虛擬機器。
class-legend = . 通過   W 答案錯誤   C 當掉   T 逾時   F 輸出過多
class-rules-most-often-broken = 最常被違反的規則：
class-passed-every-case = { $sources }{ $submissions }中，有 { $perfect } 份通過所有測資。
class-submission = 作業
class-passed = 通過

## explain

explain-usage = `ourscheme explain NAME` 可以顯示一條規則和它的例子、一個診斷代碼，或一個內建名稱。
explain-special-form = 這是 special form
explain-primitive = 這是 primitive
explain-builtin = { $kind }，{ $since } 起提供。它會{ $help }。
explain-input-without-line-end = 在 { $dialect } 中，這個最後沒有換行的輸入
explain-input = 在 { $dialect } 中，這個輸入
explain-no-near-name = `ourscheme explain` 會列出所有規則
explain-did-you-mean = 你是要找 { $text } 嗎？
explain-nothing-called = 沒有叫做 `{ $name }` 的項目；{ $hint }
explain-gets = 會得到
or = 或
full-language = 完整語言

## grade

grade-report = PAL 的報告
grade-our-own-answers = 本直譯器在 { $dialect } 的答案
grade-left-out-before-test = 已略過測資編號之前的 { $lines }。
grade-expected-output-was-converted = 預期輸出已從 { $name } 轉成和輸入相同的 { $other_name }。
grade-project-inferred = 沒有指定 `--project`；從預期輸出來看，這筆測資屬於 { $dialect }。
grade-project-guessed = 沒有答案檔，所以是從程式自己的輸出猜測為 { $dialect }。請加上 `--project` 以確保正確。
grade-expected-output-our-interpreter = 這是 { $dialect } 的預期輸出：{ $flag } 時，本直譯器可以通過。
grade-expected-output-differs-from = 預期輸出和本直譯器在 { $dialect } 及其他 project 的答案都不同；請確認它屬於這個輸入。
grade-nothing-to-compare = 沒有答案檔，也沒有可以拿來和本直譯器比較的指令。
grade-out-file-beside-input = 輸入檔旁邊的 `.out` 檔
grade-answer-file-another-name = 其他名稱的答案檔
grade-expected-output = 預期輸出：{ $kinds }。
grade-more = 以及另外 { $count } 個
grade-left-out-no-part = 不屬於任何測資而略過：{ $named }{ $more }
grade-no-rule-fits = 另有 { $answers }不符合任何規則。
grade-mend-these-first-then = 請先修正以上各項。接下來是：{ $rules }。{ $unexplained }
grade-skipped = ，略過 { $skipped } 筆
grade-passed-failed = 通過 { $passed } 筆，失敗 { $failed } 筆{ $skipped }
grade-could-not-judged = ，另有 { $judged } 個無法判定
grade-wrong = { $answers }中有 { $wrong } 個錯誤{ $unjudged }。
grade-expected-output-from = 預期輸出：{ $known }。
grade-seen-in = 出現在 { $among }中。
grade-wrong-right-answers-depend = 和這條規則有關的答案有 { $wrong } 個錯、{ $right } 個對，出現在 { $among }中。
grade-seen-unexplained = { $answers }，出現在 { $among }中。`ourscheme hunt` 也許能找到更小的輸入。
grade-only-fault-found-in = { $seen }其中 { $cases }只找到這一個錯誤。

## hunt

hunt-starting-program = 正在啟動程式
hunt-probing-rules = 正在測試規則：{ $done } / { $all }
hunt-random-sessions = 隨機測試：{ $sessions } 次，{ $findings }
hunt-shrinking = 正在縮小 { $rule }
hunt-finding = 一項發現
hunt-time-ran-out-before = 還沒測到任何規則，時間就用完了；`--budget` 可以延長。
hunt-no-disagreement-in-seed = 在 { $random } 中沒有發現差異，seed 是 { $seed }。
hunt-found-disagreement = 發現一項差異。
hunt-found-disagreements-surest-come = 發現 { $count } 項差異。最確定的排在最前面。
hunt-saved-out = 已儲存 { $path } 和它的 `.out`。
hunt-no-fault-since-nothing = 以下規則沒有定論，所以不算錯誤（`--all` 可以顯示）：{ $rules }
hunt-seed = Seed { $seed }：`--seed { $seed }` 可以重現這次搜尋，其中有 { $random } 是隨機產生的。
hunt-not-reached-they-may = 沒有測到，所以不知道是否正確：{ $rules }{ $more }
hunt-tally = 規則：符合 { $held } 條，違反 { $broken } 條，沒有測到 { $not_reached } 條{ $skipped }。
hunt-shrunk-after-test-number = 已縮小成 { $forms }（第一行是測資編號）：
hunt-shrunk-when-time-ran = 時間用完時已縮小成 { $forms }（第一行是測資編號）：
hunt-no-line-end = （最後沒有換行。）

## finding

evidence-recorded = recorded：PAL 的實際紀錄證實了這條規則
evidence-disputed = 講義有寫，但有爭議：隱藏測資可能不會檢查
evidence-handout = 講義有寫：但已知的 PAL 紀錄中沒有出現
evidence-unsettled = 沒有定論：這是我們的選擇，PAL 可能不同
finding-answer-depends-on-but = 這個答案和 { $rules } 有關，但看不出是違反了哪一條，也可能都不是。
finding-no-rule-fits-this = 沒有符合的規則
finding-program-ended = 程式以 { $how } 結束。
finding-grader-reports-run-time = PAL 回報了執行期錯誤。
finding-program-was-still-running = 程式在 { $time } 後仍在執行；`--timeout` 可以延長。
finding-output-stops-before-end = 輸出在結束之前就中斷了。
finding-program-was-stopped-after = 程式輸出超過 { $bytes } 位元組，已被停止。
finding-line-output-wrong = 輸出的第 { $line } 行錯了{ $what }
finding-before-first-prompt = ，在第一個提示符號之前
finding-test-number-got-answer = ：測資編號也得到了答案
finding-around-prompt = ，在提示符號附近
finding-in-farewell = ，在結束訊息中
finding-answers-right-but-program = 答案都對，但程式沒有正常結束
finding-after-this = 在這之後
finding-reads-input-up-here = 它會讀取輸入到這裡為止
finding-line-output-missing = 輸出少了第 { $line } 行
finding-this-gets-no-answer = 這個沒有得到答案
finding-wrong-answer-this = 這個的答案錯了
finding-at-end-input = ，在輸入結束的地方
finding-input-ends-after-this = 輸入在這之後就結束了，沒有 `(exit)`
finding-no-answer-arrived-form = 沒有收到任何答案，所以不知道是哪個 form 出錯
finding-flush-output-after-each = 請在每個答案之後 flush 輸出，再試一次
finding-other-project = 這個程式的答案像是 { $dialect } 的。請檢查 `--project`，或改測你為這個 project 寫的程式。
finding-program-does-not-compile = 程式無法編譯：
finding-no-compiler-was-found = 找不到編譯器。請安裝其中之一，或把它的資料夾加入 PATH：{ $tried }。
finding-no-program = 沒有 C++、C、Java 或 Python 的原始碼，也沒有唯一可執行的程式。
finding-program-could-not-started = 程式無法啟動：{ $why }。
field-rule = 規則:
field-rules = 規則:
field-check = 檢查:
field-others = 別人:
field-seen = 情況:
field-projects = Project:
field-evidence = 依據:

## show

show-test-number = ── { $number } 是測資編號
show-count-restarts-at = ── 從 { $counted_from } 重新計數
show-dropped = ── 丟掉：{ $dropped }
show-not-read-after-exit = ── (exit) 之後不會讀取：{ $from } 起的所有內容
show-not-shown = … 省略 { $items }
show-cons-cell-car-right = ● 是一個 cons cell：右邊是 car，下面是 cdr。
show-limit-reached = 達到了上限
show-symbol-not-bound = 這個 symbol 沒有 binding
show-not-proper-list = 它不是 proper list
show-head-not-procedure = 第一個項目不是 procedure
show-not-at-top-level = 它不在 top level
show-format-wrong = 格式不對
show-number-arguments-wrong = 參數個數不對
show-argument-has-wrong-type = 那個參數的型別不對
show-divisor-zero = 除數是零
show-evaluate = 計算 `{ $code }`。
show-value = 它的值是 `{ $value }`。
show-has-no-value = 它沒有值。
show-check-fails = 檢查失敗：{ $check }。
show-proper-list = 它是 proper list。
show-head-procedure = 第一個項目是 procedure。
show-may-stand-at-this = 它可以出現在這一層。
show-format-right = 格式正確。
show-number-arguments-right = 參數個數正確。
show-argument-has-right-type = 那個參數的型別正確。
show-steps-not-shown = 還有 { $steps }沒有顯示。
show-rest-answer-not-shown = 答案的其餘部分沒有顯示。
show-was-stopped-here-because = 它似乎不會結束，所以在這裡停止。
show-locals = 區域變數：{ $listed }
show-rule = （規則 { $rule }）
show-no-value = 沒有值
show-form-at = ── 位於 { $place } 的 form
show-not-shown-max-steps = … 還有 { $steps }沒有顯示；`--max-steps` 可以顯示更多。
no-locals = 沒有

## columns

columns-nothing-more = （沒有了）
columns-two-lines-look-alike = 這兩行看起來一樣，但位元組不同：請檢查編碼
columns-at-column-expected-got = 第 { $column } 個字元：應該是 { $wanted }，卻是 { $got }
columns-empty-line = （空行）
columns-end-of-line = 行尾
columns-space = 空白
columns-tab = tab
columns-carriage-return = CR
columns-new-line = 換行
column-expected = 預期
column-actual = 實際
column-file = 檔案
column-kind = 種類
column-text = 文字

## repl

repl-load-needs-name-file = `:load` 需要檔案名稱
repl-no-file-has-been = 還沒有載入過檔案；請用 `:load FILE`
repl-needs-s-expression = `{ $word }` 需要一個 S-expression
repl-help-lists-them = `:help` 會列出所有指令
repl-did-you-mean = 你是要用 `{ $near }` 嗎？
repl-no-command = `{ $name }` 不是指令；{ $hint }
repl-nothing-defined = 還沒有任何定義。
repl-first-line-taken-test = （第一行被當成測資編號。）
repl-help =
    請輸入 S-expression，例如 (+ 1 2)。

    :help NAME    說明內建名稱或規則
    :load FILE    執行檔案，然後繼續
    :reload       再載入一次那個檔案
    :env          列出全域變數
    :tokens TEXT  顯示它的 token
    :tree TEXT    顯示它的 cons 樹
    :steps TEXT   顯示它的計算過程
    :quit         離開，和 Ctrl-D 一樣

    省略 TEXT 時，顯示上一次的輸入。
    Tab 可以補完名稱。Ctrl-C 可以中止。
