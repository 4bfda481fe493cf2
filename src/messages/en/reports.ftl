## calls

calls-if-has-no-word = `if` has no `{ $word }` word: write `(if test a b)`
calls-operator-comes-first-inside = the operator comes first, inside the parentheses: `({ $name } { $left } { $right })`
calls-operator-comes-first-inside-parentheses = the operator comes first, inside the parentheses, and OurScheme has no `{ $name }`
calls-this-not-applied-here = this is not applied here
calls-name-goes-inside-parentheses = the name goes inside the parentheses of a call: `({ $name } …)`
calls-space-missing-number-call = a space is missing: `{ $name }` is a number, and `({ $sign } { $digits } …)` is a call
calls-parentheses-always-mean-call = parentheses always mean a call, so they cannot group; remove this extra pair
calls-these-extra-parentheses-call = these extra parentheses call the value
calls-parentheses-make-no-block = parentheses make no block; to evaluate several expressions in order, write `(begin …)`
calls-list-data-needs-quote = a list of data needs a quote, as in `'(1 2)`, or `list` before its items
calls-this-counts-argument = this counts as an argument
calls-test-needs-parentheses-own = the test needs parentheses of its own: `(if ({ $name } …) a b)`
calls-only-this-test = only this is the test
calls-parameter-has-no-type = a parameter has no type: each word in the header is one parameter
calls-this-argument-by-itself = this is an argument by itself
calls-t-constant-true-never = `t` is the constant true, and never a variable
calls-quote-stops-evaluation-value = a quote stops evaluation; for the value of `{ $name }`, leave it out
calls-else-special-only-test = `else` is special only as the test of the last clause; move that clause to the end
calls-did-you-mean-null = did you mean `null?`? It tests for the empty list
calls-space-missing-write = a space is missing: write `({ $name } { $operand } …)`
calls-define-binds-name-compares = `(define { $name } …)` binds a name, and `(= { $name } …)` compares
calls-there-no-assignment-write = there is no assignment with `=`: write `(define { $name } …)`
calls-define-or-quote = define `{ $name }` first; or, if this list is data, put `'` before it

## forms

forms-choose-another-name = choose another name
forms-true-cannot-name = `{ $name }` is true, so it cannot be a name
forms-write-name-without-double = write the name without double quotes
forms-write-name-without-quote = write the name without a quote: `'x` is `(quote x)`
forms-there-no-named-let = there is no named `let` in OurScheme; `define` a procedure that calls itself
forms-no-stands-between-name = no `=` stands between a name and its value
forms-name-has-no-declared = a name has no declared type
forms-this-taken-name = this is taken as the name
forms-procedure-s-name-goes = a procedure's name goes inside the parentheses: `(define ({ $name } parameter…) body…)`
forms-even-one-binding-needs = even one binding needs two pairs of parentheses, as in `(let ((x 1)) x)`
forms-else-goes-inside-last = `else` goes inside the last clause: `(else expression)`
forms-clause-needs-parentheses-around = a clause needs parentheses around its test and its expression: `((> a b) a)`
forms-this-taken-whole-clause = this is taken as a whole clause

## advice

advice-this-read-symbol = this is read as a symbol

## names

