1 ; projects: 3 4 full
(define (a n) (if (> n 0) (or nil (b n))))
(define (b n) (and t (a (- n 1))))
(a 5)
(exit)
