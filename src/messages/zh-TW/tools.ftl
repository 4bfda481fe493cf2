### This translation is model-written.

## class

class-no-sandbox = 這不是沙箱：你能做的事，每份作業都能做，例如讀取你的檔案。在 Linux 上請加上 `--sandbox`，其他系統請使用虛擬機器。
sandbox-unavailable = 無法使用 `--sandbox`，所以沒有執行任何作業：{ $why }
sandbox-not-installed = 它需要 Linux，以及 bubblewrap 套件的 `bwrap`
sandbox-in-sight = 它位於系統的資料夾，沙箱裡的程式讀得到；請把它移到別處
class-legend = . 通過   W 答案錯誤   C 當掉   T 逾時   F 輸出過多   * 請看附註
class-strays = 這些不是程式，沒有列入：{ $files }。
class-fails-every-case = 每筆測資都沒過：{ $what }。
class-depends-on-compiler = { $reason }換一個編譯器可能就會通過。這次用的是 { $compiler }。
class-better = { $file } 通過 { $passed } 筆測資，被批改的檔案只通過 { $own } 筆。要改用它，請加上 `--choose { $choice }`。
class-chosen-gone = 你選了 { $file }，但這個檔案已經不在了，所以改用平常的規則挑選。
class-copies = 除了排版和註解，它和 { $names } 是同一個程式。
class-unjudged = 問題可能出在這台電腦，所以沒有分數。下次執行會再試一次。
class-not-graded = 尚未批改。
class-incomplete = 執行被中斷，所以結果不完整。尚未批改：{ $names }。
class-no-problem = 這些測資的檔名看不出題號，所以不計分：{ $names }。
class-by-order = 沒有測資的檔名像 `07-3.in`，所以每筆測資依序各算一題。
class-none-hidden = 沒有隱藏測資，所以回饋可能引用任何一筆。可以用 `--hidden` 改變。
class-hidden = { $all } 筆測資中，回饋會隱藏 { $hidden } 筆。
class-written = 成績和回饋都寫好了。請開啟 { $page }。
class-scores-elsewhere = { $error }。成績改存在 { $spare }。如果 Excel 正開著那個檔案，請關閉後再執行一次；不會重複批改
class-out-overlaps = 結果不能放在這裡，因為會和 { $other } 混在一起
class-out-foreign = 這不是 `grade` 產生的，所以不會覆蓋它；請為 `--out` 換一個資料夾
class-out-busy = 另一個執行中的指令正在寫入這個資料夾
class-no-such-submission = `--choose { $choice }` 的開頭不是某份作業的名稱加上 `=`
class-no-such-file = { $name } 裡沒有原始碼檔案 { $file }；它有：{ $files }
class-points-count = 題數是 { $problems }，但 `--points` 有 { $given } 個數字；請重新指定
build-files = 使用的檔案：{ $files }。
build-others = 請確認選對了程式，因為另外還有 { $files }。
build-converted = { $file } 已從 { $from } 轉成 UTF-8，PAL 不一定會這麼做。
build-hides-next-line = { $file } 第 { $line } 行結尾的 Big5 字元，最後一個位元組是反斜線，PAL 的編譯器可能會把下一行也接上去。請在它後面加一個句點。
build-standard = 預設的版本不接受它，所以改用 { $name } 建置。PAL 也可能不接受。
build-renamed = { $file } 是依照它的類別名稱，以 { $name } 建置的。
build-included = `#include "{ $name }"` 被當成 { $file }。
build-left-out = { $file } 無法編譯，而且用不到，所以略過。
build-link = { $file } 是連結，所以略過。
build-confined = 壓縮檔裡的 { $name } 指向外面，已改成解在裡面。
build-skipped = 壓縮檔裡的 { $name } 無法解開，已略過（{ $why }）。
build-compiler = 編譯器：{ $name }。
build-too-slow = 編譯器執行了 { $seconds } 秒還沒有結束
build-too-large = 編譯器使用的記憶體超過 { $megabytes } MB
build-unfinished = 建置沒有完成，問題可能出在這台電腦：{ $why }。
build-no-java = 找不到 Java 編譯器（{ $tried }）。請安裝 JDK，或把 JAVA_HOME 設成你的 IDE 所用的 JDK 資料夾。
build-no-python = 找不到 Python（{ $tried }）。請安裝它，或把 PYTHON 設成你的 IDE 所用的 Python。
build-no-return = 警告：`{ $function }` 在 { $file } 的第 { $line } 行結束時沒有回傳值。換一個編譯器，程式可能會在那裡當掉。
build-prebuilt = 找不到編譯器，所以測試的是你的 IDE 建置出來的程式：{ $program }。
build-outdated = 警告：那個程式比 { $file } 還舊。請先在 IDE 裡重新建置。
build-closed = 沒有開啟壓縮檔 { $file }：{ $why }。
archive-no-zip = 只能開啟 zip，請先自行解壓縮
archive-encrypted = 它有密碼
archive-too-many = 裡面的項目超過 { $limit } 個
archive-too-large = 解開後超過 { $limit } MiB
archive-too-deep = 它包在 { $limit } 層壓縮檔裡
archive-damaged = 無法讀取（{ $why }）
archive-entry-too-large = 有一個項目比它宣稱的還大
class-rules-most-often-broken = 最常被違反的規則：
class-passed-every-case = { $sources }{ $submissions }中，有 { $perfect } 份通過所有測資。
class-submission = 作業
class-passed = 通過