names-full-width-parenthesis = full-width parenthesis
names-curly-quote = curly quote
names-full-width-quote = full-width quote
names-full-width-semicolon = full-width semicolon
names-special-space = special space
names-plain-space = a plain space
names-full-width-sign = full-width sign
habit-printing = use `write` or `display-string`, from Project 4 on
habit-eq = use `eqv?`
habit-quotient = `/` on two integers is the quotient
habit-sign-tests = compare with 0, as in `(= n 0)`
habit-empty = use `null?`
habit-cadr = combine `car` and `cdr`
habit-let-star = nest one `let` in another, or define a global procedure
habit-when = use `if` or `cond`
habit-true = write `#t`
habit-false = write `nil`
habit-error = use `create-error-object`, from Project 4 on
habit-library = define it yourself
habit-missing = there is nothing like it
habit-remainder = for the remainder of two integers, write `(- a (* (/ a b) b))`
habit-loop = write the loop as a procedure that calls itself
habit-equal = write `(= a b)` for numbers, or `(equal? a b)` for any values
habit-unequal = write `(not (= a b))` for numbers, or `(not (equal? a b))` for any values
habit-arrows = the comparisons are `<`, `<=`, `=`, `>=` and `>`
habit-and = write `(and a b)`
habit-or = write `(or a b)`
habit-not = write `(not a)`
habit-increment = `(+ n 1)` gives the next number, and `(set! n (+ n 1))` stores it
habit-decrement = `(- n 1)` gives the number before, and `(set! n (- n 1))` stores it
habit-assignment = `define` binds a new name, and `set!` assigns one
habit-power = multiply, or define a procedure for powers
habit-return = a procedure gives the value of its last expression, so write only that
habit-break = a procedure that calls itself stops when it makes no further call
habit-switch = use `cond`, with a clause for each test
habit-then = write `(if test a b)`, with no word between the parts
habit-function = write `(define (name parameter…) body…)`
habit-endl = write `(newline)`, from Project 4 on
habit-input = `(read)` gives the next S-expression of the input, from Project 4 on
habit-quit = write `(exit)`
habit-include = every primitive is there from the start
names-only-spaces-separate-items = only spaces separate items; a comma is part of a symbol
names-u-only-part-symbol = the { $what } `{ $typed }` (U+{ $code }) is only part of a symbol; type { $meant } in plain ASCII
names-list-has-no-indexes = a list has no indexes; take its items with `car` and `cdr`
names-square-brackets-not-parentheses = square brackets are not parentheses, but part of a symbol; write `(` and `)`
names-braces-only-part-symbol = braces are only part of a symbol; `(begin …)` makes a block
names-else-special-only-test = `else` is special only as the test of the last clause of a `cond`
names-comment-starts-ends-line = a comment starts with `;`, and ends with its line
names-name-has-no-declared = a name has no declared type: write `(define name value)`
names-other-schemes-have-but = other Schemes have `{ $word }`, but OurScheme does not: { $instead }
names-ourscheme-has-no = OurScheme has no `{ $word }`: { $instead }
names-without-spaces-one-symbol = without spaces `{ $word }` is one symbol; write `{ $meant }`
names-this-symbol-not-number = this is a symbol, not a number: a number has only a sign, digits and one point
names-ourscheme-has-no-characters = OurScheme has no characters; use a string
names-ourscheme-has-no-quasiquote = OurScheme has no quasiquote; build the list with `list` and `cons`
names-negate = write `(not { $name })`
names-dash = dash
names-full-width-character = full-width character
names-number-has-no-commas = a number has no commas; write `{ $meant }`
slips-body-is-no-call = this body is a row of expressions, and only the last gives its value
slips-float-is-no-pair = `({ $float })` is a list of one float, not a dotted pair
slips-only-item = this is one item
slips-dot-needs-spaces = the dot of a pair needs spaces: `({ $car } . { $cdr })`

## position

position-does-not-enclose-text = `'` does not enclose text; a string has double quotes, as in `"a"`
position-backslash-before-quote = `\"` is a quote inside the string, and does not close it; write `\\` for a backslash
position-count-restarts-each-s = the count restarts for each S-expression, on the first line that is not used up
position-count-restarts-right-after = the count restarts right after the previous S-expression
position-line-column-counted-from = Line { $line } Column { $column } is counted from { $own_line }:{ $other_column }, because { $why }
position-count-restarts-here = the count restarts here

## scopes

