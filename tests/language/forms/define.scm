1 ; projects: 2 3 4 full
(define x 1)
(define x (+ x 1))
x
(define x nope)
x
(clean-environment)
x
(define x)
(define x 1 2)
(define 3 4)
(define car nope)
(define if 1)
(exit)
