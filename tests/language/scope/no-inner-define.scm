1 ; projects: 3 4
(define (f) (define x 1) x)
(f)
(let () (define x 1) x)
(exit)