scopes-local-exists-only-inside = a local exists only inside the parentheses of its `{ $form }`
scopes-this-out-scope-there = this `{ $name }` is out of scope there
scopes-procedure-calls-itself-use = for a procedure that calls itself, use `define`
scopes-nest-one-let-in = nest one `let` in another
scopes-binding-let-sees-neither = a binding of a `let` sees neither its siblings nor itself; { $instead }
scopes-this-bound-only-in = this `{ $name }` is bound only in the body
scopes-in-full-language-eval = in the full language `eval` sees only globals; put the value into the code, as in `(list '+ x 1)`
scopes-eval-does-not-see = `eval` does not see this local `{ $name }`

## error

error-only-proper-list-can = only a proper list can be evaluated
error-does-not-end-in = `{ $code }` does not end in nil
error-remove-dot-make-call = remove the dot to make it a call, or put `'` before it to keep it as data
error-only-procedure-can-called = only a procedure can be called
error-this = this is { $described }
error-this-makes-call = this `(` makes it a call
error-parentheses-always-mean-call = parentheses always mean a call, and the first item is what is called
error-division-by-zero = division by zero
error-this-zero = this is zero
error-one-divisors-zero = one of the divisors is zero
error-every-argument-after-first = every argument of `/` after the first must be other than 0 and 0.0
error-number = the number { $value }
error-string = the string { $value }
error-symbol = the symbol `{ $value }`
error-pair = the pair { $value }
error-symbol-not-procedure-names = a symbol is not the procedure that it names; remove the quote where it was made
error-define-allowed-only-at = `define` is allowed only at the top level, or at the start of a body
error-this-inside-another-form = this is inside another form
error-in-procedure-or-let = in a procedure or a `let`, write `define` by its own name, before all the body's other expressions
error-move-out-top-level = move it out to the top level; for a local name use `let`, from Project 3 on
error-write-by-itself-outside = write `{ $usage }` by itself, outside all other parentheses
error-allowed-only-at-top = `{ $name }` is allowed only at the top level
error-at-least = at least { $arguments }
error-or-arguments = { $one } or { $other } arguments
error-takes-but-given = `{ $name }` takes { $expected }, but is given { $given }
error-called = called with { $arguments }
error-cannot-negate-subtract-from = `-` cannot negate: subtract from zero, as in `(- 0 5)`
error-cons-makes-one-pair = `cons` makes one pair; `list` takes any number of items
error-each-branch-one-expression = each branch is one expression; join several with `begin`, or use `cond` for more tests
error-call-once-each-thing = call `{ $name }` once for each thing to print
error-defined = defined with { $parameters }
error-give-one-argument-each = give one argument for each parameter: `({ $name }{ $listed }{ $more })`
error-value = a value
error-a-pair = a pair
error-a-number = a number
error-a-string = a string
error-a-symbol = a symbol
error-empty-list-has-no = the empty list has no parts; test with `null?` or `pair?` first
error-string-not-list-characters = a string is not a list of characters, and has no parts
error-adds-numbers-string-append = `+` adds numbers; `string-append` joins strings
error-compares-numbers-string-compares = `{ $name }` compares numbers; `string{ $name }?` compares strings
error-compares-numbers-null-tests = `=` compares numbers; `null?` tests for the empty list
error-compares-numbers-equal-compares = `=` compares numbers; `equal?` compares anything
error-display-string-prints-only = `display-string` prints only strings; `write` prints any value
error-convert-first-number-string = convert it first with `number->string`, from Project 4 on
error-convert-first-symbol-string = convert it first with `symbol->string`, from Project 4 on
error-use-procedure-s-result = to use a procedure's result, call it: put it in parentheses with its arguments
error-nil-t-not = nil and #t are not 0 and 1
error-code-built-here-gives = the code built here gives it
error-this-is = this is
error-needs = `{ $name }` needs { $wanted }
error-expects = expects { $wanted }
error-argument = an argument
error-test = a test
error-operand-or-or = an operand of `and` or `or`
error-what-bound-name = what is bound to a name
error-head-call = the head of a call
error-top-level-form = a top-level form
error-this-if-has-nil = this `if` has a nil test and no else branch
error-add-branch-nil-test = add the branch for a nil test: `(if test a b)`
error-no-test-this-cond = no test of this `cond` was true
error-add-last-clause-other = add a last clause for the other cases: `(else expression)`
error-this-never-gives-value = this never gives a value
error-put-eval-in-begin = put the `eval` in a `begin`, with a value after it
error-must-have-value-this = { $place } must have a value, and this has none
error-value-needed-here = a value is needed here

