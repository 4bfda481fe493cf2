### This translation is model-written.

## calls

calls-if-has-no-word = `if` 沒有 `{ $word }` 這個字：請寫 `(if test a b)`
calls-operator-comes-first-inside = 運算子要放在括號內的最前面：`({ $name } { $left } { $right })`
calls-operator-comes-first-inside-parentheses = 運算子要放在括號內的最前面，而且 OurScheme 沒有 `{ $name }`
calls-this-not-applied-here = 它在這裡不會被呼叫
calls-name-goes-inside-parentheses = 呼叫時，名稱要放在括號裡面：`({ $name } …)`
calls-space-missing-number-call = 少了一個空白：`{ $name }` 是數字，`({ $sign } { $digits } …)` 才是呼叫
calls-parentheses-always-mean-call = 括號一律代表呼叫，不能用來分組；請拿掉多出來的這一對
calls-these-extra-parentheses-call = 多出來的這對括號會把值當成 procedure 來呼叫
calls-parentheses-make-no-block = 括號不會構成區塊；要依序計算多個 expression，請寫 `(begin …)`
calls-list-data-needs-quote = 當作資料的 list 要加 quote，例如 `'(1 2)`，或是在最前面加上 `list`
calls-this-counts-argument = 這也算一個引數
calls-test-needs-parentheses-own = 條件要有自己的括號：`(if ({ $name } …) a b)`
calls-only-this-test = 只有這個是條件
calls-parameter-has-no-type = 參數沒有型別：參數列中的每個字都是一個參數
calls-this-argument-by-itself = 它自己就是一個引數
calls-t-constant-true-never = `t` 是代表「真」的常數，不是變數
calls-quote-stops-evaluation-value = 加了 quote 就不會計算；要取 `{ $name }` 的值，請拿掉 quote
calls-else-special-only-test = `else` 只有當作最後一個 clause 的條件時才有特殊意義；請把這個 clause 移到最後
calls-did-you-mean-null = 你是要寫 `null?` 嗎？它會檢查是不是空的 list
calls-space-missing-write = 少了一個空白：請寫 `({ $name } { $operand } …)`
calls-define-binds-name-compares = 建立 binding 要用 `(define { $name } …)`，比較要用 `(= { $name } …)`
calls-there-no-assignment-write = 不能用 `=` 來設定值：請寫 `(define { $name } …)`
calls-define-or-quote = 請先定義 `{ $name }`；如果這個 list 是資料，請在它前面加 `'`

## forms

forms-choose-another-name = 請換一個名稱
forms-true-cannot-name = `{ $name }` 代表「真」，不能當作名稱
forms-write-name-without-double = 名稱不要加雙引號
forms-write-name-without-quote = 名稱不要加 quote：`'x` 就是 `(quote x)`
forms-there-no-named-let = OurScheme 沒有 named `let`；請用 `define` 定義會呼叫自己的 procedure
forms-no-stands-between-name = 名稱和值之間不寫 `=`
forms-name-has-no-declared = 名稱不需要宣告型別
forms-this-taken-name = 這個被當成名稱
forms-procedure-s-name-goes = procedure 的名稱要放在括號裡面：`(define ({ $name } parameter…) body…)`
forms-even-one-binding-needs = 就算只有一個 binding，也要兩層括號，例如 `(let ((x 1)) x)`
forms-else-goes-inside-last = `else` 要放在最後一個 clause 裡面：`(else expression)`
forms-clause-needs-parentheses-around = clause 要用括號把條件和 expression 一起包起來：`((> a b) a)`
forms-this-taken-whole-clause = 這被當成一整個 clause

## advice

advice-this-read-symbol = 這會被讀成 symbol

## names

