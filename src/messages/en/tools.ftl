## class

class-no-sandbox = This is not a sandbox: each submission can do all that you can, such as read your files. On Linux, pass `--sandbox`. Elsewhere, use a virtual machine.
sandbox-unavailable = `--sandbox` cannot be had, so nothing was run: { $why }
sandbox-not-installed = it needs Linux and `bwrap`, from the package bubblewrap
sandbox-in-sight = this is in a folder of the system, which programs in the sandbox can read; move it elsewhere
class-legend = . pass   W wrong   C crash   T timeout   F flood   * see its note
class-strays = Left out, since they are no programs: { $files }.
class-fails-every-case = It fails every case: { $what }.
class-depends-on-compiler = { $reason } With another compiler it may pass. This one was { $compiler }.
class-better = { $file } passes { $passed } of the cases, and the file that was graded passes { $own }. To grade it, add `--choose { $choice }`.
class-chosen-gone = You chose { $file }, but that file is no longer there, so the usual rule chose.
class-copies = But for layout and comments, it is the same program as { $names }.
class-unjudged = It has no score, since the fault may be with this computer. The next run tries it again.
class-not-graded = It has not been graded yet.
class-incomplete = These results are incomplete, since the run was interrupted. Not graded yet: { $names }.
class-no-problem = These cases give no points, since their names tell no problem: { $names }.
class-by-order = No case has a name such as `07-3.in`, so each case counts as one problem, in their order.
class-none-hidden = No case is hidden, so the feedback may quote any of them. `--hidden` changes that.
class-hidden = The feedback hides { $hidden } of the { $all } cases.
class-written = The scores and the feedback are written. Open { $page }.
class-scores-elsewhere = { $error }. The scores are in { $spare } instead. If Excel has the file open, close it and run this again; nothing will be graded twice
class-out-overlaps = the results cannot go here, since they would be mixed with { $other }
class-out-foreign = `grade` did not write this, so it will not replace it; choose another folder for `--out`
class-out-busy = another run is writing to this folder
class-no-such-submission = `--choose { $choice }` does not start with the name of a submission and `=`
class-no-such-file = { $name } has no source file { $file }; it has: { $files }
class-points-count = the number of problems is { $problems }, but `--points` has { $given }; give it again
build-files = Files used: { $files }.
build-others = Check that this is the right program, since there is also { $files }.
build-converted = { $file } was converted from { $from } to UTF-8, which PAL may not do.
build-hides-next-line = Line { $line } of { $file } ends in a Big5 character whose last byte is a backslash, so PAL's compiler may join the next line to it. Put a full stop after it.
build-standard = It was built with { $name }, since the usual version refuses it. PAL may refuse it too.
build-renamed = { $file } was built as { $name }, the name of its class.
build-included = { $file } was taken for `#include "{ $name }"`.
build-left-out = { $file } was left out: it does not compile, and is not needed.
build-link = { $file } was left out, since it is a link.
build-confined = The entry { $name } leads out of its archive, and was unpacked inside it.
build-skipped = The entry { $name } of an archive was skipped ({ $why }).
build-compiler = Compiler: { $name }.
build-too-slow = the compiler was still running after { $seconds } s
build-no-return = Warning: `{ $function }` ends at line { $line } of { $file } without returning a value. With another compiler it may crash there.
build-prebuilt = No compiler was found, so the program that your IDE built was tested: { $program }.
build-outdated = Warning: that program is older than { $file }. Build it again in your IDE.
build-closed = The archive { $file } was not opened: { $why }.
archive-no-zip = only a zip can be opened, so unpack it first
archive-encrypted = it has a password
archive-too-many = it has more than { $limit } entries
archive-too-large = it unpacks to more than { $limit } MiB
archive-too-deep = it lies in { $limit } other archives
archive-damaged = it cannot be read ({ $why })
archive-entry-too-large = an entry is larger than it says
class-rules-most-often-broken = The rules most often broken:
class-passed-every-case = { $sources }{ $perfect } of { $submissions } passed every case.
class-submission = submission
class-passed = passed

## exam

