1 ; projects: 3 4 full
(define (inner) k)
(define (outer k) (inner))
(outer 1)
(exit)
