### This translation is model-written. Its English is in the doc comments in `src/cli`, and in clap.

## Commands

command-ourscheme = OurScheme 的直譯器：輸出和課程評分系統 PAL 要求的相同，並且會解釋每一個錯誤。沒有指定指令時，它會像作業要求的那樣，逐一回答 FILE 或標準輸入中的 S-expression。
command-run = 執行 script：只印出它自己的輸出，遇到第一個錯誤就停止
command-check = 不執行就找出錯誤
command-grade = 用測資檢查一個直譯器或全班的作業，並指出違反的規則
command-hunt = 找出直譯器的 bug，每項都附上簡短的輸入和它影響的題號
command-exam = 為一個 project 的每一題產生三筆測資
command-syllabus = 從課程的測資整理出每一題涵蓋的內容
command-explain = 顯示一條規則、一個診斷代碼或一個內建名稱
command-show = 顯示程式的 token、cons 樹或計算過程
command-calc = 四則運算的計算機
command-completions = 印出 shell 的自動補完 script
command-help = 顯示這份說明，或某個指令的說明

## Arguments, each by its field, or by its command and its field

argument-file = 輸入檔；省略時讀取標準輸入
argument-interactive = 先載入 FILE，再進入互動模式
argument-project = 要套用哪個 project 的規則；省略時是完整語言
argument-encoding = 輸入的編碼；猜錯時才需要指定
argument-color = 何時使用顏色；`auto` 會遵守 NO_COLOR
argument-no_test_number = 第一行的數字不是測資編號，而是 S-expression
argument-strict = 只印出 PAL 要求的內容；stderr 不是終端機時，這是預設
argument-friendly = 另外在 stderr 解釋每個錯誤
argument-max_depth = 同時進行中的呼叫最多幾個
argument-max_memory = 記憶體的上限，例如 512M 或 2G；省略時是 1G
argument-max_nesting = 輸入和 `eval` 的程式碼最多有幾層巢狀
argument-timeout = 一個 top level 的 form 最多執行多久，例如 2 或 500ms；省略時沒有限制
argument-lang = 說明和規則的語言：en 或 zh-TW；省略時依 OURSCHEME_LANG，在終端機上則依系統語言
argument-help = 顯示說明
argument-version = 顯示版本
argument-format = 輸出的格式
argument-jobs = 同時執行幾個程式；省略時和處理器的數量相同
argument-no_places = 不要為了指出原始碼的位置或檢查記憶體的使用而重新建置
argument-report = 另外把結果和原始碼寫成這個 HTML 檔
argument-run-file = 要執行的 script
argument-check-files = 要檢查的程式，每個分開檢查；`-` 是標準輸入
argument-check-unsettled = 把每個檔案當成測資執行，只回報取決於沒有定論或有爭議規則的答案
argument-grade-cases = 旁邊有答案檔的輸入檔、放這些檔案的資料夾，或存下來的 PAL 報告
argument-grade-project = 要套用哪個 project 的規則；省略時依預期輸出判斷
argument-grade-expected = 只有一個 CASE，而且從檔名看不出答案檔時，用這個指定
argument-grade-exact = 逐位元組比較；PAL 會忽略行尾和結尾的空白
argument-grade-timeout = 一筆測資最多執行多久
argument-grade-class = 把 DIR（也可以是 zip，或從 Moodle 下載的作業）裡的每個檔案、資料夾或 zip 當成一份作業
argument-grade-out = 把成績表和每位同學的回饋保存在這個資料夾；之前批改過的同學會保留
argument-grade-worksheet = Moodle 的計分試算表，裡面列出所有同學；--out 會得到填好成績的同一份表
argument-grade-points = 依序列出每一題的配分，例如 5,5,10；省略時每題 1 分
argument-grade-hidden = 回饋不顯示每一題的哪幾筆測資：2,3 這樣的編號、all 或 none；省略時只顯示第 1、2 筆
argument-grade-choose = 作業 NAME 改用從 FILE 開始的程式；不寫 FILE 則取消
argument-grade-remove = 把這位同學從成績表移除；歷次成績仍會保留
argument-grade-no_sandbox = 不使用沙箱，讓作業擁有你的所有權限
argument-grade-sandbox = 不讓作業連上網路，也不讓它看到其他檔案；這是預設
argument-grade-max_memory = 一筆測資最多使用多少記憶體
argument-grade-command = 要測試的直譯器：一個指令，或是原始碼的檔案、資料夾或 zip；省略時測試本直譯器，或報告裡的輸出
argument-hunt-project = 要套用哪個 project 的規則
argument-hunt-tests = 用你自己的測資代替練習測資：檔案、資料夾或 PAL 報告
argument-hunt-problem = PAL 停在哪一題；和這一題新增的內容有關的排在前面
argument-hunt-seed = 重現印出這個 seed 的那次搜尋；省略時隨機
argument-hunt-save = 把發現存到這個資料夾，並告訴你之前存的哪些已經修好
argument-hunt-show = 顯示存下來的這一項發現的全部細節，不做搜尋
argument-hunt-watch = 每當程式有變動，就再搜尋一次
argument-hunt-full = 找到前三項之後繼續找，並顯示每一項的細節
argument-hunt-all = 和 --full 一樣，另外顯示沒有定論的規則上的差異
argument-hunt-skip = 略過一條規則；`ourscheme explain` 會列出所有規則
argument-hunt-first = 找到第一項就停止
argument-hunt-budget = 整次搜尋最多花多久，不含編譯；省略時不限
argument-hunt-sessions = 做這麼多次隨機測試；省略時做到沒有新發現為止
argument-hunt-max_memory = 一次測試最多使用多少記憶體
argument-hunt-timeout = 一次測試最多執行多久
argument-hunt-program = 要測試的直譯器：原始碼的檔案、資料夾或 zip，或是一個指令
argument-hunt-command = 同上；指令有自己的選項時，請寫在 `--` 後面
argument-exam-project = 要為哪個 project 產生測資
argument-exam-out = 存放測資的資料夾
argument-exam-secret = 產生沒有人猜得到、也無法重新產生的測資；省略時產生公開的練習測資
argument-exam-seed = 用這個數字產生另一組測資；任何人用同一個數字都會得到同一組
argument-exam-thorough = 連課程已知測資都沒有的特殊情況也測
argument-syllabus-cases = 放這些測資的資料夾
argument-explain-name = 例如 `no-capture`、`ourscheme::unbound_symbol` 或 `cond`，也可以是要搜尋的字或一行錯誤訊息；省略時列出所有規則
argument-explain-project = 只列出這個 project 的規則
argument-show-view = 要顯示什麼：每個 token 和它的 Line、Column，cons 樹，或計算過程
argument-show-max_steps = 一個 top level 的 form 最多顯示幾個步驟
argument-completions-shell = 要讀取它的 shell
argument-help-subcommand = 要說明的指令

## The frame of the help

usage = 用法：{ $line }
commands = 指令：
arguments = 引數：
flags = 選項：
values = （可用的值：{ $values }）
default = （預設：{ $value }）
examples =
    例子：
      ourscheme                                  試用完整語言
      ourscheme --strict --project 3 test.in     印出 PAL 要求的輸出
      ourscheme hunt --project 3 main.cpp        找出你自己的直譯器的 bug

    結束狀態：0 完成，1 受測的程式或測資有錯，2 用法或 I/O 錯誤。

## Mistakes on the command line

unknown = 不認得 `{ $what }`。
no-value = `{ $what }` 需要一個值。
bad-value = `{ $what }` 的值不能是 `{ $value }`。
missing = 缺少 `{ $what }`。
repeated = `{ $what }` 只能出現一次。
conflict = `{ $what }` 不能和 `{ $other }` 一起使用。
misused = `{ $what }` 的用法不對。
not-a-count = 請寫範圍內的整數
suggestion = 你是要用 `{ $what }` 嗎？
see-help = 詳情請看 `--help`。
