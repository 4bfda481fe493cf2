1 ; projects: 3 4 full
(define (f x) x)
(define g f)
(g (car 1) 2)
(g (f nope) 2)
((lambda (x) x))
(exit)