names-full-width-parenthesis = 全形括號
names-curly-quote = 彎引號
names-full-width-quote = 全形引號
names-full-width-semicolon = 全形分號
names-special-space = 特殊空白
names-plain-space = 一般的空白
names-full-width-sign = 全形符號
habit-printing = 請用 `write` 或 `display-string`（Project 4 起）
habit-eq = 請用 `eqv?`
habit-quotient = 兩個整數用 `/` 相除就是商
habit-sign-tests = 請和 0 比較，例如 `(= n 0)`
habit-empty = 請用 `null?`
habit-cadr = 請組合 `car` 和 `cdr`
habit-let-star = 請在 `let` 裡再放一個 `let`，或定義全域的 procedure
habit-when = 請用 `if` 或 `cond`
habit-true = 請寫 `#t`
habit-false = 請寫 `nil`
habit-error = 請用 `create-error-object`（Project 4 起）
habit-library = 請自己定義
habit-missing = 也沒有類似的東西
habit-remainder = 兩個整數的餘數請寫成 `(- a (* (/ a b) b))`
habit-loop = 請把迴圈寫成會呼叫自己的 procedure
habit-equal = 數字請寫 `(= a b)`，任何值都可以用 `(equal? a b)`
habit-unequal = 數字請寫 `(not (= a b))`，任何值都可以用 `(not (equal? a b))`
habit-arrows = 比較運算有 `<`、`<=`、`=`、`>=` 和 `>`
habit-and = 請寫 `(and a b)`
habit-or = 請寫 `(or a b)`
habit-not = 請寫 `(not a)`
habit-increment = `(+ n 1)` 得到下一個數，`(set! n (+ n 1))` 會把它存回去
habit-decrement = `(- n 1)` 得到前一個數，`(set! n (- n 1))` 會把它存回去
habit-assignment = `define` 建立新的 binding，`set!` 改變它的值
habit-power = 請用乘法，或自己定義次方的 procedure
habit-return = procedure 的值就是最後一個 expression 的值，直接寫那個 expression 即可
habit-break = 遞迴的 procedure 只要不再呼叫自己就會停下來
habit-switch = 請用 `cond`，每個條件寫一個 clause
habit-then = 請寫 `(if test a b)`，中間不加任何字
habit-function = 請寫 `(define (name parameter…) body…)`
habit-endl = 請寫 `(newline)`（Project 4 起）
habit-input = `(read)` 會讀入下一個 S-expression（Project 4 起）
habit-quit = 請寫 `(exit)`
habit-include = 所有 primitive 一開始就能用
names-only-spaces-separate-items = 項目之間只用空白隔開；逗號是 symbol 的一部分
names-u-only-part-symbol = { $what } `{ $typed }`（U+{ $code }）只是 symbol 的一部分；請用半形輸入 { $meant }
names-list-has-no-indexes = list 沒有索引；請用 `car` 和 `cdr` 取出項目
names-square-brackets-not-parentheses = 方括號不是括號，而是 symbol 的一部分；請寫 `(` 和 `)`
names-braces-only-part-symbol = 大括號只是 symbol 的一部分；區塊請用 `(begin …)`
names-else-special-only-test = `else` 只有當作 `cond` 最後一個 clause 的條件時才有特殊意義
names-comment-starts-ends-line = 註解以 `;` 開頭，到該行結束為止
names-name-has-no-declared = 名稱不需要宣告型別：請寫 `(define name value)`
names-other-schemes-have-but = 其他 Scheme 有 `{ $word }`，但 OurScheme 沒有：{ $instead }
names-ourscheme-has-no = OurScheme 沒有 `{ $word }`：{ $instead }
names-without-spaces-one-symbol = 沒有空白的話，`{ $word }` 是一個 symbol；請寫 `{ $meant }`
names-this-symbol-not-number = 這是 symbol，不是數字：數字只能有正負號、0 到 9 和一個小數點
names-ourscheme-has-no-characters = OurScheme 沒有字元型別；請用 string
names-ourscheme-has-no-quasiquote = OurScheme 沒有 quasiquote；請用 `list` 和 `cons` 組出 list
names-negate = 請寫 `(not { $name })`
names-dash = 破折號
names-full-width-character = 全形字元
names-number-has-no-commas = 數字裡不能有逗號；請寫 `{ $meant }`
slips-body-is-no-call = 這個 body 是好幾個 expression，只有最後一個是它的值
slips-float-is-no-pair = `({ $float })` 是只有一個 float 的 list，不是 dotted pair
slips-only-item = 這是一個項目
slips-dot-needs-spaces = pair 的 dot 前後要有空白：`({ $car } . { $cdr })`