## format

format-has-no-name-no = it has no name and no expression
format-has-name-but-no = it has a name, but no expression
format-only-one-expression-may = only one expression may follow the name
format-has-no-parameter-list = it has no parameter list and no body
format-has-no-list-bindings = it has no list of bindings and no body
format-has-no-body = it has no body
format-has-no-clauses = it has no clauses
format-this-not-symbol-cannot = this is not a symbol, so it cannot be a name
format-special-form = a special form
format-primitive = a primitive
format-parameter = be a parameter
format-assigned = be assigned
format-bound = be bound
format-cannot = `{ $name }` is { $what } and cannot { $purpose }
format-parameters-must-proper-list = the parameters must be a proper list; there are no rest parameters
format-this-must-list-bindings = this must be a list of bindings
format-each-binding-needs-parentheses = each binding needs parentheses of its own
format-this-binding-has-not = this binding has { $items }, not 2
format-each-clause-must-proper = each clause must be a proper list
format-clause-needs-test-at = a clause needs a test and at least one expression
format-has-no-user-procedures = { $dialect } has no user procedures
format-or-define-name-parameter = `{ $usage }` or `(define (name parameter…) body…)`
format-choose-another-name-shape = choose another name; the shape is { $shape }
format-shape-procedures-come-project = the shape is { $shape }; procedures come with `--project 3`
    .page = the shape is { $shape }; procedures come with Project 3
format-shape = the shape is { $shape }
format-this-malformed = this `{ $name }` is malformed
format-in-this = in this `{ $name }`

## limit

limit-nesting-limit-levels-was = the nesting limit of { $levels } levels was reached
limit-call-depth-limit-was = the call depth limit of { $calls } was reached
limit-memory-limit-was-reached = the memory limit of { $bytes } was reached
limit-system-has-no-more = the system has no more memory to give
limit-closure-uses-more-than = a closure uses more than { $most } variables from outside it
limit-one-form-has-more = one form has more than { $most } parts
limit-time-limit-was-reached = the time limit of { $time } was reached
limit-ourscheme-raises = ourscheme: { $what }; { $flag } raises it
limit-nested-too-deeply = nested too deeply
limit-each-each-one-level = each `(` and each `'` is one level, and cyclic code has no end of them
limit-one-call-too-many = one call too many
limit-check-recursion-gets-base = check that the recursion gets to its base case
limit-no-room-this = no room for this
limit-look-data-or-recursion = look for data or recursion that grows without end
limit-too-large = too large
limit-split-into-smaller-definitions = split it into smaller definitions
limit-stopped-here = stopped here
limit-look-loop-never-ends = look for a loop that never ends
limit-definitions-kept = the definitions are kept
limit-raises-limit = ; `{ $flag }` raises the limit
limit-bytes = { $bytes } bytes
limit-interrupted = interrupted

## report

report-help = help:
report-note = note:
report-rule = rule:
report-order = order:
report-order-of = { $statement } (`{ $id }`)
error-never-evaluated = never evaluated

## syntax

