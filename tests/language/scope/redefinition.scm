1 ; projects: 3 4 full
(define (f n) (if (= n 0) 'old (f (- n 1))))
(define (g n) (if (= n 0) 0 (+ 1 (g (- n 1)))))
(define old-f f) (define old-g g)
(define (f n) 'new) (define (g n) 100)
(list (old-f 1) (old-g 1))
(define f quote)
(old-f 1)
(exit)