## position

position-does-not-enclose-text = `'` 不能用來包住文字；string 要用雙引號，例如 `"a"`
position-backslash-before-quote = `\"` 是 string 裡的雙引號，不會結束 string；反斜線請寫成 `\\`
position-count-restarts-each-s = 每個 S-expression 都從還沒用完的第一行重新計數
position-count-restarts-right-after = 前一個 S-expression 一結束就重新計數
position-line-column-counted-from = Line { $line } Column { $column } 是從 { $own_line }:{ $other_column } 算起的，因為{ $why }
position-count-restarts-here = 從這裡重新計數

## scopes

scopes-local-exists-only-inside = 區域變數只存在於它的 `{ $form }` 的括號內
scopes-this-out-scope-there = 這個 `{ $name }` 的範圍不包含那裡
scopes-procedure-calls-itself-use = 會呼叫自己的 procedure 請用 `define`
scopes-nest-one-let-in = 請在 `let` 裡再放一個 `let`
scopes-binding-let-sees-neither = `let` 的 binding 看不到同一層的其他 binding，也看不到自己；{ $instead }
scopes-this-bound-only-in = 這個 `{ $name }` 只在 body 裡有效
scopes-in-full-language-eval = 在完整語言中，`eval` 只看得到全域變數；請把值直接放進程式碼，例如 `(list '+ x 1)`
scopes-eval-does-not-see = `eval` 看不到這個區域變數 `{ $name }`

## error

error-only-proper-list-can = 只有 proper list 才能計算
error-does-not-end-in = `{ $code }` 不是以 nil 結尾
error-remove-dot-make-call = 拿掉 dot 讓它成為呼叫，或在前面加 `'` 把它當成資料
error-only-procedure-can-called = 只有 procedure 才能被呼叫
error-this = 這是 { $described }
error-this-makes-call = 這個 `(` 使它成為呼叫
error-parentheses-always-mean-call = 括號一律代表呼叫，被呼叫的是第一個項目
error-division-by-zero = 除以零
error-this-zero = 這是零
error-one-divisors-zero = 其中一個除數是零
error-every-argument-after-first = `/` 的第二個以後的引數都不能是 0 或 0.0
error-number = 數字 { $value }
error-string = string { $value }
error-symbol = symbol `{ $value }`
error-pair = pair { $value }
error-symbol-not-procedure-names = symbol 不等於同名的 procedure；請拿掉產生它的那個 quote
error-define-allowed-only-at = `define` 只能出現在 top level 或 body 的開頭
error-this-inside-another-form = 它在另一個 form 裡面
error-in-procedure-or-let = 在 procedure 或 `let` 裡，請直接寫 `define`，並放在 body 的其他 expression 之前
error-move-out-top-level = 請把它移到 top level；區域變數請用 `let`（Project 3 起）
error-write-by-itself-outside = 請單獨寫 `{ $usage }`，不要放在任何括號裡
error-allowed-only-at-top = `{ $name }` 只能出現在 top level
error-at-least = 至少 { $arguments }
error-or-arguments = { $one } 或 { $other } 個引數
error-takes-but-given = `{ $name }` 需要 { $expected }，卻給了 { $given } 個
error-called = 呼叫時給了 { $arguments }
error-cannot-negate-subtract-from = `-` 不能用來變號：請用零去減，例如 `(- 0 5)`
error-cons-makes-one-pair = `cons` 只做一個 pair；`list` 可以接受任意多個項目
error-each-branch-one-expression = 每個分支只能有一個 expression；多個請用 `begin` 包起來，多個條件請用 `cond`
error-call-once-each-thing = 每印一樣東西就呼叫一次 `{ $name }`
error-defined = 定義時有 { $parameters }
error-give-one-argument-each = 每個參數都要給一個引數：`({ $name }{ $listed }{ $more })`
error-value = 一個值
error-a-pair = 一個 pair
error-a-number = 一個數字
error-a-string = 一個 string
error-a-symbol = 一個 symbol
error-empty-list-has-no = 空的 list 沒有 car 和 cdr；請先用 `null?` 或 `pair?` 檢查
error-string-not-list-characters = string 不是字元的 list，沒有 car 和 cdr
error-adds-numbers-string-append = `+` 是數字相加；串接 string 請用 `string-append`
error-compares-numbers-string-compares = `{ $name }` 比較數字；比較 string 請用 `string{ $name }?`
error-compares-numbers-null-tests = `=` 比較數字；檢查空的 list 請用 `null?`
error-compares-numbers-equal-compares = `=` 比較數字；`equal?` 可以比較任何值
error-display-string-prints-only = `display-string` 只能印 string；`write` 可以印任何值
error-convert-first-number-string = 請先用 `number->string` 轉換（Project 4 起）
error-convert-first-symbol-string = 請先用 `symbol->string` 轉換（Project 4 起）
error-use-procedure-s-result = 要用 procedure 的結果就必須呼叫它：把它和引數一起放進括號
error-nil-t-not = nil 和 #t 不是 0 和 1
error-code-built-here-gives = 這裡組出的程式碼給了它
error-this-is = 這是
error-needs = `{ $name }` 需要{ $wanted }
error-expects = 需要{ $wanted }
error-argument = 引數
error-test = 條件
error-operand-or-or = `and` 或 `or` 的運算元
error-what-bound-name = 要 bind 給名稱的東西
error-head-call = 呼叫的第一個項目
error-top-level-form = top level 的 form
error-this-if-has-nil = 這個 `if` 的條件是 nil，而且沒有 else 分支
error-add-branch-nil-test = 請加上條件為 nil 時的分支：`(if test a b)`
error-no-test-this-cond = 這個 `cond` 沒有任何條件成立
error-add-last-clause-other = 請在最後加一個 clause 處理其他情況：`(else expression)`
error-this-never-gives-value = 這一定沒有值
error-put-eval-in-begin = 請把 `eval` 放進 `begin`，後面再接一個值
error-must-have-value-this = { $place }必須有值，但這個沒有
error-value-needed-here = 這裡需要一個值

