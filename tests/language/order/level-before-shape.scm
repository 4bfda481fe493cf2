1 ; projects: 2 3 4 full
(begin (define))
(if (exit 1) 2)
(list (clean-environment 1))
(define x (define y 1))
(exit)