## exam

exam-next = 用這個指令測試程式：
exam-foreign-file = 這個檔案不是 `exam` 產生的，所以不會覆蓋它；請換一個資料夾
exam-no-problems = 課程中沒有 { $dialect } 的題目；請用 `--project 1`
exam-other-tests = 資料夾裡還有其他測資，`grade` 也會執行它們：{ $files }。
exam-written = 已將 { $dialect } 的 { $problems } 題、共 { $tests } 筆測資寫入 { $folder }。

## explain

explain-usage = `ourscheme explain NAME` 可以顯示一條規則和它的例子、一個診斷代碼，或一個內建名稱。
explain-tolerated = 有程式答錯這個仍然通過了課程：{ $inputs }。所以 `exam` 只有加上 `--thorough` 才會測它。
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
    .page = 從預期輸出來看，這筆測資屬於 { $dialect }。
grade-project-guessed = 沒有答案檔，所以是從程式自己的輸出猜測為 { $dialect }。請加上 `--project` 以確保正確。
    .page = 報告裡沒有正確的輸出，所以是從你的程式的輸出猜測為 { $dialect }。
grade-expected-output-our-interpreter = 這是 { $dialect } 的預期輸出：{ $flag } 時，本直譯器可以通過。
grade-expected-output-differs-from = 預期輸出和本直譯器在 { $dialect } 及其他 project 的答案都不同；請確認它屬於這個輸入。
grade-nothing-to-compare = 沒有答案檔，也沒有可以拿來和本直譯器比較的指令。
grade-out-file-beside-input = 輸入檔旁邊的 `.out` 檔
grade-answer-file-another-name = 其他名稱的答案檔
grade-same-file = 虛線之後的部分
grade-expected-output = 預期輸出：{ $kinds }。
grade-more = 以及另外 { $count } 個
grade-left-out-no-part = 不屬於任何測資而略過：{ $named }
grade-mend-these-first-then = 請先修正以上各項。接下來是：
grade-skipped = ，略過 { $skipped } 筆
grade-findings = 發現 { $numbers }。
grade-problems-pass = 所有測資都通過的題數：{ $passed } / { $all }。
grade-row-passed = 通過
grade-row-problem = 題號
grade-passed-failed = 通過 { $passed } 筆，失敗 { $failed } 筆{ $skipped }
grade-could-not-judged = ，另有 { $judged } 個無法判定
grade-wrong = { $answers }中有 { $wrong } 個錯誤{ $unjudged }。
grade-expected-output-from = 預期輸出：{ $known }。
grade-seen-in = 出現在 { $among }中。
grade-seen-answers = { $answers }，出現在 { $among }中。
grade-no-output = 這份報告裡沒有你的程式的輸出，所以沒有測試任何東西。請把你的程式寫在 `--` 後面，或連同輸出重新儲存報告。
grade-cut-short = 這份報告被截斷了，所以結尾可能看起來像是錯誤。請複製整份報告，直到最後的 `<<`。
grade-hidden-test = 沒通過的是隱藏測資，所以沒有東西可以比對；`ourscheme hunt --project P --problem N -- 你的程式` 可以找出它可能抓到的錯誤
grade-wrong-right-answers-depend = 和這條規則有關的答案有 { $wrong } 個錯、{ $right } 個對，出現在 { $among }中。
grade-only-fault-found-in = { $seen }其中 { $cases }只找到這一個錯誤。