## format

format-has-no-name-no = 它沒有名稱，也沒有 expression
format-has-name-but-no = 它有名稱，但沒有 expression
format-only-one-expression-may = 名稱後面只能有一個 expression
format-has-no-parameter-list = 它沒有參數列，也沒有 body
format-has-no-list-bindings = 它沒有 binding 的 list，也沒有 body
format-has-no-body = 它沒有 body
format-has-no-clauses = 它沒有任何 clause
format-this-not-symbol-cannot = 這不是 symbol，所以不能當作名稱
format-special-form = special form
format-primitive = primitive
format-parameter = 當作參數
format-assigned = 被設定
format-bound = 當作名稱
format-cannot = `{ $name }` 是 { $what }，不能{ $purpose }
format-parameters-must-proper-list = 參數列必須是 proper list；沒有不定個數的參數
format-this-must-list-bindings = 這裡必須是 binding 的 list
format-each-binding-needs-parentheses = 每個 binding 都要有自己的括號
format-this-binding-has-not = 這個 binding 有 { $items }，應該是 2 個
format-each-clause-must-proper = 每個 clause 都必須是 proper list
format-clause-needs-test-at = clause 需要一個條件和至少一個 expression
format-has-no-user-procedures = { $dialect } 不能自訂 procedure
format-or-define-name-parameter = `{ $usage }` 或 `(define (name parameter…) body…)`
format-choose-another-name-shape = 請換一個名稱；格式是 { $shape }
format-shape-procedures-come-project = 格式是 { $shape }；`--project 3` 起才能定義 procedure
    .page = 格式是 { $shape }；Project 3 起才能定義 procedure
format-shape = 格式是 { $shape }
format-this-malformed = 這個 `{ $name }` 的格式不對
format-in-this = 在這個 `{ $name }` 裡

## limit

