1 ; projects: 2
(define (f x) x)
(lambda (x) x)
(define let 1)
verbose
(exit)