## hunt

hunt-starting-program = 正在啟動程式
hunt-running-tests = 正在執行每一題的測資
hunt-locating = 正在原始碼中找位置
hunt-small-inputs = 小型輸入：{ $done } / { $all }
hunt-explaining = 正在找原因：{ $findings }，還有 { $answers }
hunt-no-such-problem = { $dialect } 沒有第 { $problem } 題：課程中共有 { $count } 題
hunt-found = 共 { $found }。
hunt-no-disagreement = 沒有發現差異。
hunt-problems-pass = { $dialect }：{ $all } 題中通過 { $passed } 題。
hunt-by-practice-tests = 以練習測資判定；`--tests` 可以改用你自己的測資。
hunt-by-own-tests = 以你的測資判定。
hunt-by-both-tests = 第 { $own } 題以你的測資判定，其餘以練習測資判定。
hunt-next-problem = 第 { $problem } 題是第一個不通過的，所以它的發現排在最前面。
hunt-next-build = 第 { $problem } 題是第一個不通過的。接下來請實作 { $names }；在那之前，用到缺少名稱的部分都無法測試。
hunt-tests-pass = 這些測資都通過了，但隱藏測資仍可能抓到下面的發現。如果 PAL 判定第 N 題不通過，`--problem N` 會把和那一題相關的發現排在最前面。
hunt-problem-fails = 第 { $problem } 題有測資不通過，所以它的發現排在最前面。
hunt-problem-hidden = 第 { $problem } 題在這裡沒有不通過的測資。和它相關的發現排在最前面，因為隱藏測資可能會抓到。
hunt-title = { $title }。
hunt-more-findings = 還有 { $count } 項沒有列出，其中 { $costly } 項會讓測資不通過。
hunt-open-saved = `ourscheme hunt --save { $folder } --show { $number }` 可以打開存下來的發現。
hunt-open-typed = 輸入發現的編號再按 Enter，可以看它的細節。
hunt-open-unsaved = 加上 `--save DIR`，下次搜尋會告訴你修好了哪些，也能用 `--show N` 打開一項發現。`--full` 會顯示全部細節。
hunt-compiling = 正在建置程式
hunt-watching = 等你存檔後會再檢查一次。按 Ctrl-C 結束。
hunt-searching = 正在尋找新的發現……
hunt-no-such-finding = 沒有第 { $number } 項發現；現有的編號是：{ $numbers }
hunt-nothing-saved = 這個資料夾裡沒有存下來的發現
hunt-was-fixed = 這項發現已經修好了。原本是：
hunt-saved-without-details = 第 { $number } 項發現存檔時沒有細節。下次用這個資料夾搜尋時會補上。
changes-now-failing = 這些題原本通過，現在不通過了：{ $problems }。
changes-returned = 這些發現原本修好了，現在又出現了：{ $numbers }。
changes-fixed = 上次之後修好了：{ $numbers }。
changes-none-fixed = 上次之後沒有修好任何一項。
changes-now-passing = 現在通過的題：{ $problems }。
changes-left = 還沒修好：{ $numbers }。
changes-new = 新的：{ $numbers }。
changes-unchecked = 這次無法檢查：{ $numbers }。
hunt-more-tolerated = 最後 { $tolerated } 項，通過課程的程式也有。
hunt-stop-blocked = 這次搜尋不完整（incomplete）：程式連最簡單的輸入都答不對，所以其他部分還無法判定。
hunt-stop-first = 這次搜尋不完整（incomplete）：依照 `--first`，找到第一項發現就結束了。
hunt-stop-time = 這次搜尋不完整（incomplete）：被中斷，或是 `--budget` 的時間用完了。可能還有其他錯誤。
hunt-stop-work = 這次搜尋不完整（incomplete）：出錯的地方太多，無法全部檢查。請先修正這些發現，再搜尋一次。
hunt-unexamined = { $why }還有 { $answers }尚未找出原因。
hunt-unrepeatable = 同樣的輸入再跑一次卻是對的，所以沒有列出：{ $answers }。
hunt-random-sessions = 隨機測試：{ $sessions } 次，{ $findings }
hunt-no-fault-since-nothing = 以下規則沒有定論，所以不算錯誤（`--all` 可以顯示）：{ $rules }
hunt-seed = `--seed { $seed }` 可以重現這次搜尋：{ $inputs } 個小型輸入，以及 { $sessions }（隨機）。
hunt-not-reached-they-may = 沒有測到，所以不知道是否正確：{ $rules }{ $more }
hunt-tally = 規則：符合 { $held } 條，違反 { $broken } 條，沒有測到 { $not_reached } 條{ $skipped }。
row-input = 輸入
row-expected = 預期
row-yours = 你的
row-twin = 對照
row-others = 也會錯
row-shrunk = 縮小成
row-lines-before = （… 前面還有 { $lines }）
row-any-forms = （連續輸入 { $forms }）
row-end = （輸入到此結束）
row-end-in-line = （輸入到此結束，最後沒有換行）
cause-wrong-answer = 答案錯誤
cause-crash = 當掉
cause-hang = 停不下來
cause-crash-or-hang = 當掉或停不下來
cause-flood = 不停地輸出
cause-out-of-memory = 記憶體用完
cause-wrong-value = 值不對
cause-error-missing = 沒有回報 { $wanted }
cause-error-undue = 沒有錯誤，卻回報 { $got }
cause-other-error = 把 { $wanted } 回報成 { $got }
cause-error-details = { $wanted } 顯示的內容不對
cause-frame = 答案前後的文字不對
cause-status = 結束狀態不是 0
cause-line = 行號不對
cause-column = 欄號不對
cause-spelling = 值的印法不對
cause-white-space = 空白或換行不對
cause-unprompted = 少了提示符號
cause-layout = list 的排版不對
cause-missing = 少了一個答案
cause-line-missing = 少了一行
cause-extra = 答案太多
cause-unknown-names = 不認得 { $names }
cause-wording = 把 { $wanted } 印成 { $got }
cause-name-as-procedure = 名稱被印成 `#<procedure …>`
cause-leftover = 但這個 form 單獨執行是對的
cause-amount = 發生在很長的測資中
cause-memory = 讀到沒有設初值的記憶體
cause-no-start = 程式沒有啟動
cause-no-answer = 程式一直沒有回答
cause-no-lists = 還不能讀入 list 和 `(exit)`
cause-condition = { $what }，{ $condition }
cause-only-with = 只發生在 { $what }
cause-only-after = 只發生在其他 form 之後
cause-only-laid-out = 只發生在這種排版
cause-only-at-end = 只發生在輸入結束時
cause-probably = 可能是 { $title }
cause-not-known = { $title }，原因不明
cause-is-a-guess = 這是從這些答案推測的，沒有經過實驗證實。
practice-stops = 你的程式在這裡當掉或停不下來
practice-stops-by-rule = 你的程式在這裡當掉或停不下來，可能和 { $title } 有關
practice-try-it-alone = 請在測資編號後面單獨試試這個輸入。如果那樣是對的，就是先前的 form 留下了狀態或記憶體的問題。
cause-wording-check = 在原始碼中搜尋這些字。PAL 會逐字比對。
cause-name-as-procedure-check = 只有值才會印成 procedure。在被 quote 的資料、程式碼和錯誤訊息中，名稱仍然是 symbol。
cause-unknown-name-check = 每次計算 symbol 時都要查內建名稱，也請檢查表格中的拼字。
cause-leftover-check = 這個 form 單獨執行是對的，所以問題不在語言規則。請找找看：先前的 form 或錯誤留下的變數、沒有設初值的欄位、釋放後又使用的記憶體。
cause-amount-check = 不論內容是什麼，只要輸入這麼長就會發生。請找找看：大小固定的陣列或表格，以及從不歸零的計數器。
cause-status-check = 輸出是完整的。請用 `return 0` 或 `exit(0)` 結束程式，並檢查印出結束訊息後還執行了什麼。
cause-memory-check = 下面的答案會隨著新配置的記憶體內容而改變，所以可能在你的電腦上是對的，在 PAL 上卻是錯的。請在建立每個欄位和變數時就給它初值。
place-only-failing = 出錯的輸入在這裡走了答對的輸入大多不會走的路：
place-parting = 這個輸入和對照輸入在這裡分開，可能少了一段程式：
place-throw = 程式是在這裡決定要不要回報這個錯誤的：
place-words = 印錯的字在這裡：
place-loop = 這個迴圈一直沒有結束：
place-allocation = 記憶體是在這裡配置的，其中有一部分還沒設值就被讀取：
place-crash = 程式在這裡當掉，因為{ $why }：
place-crash-unknown = 程式在這裡當掉，但錯誤可能發生在更早的地方：
place-in = 在 `{ $function }` 裡
place-here = 這裡
place-lacks-tool = 找不到能配合編譯器的 `{ $tool }`，所以有些發現沒有標出原始碼的位置。
place-lacks-instruments = 編譯器無法用 `--coverage` 建置，所以沒有找原始碼的位置，也沒有檢查未設初值的記憶體。
place-lacks-time = 來不及找出後面幾項發現的位置。
mishap-null = 使用了空指標
mishap-freed = 使用了已經釋放的記憶體
mishap-bounds = 索引超出範圍
mishap-recursion = 遞迴沒有結束
mishap-division = 除以零
mishap-exception = 沒有捕捉到例外 `{ $what }`
cause-no-start-check = 請手動執行，輸入測資編號和 `(exit)`，再依它顯示的訊息修正。
cause-no-answer-check = 連一個數字都沒有得到答案。請檢查它如何讀測資編號和第一個 token，以及它是否讀取標準輸入。
cause-no-lists-check = 接下來請寫 parser：從 `(` 一直讀到對應的 `)`，整個 list 只回答一次。
cause-difference-check = 這不是單一規則的問題。請用下面兩個輸入追蹤你的程式，看它們在哪裡分開。
cause-costs-one = 它讓第 { $problems } 題不通過。
cause-costs-many = 它讓第 { $problems } 題不通過。
cause-tolerated = 通過課程的程式也有這類錯誤。
twin-is-right = 你的程式答對了這個對照輸入（{ $difference }）：
twin-before = 少了前面的 form
twin-layout = 排版不同
twin-ending = 後面還有輸入
twin-other = 換掉了 { $what }
twin-count = 項目個數不同
twin-place = 位置不同
twin-printing = 只是 quote 那個值