limit-nesting-limit-levels-was = 已達巢狀層數的上限 { $levels }
limit-call-depth-limit-was = 已達呼叫深度的上限 { $calls }
limit-memory-limit-was-reached = 已達記憶體的上限 { $bytes }
limit-system-has-no-more = 系統沒有更多記憶體了
limit-closure-uses-more-than = 有一個 closure 用了超過 { $most } 個外層變數
limit-one-form-has-more = 有一個 form 包含超過 { $most } 個部分
limit-time-limit-was-reached = 已達時間的上限 { $time }
limit-ourscheme-raises = ourscheme: { $what }；{ $flag } 可以調高
limit-nested-too-deeply = 巢狀太深
limit-each-each-one-level = 每個 `(` 和 `'` 都算一層，而環狀的程式碼有無限多層
limit-one-call-too-many = 多了這一次呼叫
limit-check-recursion-gets-base = 請檢查遞迴是否會到達終止條件
limit-no-room-this = 沒有空間放這個
limit-look-data-or-recursion = 請找找看不斷變大的資料或遞迴
limit-too-large = 太大了
limit-split-into-smaller-definitions = 請把它拆成幾個較小的定義
limit-stopped-here = 停在這裡
limit-look-loop-never-ends = 請找找看不會結束的迴圈
limit-definitions-kept = 已有的定義都還在
limit-raises-limit = ；`{ $flag }` 可以調高上限
limit-bytes = { $bytes } 位元組
limit-interrupted = 已中止

## report

report-help = 建議:
report-note = 說明:
report-rule = 規則:
report-order = 順序:
report-order-of = { $statement }（`{ $id }`）
error-never-evaluated = 沒有被計算

## syntax

syntax-list-must-end-after = dot 後面接了一個 S-expression 之後，list 就必須結束
syntax-was-expected-here = 這裡應該是 `)`
syntax-only-one-s-expression = 這個 dot 後面只能有一個 S-expression
syntax-list-starts-here = list 從這裡開始
syntax-dotted-list-looks-like = dotted list 長得像 `(1 2 . 3)`；請拿掉 dot，或讓它後面只剩一個 S-expression
syntax-this-string-not-closed = 這個 string 沒有結束
syntax-opens-here = 它從這裡開始
syntax-line-ends-here = 這一行到這裡就結束了
syntax-string-ends-on-own = string 不能跨行：請加上 `"`。在 string 裡，換行寫成 `\n`，雙引號寫成 `\"`
syntax-rest-line-dropped = 這一行剩下的部分會被丟掉
syntax-dot = dot
syntax-found-instead = 卻遇到 { $token }
syntax-this-closes-nothing = 這個 `)` 沒有對應的 `(`
syntax-no-list-open-here = 這裡沒有尚未結束的 list
syntax-remove-or-look-missing = 請拿掉它，或看看前面是不是少了 `(`
syntax-dot-cannot-start-s = S-expression 不能以 dot 開頭
syntax-this-dot-in-no = 這個 dot 不在任何 list 裡
syntax-lone-dot-belongs-before = 單獨的 dot 要放在 list 的最後一個項目之前，例如 `(1 . 2)`；數字中間不能有空白，例如 `.5`
syntax-s-expression-must-follow = `'` 後面必須接一個 S-expression
syntax-this-quotes-nothing = 這個 quote 後面沒有東西
syntax-write-what-quoted-right = 請把要 quote 的東西緊接在後面，例如 `'a` 或 `'()`
syntax-s-expression-must-follow-dot = dot 後面必須接一個 S-expression
syntax-this-dot-needs-one = 這個 dot 後面需要一個 S-expression
syntax-dotted-list-looks-like-add = dotted list 長得像 `(1 2 . 3)`；請加上最後一個項目，或拿掉 dot
syntax-list-cannot-start-dot = list 不能以 dot 開頭
syntax-s-expression-must-come = 前面要先有一個 S-expression
syntax-dotted-list-has-at = dotted list 的 dot 前面至少要有一個項目，例如 `(1 . 2)`
syntax-input-ends-in-middle = S-expression 還沒結束，輸入就結束了
syntax-input-has-ended = 輸入已經結束
syntax-write-s-expression-after = 請在 `'` 後面寫一個 S-expression
syntax-this-never-closed = 這個 `(` 一直沒有對應的 `)`
syntax-by-indentation-this-list = 從縮排來看，這個 list 應該早一點結束
syntax-probably-belongs-here = 這裡可能少了 `)`
syntax-all-follows-was-read = { $short }，所以後面的內容都被當成這個 S-expression 的一部分
syntax-input-ends-here = 輸入到這裡結束
syntax-probably-at-end = { $short }，可能是在最後面
missing-parentheses = 少了 { $count } 個 `)`

