1 ; projects: full
(define (six a b c d e f) (lambda (g) (lambda () (set! c (+ c 1)) (list f e d c b a g))))
(define count ((six 1 2 3 4 5 6) 7))
(equal? (list (count) (count)) '((6 5 4 4 2 1 7) (6 5 4 5 2 1 7)))
(define (in-order a b c d e) (lambda () (list a b c d e)))
(equal? ((in-order 1 2 3 4 5)) '(1 2 3 4 5))
(exit)
