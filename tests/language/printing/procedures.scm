1 ; projects: 3 4 full
car
if
(lambda (x) x)
(define (f) 1)
(define g f)
(list g cons)
(define h (lambda () 1))
h
(exit)