## finding

evidence-recorded = recorded：PAL 的實際紀錄證實了這條規則
evidence-disputed = 講義有寫，但有爭議：隱藏測資可能不會檢查
evidence-handout = 講義有寫：但已知的 PAL 紀錄還不能完全確定
evidence-unsettled = 沒有定論：這是我們的選擇，PAL 可能不同
finding-answer-depends-on-but = 這個答案和 { $rules } 有關，但看不出是違反了哪一條，也可能都不是。
finding-program-ended = 程式以 { $how } 結束。
finding-program-ended-at-once = 程式在第一個提示符號之前就結束了。
finding-grader-reports-run-time = PAL 回報了執行期錯誤。
finding-program-was-still-running = 程式在 { $time } 後仍在執行；`--timeout` 可以延長。
finding-output-stops-before-end = 輸出在結束之前就中斷了。
finding-program-was-stopped-after = 程式輸出超過 { $bytes } 位元組，已被停止。
finding-program-used-memory = 程式使用的記憶體超過 { $megabytes } MB；`--max-memory` 可以放寬。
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
finding-no-compiler-was-found = 找不到編譯器。請安裝其中之一，或把它的資料夾加入 PATH：{ $tried }。也可以先在 IDE 裡建置，再用 `.exe` 檔代替原始碼。
finding-no-program = 沒有 C++、C、Java 或 Python 的原始碼，也沒有唯一可執行的程式。
finding-program-could-not-started = 程式無法啟動：{ $why }。
field-rule = 規則:
field-rules = 規則:
field-check = 檢查:
field-others = 其他程式:
field-basis = 依據:
field-passed = 已通過：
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
show-number-arguments-wrong = 引數個數不對
show-argument-has-wrong-type = 那個引數的型別不對
show-divisor-zero = 除數是零
show-check-fails = 檢查失敗：{ $check }。
show-proper-list = 它是 proper list。
show-head-procedure = 第一個項目是 procedure。
show-may-stand-at-this = 它可以出現在這一層。
show-format-right = 格式正確。
show-number-arguments-right = 引數個數正確。
show-argument-has-right-type = 那個引數的型別正確。
show-rest-answer-not-shown = 答案的其餘部分沒有顯示。
show-was-stopped-here-because = 它似乎不會結束，所以在這裡停止。
show-locals = 區域變數：{ $listed }
show-rule = （規則 { $rule }）
show-no-value = 沒有值
show-form-at = ── 位於 { $place } 的 form
show-not-shown-max-steps = … 還有 { $steps }沒有顯示；`--max-steps` 可以顯示更多。
no-locals = 沒有
rewrite-no-value = ‹沒有值›
rewrite-value = `{ $code }` 得到 `{ $value }`。
rewrite-has-no-value = `{ $code }` 結束了，沒有值。
rewrite-call = 呼叫 `{ $code }`：參數 bind 到引數，接著計算它的 body。
rewrite-next = 這個結果不會被用到，body 接著計算下一個 expression。
rewrite-if-true = 條件不是 nil，所以 `if` 選第一個分支。
rewrite-if-nil = 條件是 nil，所以 `if` 選第二個分支。
rewrite-cond = `cond` 選第一個條件成立的 clause，它的值是該 clause 的最後一個 expression。
rewrite-let = `let` 已建立區域變數，它的值是 body 的最後一個 expression。
rewrite-last = 只剩最後一個 expression，它的值就是結果。
rewrite-eval = `eval` 把引數當成程式碼來計算。
rewrite-left-out = 另外還有 { $steps }沒有顯示。
rewrite-never-evaluated = 所以這些不會被計算：{ $parts }。
rewrite-follows-stop = 前面有個 form 在這裡超過了時間限制，所以它定義的東西可能不存在。
rewrite-stopped = 逐步檢視最多只追蹤到這裡。
page-stopped = 你停止了這個 form，所以執行到此結束
page-lost-buffer = 你的程式中途就停了，而且最後一段輸出還留在緩衝區。
page-lost-buffer-check = 所以不知道是哪個 form 出錯。請在 `main` 的開頭加上 `setbuf(stdout, NULL);`，重新建置，再執行一次。
html-title = { $name } 的報告
html-problems = 各題結果
html-tests = 需要注意的測資
html-findings = 發現
html-source = 原始碼
html-passes = 通過
html-fails = 不通過
html-not-run = 沒有執行
html-problem = 第 { $problem } 題：{ $verdict }
html-finding = 發現 { $number }
html-hidden = 這是隱藏測資。
html-hidden-without-rule = 這是隱藏測資，而且看不出是違反了哪一條規則。
html-check-rule = 請檢查規則 `{ $id }`：{ $statement }
html-hunt-yourself = 要找出原始碼中出錯的那幾行，請用 `ourscheme hunt` 測試你的程式。
html-class-title = 全班總覽
html-class-private = 這一頁是給助教看的。請只把 `feedback` 裡各自的檔案交給每位同學。
html-class-concerns = 需要確認的作業
html-class-legend = ✓ 表示那一題的測資全部通過，✗ 表示全部沒過。只有 ✓ 才得分。
html-class-total = 總分
html-class-bugs = 最常見的 bug
html-class-builds = 檔案與編譯器

