1 ; projects: 2 3
(set! x 1)
(define eval 1)
(define write car) (write '(1))
(exit)