syntax-list-must-end-after = a list must end after the one S-expression that follows its dot
syntax-was-expected-here = `)` was expected here
syntax-only-one-s-expression = only one S-expression may follow this dot
syntax-list-starts-here = the list starts here
syntax-dotted-list-looks-like = a dotted list looks like `(1 2 . 3)`; remove the dot, or all but one S-expression after it
syntax-this-string-not-closed = this string is not closed
syntax-opens-here = it opens here
syntax-line-ends-here = the line ends here
syntax-string-ends-on-own = a string ends on its own line: add `"`. Inside one, write `\n` for a new line and `\"` for a quote
syntax-rest-line-dropped = the rest of the line is dropped
syntax-dot = a dot
syntax-found-instead = found { $token } instead
syntax-this-closes-nothing = this `)` closes nothing
syntax-no-list-open-here = no list is open here
syntax-remove-or-look-missing = remove it, or look for a `(` that is missing before it
syntax-dot-cannot-start-s = a dot cannot start an S-expression
syntax-this-dot-in-no = this dot is in no list
syntax-lone-dot-belongs-before = a lone dot belongs before the last item of a list, as in `(1 . 2)`; a number has no space in it, as in `.5`
syntax-s-expression-must-follow = an S-expression must follow `'`
syntax-this-quotes-nothing = this quotes nothing
syntax-write-what-quoted-right = write what is quoted right after it, as in `'a` or `'()`
syntax-s-expression-must-follow-dot = an S-expression must follow the dot
syntax-this-dot-needs-one = this dot needs one S-expression after it
syntax-dotted-list-looks-like-add = a dotted list looks like `(1 2 . 3)`; add the last item, or remove the dot
syntax-list-cannot-start-dot = a list cannot start with a dot
syntax-s-expression-must-come = an S-expression must come first
syntax-dotted-list-has-at = a dotted list has at least one item before the dot, as in `(1 . 2)`
syntax-input-ends-in-middle = the input ends in the middle of an S-expression
syntax-input-has-ended = the input has ended
syntax-write-s-expression-after = write an S-expression after the `'`
syntax-this-never-closed = this `(` is never closed
syntax-by-indentation-this-list = by the indentation, this list ends early
syntax-probably-belongs-here = a `)` probably belongs here
syntax-all-follows-was-read = { $short }, so all that follows was read as part of this S-expression
syntax-input-ends-here = the input ends here
syntax-probably-at-end = { $short }, probably at the end
missing-parentheses = { $count } `)` are missing
    .one = 1 `)` is missing

## trace

trace-in-this-procedure = in this procedure
trace-calls = calls:
trace-code-given-eval = code given to `eval`
trace-times = ({ $times } times)
trace-in = in { $within }{ $place }{ $times }
trace-and = … and { $calls }
trace-in-top-level-form = in the top-level form{ $place }
trace-at = at { $name }:{ $line }:{ $column }: { $code }{ $more }

## unbound

unbound-not-bound = `{ $name }` is not bound
unbound-used-before-has-value = used before it has a value
unbound-this-define-has-not = this `define` has not finished yet
unbound-body-s-definitions-run = a body's definitions run in order, and this `{ $name }` hides any other in the whole body
unbound-never-got-value = it never got a value
unbound-this-define-ended-in = this `define` ended in an error
unbound-fix-error-first-define = fix that error first, and define it again
unbound-was-defined-earlier = it was defined earlier
unbound-clean-environment-removed-here = `clean-environment` removed it here
unbound-clean-environment-removes-every = `clean-environment` removes every definition; make this one again after it
unbound-needed-here = it is needed here
unbound-but-gets-value-only = but it gets its value only here
unbound-forms-run-from-top = forms run from the top down; it needs a value before this use
unbound-no-local-global-or = no local, global or primitive has this name
unbound-define-first-or-write = define it first, or write `'{ $name }` for the symbol itself
unbound-looked-up-global = looked up as a global
unbound-this-not-visible-inside = this `{ $name }` is not visible inside the lambda
unbound-in-lambda-captures-no = in { $dialect } a lambda captures no locals; pass `{ $name }` as an argument
unbound-without-project = without `--project`
    .page = in the full language
unbound-project = with `--project { $project }`
    .page = in Project { $project }
unbound-has-no-comes-run = { $dialect } has no `{ $text }`; it comes with { $since }, so run { $how }
unbound-name-bound = the name that is bound is `{ $text },`: { $commas }
unbound-case-matters-did-you = case matters: did you mean `{ $known }`?
unbound-did-you-mean = did you mean `{ $known }`?{ $about }

