1 ; projects: 3 4 full
(define (rotate n a b c) (if (= n 0) (list a b c) (rotate (- n 1) c a b)))
(rotate 4 1 2 3)
(define (wide a) (rotate 0 a 2 a))
(wide 7)
(exit)
