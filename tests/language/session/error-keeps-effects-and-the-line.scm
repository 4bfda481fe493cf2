1 ; projects: 4 full
(begin (set! x 1) (car 0) (set! x 2)) x
(exit)