## check

check-no-mistake-if-earlier = no mistake if an earlier `read` takes this as data
check-no-mistake-if-call = no mistake if the call around it is a special form by another name
check-no-mistake-if-set = no mistake if a `set!` gives it a value first
check-this-global-not-local = this is the global `{ $name }`, not the local one
check-no-mistake-if-eval = no mistake if `eval` defines it
check-same-for-others = ; the program may evaluate what it reads, so the same holds for { $names }
check-no-mistake-if-another = no mistake if another definition of it is in force
check-t-or-nil = #t or nil
check-pair-or-nil = a pair or nil
check-this-test-lacks-parentheses = this test lacks its parentheses
check-this-clause-lacks-parentheses = this clause lacks its parentheses
check-only-test-always-true = only `{ $name }` is the test, and that is always true
check-write = write `{ $shape }`
check-no-mistakes-found-in = No mistakes found in { $files }.
check-unsettled = nothing settles this answer
check-disputed = this answer is disputed
check-unsettled-here = a good interpreter could answer this in another way
check-unsettled-stopped = the rest of this input was not examined
check-unsettled-endless = this seems not to end

## calc

calc-not-number-or-call = `{ $text }` is not a number or a call
calc-invalid-numeral = invalid numeral
calc-number-has-only-sign = a number has only a sign, digits and one point, as in `-2.5`
calc-there-no-operator = there is no operator
calc-call-looks-like = a call looks like `(+ 1 2)`
calc-calculator-has-no-use = the calculator has no use for this
calc-write-number-or-call = write a number, or a call such as `(+ 1 2)`
calc-this-too-large-number = this is too large for a number with a point
calc-beyond-about = beyond about 1.8 × 10^308
calc-only-whole-numbers-have = only whole numbers have no limit
calc-not-operator = `{ $name }` is not an operator
calc-call-starts-operator = a call starts with its operator
calc-operators = the operators are `+`, `-`, `*` and `/`
calc-takes-at-least-argument = `{ $name }` takes at least 1 argument, but is given 0
calc-called-arguments = called with 0 arguments
calc-negates-inverts = `(- 5)` negates, and `(/ 4)` inverts
calc-nothing-can-divided-by = nothing can be divided by 0

## session

session-this-looks-like-grader = this looks like a grader's test, but no project was chosen
session-skipped-test-number = skipped as the test number
session-only-test-number = the only number was taken as the test number
session-read-it-as-a-number = put a line with `1` before it, or pass `--no-test-number`
session-full-language-answers-differently = the full language answers differently; pass `--project 1`, `2`, `3` or `4`

## count

count-answer = { $count } answers
    .one = 1 answer
count-argument = { $count } arguments
    .one = 1 argument
count-case = { $count } cases
    .one = 1 case
count-error = { $count } errors
    .one = 1 error
count-file = { $count } files
    .one = 1 file
count-finding = { $count } findings
    .one = 1 finding
count-form = { $count } forms
    .one = 1 form
count-item = { $count } items
    .one = 1 item
count-line = { $count } lines
    .one = 1 line
count-more-call = { $count } more calls
    .one = 1 more call
count-more-step = { $count } more steps
    .one = 1 more step
count-parameter = { $count } parameters
    .one = 1 parameter
count-session = { $count } sessions
    .one = 1 session
count-submission = { $count } submissions
    .one = 1 submission
count-warning = { $count } warnings
    .one = 1 warning
count-wrong-answer = { $count } wrong answers
    .one = 1 wrong answer

## builtin