## trace

trace-in-this-procedure = 在這個 procedure 裡
trace-calls = 呼叫:
trace-code-given-eval = `eval` 收到的 expression
trace-times = （{ $times } 次）
trace-in = { $within }{ $place }{ $times }
trace-and = … 還有 { $calls }
trace-in-top-level-form = top level 的 form{ $place }
trace-at = ({ $name }:{ $line }:{ $column })：{ $code }{ $more }

## unbound

unbound-not-bound = `{ $name }` 沒有 binding
unbound-used-before-has-value = 還沒有值就被用到了
unbound-this-define-has-not = 這個 `define` 還沒有完成
unbound-body-s-definitions-run = body 裡的定義會依序執行，而這個 `{ $name }` 在整個 body 裡都會遮住同名的變數
unbound-never-got-value = 它從來沒有得到值
unbound-this-define-ended-in = 這個 `define` 發生了錯誤
unbound-fix-error-first-define = 請先修正那個錯誤，再重新定義
unbound-was-defined-earlier = 它先前定義過
unbound-clean-environment-removed-here = `clean-environment` 在這裡把它清掉了
unbound-clean-environment-removes-every = `clean-environment` 會清掉所有定義；請在它之後重新定義
unbound-needed-here = 這裡就需要它
unbound-but-gets-value-only = 但它到這裡才有值
unbound-forms-run-from-top = form 是由上往下執行的；它必須在用到之前就有值
unbound-no-local-global-or = 沒有任何區域變數、全域變數或 primitive 叫這個名字
unbound-define-first-or-write = 請先定義它；如果要的是 symbol 本身，請寫 `'{ $name }`
unbound-looked-up-global = 被當成全域變數來找
unbound-this-not-visible-inside = 在 lambda 裡看不到這個 `{ $name }`
unbound-in-lambda-captures-no = 在 { $dialect } 中，lambda 不會記住外層的區域變數；請把 `{ $name }` 當成引數傳進去
unbound-without-project = 不加 `--project`
    .page = 選擇完整語言
unbound-project = 加上 `--project { $project }`
    .page = 選擇 Project { $project }
unbound-has-no-comes-run = { $dialect } 沒有 `{ $text }`；{ $since } 才有，所以執行時請{ $how }
unbound-name-bound = 有 binding 的名稱是 `{ $text },`：{ $commas }
unbound-case-matters-did-you = 大小寫有差別：你是要寫 `{ $known }` 嗎？
unbound-did-you-mean = 你是要寫 `{ $known }` 嗎？{ $about }

## check

check-no-mistake-if-earlier = 如果先前的 `read` 把它當成資料讀走，就不是錯誤
check-no-mistake-if-call = 如果外層呼叫的是 special form 的別名，就不是錯誤
check-no-mistake-if-set = 如果 `set!` 先給了它值，就不是錯誤
check-this-global-not-local = 這是全域的 `{ $name }`，不是區域的那一個
check-no-mistake-if-eval = 如果 `eval` 會定義它，就不是錯誤
check-same-for-others = ；這個程式可能會計算它讀入的東西，所以下列名稱也一樣：{ $names }
check-no-mistake-if-another = 如果當時生效的是它的另一個定義，就不是錯誤
check-t-or-nil = #t 或 nil
check-pair-or-nil = pair 或 nil
check-this-test-lacks-parentheses = 這個條件少了括號
check-this-clause-lacks-parentheses = 這個 clause 少了括號
check-only-test-always-true = 條件只有 `{ $name }`，而它永遠為真
check-write = 請寫 `{ $shape }`
check-no-mistakes-found-in = 在 { $files }中沒有發現錯誤。
check-unsettled = 這個答案沒有定論
check-disputed = 這個答案有爭議
check-unsettled-here = 寫得好的直譯器可能會有不同的答案
check-unsettled-stopped = 這個輸入其餘的部分沒有檢查
check-unsettled-endless = 這裡似乎不會結束