## columns

columns-nothing-more = （沒有了）
columns-two-lines-look-alike = 這兩行看起來一樣，但位元組不同：請檢查編碼
columns-at-column-expected-got = 第 { $line } 行第 { $column } 個字元：應該是 { $wanted }，卻是 { $got }
columns-empty-line = （空行）
columns-end-of-line = 行尾
columns-space = 空白
columns-tab = tab
columns-carriage-return = CR
columns-new-line = 換行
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
repl-full-language = 目前是完整語言，答案不一定和 PAL 的相同。寫作業時，請輸入 `:project 1`、`2`、`3` 或 `4`。
repl-how-to-hunt = 要找出你自己的直譯器的 bug，請在它的資料夾開啟終端機，然後執行 `ourscheme hunt --project 1 main.cpp`。
repl-project-is = 目前是 { $dialect }。每個 project 各自保留自己的定義。
repl-projects = project 有 1、1-2017、2、3、4 和 full
repl-first-line-taken-test = （第一行被當成測資編號。）
repl-help =
    請輸入 S-expression，例如 (+ 1 2)。

    :help NAME    說明內建名稱或規則
    :load FILE    執行檔案，然後繼續
    :reload       再載入一次那個檔案
    :env          列出全域變數
    :project P    改用某個 project：1 到 4，或 full
    :tokens TEXT  顯示它的 token
    :tree TEXT    顯示它的 cons 樹
    :steps TEXT   顯示它的計算過程
    :quit         離開，和 Ctrl-D 一樣

    省略 TEXT 時，顯示上一次的輸入。
    Tab 可以補完名稱。Ctrl-C 可以中止。