exam-next = This tests a program on them:
exam-foreign-file = `exam` did not write this file, so it will not replace it; choose another folder
exam-no-problems = the course has no problems for { $dialect }; use `--project 1`
exam-other-tests = The folder also has other tests, which `grade` would run too: { $files }.
exam-written = Wrote { $tests } tests for the { $problems } problems of { $dialect } to { $folder }.

## explain

explain-usage = `ourscheme explain NAME` shows a rule with an example, a diagnostic code, or a built-in.
explain-tolerated = A program passed the course though it got this wrong: { $inputs }. So `exam` tests that only with `--thorough`.
explain-special-form = A special form
explain-primitive = A primitive
explain-builtin = { $kind }, from { $since } on. It { $help }.
explain-input-without-line-end = In { $dialect }, this input, which ends without a new line,
explain-input = In { $dialect }, this input
explain-no-near-name = `ourscheme explain` lists the rules
explain-did-you-mean = did you mean { $text }?
explain-nothing-called = nothing is called `{ $name }`; { $hint }
explain-gets = gets
or = or
full-language = the full language

## grade

grade-report = the grader's report
grade-our-own-answers = our own answers for { $dialect }
grade-left-out-before-test = Left out { $lines } before the test number.
grade-expected-output-was-converted = The expected output was converted from { $name } to { $other_name }, as the input is.
grade-project-inferred = There is no `--project`; by its expected output this case is of { $dialect }.
    .page = By its expected output, this test is of { $dialect }.
grade-project-guessed = There is no answer file, so { $dialect } was guessed from the program's own output. Pass `--project` to be sure.
    .page = The report lacks the right output, so { $dialect } was guessed from your program's own.
grade-expected-output-our-interpreter = The expected output is that of { $dialect }: our interpreter passes { $flag }.
grade-expected-output-differs-from = The expected output differs from our answers for { $dialect }, and for every other; check that it belongs to this input.
grade-nothing-to-compare = There is no answer file, and no command to compare with our answers.
grade-out-file-beside-input = the `.out` file beside the input
grade-answer-file-another-name = an answer file of another name
grade-same-file = the part after the dashes
grade-expected-output = Expected output: { $kinds }.
grade-more = and { $count } more
grade-left-out-no-part = Left out, as no part of any case: { $named }
grade-mend-these-first-then = Mend those first. Then come:
grade-skipped = , { $skipped } skipped
grade-findings = Findings { $numbers }.
grade-problems-pass = Problems whose tests all pass: { $passed } of { $all }.
grade-row-passed = Passed
grade-row-problem = Problem
grade-passed-failed = { $passed } passed, { $failed } failed{ $skipped }
grade-could-not-judged = , and { $judged } could not be judged
grade-wrong = { $wrong } of { $answers } wrong{ $unjudged }.
grade-expected-output-from = Expected output: { $known }.
grade-seen-in = in { $among }.
grade-seen-answers = { $answers }, in { $among }.
grade-no-output = This report does not have your program's output, so nothing was tested. Put your program after `--`, or save the report again with its output.
grade-cut-short = This report is cut short, so the end of it may look like a fault. Copy all of it, up to the last `<<`.
grade-hidden-test = the test that failed is hidden, so there is nothing to grade; `ourscheme hunt --project P --problem N -- YOUR-PROGRAM` looks for what it could catch
grade-wrong-right-answers-depend = { $wrong } wrong and { $right } right of the answers that depend on this rule, in { $among }.
grade-only-fault-found-in = { $seen } It is the only fault found in { $cases }.

## hunt

