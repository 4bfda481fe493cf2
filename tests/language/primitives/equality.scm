1 ; projects: 2 3 4 full
(list (eqv? 1 1) (eqv? 1.5 1.5) (eqv? 1 1.0) (equal? 1 1.0) (eqv? 0.0 -0.0))
(list (eqv? 'a 'a) (eqv? nil '()) (eqv? car car) (eqv? 99999999999999999999 99999999999999999999))
(list (eqv? "a" "a") (eqv? '(1) '(1)) (equal? "a" "a"))
(define s "a") (eqv? s s)
(list (equal? '(1 ("a") . b) '(1 ("a") . b)) (equal? '(1 (2)) '(1 (3))) (equal? '(1) '(1 2)))
(exit)