## usage

usage-no-command = `{ $word }` 不是指令，也不是檔案；你是要用 `{ $near }` 嗎？
usage-svg = `--format svg` 只能用於 `show tree`
usage-expected = 使用 `--expected` 時，輸入檔必須剛好一個
usage-language = 語言有 `en` 和 `zh-TW`
usage-size = 請寫位元組數，或像 512M、2G 這樣的大小
usage-least-size = 最少是 1M；沒有 K、M 或 G 時，單位是位元組
usage-time = 請寫大於零的秒數，或像 500ms 這樣的時間
usage-points = 請為每一題寫一個最多兩位小數的數字，例如 5,5,7.5
usage-hidden = 請寫測資的編號，例如 2,3；或是 `all`、`none`
file-not-found = 找不到這個檔案或資料夾
file-denied = 沒有權限
file-in-the-way = 需要資料夾的地方卻是一個檔案
file-is-a-folder = 這是資料夾，不是檔案
file-system-error = 系統回報錯誤：{ $error }
file-no-case = 這不是 PAL 的報告，也不是有答案檔的輸入檔；可以用 `--expected FILE` 指定答案檔
file-no-cases = 這個資料夾裡沒有 `.in` 檔、沒有附答案檔的輸入檔，也沒有 PAL 的報告
file-needs-project = { $name }：這筆測資沒有答案檔，所以需要 `--project`
file-does-not-finish = { $name }：這個輸入不會結束，所以沒有預期輸出
file-no-submissions = 這裡面沒有任何作業
file-not-a-report = 這個檔案不是 HTML 網頁，所以不會用報告覆蓋它
file-damaged = 這個檔案損壞了（{ $error }）；請刪除它再重新開始
file-of-later-release = 這個檔案是較新版的 `ourscheme` 寫的；請使用那個版本，或換一個資料夾