hunt-starting-program = starting the program
hunt-running-tests = running the tests of each problem
hunt-locating = finding places in the source
hunt-small-inputs = small inputs: { $done } of { $all }
hunt-explaining = finding causes: { $findings }, and { $answers } to go
hunt-no-such-problem = { $dialect } has no problem { $problem }: the course has { $count } for it
hunt-found = { $found }.
hunt-no-disagreement = No disagreement was found.
hunt-problems-pass = { $dialect }: { $passed } of { $all } problems pass.
hunt-by-practice-tests = Judged by the practice tests; `--tests` takes your own.
hunt-by-own-tests = Judged by your tests.
hunt-by-both-tests = Judged by your tests for { $own }, and by the practice tests for the rest.
hunt-next-problem = Problem { $problem } is the first that fails, so its findings come first.
hunt-next-build = Problem { $problem } is the first that fails. Build { $names } next; what needs a missing name cannot be tested until then.
hunt-tests-pass = These tests all pass, but a hidden test could catch a finding. If PAL fails problem N, `--problem N` puts first the findings on its topic.
hunt-problem-fails = A test of problem { $problem } fails, so its findings come first.
hunt-problem-hidden = No test of problem { $problem } failed here. The findings on its topic come first, since its hidden test could catch them.
hunt-title = { $title }.
hunt-more-findings = Findings that are not listed: { $count }. Those that fail a test: { $costly }.
hunt-open-saved = `ourscheme hunt --save { $folder } --show { $number }` opens a saved finding.
hunt-open-typed = Type the number of a finding and press Enter to open it.
hunt-open-unsaved = With `--save DIR`, the next hunt says what is fixed, and `--show N` opens a finding. `--full` shows them all.
hunt-compiling = building the program
hunt-watching = Waiting for you to save the program. Ctrl-C ends this.
hunt-searching = Looking for new findings…
hunt-no-such-finding = there is no finding { $number }; the numbers are: { $numbers }
hunt-nothing-saved = this folder has no saved findings
hunt-was-fixed = This finding is fixed. It was:
hunt-saved-without-details = Finding { $number } was saved without its details. The next hunt with this folder adds them.
changes-now-failing = These problems passed before, and fail now: { $problems }.
changes-returned = These findings had been fixed, and are back: { $numbers }.
changes-fixed = Fixed since the last run: { $numbers }.
changes-none-fixed = Nothing is fixed since the last run.
changes-now-passing = Problems that pass now: { $problems }.
changes-left = Left: { $numbers }.
changes-new = New: { $numbers }.
changes-unchecked = Could not be checked: { $numbers }.
hunt-more-tolerated = Programs that passed the course had the last { $tolerated } too.
hunt-stop-blocked = This hunt is incomplete: the program fails the simplest input, so nothing else can be judged yet.
hunt-stop-first = This hunt is incomplete: it ended at the first finding, as `--first` asks.
hunt-stop-time = This hunt is incomplete: it was interrupted, or its `--budget` ran out. There may be more bugs.
hunt-stop-work = This hunt is incomplete: too much went wrong to examine it all. Mend these findings, and hunt again.
hunt-unexamined = { $why } The cause of { $answers } is not known yet.
hunt-unrepeatable = Left out, since the same input then got the right answer: { $answers }.
hunt-random-sessions = random sessions: { $sessions }, with { $findings }
hunt-no-fault-since-nothing = No fault, since nothing settles them (`--all` shows them): { $rules }
hunt-seed = `--seed { $seed }` repeats this hunt of { $inputs } small inputs and { $sessions } at random.
hunt-not-reached-they-may = Not reached, so they may or may not hold: { $rules }{ $more }
hunt-tally = Rules: { $held } held, { $broken } broken, { $not_reached } not reached{ $skipped }.
row-input = input
row-expected = expected
row-yours = yours
row-twin = twin
row-others = also
row-shrunk = shrunk to
row-lines-before = (… { $lines } before this)
row-any-forms = (a session of { $forms })
row-end = (the input ends here)
row-end-in-line = (the input ends here, with no new line)
cause-wrong-answer = wrong answer
cause-crash = crash
cause-hang = hang
cause-crash-or-hang = crash or hang
cause-flood = endless output
cause-out-of-memory = out of memory
cause-wrong-value = wrong value
cause-error-missing = it does not report { $wanted }
cause-error-undue = it reports { $got } where there is no error
cause-other-error = it reports { $got } for { $wanted }
cause-error-details = { $wanted } shows the wrong thing
cause-frame = wrong text around the answers
cause-status = the exit status is not 0
cause-line = wrong line number
cause-column = wrong column number
cause-spelling = a value is printed in another way
cause-white-space = wrong white space
cause-unprompted = a prompt is missing
cause-layout = a list is laid out in another way
cause-missing = an answer is missing
cause-line-missing = a line is missing
cause-extra = too many answers
cause-unknown-names = it does not know { $names }
cause-wording = it prints { $got } for { $wanted }
cause-name-as-procedure = a name prints as `#<procedure …>`
cause-leftover = though the form is right on its own
cause-amount = in a long session
cause-memory = it reads memory that was never set
cause-no-start = it did not start
cause-no-answer = it never answers
cause-no-lists = lists and `(exit)` are not read yet
cause-condition = { $what }, { $condition }
cause-only-with = only with { $what }
cause-only-after = only after other forms
cause-only-laid-out = only in this layout
cause-only-at-end = only at the end of input
cause-probably = probably { $title }
cause-not-known = { $title }, of unknown cause
cause-is-a-guess = This is a guess from those answers, and no experiment shows it.
practice-stops = your program crashes or hangs here
practice-stops-by-rule = your program crashes or hangs here, probably on { $title }
practice-try-it-alone = Try this input alone, after a test number. If it passes then, an earlier form has left state or memory behind.
cause-wording-check = Search your source for those words. The grader compares every letter.
cause-name-as-procedure-check = Only a value is printed as a procedure. In quoted data, in code and in the text of an error, a name stays a symbol.
cause-unknown-name-check = Look the name up among the built-ins wherever a symbol is evaluated, and check its spelling in your table.
cause-leftover-check = This form is right on its own, so no rule of the language is at fault. Look for a variable that an earlier form or its error left set, a field that is never set, and memory that is used after it was freed.
cause-amount-check = Any input of this length does it, whatever its forms are. Look for an array or a table of a fixed size, and for a counter that is never reset.
cause-status-check = The output is whole. End the program with `return 0` or `exit(0)`, and check what runs after the farewell.
cause-memory-check = The answer below changes with what fresh memory holds, so it may be right on your computer and wrong on PAL. Give every field and variable a value when it is made.
place-only-failing = Here the failing input goes a way that passing ones mostly do not:
place-parting = Code may be missing where this input and its twin last agree:
place-throw = This is where the program decides on that error:
place-words = The wrong words stand here:
place-loop = This loop was still going round:
place-allocation = The memory comes from here, and a part of it is read before it is set:
place-crash = It crashes here, because { $why }:
place-crash-unknown = It crashes here, though the mistake may be earlier:
place-in = in `{ $function }`
place-here = here
place-lacks-tool = Some findings have no place in the source, since `{ $tool }` is missing or does not fit the compiler.
place-lacks-instruments = Places and unset memory were not looked for, since the compiler cannot build with `--coverage`.
place-lacks-time = There was no time to find the places of the later findings.
mishap-null = it uses a null pointer
mishap-freed = it uses memory that was freed
mishap-bounds = an index is out of bounds
mishap-recursion = a recursion does not end
mishap-division = it divides by zero
mishap-exception = nothing catches `{ $what }`
cause-no-start-check = Run it by hand with the test number and `(exit)` as its input, and mend what it says.
cause-no-answer-check = It gave no answer even to a number. Check how it reads the test number and the first token, and that it reads standard input.
cause-no-lists-check = Build the parser next. From a `(`, read on to its `)`, and give one answer for the whole list.
cause-difference-check = No one rule is about this. Follow both inputs below through your program, and see where they part.
cause-costs-one = It fails problem { $problems }.
cause-costs-many = It fails problems { $problems }.
cause-tolerated = A program that passed the course had such a bug too.
twin-is-right = Your program is right for this twin, { $difference }:
twin-before = without what came before
twin-layout = in another layout
twin-ending = which goes on after it
twin-other = with something else for { $what }
twin-count = with another number of items
twin-place = in another place
twin-printing = which only quotes the value