builtin-quote = gives x without evaluating it
builtin-if = evaluates a, or b if the test is nil; b may be left out
builtin-cond = evaluates the first clause whose test is not nil; the else clause may be left out
builtin-and = gives nil at the first nil, or else the last value
builtin-or = gives the first value that is not nil
builtin-begin = evaluates in order and gives the last value
builtin-define = binds a global, or in the full language a local at the start of a body
builtin-clean-environment = forgets all globals
builtin-exit = ends the session
builtin-lambda = makes a procedure
builtin-let = binds locals for its body
builtin-set = assigns a variable and gives the value
builtin-cons = makes a pair
builtin-list = makes a list
builtin-car = gives the first part of a pair
builtin-cdr = gives the second part of a pair
builtin-is-atom = tests for anything but a pair
builtin-is-pair = tests for a pair
builtin-is-list = tests for a proper list, nil included
builtin-is-null = tests for nil
builtin-not = gives #t for nil, and nil for all else
builtin-is-integer = tests for an integer
builtin-is-real = tests for a number
builtin-is-number = tests for a number
builtin-is-string = tests for a string
builtin-is-boolean = tests for #t or nil
builtin-is-symbol = tests for a symbol
builtin-add = adds
builtin-subtract = subtracts from the first
builtin-multiply = multiplies
builtin-divide = divides the first; two integers round toward zero
builtin-greater = tests that each number is greater than the next
builtin-at-least = tests that no number is less than the next
builtin-less = tests that each number is less than the next
builtin-at-most = tests that no number is greater than the next
builtin-same = tests that the numbers are equal
builtin-string-append = joins strings
builtin-string-greater = tests that each string comes after the next, in byte order
builtin-string-less = tests that each string comes before the next, in byte order
builtin-string-same = tests that the strings have the same text
builtin-is-eqv = tests for the same object, or equal numbers of one kind
builtin-is-equal = tests for the same structure and text
builtin-verbose = turns the messages of define and clean-environment on or off
builtin-is-verbose = gives the verbose setting
builtin-create-error-object = makes an error object, which acts as a string
builtin-is-error-object = tests for an error object
builtin-read = gives the next S-expression of the input, or an error object
builtin-write = prints any value and gives it
builtin-display-string = prints a string without quotes and gives it
builtin-newline = ends the line and gives nil
builtin-symbol-to-string = gives a symbol's name
builtin-number-to-string = gives a number as it would print
builtin-eval = evaluates the value of x as a top-level form
builtin-set-car = changes the first part of a pair and gives x
builtin-set-cdr = changes the second part of a pair and gives x

## code

code-expected_datum = A `)` or a dot stands where an S-expression must start.
code-expected_close = More than one S-expression follows a dot.
code-no_closing_quote = A string is still open at the end of its line.
code-no_more_input = The input ends inside an S-expression.
code-unbound_symbol = A symbol has no binding where it is evaluated.
code-non_list = A form to evaluate does not end in nil.
code-non_function = The head of a call is no procedure.
code-level = `define`, `exit` or `clean-environment` stands inside another form.
code-format = A special form does not have its shape.
code-argument_count = A call has too few or too many arguments.
code-argument_type = A primitive gets an argument of the wrong type.
code-no_value = An expression has no value where one is needed.
code-division_by_zero = A divisor is 0 or 0.0.
code-nesting_limit = Input or code is nested more deeply than `--max-nesting` allows.
code-depth_limit = More calls are in progress than `--max-depth` allows.
code-memory_limit = The program needs more memory than `--max-memory` or the system allows.
code-size_limit = One form or one closure is too large to compile.
code-time_limit = A top-level form takes longer than `--timeout` allows.
code-interrupted = Ctrl-C stopped an evaluation.
code-test_number = The input looks like a grader's test, but there is no `--project`.
code-uncaptured_local = A `lambda` uses a global where its author may have meant a local.
code-missing_parentheses = A test or a body has the name of a primitive, and no parentheses that call it.
code-float_for_pair = A list of one float stands where a dotted pair was probably meant.
code-unsettled_answer = An answer of a test depends on a rule that is unsettled or disputed.
code-not_a_number = The calculator got something that is neither a number nor a call.
code-unknown_operator = The calculator got a call that starts with no operator.
code-wrong_answer = An interpreter under test gave a wrong answer.
