1 ; projects: 2 3 4
set-car!
(define set-cdr! 1)
(exit)