## finding

evidence-recorded = recorded: runs of the grader show this rule
evidence-disputed = from a handout, but disputed: the hidden tests may not check it
evidence-handout = from a handout: no known run of the grader settles it
evidence-unsettled = unsettled: this is our choice, and the grader may differ
finding-answer-depends-on-but = The answer depends on { $rules }, but nothing shows which of them is broken, if any.
finding-program-ended = The program ended with { $how }.
finding-program-ended-at-once = The program ended before its first prompt.
finding-grader-reports-run-time = The grader reports a run-time error.
finding-program-was-still-running = The program was still running after { $time }; `--timeout` allows more.
finding-output-stops-before-end = The output stops before the end of the session.
finding-program-was-stopped-after = The program was stopped after writing more than { $bytes } bytes.
finding-program-used-memory = The program used more than { $megabytes } MB; `--max-memory` allows more.
finding-line-output-wrong = line { $line } of the output is wrong{ $what }
finding-before-first-prompt = , before the first prompt
finding-test-number-got-answer = : the test number got an answer
finding-around-prompt = , around a prompt
finding-in-farewell = , in the farewell
finding-answers-right-but-program = the answers are right, but the program does not end well
finding-after-this = after this
finding-reads-input-up-here = it reads the input up to here
finding-line-output-missing = line { $line } of the output is missing
finding-this-gets-no-answer = this gets no answer
finding-wrong-answer-this = the wrong answer is to this
finding-at-end-input = , at the end of the input
finding-input-ends-after-this = the input ends after this, without `(exit)`
finding-no-answer-arrived-form = no answer arrived, so the form at fault is not known
finding-flush-output-after-each = flush the output after each answer, and try again
finding-other-project = The program answers as one for { $dialect } does. Check `--project`, or test the program that you wrote for this project.
finding-program-does-not-compile = The program does not compile:
finding-no-compiler-was-found = No compiler was found. Install one of these, or add its folder to PATH: { $tried }. Or build the program in your IDE, and give its `.exe` in place of the source.
finding-no-program = There is no C++, C, Java or Python source, and no single program to run.
finding-program-could-not-started = The program could not be started: { $why }.
field-rule = Rule:
field-rules = Rules:
field-check = Check:
field-others = Others:
field-basis = Basis:
field-passed = Passed:
field-seen = Seen:
field-projects = Projects:
field-evidence = Evidence:

## show

show-test-number = ── { $number } is the test number
show-count-restarts-at = ── the count restarts at { $counted_from }
show-dropped = ── dropped: { $dropped }
show-not-read-after-exit = ── not read, after (exit): all from { $from }
show-not-shown = … { $items } not shown
show-cons-cell-car-right = ● is a cons cell: its car is to the right, and its cdr is below.
show-limit-reached = a limit is reached
show-symbol-not-bound = the symbol is not bound
show-not-proper-list = it is not a proper list
show-head-not-procedure = the head is not a procedure
show-not-at-top-level = it is not at the top level
show-format-wrong = its format is wrong
show-number-arguments-wrong = the number of arguments is wrong
show-argument-has-wrong-type = that argument has the wrong type
show-divisor-zero = a divisor is zero
show-check-fails = The check fails: { $check }.
show-proper-list = It is a proper list.
show-head-procedure = Its head is a procedure.
show-may-stand-at-this = It may stand at this level.
show-format-right = Its format is right.
show-number-arguments-right = The number of arguments is right.
show-argument-has-right-type = That argument has the right type.
show-rest-answer-not-shown = The rest of the answer is not shown.
show-was-stopped-here-because = It was stopped here, because it seems not to end.
show-locals = locals: { $listed }
show-rule = (rule { $rule })
show-no-value = no value
show-form-at = ── the form at { $place }
show-not-shown-max-steps = … { $steps } not shown; `--max-steps` allows more.
no-locals = none
rewrite-no-value = ‹no value›
rewrite-value = `{ $code }` gives `{ $value }`.
rewrite-has-no-value = `{ $code }` ends without a value.
rewrite-call = `{ $code }` is called: its parameters are bound, and its body takes its place.
rewrite-next = That is not used, and the body goes on with its next expression.
rewrite-if-true = The test is not nil, so `if` takes its first branch.
rewrite-if-nil = The test is nil, so `if` takes its second branch.
rewrite-cond = `cond` takes the first clause whose test holds, and gives its last expression.
rewrite-let = `let` has bound its names, and gives the last expression of its body.
rewrite-last = Only the last expression is left, and it gives the value.
rewrite-eval = `eval` now evaluates its argument as code.
rewrite-left-out = { $steps } ran, and are not shown.
rewrite-never-evaluated = So this is never evaluated: { $parts }.
rewrite-follows-stop = A form before this one ran out of time here, so what it defines may be missing.
rewrite-stopped = The stepper follows a form no further than this.
page-stopped = you stopped this form, so the session ends here
page-lost-buffer = Your program stopped, and the end of its output was lost in a buffer.
page-lost-buffer-check = So the form at fault is not known. Put `setbuf(stdout, NULL);` at the start of `main`, build it again, and run it again.
html-title = Report on { $name }
html-problems = Problems
html-tests = Tests to look at
html-findings = Findings
html-source = Source
html-passes = passes
html-fails = fails
html-not-run = not run
html-problem = Problem { $problem }: { $verdict }
html-finding = finding { $number }
html-hidden = This test is hidden.
html-hidden-without-rule = This test is hidden, and no one rule explains why it fails.
html-check-rule = Check the rule `{ $id }`: { $statement }
html-hunt-yourself = To find the lines of your source that are at fault, run `ourscheme hunt` on your program.
html-class-title = The class at a glance
html-class-private = This page is for the assistant. Give each student only their own file in `feedback`.
html-class-concerns = Rows that need a look
html-class-legend = ✓ means that all tests of a problem pass, and ✗ that none does. Only ✓ gives points.
html-class-total = total
html-class-bugs = The commonest bugs
html-class-builds = Files and compilers