## calc

calc-not-number-or-call = `{ $text }` 不是數字，也不是呼叫
calc-invalid-numeral = 不正確的數字
calc-number-has-only-sign = 數字只能有正負號、0 到 9 和一個小數點，例如 `-2.5`
calc-there-no-operator = 沒有運算子
calc-call-looks-like = 呼叫長得像 `(+ 1 2)`
calc-calculator-has-no-use = 計算機用不到這個
calc-write-number-or-call = 請寫數字，或像 `(+ 1 2)` 這樣的呼叫
calc-this-too-large-number = 以小數來說，這個數太大了
calc-beyond-about = 超過大約 1.8 × 10^308
calc-only-whole-numbers-have = 只有整數沒有大小限制
calc-not-operator = `{ $name }` 不是運算子
calc-call-starts-operator = 呼叫要以運算子開頭
calc-operators = 運算子有 `+`、`-`、`*` 和 `/`
calc-takes-at-least-argument = `{ $name }` 需要至少 1 個引數，卻給了 0 個
calc-called-arguments = 呼叫時給了 0 個引數
calc-negates-inverts = `(- 5)` 是變號，`(/ 4)` 是取倒數
calc-nothing-can-divided-by = 任何數都不能除以 0

## session

session-this-looks-like-grader = 這看起來是 PAL 的測資，但沒有選擇 project
session-skipped-test-number = 被當成測資編號而略過
session-only-test-number = 唯一的數字被當成了測資編號
session-read-it-as-a-number = 請在它前面加一行 `1`，或加上 `--no-test-number`
session-full-language-answers-differently = 完整語言的答案會不一樣；請加上 `--project 1`、`2`、`3` 或 `4`

## count

count-answer = { $count } 個答案
count-argument = { $count } 個引數
count-case = { $count } 筆測資
count-error = { $count } 個錯誤
count-file = { $count } 個檔案
count-finding = { $count } 項發現
count-form = { $count } 個 form
count-item = { $count } 個項目
count-line = { $count } 行
count-more-call = { $count } 個呼叫
count-more-step = { $count } 個步驟
count-parameter = { $count } 個參數
count-session = { $count } 次測試
count-submission = { $count } 份作業
count-warning = { $count } 個警告
count-wrong-answer = { $count } 個錯誤的答案

## builtin

