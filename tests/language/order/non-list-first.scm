1 ; projects: 2 3 4 full
(car 3 . 5)
(nope . 1)
(begin (define . x))
(exit)