## columns

columns-nothing-more = (nothing more)
columns-two-lines-look-alike = the two lines look alike, but their bytes differ: check the encoding
columns-at-column-expected-got = line { $line }, at column { $column }: expected { $wanted }, got { $got }
columns-empty-line = (empty line)
columns-end-of-line = nothing more
columns-space = a space
columns-tab = a tab
columns-carriage-return = a carriage return
columns-new-line = a new line
column-file = file
column-kind = kind
column-text = text

## repl

repl-load-needs-name-file = `:load` needs the name of a file
repl-no-file-has-been = no file has been loaded yet; use `:load FILE`
repl-needs-s-expression = `{ $word }` needs an S-expression
repl-help-lists-them = `:help` lists them
repl-did-you-mean = did you mean `{ $near }`?
repl-no-command = `{ $name }` is no command; { $hint }
repl-nothing-defined = Nothing is defined.
repl-full-language = This is the full language, whose answers are not always the grader's. For the course, type `:project 1`, `2`, `3` or `4`.
repl-how-to-hunt = To find the bugs in your own interpreter, open a terminal in its folder, and run `ourscheme hunt --project 1 main.cpp` there.
repl-project-is = Now in { $dialect }. Each project keeps its own definitions.
repl-projects = the projects are 1, 1-2017, 2, 3, 4 and full
repl-first-line-taken-test = (The first line is taken as the test number.)
repl-help =
    Type an S-expression, such as (+ 1 2).

    :help NAME    a built-in or a rule
    :load FILE    run a file, and go on
    :reload       load that file again
    :env          list the globals
    :project P    use a project: 1 to 4, or full
    :tokens TEXT  show its tokens
    :tree TEXT    show its cons tree
    :steps TEXT   show its evaluation
    :quit         leave, as Ctrl-D does

    Without TEXT, the last entry is shown.
    Tab completes a name. Ctrl-C stops.

## usage

usage-no-command = `{ $word }` is no command and no file; did you mean `{ $near }`?
usage-svg = `--format svg` is only for `show tree`
usage-expected = `--expected` goes with exactly one input file
usage-language = the languages are `en` and `zh-TW`
usage-size = write a number of bytes, or a size such as 512M or 2G
usage-least-size = the least is 1M; a number without K, M or G is in bytes
usage-time = write a positive number of seconds, or a time such as 500ms
usage-points = write a number with at most two decimals for each problem, such as 5,5,7.5
usage-hidden = write the numbers of tests, such as 2,3; or `all` or `none`
file-not-found = No such file or directory
file-denied = Permission denied
file-in-the-way = a file stands where a folder is needed
file-is-a-folder = this is a directory, not a file
file-system-error = { $error }
file-no-case = this is neither a grader's report nor an input with an answer file; `--expected FILE` names one
file-no-cases = this folder has no `.in` files, no inputs with answer files, and no grader's reports
file-needs-project = { $name }: this case has no answer file, so it needs `--project`
file-does-not-finish = { $name }: this input does not finish, so it has no expected output
file-no-submissions = this holds no submissions
file-not-a-report = this file is no HTML page, so it will not be replaced by a report
file-damaged = this file is damaged ({ $error }); delete it to start again
file-of-later-release = a later release of `ourscheme` wrote this file; use that one, or another folder