builtin-quote = 回傳 x，不做計算
builtin-if = 計算 a；條件是 nil 時改為計算 b；b 可以省略
builtin-cond = 計算第一個條件不是 nil 的 clause；else clause 可以省略
builtin-and = 在遇到第一個 nil 時回傳 nil，否則回傳最後一個值
builtin-or = 回傳第一個不是 nil 的值
builtin-begin = 依序計算，並回傳最後一個值
builtin-define = 建立全域變數；在完整語言的 body 開頭則是區域變數
builtin-clean-environment = 清掉所有全域變數
builtin-exit = 結束程式
builtin-lambda = 產生一個 procedure
builtin-let = 為它的 body 建立區域變數
builtin-set = 設定變數，並回傳那個值
builtin-cons = 產生一個 pair
builtin-list = 產生一個 list
builtin-car = 回傳 pair 的左半邊
builtin-cdr = 回傳 pair 的右半邊
builtin-is-atom = 檢查是不是 pair 以外的東西
builtin-is-pair = 檢查是不是 pair
builtin-is-list = 檢查是不是 proper list，nil 也算
builtin-is-null = 檢查是不是 nil
builtin-not = 對 nil 回傳 #t，對其他值回傳 nil
builtin-is-integer = 檢查是不是整數
builtin-is-real = 檢查是不是數字
builtin-is-number = 檢查是不是數字
builtin-is-string = 檢查是不是 string
builtin-is-boolean = 檢查是不是 #t 或 nil
builtin-is-symbol = 檢查是不是 symbol
builtin-add = 做加法
builtin-subtract = 從第一個數開始減
builtin-multiply = 做乘法
builtin-divide = 從第一個數開始除；兩個整數相除時往零捨去
builtin-greater = 檢查每個數是否都大於下一個
builtin-at-least = 檢查每個數是否都不小於下一個
builtin-less = 檢查每個數是否都小於下一個
builtin-at-most = 檢查每個數是否都不大於下一個
builtin-same = 檢查所有的數是否相等
builtin-string-append = 串接 string
builtin-string-greater = 依位元組順序，檢查每個 string 是否都排在下一個之後
builtin-string-less = 依位元組順序，檢查每個 string 是否都排在下一個之前
builtin-string-same = 檢查所有 string 的文字是否相同
builtin-is-eqv = 檢查是不是同一個物件，或同型別且相等的數字
builtin-is-equal = 檢查結構和文字是否相同
builtin-verbose = 開啟或關閉 define 和 clean-environment 的訊息
builtin-is-verbose = 回傳 verbose 的設定
builtin-create-error-object = 產生 error object，它可以當成 string 使用
builtin-is-error-object = 檢查是不是 error object
builtin-read = 回傳輸入中的下一個 S-expression，或一個 error object
builtin-write = 印出任何值，並回傳它
builtin-display-string = 印出不含引號的 string，並回傳它
builtin-newline = 換行，並回傳 nil
builtin-symbol-to-string = 回傳 symbol 的名稱
builtin-number-to-string = 回傳數字印出來的文字
builtin-eval = 把 x 的值當成 top level 的 form 來計算
builtin-set-car = 修改 pair 的左半邊，並回傳 x
builtin-set-cdr = 修改 pair 的右半邊，並回傳 x

## code

code-expected_datum = 該開始 S-expression 的地方出現了 `)` 或 dot。
code-expected_close = dot 後面有不只一個 S-expression。
code-no_closing_quote = string 到了行尾還沒有結束。
code-no_more_input = 輸入在 S-expression 的中間結束。
code-unbound_symbol = symbol 在計算它的地方沒有 binding。
code-non_list = 要計算的 form 不是以 nil 結尾。
code-non_function = 呼叫的第一個項目不是 procedure。
code-level = `define`、`exit` 或 `clean-environment` 在另一個 form 裡面。
code-format = special form 的格式不對。
code-argument_count = 呼叫的引數太少或太多。
code-argument_type = primitive 收到型別不對的引數。
code-no_value = 需要值的地方，expression 卻沒有值。
code-division_by_zero = 除數是 0 或 0.0。
code-nesting_limit = 輸入或程式碼的巢狀層數超過 `--max-nesting`。
code-depth_limit = 進行中的呼叫數超過 `--max-depth`。
code-memory_limit = 程式需要的記憶體超過 `--max-memory` 或系統的限制。
code-size_limit = 有一個 form 或 closure 大到無法編譯。
code-time_limit = top level 的 form 執行時間超過 `--timeout`。
code-interrupted = Ctrl-C 中止了計算。
code-test_number = 輸入看起來是 PAL 的測資，但沒有 `--project`。
code-uncaptured_local = `lambda` 用到的是全域變數，但作者可能想用區域變數。
code-missing_parentheses = 條件或 body 裡有 primitive 的名稱，卻沒有呼叫它的括號。
code-float_for_pair = 只有一個 float 的 list，作者可能想寫 dotted pair。
code-unsettled_answer = 測資的某個答案取決於沒有定論或有爭議的規則。
code-not_a_number = 計算機收到的既不是數字也不是呼叫。
code-unknown_operator = 計算機收到的呼叫不是以運算子開頭。
code-wrong_answer = 受測的直譯器給了錯誤的答案。
