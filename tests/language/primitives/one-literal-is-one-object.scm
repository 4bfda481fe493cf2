1 ; projects: 3 4 full
(define (s) "a") (define (l) '(1))
(list (eqv? (s) (s)) (eqv? (l) (l)))
(exit)
